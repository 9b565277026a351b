"""Parts under inspection, followed one inspection at a time."""

import math

import numpy as np


def simulated_cycles(random, life, warning, interval, chance, replaced_at=math.inf, parts=200_000):
    """Each part's running hours, whether it failed, and its inspections."""
    fails_at = life.quantile(random.random(parts))
    ahead = warning if np.isscalar(warning) else warning.quantile(random.random(parts))
    first_look = np.maximum(np.ceil((fails_at - ahead) / interval), 1)
    found_at = interval * (first_look + random.geometric(chance, parts) - 1)
    hours = np.minimum(np.minimum(found_at, fails_at), replaced_at)
    looks = np.where(hours == found_at, np.rint(hours / interval), np.ceil(hours / interval) - 1)
    return hours, hours == fails_at, looks


def simulated_return(economics, inspection_cost, cycles):
    """The return per calendar hour, and its standard error."""
    e, (hours, failed, looks) = economics, cycles
    earned = e.R1 * hours + np.where(failed, e.failure_return, e.preventive_return)
    earned, length = earned - inspection_cost * looks, hours + np.where(failed, e.B, e.C)
    rate = earned.sum() / length.sum()
    return rate, np.std(earned - rate * length) / length.mean() / math.sqrt(hours.size)
