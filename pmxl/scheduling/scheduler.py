"""A plan's schedule. Each piece is worked out when it is first asked for."""

from collections import defaultdict
from functools import cached_property

from pmxl.notes import Note
from pmxl.planning.plan import Plan
from pmxl.scheduling.results import ListedJob, Month, Package, SilentMachine, Spares


class Schedule:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.today: float | None = getattr(plan, "today", None) or plan.log.last_day
        self.silent: list[SilentMachine] = []
        self.packages: list[Package] = []
        self.spares: list[Spares] = []
        self.months: list[Month] = []
        self.notes: list[Note] = []

    @cached_property
    def jobs(self) -> list[ListedJob]:
        by_machine = defaultdict(list)
        for part in self.plan.due:
            if part.left is not None:
                by_machine[part.equipment].append(part)
        return [
            ListedJob(
                machine, part.component, "", "replace", part.parts, stop, max(left, 0.0),
                part.due_day and max(part.due_day, self.today or 0.0), part.due_meter,
                "overdue" if left < 0 else "due", part.interval, part.age, None, None, part.risk,
                0.0, None, part.look_ahead, left < 0,
            )
            for machine, parts in by_machine.items()
            for stop, part in enumerate(parts, 1)
            for left in [part.left or 0.0]
        ]  # fmt: skip

    def package_interval(self, component: str) -> float | None:
        return next((row.interval for row in self.packages if row.component == component), None)

    def stock(self, component: str) -> int | None:
        return next((row.stock for row in self.spares if row.component == component), None)


def schedule(plan: Plan) -> Schedule:
    return Schedule(plan)
