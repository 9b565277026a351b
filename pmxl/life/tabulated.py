"""Lives known by their survival on a grid of ages, so that hundreds are weighed at once."""

import math
from functools import cached_property
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pmxl.arrays import Array, Floats
from pmxl.life.distributions import Life, quietly

_LEAST_HAZARD, _MOST_HAZARD = 1e-25, 1e25
_LEAST_SHAPE = 0.1
"""Past the ends of the grid. With less, a life would never begin or never end."""
_NONE_LEFT = 36.0
"""The e-folds after which nothing is left to add to an integral."""
_NO_UNDERFLOW = 600.0
_TOO_FEW_TO_ADD = 1e-200
"""A mean survival below this may have lost terms to underflow."""
_MOST_KNOWN = 32
"""The ages at which many lives' uptimes are remembered."""


def _gauss(points: int) -> tuple[Array, Array]:
    nodes, weights = np.polynomial.legendre.leggauss(points)
    return (nodes + 1) / 2, weights / 2


_QUICK, _CLOSE, _WIDE = _gauss(2), _gauss(4), _gauss(32)


class Tabulated(Life):
    """A Weibull between each two `ages`. The first and the last carry on past the ends.

    `log_survivals` has a value for each age, or a row of them for each of N lives. Those then
    broadcast as lives whose parameters are a column, so that K intervals give N × K values.
    """

    name: ClassVar[str] = "tabulated"

    def __init__(self, ages: ArrayLike, log_survivals: ArrayLike) -> None:
        self.ages = np.asarray(ages, dtype=np.float64)
        self.log_survivals = np.asarray(log_survivals, dtype=np.float64)
        self._uptimes: dict[float, Array] = {}
        self._known: dict[tuple[float, float], Array] = {}

    def __reduce__(self) -> tuple[type["Tabulated"], tuple[Floats, ...]]:
        return type(self), self.parameters

    @property
    def parameters(self) -> tuple[Floats, ...]:
        return self.ages, self.log_survivals

    @quietly
    def average(self, weights: Array | None = None) -> "Tabulated":
        """The life of a part that follows one of these, with the chances in `weights`."""
        rows, failed, survived = np.atleast_2d(self.log_survivals, *self._outcomes_on_grid)
        shares = np.full(len(rows), 1 / len(rows)) if weights is None else weights / weights.sum()
        failed, survived = shares @ failed, shares @ survived
        logs = np.where(failed < 0.5, np.log1p(-failed), np.log(survived))
        if (is_far := survived < _TOO_FEW_TO_ADD).any():
            # Scaled by the greatest survival, so that the far tail does not underflow.
            far = np.maximum(rows[:, is_far][shares > 0], -_MOST_HAZARD)
            top = far.max(axis=0)
            logs[is_far] = top + np.log(shares[shares > 0] @ np.exp(far - top))
        return Tabulated(self.ages, logs)

    def failed_and_survived(self, t: Floats) -> tuple[Array, Array]:
        return self._outcomes_on_grid if t is self.ages else super().failed_and_survived(t)

    @cached_property
    def _outcomes_on_grid(self) -> tuple[Array, Array]:
        return super().failed_and_survived(self.ages)

    @quietly
    def log_survival(self, t: Floats) -> Array:
        return self.log_survivals if self._is_grid(t) else -self._gathered(t, self._piece(t))

    @quietly
    def hazard(self, t: Floats) -> Array:
        t = np.clip(t, 1e-300, 1e300)
        piece = self._piece(t)
        rate: Array = self._gathered(t, piece) / t * self._pick(self._shapes, piece)
        return rate

    @quietly
    def quantile(self, p: Floats) -> Array:
        level = np.log(-np.log1p(-np.asarray(p)))
        if self.log_survivals.ndim == 1:
            piece = np.searchsorted(self._logs[1:], level)
        else:
            piece = (self._logs[:, None, 1:] < level[..., None]).sum(axis=-1)
        past = (level - self._pick(self._logs, piece)) / self._pick(self._shapes, piece)
        age: Array = self._starts[piece] * np.exp(past)
        return age

    def uptime(self, tau: Floats) -> Array:
        return self.discounted_uptime(tau, 0.0)

    @quietly
    def discounted_uptime(self, tau: Floats, discount: float) -> Array:
        """∫₀^τ e^(−discount·t)·S(t) dt."""
        if discount not in self._uptimes:
            self._uptimes[discount] = self._uptime_table(discount)
        table = self._uptimes[discount]
        if self._is_grid(tau):
            return table[..., 1:]
        if table.ndim == 2 and np.ndim(tau) < 2 and 0 < np.size(tau) <= _MOST_KNOWN:
            return np.array(self._columns(np.ravel(tau).tolist(), discount)).T
        return self._uptime(tau, discount)

    def _columns(self, taus: list[float], discount: float) -> list[Array]:
        """The uptimes of many lives. Advice asks for the same few ages again and again."""
        known = self._known
        if len(known) > _MOST_KNOWN:
            known.clear()
        if new := sorted({tau for tau in taus if (tau, discount) not in known}):
            columns = self._uptime(np.array(new), discount).T
            known.update(zip([(tau, discount) for tau in new], columns, strict=True))
        return [known[tau, discount] for tau in taus]

    def _uptime(self, tau: Floats, discount: float) -> Array:
        table, piece = self._uptimes[discount], self._piece(tau)
        hours = self._integral(self._starts[piece], tau, piece, discount, self._rule)
        for at_end, integral in ((piece == 0, self._head), (piece == self.ages.size, self._tail)):
            if not at_end.any():
                continue
            if piece.ndim == 1 or (piece.ndim and table.ndim == 1):
                # An age past the grid costs sixteen times as much, so only those are worked out.
                hours[..., at_end] = integral(np.asarray(tau)[at_end], discount)
            else:
                hours = np.where(at_end, integral(tau, discount), hours)
        total: Array = self._pick(table, piece) + hours
        return total

    # Piece 0 lies before the first age, and piece i begins at age i − 1.

    @cached_property
    def _starts(self) -> Array:
        return np.append(self.ages[0], self.ages)

    @cached_property
    def _logs(self) -> Array:
        """ln(−ln S) at each piece's start: the height on Weibull paper."""
        logs = np.log(np.clip(-self.log_survivals, _LEAST_HAZARD, _MOST_HAZARD))
        return np.concatenate([logs[..., :1], logs], axis=-1)

    @cached_property
    def _shapes(self) -> Array:
        logs, log_ages, shapes = self._logs, np.log(self.ages), np.empty_like(self._logs)
        inner = np.subtract(logs[..., 2:], logs[..., 1:-1], out=shapes[..., 1:-1])
        inner /= log_ages[1:] - log_ages[:-1]
        inner.clip(0.0, math.inf, out=inner)
        shapes[..., 0] = np.maximum(inner[..., 0], _LEAST_SHAPE)
        shapes[..., -1] = np.maximum(inner[..., -1], _LEAST_SHAPE)
        return shapes

    @property
    def _rule(self) -> tuple[Array, Array]:
        return _CLOSE if self.log_survivals.ndim == 1 else _QUICK

    def _is_grid(self, t: Floats) -> bool:
        return t is self.ages or (np.shape(t) == self.ages.shape and np.array_equal(t, self.ages))

    def _piece(self, t: Floats) -> NDArray[np.intp]:
        return np.asarray(self.ages.searchsorted(t, side="right"))

    def _pick(self, table: Array, piece: NDArray[np.intp] | slice) -> Array:
        if table.ndim == 1:
            return table[piece]
        if isinstance(piece, slice):
            return table[:, piece]
        if piece.ndim < 2:  # many lives are stored age by age
            return table.T.take(piece.reshape(-1), axis=0).T
        return table[np.arange(len(table))[:, None], piece]

    def _gathered(self, t: Floats, piece: NDArray[np.intp]) -> Array:
        """−ln S(t)."""
        past = np.log(np.maximum(t, 0.0) / self._starts[piece])
        return np.exp(self._pick(self._logs, piece) + self._pick(self._shapes, piece) * past)

    def _uptime_table(self, discount: float) -> Array:
        """The uptime at the start of each piece."""
        pieces = self._integral(self.ages[:-1], self.ages[1:], slice(1, -1), discount, self._rule)
        head = np.atleast_1d(self._head(self.ages[0], discount))
        return np.cumsum(np.concatenate([0 * head, head, pieces], axis=-1), axis=-1)

    def _head(self, tau: Floats, discount: float) -> Array:
        tau = np.minimum(tau, self.ages[0])
        start = np.multiply(tau, math.exp(-_NONE_LEFT))
        hours = self._integral(start, tau, np.asarray(0), discount, _WIDE)
        return np.where(tau > 0, hours, 0.0)

    def _tail(self, tau: Floats, discount: float) -> Array:
        last, piece = self.ages[-1], np.asarray(self.ages.size)
        gathered, shape = np.exp(self._pick(self._logs, piece)), self._pick(self._shapes, piece)
        end = last * (1 + (_NONE_LEFT + 3 / shape) / gathered) ** (1 / shape)
        end = np.minimum(end, last + _NONE_LEFT / discount if discount else 1e290)
        return self._integral(last, np.clip(tau, last, end), piece, discount, _WIDE)

    def _integral(
        self,
        start: Floats,
        end: Floats,
        piece: NDArray[np.intp] | slice,
        discount: float,
        rule: tuple[Array, Array],
    ) -> Array:
        """Gauss's rule in ln t, scaled to be exact for parts that do not fail."""
        logs, shapes = self._pick(self._logs, piece), self._pick(self._shapes, piece)
        offset, width = np.log(start / self._starts[piece]), np.log(np.divide(end, start))
        column = (-1, *[1] * max(logs.ndim, width.ndim))
        along = rule[0].reshape(column) * width
        weights, span = rule[1].reshape(column) * np.exp(along), np.subtract(end, start)
        if discount:
            since = discount * start * np.expm1(along)
            weights = weights * np.exp(since[0] - since)
            span = -np.exp(-discount * start) * np.expm1(-discount * span) / discount
        weights *= span / weights.sum(axis=0)
        # In place, and short of an underflow: numpy's exp is many times slower there.
        survivals = shapes * (offset + along)
        survivals += logs
        np.exp(survivals.clip(-_NO_UNDERFLOW, math.log(_NO_UNDERFLOW), survivals), survivals)
        np.exp(np.negative(survivals, survivals), survivals)
        survivals *= weights
        hours: Array = survivals.sum(axis=0)
        return hours
