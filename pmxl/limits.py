"""The largest jobs that pmxl takes on. Past one it refuses at once, before it uses the memory."""

from pmxl.errors import InputError

ROWS = 2_000_000
"""Rows in a log, spans in a fit, or counted failures in a regression."""

FILE_BYTES = 200 * 2**20
"""The size of a file."""

UNPACKED_BYTES = 1024 * 2**20
"""What a zipped workbook may unpack to."""

CELLS_READ = 20_000_000
"""Cells in a text file, or on a sheet from A1 to the last row and column in use."""

STEPS = 10**12
"""Steps of the paper's chain."""

SIMULATION_RUNS = 1_000_000
"""Runs in a simulation."""

SIMULATED_STEPS = 100_000_000
"""Runs times steps."""

STATES = 500
"""States in a chain."""

CELLS_RETURNED = 6_000_000
"""Cells in one result."""

SLOW_CELLS = 2_000
"""Cases in one call, where each takes a simulation or a renewal equation, as in PM_WORKLOAD."""

SEARCHES = 50
"""Horizons that one call may search, or numbers of steps that it may take a chain through."""

AGES_KEPT = 201
"""Different ages kept in one call: each takes an integral equation."""

JOBS_PER_UNIT = 100_000
"""Jobs on one unit within a horizon, where spares are counted."""

UNITS = 1_000_000
"""Units of one component."""


MODES = 50
"""Labelled modes of one component."""

GROUPS = 10_000
"""Values in the column that a log is grouped by."""

WINDOWS_BY_MODES = 100_000
"""Different windows between inspections, times modes. Each takes an integral at every step."""

ROWS_BY_MODES = 5_000_000
"""Rows times modes, where the modes share one likelihood: with inspections, or for bounds."""

RUNNING_PARTS = 200_000
"""Rows of a due list."""

STOPS = 100_000
"""Rows of the table of planned stops."""

PARTS_IN_PACKAGES = 1_000
"""Parts in one call of PM_PACKAGES."""


JOBS_IN_TIME = 200
"""Jobs on one part within a lead time."""


def check(place: str, amount: float, limit: int, what: str, remedy: str) -> None:
    """Refuse an `amount` of `what` that is over `limit`."""
    if amount > limit:
        shown = f"{amount:,.0f}" if amount < 1e15 else f"{amount:.3g}"
        raise InputError(f"{place}: {shown} {what} is over the limit of {limit:,}. {remedy}")
