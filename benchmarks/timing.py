"""One way to time a job."""

import compileall
import math
import statistics
import time
from collections.abc import Callable, Collection

import pmxl


def best_time(job: Callable[[], object], budget: float = 1.0) -> float:
    """The least seconds that `job` took, over as many runs as fit in `budget`, and at least 2."""
    best, runs, started = math.inf, 0, time.perf_counter()
    while runs < 2 or time.perf_counter() - started < budget:
        start = time.perf_counter()
        job()
        best, runs = min(best, time.perf_counter() - start), runs + 1
    return best


def compile_pmxl() -> None:
    """As installing it does. Where Python may not save bytecode, each start would compile again."""
    compileall.compile_dir(pmxl.__path__[0], quiet=2)


def spread(values: Collection[float], decimals: int) -> str:
    """The median, with the least and the greatest in brackets."""
    middle, low, high = (f"{pick(values):.{decimals}f}" for pick in (statistics.median, min, max))
    return f"{middle} ({low} to {high})"


def readable(seconds: float) -> str:
    for unit, size in (("s", 1.0), ("ms", 1e-3)):
        if seconds >= size:
            return f"{seconds / size:.3g} {unit}"
    return f"{seconds * 1e6:.3g} µs"
