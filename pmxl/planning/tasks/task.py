"""What every kind of task has. A new kind subclasses `OptionalTask`, and needs no other change."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar, NamedTuple, Self

import numpy as np

from pmxl.advice import Verdict
from pmxl.arrays import Array
from pmxl.life.distributions import Life
from pmxl.notes import Note
from pmxl.planning.settings import Settings
from pmxl.policy.economics import Economics
from pmxl.policy.intervals import RUN_TO_FAILURE

OPTIONAL_TASKS: dict[str, type["OptionalTask"]] = {}
"""By name. A subclass adds itself."""


class Rates(NamedTuple):
    """For one unit in the long run, per hour. Each has a value for each life that was given."""

    cost: Array
    """Of failures and jobs, with the income that they lose."""
    failures: Array
    planned_jobs: Array
    """Those that renew the part, so not inspections."""
    availability: Array
    """The share of the time that the unit runs."""


@dataclass(frozen=True)
class Task(ABC):
    """One way to maintain one component. What its interval means depends on the task."""

    name: ClassVar[str]
    """As a plan shows it."""

    economics: Economics
    settings: Settings

    @abstractmethod
    def rates(self, life: Life, interval: float) -> Rates:
        """What doing this task at this interval leads to. `life` may stand for many lives."""


class OptionalTask(Task):
    """A task that needs inputs of its own. It is advised where it beats renewal by age."""

    verdict: ClassVar[Verdict] = Verdict.START
    """The name of the change to this task."""

    def __init_subclass__(cls) -> None:
        OPTIONAL_TASKS[cls.name] = cls

    @classmethod
    @abstractmethod
    def offered(cls, economics: Economics, settings: Settings) -> Self | None:
        """None if the costs do not ask for it. Raises a `PmxlError` if they ask but lack inputs."""

    @abstractmethod
    def best_interval(self, life: Life) -> float:
        """For one life, within the caps and rounded. Infinity if the task does not pay."""

    @property
    def replacement_age(self) -> float:
        """The age at which the part is replaced all the same, since a rule demands it."""
        return self.settings.longest_interval or RUN_TO_FAILURE

    def notes(self, life: Life, interval: float) -> list[Note]:
        """What to tell the user where this task is advised."""
        return []

    @classmethod
    def suggestion(cls, instead_of: Task, share_of_cost: float) -> Note | None:
        """For a part that runs to failure, with this share of the fleet's cost: a hint, if any."""
        return None


def mean(each: Array) -> float | None:
    """Over the lives. None where it could not be worked out."""
    value = float(np.mean(each))
    return value if math.isfinite(value) else None
