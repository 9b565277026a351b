"""M(t): the failures expected in t running hours from an overhaul, when repairs do not renew.

A repair at running time s leaves the age q·s (Kijima's first model), and then lasts until t with
the chance K(t, s) = S(t − s + q·s) / S(q·s). A part that has failed by t had a last repair, so

    F(t) = ∫₀ᵗ K(t, s) dM(s).

dM/ds is taken as a parabola in each cell of a mesh, and the equation is met at each cell's three
Radau points. That stays stable in cells that hold many failures. Cells are split until the
parabolas are nearly straight, which finds steep lives, locations and falling hazards by itself.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pmxl.arrays import Array, Floats
from pmxl.errors import InputError
from pmxl.life.distributions import Life, quietly
from pmxl.life.numerical import Curve, gauss_rule

FINE, ROUGH = 1e-4, 1e-2
"""How bent a cell's parabola may be, in failures. M comes out about 100 times closer."""

_RADAU = np.array([0.4 - math.sqrt(0.06), 0.4 + math.sqrt(0.06), 1.0])
_PARABOLA = np.linalg.inv(np.vander(_RADAU, increasing=True))
"""From values at the Radau points to the coefficients of 1, u and u²."""
_CUBIC = np.linalg.inv(np.vander(np.append(0.0, _RADAU), increasing=True))
_FIRST_EDGES = np.array(
    [1e-12, 1e-6, 1e-4, 1e-3, 0.01, 0.05, 0.15, 0.3, 0.5, 0.7, 0.85, 0.95, 0.99]
)
_NO_EDGES = np.empty(0)
_STEEP, _BENT = 1e-4, 1e-3
_MOST_CELLS = 500
_WIDEST = 1e9
"""Between the ages that 10% and 90% of parts fail by: a Weibull shape of about 0.15."""
_FORGOTTEN = -25.0
"""ln K of a repair too long ago to be the last."""
_WORN_OUT = -1e6
"""ln S of an age at which a repair lasts so briefly that the age hardly changes before the next."""


def _crowded_rule(points: int) -> tuple[Array, Array]:
    """Gauss's rule on (0, 1), crowded towards 0, where a falling hazard has no limit."""
    u, weights = gauss_rule(points)
    return u**3, 3 * u**2 * weights


def _shares_up_to(u: Floats) -> Array:
    """Along a last axis: the weight of each Radau point in the integral from 0 to u."""
    shares: Array = (np.asarray(u)[..., None] ** [1, 2, 3] / [1, 2, 3]) @ _PARABOLA
    return shares


_LAGS, _LAG_WEIGHTS = _crowded_rule(24)


