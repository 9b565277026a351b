"""No planned work: the part is replaced or repaired when it fails."""

from dataclasses import dataclass
from typing import ClassVar, Self

from pmxl.life.distributions import Life
from pmxl.planning.tasks.replace import Replace
from pmxl.planning.tasks.task import Rates, Task
from pmxl.policy.intervals import RUN_TO_FAILURE


@dataclass(frozen=True)
class RunToFailure(Task):
    name: ClassVar[str] = "run to failure"

    renewal: Replace
    """The planned task that is left undone. It knows what a repair does to the part's age."""

    @classmethod
    def instead_of(cls, renewal: Replace) -> Self:
        return cls(renewal.economics, renewal.settings, renewal)

    def rates(self, life: Life, interval: float = RUN_TO_FAILURE) -> Rates:
        return self.renewal.rates(life, RUN_TO_FAILURE)
