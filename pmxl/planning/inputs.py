"""An input of a plan, with where it came from."""

import enum
from dataclasses import dataclass

UNITS = "units"
CURRENT_INTERVAL = "current interval"
USE_PER_DAY = "use per day"
FAILURE_COST = "failure cost"
PREVENTIVE_COST = "preventive cost"


class Origin(enum.StrEnum):
    TYPED = "typed"
    LOG = "from the log"
    ASSUMED = "assumed"
    """Neither typed nor recorded, such as a cost that is borrowed from other parts."""
    UNKNOWN = "not known"


@dataclass(frozen=True)
class Input:
    name: str
    value: float | None = None
    """What the plan used. A current interval of infinity is run to failure."""
    origin: Origin = Origin.UNKNOWN
    logged: float | None = None
    """What would be used if nothing were typed."""
    evidence: str = ""
    """What `logged` rests on, as in "the mean of 41 failures", or why there is none."""

    def overruled_by(self, typed: float | None) -> "Input":
        if typed is None:
            return self
        return Input(self.name, typed, Origin.TYPED, self.logged, self.evidence)


def from_log(name: str, value: float, evidence: str) -> Input:
    return Input(name, value, Origin.LOG, value, evidence)


def assumed(name: str, value: float, evidence: str) -> Input:
    return Input(name, value, Origin.ASSUMED, value, evidence)


def unknown(name: str, why: str) -> Input:
    return Input(name, evidence=why)


@dataclass(frozen=True)
class Logged:
    """What the log says of one component's inputs. By default it says nothing."""

    units: Input = Input(UNITS, 1, Origin.ASSUMED, 1)
    current_interval: Input = Input(CURRENT_INTERVAL)
    use_per_day: Input = Input(USE_PER_DAY)
    failure_cost: Input = Input(FAILURE_COST)
    preventive_cost: Input = Input(PREVENTIVE_COST)
    preventive_share: float | None = None
    """Of the failure cost, on the site's parts that have both."""

    @property
    def inputs(self) -> tuple[Input, ...]:
        costs = self.failure_cost, self.preventive_cost
        return self.units, self.current_interval, self.use_per_day, *costs


NOTHING_LOGGED = Logged()
