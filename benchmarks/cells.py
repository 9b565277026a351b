"""What a cell feels: the time of a PM_ function, from cell values to cell values.

python run.py benchmarks.cells
"""

from collections.abc import Callable
from functools import partial

from benchmarks.timing import best_time, readable
from pmxl import functions as pm
from tests.support.case import ECONOMICS, HOURS, LIFE, STATUS

SHEET_ROWS = 1_048_576
TOTALS = [["failure cost", 5700], ["preventive cost", 1195]]
DEGRADED = [["degraded from", 400], ["degraded cost per hour", 0.5]]
INTEREST = [["discount per hour", 1e-4]]


def main() -> None:
    case = [LIFE], [[float(value)] for value in ECONOMICS]
    log = [[[cell] for cell in column] for column in (HOURS, STATUS)]
    whole_columns = [rows + [[None] for _ in range(SHEET_ROWS - len(rows))] for rows in log]
    chain = [[0.5, 0.5], [0.4, 0.6]], [[9, 3], [3, -7]]
    jobs: dict[str, Callable[[], object]] = {
        "PM_V1": partial(pm.PM_V1, *case, 1095.0, 6.0),
        "PM_TAU_OPT": partial(pm.PM_TAU_OPT, *case),
        "PM_TAU_RATE": partial(pm.PM_TAU_RATE, *case),
        "PM_CHAIN_RETURN, a million steps": partial(pm.PM_CHAIN_RETURN, *chain, 1e6),
        "PM_WEIBULL_FIT, 121 rows": partial(pm.PM_WEIBULL_FIT, *log),
        "PM_WEIBULL_FIT, the same in whole columns": partial(pm.PM_WEIBULL_FIT, *whole_columns),
        "PM_ADVICE, 121 rows": lambda: pm.PM_ADVICE(*log, case[1], 1095.0),
        "PM_TAU_RATE, degraded": partial(pm.PM_TAU_RATE, case[0], [*TOTALS, *DEGRADED]),
        "PM_TAU_RATE, with interest": partial(pm.PM_TAU_RATE, case[0], [*TOTALS, *INTEREST]),
    }
    lives = {"": [[2.5, 3000]], ", two modes": [["modes", 0.7, 9000, 4.3, 3400]]}
    for kind, life in lives.items():
        for varies, warning in {"": 300, ", varying warning": [[2, 340]]}.items():
            inputs = life, TOTALS, warning, 40
            jobs[f"PM_TAU_INSPECT{kind}{varies}"] = partial(pm.PM_TAU_INSPECT, *inputs)
            jobs[f"PM_INSPECTION_RATE{kind}{varies}"] = partial(pm.PM_INSPECTION_RATE, *inputs, 150)
        jobs[f"PM_TAU_TEST{kind}"] = partial(pm.PM_TAU_TEST, life, 0.01)
    for horizon in (4_560, 45_600, 456_000, 4_560_000):
        jobs[f"PM_TAU_HORIZON, {horizon:,} h"] = partial(pm.PM_TAU_HORIZON, *case, horizon)
    for name in ("PM_PACKAGES", "PM_SPARES", "PM_TAU_NEXT", "PM_BEST_RETURN"):
        function = pm.REGISTRY[name]
        jobs[f"{name}, its example"] = partial(function.call, *function.example)
    for name, job in jobs.items():
        if "#PM!" in str(answer := job()):
            raise SystemExit(f"{name}: {answer}")
        print(f"{name:<50}{readable(best_time(job)):>9}")


if __name__ == "__main__":
    main()
