"""How often each test that a formula reports speaks up on synthetic data with nothing to find.

python run.py benchmarks.false_alarms [logs of each size]
"""

import contextlib
import sys
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pmxl import NoEstimateError, Spans, fit, trend, weibull_bounds
from pmxl.life import misfit, notes
from pmxl.life.trend import two_sided
from pmxl.notes import NoteKind

SIZES = 5, 10, 30, 100
Trial = Callable[[np.random.Generator, int], bool]


class Test(NamedTuple):
    name: str
    stated: str
    trial: Trial


def history(shape: float, has_end: bool, by_laplace: bool = False) -> Trial:
    def trial(random: np.random.Generator, size: int) -> bool:
        times = random.weibull(shape, 5 * size + 50).cumsum()
        end = size * random.uniform(0.9, 1.1)
        found = trend(times[times < end], end) if has_end else trend(times[:size])
        return (found.p if by_laplace else two_sided(found.lewis_robinson or 0.0)) < 0.05

    return trial


def log(random: np.random.Generator, shape: float, failures: int) -> Spans:
    """About a third of the spans are suspended."""
    lives = random.weibull(shape, failures * 3 // 2)
    ends = random.exponential(2, lives.size) ** (1 / shape)
    return Spans(np.minimum(lives, ends), lives <= ends)


def doubted(shape: float, *kinds: NoteKind, given: float | None = None) -> Trial:
    def trial(random: np.random.Generator, size: int) -> bool:
        found = notes.fit_doubts(fit(log(random, shape, size), "weibull2 MLE", given))
        return any(note.kind in kinds for note in found)

    return trial


def shows_wear(random: np.random.Generator, size: int) -> bool:
    return not doubted(1.0, notes.NO_WEAR_OUT, notes.EARLY_FAILURES)(random, size)


def misses_the_shape(random: np.random.Generator, size: int) -> bool:
    low, high = weibull_bounds(log(random, 2.5, size), 0.9)["shape"].likelihood_ratio
    return not low <= 2.5 <= high


TESTS = [
    Test("PM_TREND, Laplace, random failures", "5%", history(1, False, by_laplace=True)),
    Test("the same, with an end", "5%", history(1, True, by_laplace=True)),
    *(
        Test(f"PM_TREND, trend, shape {shape}{ending}", "5%", history(shape, bool(ending)))
        for shape in (0.7, 1, 3, 8)
        for ending in ("", ", with an end")
    ),
    Test("PM_FIT_NOTES, wear-out taken as shown", "5%", shows_wear),
    Test("PM_FIT_NOTES, early failures", "5%", doubted(1, notes.EARLY_FAILURES)),
    Test("PM_FIT_NOTES, bends or is poor", "1%", doubted(2.5, misfit.BENT_PLOT, misfit.POOR_FIT)),
    Test("a known shape is doubted", "2%", doubted(2.5, notes.SHAPE_DOUBTED, given=2.5)),
    Test("PM_WEIBULL_BOUNDS miss the shape", "10%", misses_the_shape),
]


def rate(trial: Trial, size: int, logs: int) -> float:
    random = np.random.default_rng(size)
    alarms: list[bool] = []
    while len(alarms) < logs:
        with contextlib.suppress(NoEstimateError):
            alarms.append(trial(random, size))
    return float(np.mean(alarms))


def main(logs: int) -> None:
    print("| test | stated |", *(f"{size} failures |" for size in SIZES))
    print("|" + " --- |" * (2 + len(SIZES)))
    for name, stated, trial in TESTS:
        rates = (f"{rate(trial, size, logs):.1%} |" for size in SIZES)
        print(f"| {name} | {stated} |", *rates, flush=True)


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 1_000)
