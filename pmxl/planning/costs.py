"""The costs table: each component's economics, and how it is to be planned."""

from dataclasses import dataclass, replace
from typing import Any

from pmxl.cells.economics import labelled_economics
from pmxl.cells.numerals import DecimalMark
from pmxl.cells.values import quoted
from pmxl.errors import InputError
from pmxl.notes import Note, NoteKind, Weight
from pmxl.planning.costs_columns import (
    COSTS_TABLE,
    TOTALS,
    Row,
    currency_of,
    read_rows,
    unknown_columns,
)
from pmxl.planning.inputs import USE_PER_DAY, Input, Origin
from pmxl.planning.settings import SETTINGS, Settings
from pmxl.policy.economics import COSTS, PLAIN_NAMES, Economics, hourly_discount
from pmxl.tables.names import key_of
from pmxl.tables.table import Source, Table

DAYS_A_YEAR = 365.25

SHARED_INPUTS = NoteKind(Weight.REMARK, "From the costs row with no name: {inputs:listed}.")
SHARED_ROW = NoteKind(
    Weight.CAUTION, "It has no costs of its own, so the row with no name was used."
)

_PARTS = {*COSTS, *(PLAIN_NAMES[symbol] for symbol in COSTS)}
_PER_DAY = {"days": 1.0, "weeks": 1 / 7, "months": 12 / DAYS_A_YEAR, "years": 1 / DAYS_A_YEAR}


@dataclass(frozen=True)
class CostsRow:
    """The inputs that one component is planned with."""

    known_economics: Economics | None
    """None where neither the table nor the log gives the two costs."""
    settings: Settings
    """With the log's current interval and units where none are typed."""
    per_day: float | None
    """How much of the plan's unit a part runs on an average calendar day."""
    notes: tuple[Note, ...]
    inputs: tuple[Input, ...] = ()
    """Units, current interval, use per day, failure cost and preventive cost."""

    @property
    def has_costs(self) -> bool:
        return self.known_economics is not None

    @property
    def economics(self) -> Economics:
        if self.known_economics is None:
            raise InputError(
                "costs: its failure cost and preventive cost are not known. Give both in the costs."
            )
        return self.known_economics

    @property
    def assumed(self) -> list[str]:
        """The names of the inputs that were neither typed nor recorded in the log."""
        return [each.name for each in self.inputs if each.origin is Origin.ASSUMED]

    def input(self, name: str) -> Input:
        return next((each for each in self.inputs if each.name == name), Input(name))

    def per_day_on(self, machine_pace: float | None) -> float | None:
        """The use per day on one machine: what is typed, else its own pace, else the average."""
        if self.input(USE_PER_DAY).origin is Origin.LOG:
            return machine_pace or self.per_day
        return self.per_day or machine_pace


class CostsTable:
    """An unreadable cell stops the reading. A row that makes no sense stops only its component."""

    def __init__(
        self, source: Source, decimal: DecimalMark | None, log_unit: str | None = None
    ) -> None:
        self.table = table = Table(source, COSTS_TABLE)
        if not table.rows:
            raise InputError(f"{table.name}: there are no rows below the header. Add the costs.")
        unknown = list(unknown_columns(table))
        self.currency = currency_of(table)
        self._log_unit = log_unit
        self._rows: dict[str, Row] = {}
        for row in read_rows(table, decimal, log_unit):
            first = self._rows.setdefault(key_of(row.name), row)
            if first is not row:
                whose = quoted(row.name) if row.name else "every component, having no name"
                raise InputError(
                    f"{table.name}, row {row.number}: rows {first.number} and {row.number} are "
                    f"both for {whose}. Keep one, or name them apart."
                )
        self.notes = [*table.notes, *unknown]

    @property
    def names(self) -> list[str]:
        return [row.name for row in self._rows.values() if row.name]

    def has_row(self, name: str) -> bool:
        return key_of(name) in self._rows

    def payer(self, name: str) -> str:
        """Whose row serves this name from a plan. A group, "Seal (coast)", may use Seal's."""
        if self.has_row(name) or not name.endswith(")"):
            return name
        owners = [own for own in self.names if key_of(name).startswith(f"{key_of(own)} (")]
        return max(owners, key=len, default=name)

    def hours_per_day(self, component: str) -> float | None:
        """Known even where the rest of the row is unfinished, so that spans can be shown."""
        rows = filter(None, (self._rows.get(key_of(component)), self._rows.get("")))
        given = (row.values.get("hours per day") for row in rows)
        return next((hours for hours in given if isinstance(hours, float)), None)

    def of(self, component: str, table_name: str = "costs") -> CostsRow:
        """A component's costs. The row with no name gives whatever its own row does not."""
        own, shared = self._rows.get(key_of(component)), self._rows.get("")
        row = own or shared
        if row is None:
            raise InputError(
                f"{table_name}: no row is for {quoted(component)}. Add one, or a row with no "
                "component name to serve all."
            )
        values, notes = row.values, []
        if shared and row is not shared:
            other_form = set(TOTALS) if values.keys() & _PARTS else set()
            other_form = _PARTS if values.keys() & TOTALS else other_form
            values = {k: v for k, v in shared.values.items() if k not in other_form} | values
            if taken := [role for role in values if role not in row.values]:
                notes.append(SHARED_INPUTS(inputs=taken))
        elif not own and self.names:
            notes.append(SHARED_ROW())
        place = f"{table_name}, row {row.number}"
        economics = labelled_economics([p for p in values.items() if p[0] not in SETTINGS], place)
        settings = _settings(values, place)
        per_day = self._per_day(settings)
        return CostsRow(
            _discounted(economics, settings, per_day, place), settings, per_day, (*notes,)
        )

    def _per_day(self, settings: Settings) -> float | None:
        unit, hours = self._log_unit or "h", settings.hours_per_day
        if unit in _PER_DAY:
            return _PER_DAY[unit]
        # Beside a log in kilometres, up to 24 may really be hours, which say nothing of distance.
        return settings.use_per_day or (hours if hours and (unit == "h" or hours > 24) else None)


def _settings(values: dict[str, object], place: str) -> Settings:
    given: dict[str, Any] = {SETTINGS[k].field: v for k, v in values.items() if k in SETTINGS}
    criterion = given.setdefault("criterion", "horizon" if "horizon" in given else "rate")
    if criterion == "horizon" and "horizon" not in given:
        raise InputError(f"{place}: the criterion is horizon, but no horizon is given. Add one.")
    return Settings(**given)


def _discounted(
    economics: Economics, settings: Settings, per_day: float | None, place: str
) -> Economics:
    if not settings.discount_rate:
        return economics
    if economics.discounts:
        raise InputError(f"{place}: discount rate repeats discount per hour. Keep one.")
    if per_day is None:
        raise InputError(
            f"{place}: a discount rate is for a year, so it needs hours per day (or use per day, "
            "for a log in another unit). Add that."
        )
    return replace(economics, discount_per_hour=hourly_discount(settings.discount_rate, per_day))
