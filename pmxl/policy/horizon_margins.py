"""How far an interval can move before its return over a horizon falls below a floor."""

import math

import numpy as np

from pmxl.arrays import Array
from pmxl.policy.criterion import STRIDES
from pmxl.policy.horizon import FULL, Renewals
from pmxl.policy.horizon_samples import jumps_around
from pmxl.roots import find_root

_PRECISION = 1e-7
_BESIDE = np.array([[1 - 4e-9], [1 + 4e-9]])


def last_above(renewals: Renewals, floor: float, start: float, end: float) -> float:
    """Going from `start` to `end`: where W first falls below `floor`, or `end`."""
    way, inside = 1 if end > start else -1, start
    # The edge is seldom far off, and very short intervals take long to work out.
    for strides in np.split(STRIDES[::2], [8, 11, 14, 16, 18]):
        probes = np.minimum(start * np.exp(way * strides), max(start, end))
        teeth = _BESIDE * jumps_around([*probes.tolist(), inside], renewals)
        ahead = np.unique(way * np.append(probes, teeth))
        probes = way * ahead[(ahead > way * inside) & (ahead <= way * probes[-1])]
        path = np.append(inside, probes)
        if crossing := _first_crossing(renewals, floor, path):
            return _edge(renewals, floor, crossing)
        inside = float(path[-1])
    return end


def _first_crossing(renewals: Renewals, floor: float, path: Array) -> dict[float, float]:
    """The last interval above the floor and the first below it, with their returns."""
    sketched, doubt = renewals.sketch(path)
    surely_below = np.append(sketched + doubt < floor, True).argmax()
    suspects = np.flatnonzero((sketched - doubt < floor)[: surely_below + 1])
    suspects = suspects[suspects > 0]
    closer = path[np.union1d(suspects - 1, suspects)]
    returns = renewals(closer)
    below = np.flatnonzero(returns[1:] < floor)
    return {float(closer[at]): float(returns[at]) for at in (*below[:1], *below[:1] + 1)}


def _edge(renewals: Renewals, floor: float, crossing: dict[float, float]) -> float:
    inside, outside = crossing
    if abs(outside / inside - 1) < _PRECISION:
        return inside
    if renewals.effort is not FULL:
        return float(np.interp(floor, [crossing[outside], crossing[inside]], [outside, inside]))
    known = {math.log(tau): value for tau, value in crossing.items()}

    def above(x: float) -> float:
        if x not in known:
            known[x] = float(renewals(math.exp(x)))
        return known[x] - floor

    find_root(above, min(known), max(known), _PRECISION)
    safe = (x for x, value in known.items() if value >= floor)
    return math.exp(min(safe, key=lambda x: abs(x - math.log(outside)), default=math.log(inside)))