@dataclass(frozen=True)
class Repairs:
    """One life, and the share of its running time that a repair leaves as age."""

    life: Life
    age_kept: float

    @quietly
    def __post_init__(self) -> None:
        early, late = self.life.quantile(np.array([0.1, 0.9]))
        if not 1e-200 < late < _WIDEST * early:
            raise InputError(
                "life: its ages are too widely spread, or too small, for repairs to be counted. "
                "Check its shape and scale."
            )

    @cached_property
    def _landmarks(self) -> Array:
        return self.life.quantile(_FIRST_EDGES)

    @property
    def safe_age(self) -> float:
        """Practically no part fails before it."""
        return float(self._landmarks[0])

    @quietly
    def expected(self, longest: float, bend: float = FINE, edges: Array = _NO_EDGES) -> Curve:
        """M as a function of times up to `longest`. `edges` are added to the mesh."""
        life, q = self.life, self.age_kept
        if q == 1 or longest <= self.safe_age * (1 + 1e-9):
            return lambda t: 0.0 - life.log_survival(t)
        if not life.log_survival(q * longest) < _WORN_OUT:
            return self._refined(self._first_mesh(longest, edges), bend)
        worn = float(life.age_at_log_survival(_WORN_OUT)) / q
        before = self._refined(self._first_mesh(worn, edges), bend)
        # From there on dM/dt is the hazard at q·t.
        return lambda t: (
            before(np.minimum(t, worn)) + np.maximum(_WORN_OUT - life.log_survival(q * t), 0.0) / q
        )

    def _refined(self, mesh: Array, bend: float) -> Curve:
        for _ in range(12):
            masses = self._solve(mesh)
            so_far = np.cumsum(masses @ _shares_up_to(1.0))
            bent = _bends(mesh, masses) / (bend * np.maximum(so_far, 1.0))
            parts = np.where(bent > 1, np.minimum(np.ceil(1.2 * np.cbrt(bent)), 6), 1)
            parts[np.diff(mesh) < 1e-10 * mesh[1:]] = 1
            if parts.max() == 1 or mesh.size >= _MOST_CELLS:
                break
            solved, mesh = mesh, _split(mesh, parts)
        else:
            mesh = solved
        return self._between(mesh, masses)

    def _first_mesh(self, longest: float, extra: Array) -> Array:
        start, late = self.safe_age, max(float(self._landmarks[8]), 1e-300)
        doublings = max(math.log2(longest) - math.log2(late), 0.0)
        later = np.geomspace(late, longest, min(math.ceil(2 * doublings) + 1, _MOST_CELLS // 4))
        leaves_safety = [start / self.age_kept] if self.age_kept else []
        edges = np.sort(np.concatenate([self._landmarks, later, leaves_safety, extra]))
        edges = np.append(start, edges[(edges > start) & (edges < longest * (1 - 1e-9))])
        return np.append(edges[np.diff(edges, prepend=-math.inf) > 1e-10 * edges], longest)

    def _log_lasts(self, t: Array, lag: Array) -> Array:
        """ln K(t, t − lag)."""
        age = self.age_kept * (t - lag)
        return self.life.log_survival(age + lag) - self.life.log_survival(age)

    def _solve(self, mesh: Array) -> Array:
        """For each cell, dM/ds at its Radau points times its width."""
        widths = np.diff(mesh)
        t = (mesh[:-1, None] + widths[:, None] * _RADAU).ravel()
        weights = self._weights(mesh, t)
        failed, masses = self.life.cdf(t), np.zeros(t.size)
        # The matrix is triangular but for each cell's own block, so a few cells go at a time.
        for first in range(0, t.size, 48):
            rows = slice(first, first + 48)
            rest = failed[rows] - weights[rows, :first] @ masses[:first]
            masses[rows] = np.linalg.solve(weights[rows, rows], rest)
        return masses.reshape(-1, 3)

    def _weights(self, mesh: Array, t: Array) -> Array:
        """What each unknown adds to ∫ K(t, s) dM(s), with a row for each t."""
        q, widths = self.age_kept, np.diff(mesh)
        # K is 1 for lags up to `safe`, and nothing for lags beyond `reach`.
        safe = np.maximum((self.safe_age - q * t) / (1 - q), 0.0)
        ladder = t[:, None] * 0.5 ** np.arange(44)
        forgotten = (self._log_lasts(t[:, None], ladder) < _FORGOTTEN).sum(axis=1)
        reach = t * 0.5 ** np.maximum(forgotten - 1, 0)
        lags = t[:, None] - mesh
        row, cell = np.nonzero((lags[:, :-1] > 0) & (lags[:, 1:] < reach[:, None]))
        oldest, newest, width = lags[row, cell], lags[row, cell + 1], widths[cell]

        points = t.reshape(-1, 3)
        at_repair = self.life.log_survival(q * points)[cell]
        log_lasts = self.life.log_survival(t[row, None] - (1 - q) * points[cell]) - at_repair
        lasts = np.exp(log_lasts)
        shares = lasts * _shares_up_to(1.0)

        # Radau's own rule will not do where K starts to fall, or falls fast.
        steep = (lasts[:, 2] - lasts[:, 0]) * (log_lasts[:, 2] - log_lasts[:, 0]) ** 2 > _STEEP
        bent = np.abs(log_lasts @ _PARABOLA[2]) * lasts[:, 2] > _BENT
        near = np.flatnonzero(steep | bent | (newest < safe[row] + width))
        rows, oldest, newest, width = row[near], oldest[near], newest[near], width[near]
        newest = np.maximum(newest, 0.0)
        low = np.clip(safe[rows], newest, oldest)
        span = np.clip(reach[rows], low, oldest) - low
        lag = low[:, None] + span[:, None] * _LAGS
        terms = np.exp(self._log_lasts(t[rows, None], lag)) * _LAG_WEIGHTS
        u = (oldest[:, None] - lag) / width[:, None]
        moments = np.stack([terms.sum(1), (terms * u).sum(1), (terms * u * u).sum(1)], axis=1)
        certain = _shares_up_to((oldest - newest) / width) - _shares_up_to((oldest - low) / width)
        shares[near] = (span / width)[:, None] * moments @ _PARABOLA + certain

        weights = np.zeros((t.size, widths.size, 3))
        weights[row, cell] = shares
        return weights.reshape(t.size, t.size)

    def _between(self, mesh: Array, masses: Array) -> Curve:
        """While M is small it is M / F that is interpolated, which keeps its digits."""
        widths, points = np.diff(mesh), np.append(0.0, _RADAU)
        within = masses @ _shares_up_to(points).T
        totals = within + (np.cumsum(within[:, 3]) - within[:, 3])[:, None]
        failed = self.life.cdf(mesh[:-1, None] + widths[:, None] * points)
        ratios = np.where(failed > 1e-7, totals / failed, 1.0)
        ratios[0, 0] = 1.0
        is_early = totals[:, 0] < 0.2
        cubics = np.where(is_early[:, None], ratios, totals) @ _CUBIC.T

        def failures(t: Floats) -> Array:
            cell = np.clip(mesh.searchsorted(t) - 1, 0, widths.size - 1)
            u, (a, b, c, d) = np.maximum(t - mesh[cell], 0.0) / widths[cell], cubics.T[:, cell]
            factor = np.where(is_early[cell], self.life.cdf(t), 1.0)
            expected: Array = factor * (a + u * (b + u * (c + u * d)))
            return expected

        return failures


def _bends(mesh: Array, masses: Array) -> Array:
    """Each cell's error, in failures: how far its parabola bends, or misses the one before."""
    widths, (at_start, _, curvature) = np.diff(mesh), _PARABOLA @ masses.T
    steps = np.abs(at_start[1:] - masses[:-1, 2] * widths[1:] / widths[:-1])
    bends: Array = np.maximum(np.abs(curvature) / 12, np.append(0.0, steps) / 4)
    return bends


def _split(mesh: Array, parts: Array) -> Array:
    """Cells are split evenly in the logarithm of the time since failures could begin."""
    counts = np.append(0.0, np.cumsum(parts))
    since = mesh - mesh[0]
    since[0] = since[1] / 8.0 ** parts[0]
    inner = np.exp(np.interp(np.arange(1, counts[-1]), counts, np.log(since))) + mesh[0]
    edges = np.append(mesh[0], inner)
    return np.append(edges[np.diff(edges, prepend=-math.inf) > 1e-12 * edges], mesh[-1])
