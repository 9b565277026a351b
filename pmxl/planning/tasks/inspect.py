"""Inspecting at a fixed interval, and replacing a part when a defect is found."""

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, Self

from pmxl.advice import Verdict
from pmxl.errors import InputError
from pmxl.life.distributions import Life
from pmxl.notes import Note, NoteKind, Weight
from pmxl.planning.settings import Settings
from pmxl.planning.tasks.task import OptionalTask, Rates, Task
from pmxl.policy.criterion import NEAR_BEST
from pmxl.policy.economics import Economics
from pmxl.policy.inspection import SEARCH_INTERVALS, USUAL_CHANCE, Inspections
from pmxl.policy.intervals import RUN_TO_FAILURE
from pmxl.policy.rate import job_losses

WORTH_A_LOOK = 0.05
"""Inspection is suggested if catching every failure would save this share of the fleet's cost."""

WHAT_TO_DO = NoteKind(
    Weight.CAUTION,
    "Inspect every {interval:age}, and replace the part when a defect is found. {age} About "
    "{found:.0%} of failures are then caught in time, if a defect shows {warning:age} ahead and an "
    "inspection finds it {chance:.0%} of the time.",
)
NOT_BY_AGE = NoteKind(Weight.REMARK, "Do not replace it by age.")
ALSO_BY_AGE = NoteKind(Weight.REMARK, "Replace it at {age:age} in any case, the longest interval.")
HELD_BY_RISK = NoteKind(
    Weight.CAUTION,
    "The cap on the highest risk sets the time between inspections. Without it, {best} would be "
    "best.",
)
AN_INTERVAL = NoteKind(Weight.REMARK, "{interval:age}")
COARSE_ROUNDING = NoteKind(
    Weight.CAUTION,
    "Rounding gives up more than 1%: the best time between inspections is {best:age}. Give a "
    "smaller step under round to in the costs.",
)
MAY_PAY = NoteKind(
    Weight.REMARK,
    "Replacing by age does not help here, but inspection may pay if the part gives warning before "
    "it fails. To find out, give its warning time and inspection cost in the costs.",
)


@dataclass(frozen=True)
class Inspect(OptionalTask):
    name: ClassVar[str] = "inspect"
    verdict: ClassVar[Verdict] = Verdict.INSPECT

    @classmethod
    def offered(cls, economics: Economics, settings: Settings) -> Self | None:
        warning, cost = settings.warning_time, settings.inspection_cost
        if warning is None and cost is None and settings.chance_of_finding is None:
            return None
        if not warning:
            raise InputError("it needs a warning time too. Add that to the costs.")
        if not cost:
            raise InputError("it needs an inspection cost above 0 too. Add that to the costs.")
        return cls(economics, settings)

    @cached_property
    def model(self) -> Inspections:
        s = self.settings
        warning, cost = s.warning_time or 0.0, s.inspection_cost or 0.0
        chance = USUAL_CHANCE if s.chance_of_finding is None else s.chance_of_finding
        return Inspections(self.economics, warning, cost, chance, self.replacement_age)

    def rates(self, life: Life, interval: float) -> Rates:
        return Rates(*self.model.losses(life, interval, SEARCH_INTERVALS))

    def best_interval(self, life: Life) -> float:
        return self.model.best(life, self.settings.highest_risk or 1.0, self.settings.round_to)

    def notes(self, life: Life, interval: float) -> list[Note]:
        model, age, risk = self.model, self.replacement_age, self.settings.highest_risk
        advised = model.losses(life, interval)
        notes = [
            WHAT_TO_DO(
                interval=interval,
                age=ALSO_BY_AGE(age=age) if age < RUN_TO_FAILURE else NOT_BY_AGE(),
                found=min(1 - float(advised.risk[0] / life.cdf(age)), 0.99),
                warning=model.warning,
                chance=model.chance,
            )
        ]
        if risk and model.losses(life, free := model.best(life)).risk[0] > risk:
            best = AN_INTERVAL(interval=free) if free < RUN_TO_FAILURE else "no inspection"
            notes.append(HELD_BY_RISK(best=best))
        if self.settings.round_to:
            unrounded = model.best(life, risk or 1.0)
            if advised.cost[0] > (1 + NEAR_BEST) * model.losses(life, unrounded).cost[0]:
                notes.append(COARSE_ROUNDING(best=unrounded))
        return notes

    @classmethod
    def suggestion(cls, instead_of: Task, share_of_cost: float) -> Note | None:
        if instead_of.settings.warning_time is not None or instead_of.settings.repair is not None:
            return None
        failure, preventive = job_losses(instead_of.economics)
        could_save = share_of_cost * (1 - preventive / failure) if failure else 0.0
        return MAY_PAY() if could_save >= WORTH_A_LOOK else None
