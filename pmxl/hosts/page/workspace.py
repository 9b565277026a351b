"""From the user's files and typed text to a plan, redoing only the steps that a change affects."""

import copy
from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeAlias, TypeVar

from pmxl import limits
from pmxl.errors import InputError, PmxlError
from pmxl.hosts.page.typed import ANSWER, COST, OPTION, Costs, as_cell, cost_key, under
from pmxl.planning.components import Decide, Job, Jobs
from pmxl.planning.costs_columns import COSTS_TABLE, TOTALS
from pmxl.planning.fleet import Fleet
from pmxl.planning.plan import ComponentPlan
from pmxl.records.codes import CODES
from pmxl.records.entries import Entry
from pmxl.records.files import Upload, read_table
from pmxl.records.headings import LOG
from pmxl.records.options import Options, parse_options
from pmxl.records.setup import key
from pmxl.records.setup_files import read_setup
from pmxl.reports.findings import Sentences
from pmxl.reports.results import Results, Row
from pmxl.review import review
from pmxl.review.backtest import Backtest
from pmxl.scheduling.stops_table import STOPS_TABLE
from pmxl.tables.table import Source
from pmxl.workbooks.planner import SavedPlanner, open_planner
from pmxl.workbooks.planner.attempt import STALE_AFTER_DAYS

Progress: TypeAlias = Callable[[str, int, int], None]
"""Takes what is being done, and how much of how many. Both are 0 where that is not known."""
_Value = TypeVar("_Value")

MOST_ROWS = 200_000
"""Of a log. A browser gives Python at most 4 GB, and one processor."""

_TABLES = {"costs": COSTS_TABLE, "codes": CODES, "failures": LOG, "stops": STOPS_TABLE}


@dataclass(frozen=True)
class Work:
    """All that the user has given. The page sends it with every call."""

    files: Mapping[str, Upload]
    """By slot: log, planner, setup, costs, codes, failures or stops."""
    typed: Mapping[str, str]
    real_date: str

    def option(self, label: str) -> str | None:
        return self.typed.get(OPTION + label)

    def file_key(self, *slots: str) -> Hashable:
        return tuple(self.files.get(slot) for slot in slots)


class Workspace:
    """Each step keeps its last result with what it was made from."""

    def __init__(self, work: Work, progress: Progress) -> None:
        self.work, self.progress = work, progress
        self.ever_open: dict[Hashable, dict[str, Entry]] = {}
        """The questions that each log has raised, so that one stays in view once it is answered."""
        self._kept: dict[str, tuple[object, Any]] = {}

    @property
    def planner(self) -> SavedPlanner | None:
        file = self.work.files.get("planner")
        return self._step("planner", file, lambda: file and open_planner(file.data, file.name))

    @property
    def log(self) -> Source:
        return self._step("log", self.work.file_key("log", "planner"), self._open_log)

    def table(self, slot: str) -> Source | None:
        """The costs, codes, failures or stops: from a file of their own, or else the planner's."""

        def read() -> Source | None:
            if file := self.work.files.get(slot):
                return read_table(file, _TABLES[slot])
            return getattr(self.planner, slot) if self.planner else None

        return self._step(slot, self.work.file_key(slot, "planner"), read)

    @property
    def saved_options(self) -> Options:
        saved = self.planner.options if self.planner else Options()
        if file := self.work.files.get("setup"):
            setup = self._step("setup", file, lambda: read_setup(file.data, file.name))
            return replace(saved, setup=setup, answers={})
        return saved

    @property
    def reading_options(self) -> Options:
        """The guesses are taken at once, since the page shows each of them before any result."""
        saved, answers = self.saved_options, under(ANSWER, self.work.typed)
        until = self.work.option("until")
        # The decimal mark is that of the costs table too.
        typed = parse_options(answers.get(key("options", "decimal")), until=until)
        return replace(
            saved,
            decimal=typed.decimal or saved.decimal,
            until=saved.until if until is None else typed.until,
            answers={**saved.answers, **answers},
            guess=True,
            voice="cells",
        )

    @property
    def downtime_cost(self) -> float | None:
        if (text := self.work.option("downtime cost")) is None:
            return self.saved_options.downtime_cost
        return parse_options(downtime_cost=as_cell(text, "downtime cost")).downtime_cost

    @property
    def chosen_day(self) -> float | None:
        text = self.work.option("today")
        return parse_options(today=text).today if text else self.saved_options.today

    @property
    def today(self) -> float | None:
        """Unless a day is chosen it is the real one, as in the planner, while the log is recent."""
        real, last = parse_options(today=self.work.real_date).today, self.as_read.log.last_day
        is_recent = real and last and 0 < real - int(last) <= STALE_AFTER_DAYS
        return self.chosen_day or (real if is_recent else None)

    @property
    def as_read(self) -> Fleet:
        """With the costs of the files alone. Every later fleet shares its reading and its fits."""
        log, options = self.log, self.reading_options
        costs, codes, failures = map(self.table, ("costs", "codes", "failures"))

        def read() -> Fleet:
            self.progress(f"Reading {log.name}", 0, 0)
            return Fleet(log, costs, codes, options, failures)

        files = self.work.file_key("log", "planner", "costs", "codes", "failures")
        return self._step("as read", (files, options), read)

    @property
    def fleet(self) -> Fleet:
        as_read, downtime_cost, today = self.as_read, self.downtime_cost, self.chosen_day
        stops = self.table("stops")

        def priced() -> Fleet:
            fleet = self._with_typed_costs(as_read, downtime_cost)
            fleet.options = replace(fleet.options, today=today, guess=self.saved_options.guess)
            fleet.stops = stops
            return fleet

        made_from = as_read, under(COST, self.work.typed), downtime_cost, today, stops
        return self._step("fleet", made_from, priced)

    @property
    def results(self) -> Results:
        as_read, fleet, today = self.as_read, self.fleet, self.today
        previous = self.planner.previous if self.planner else None

        def plan() -> Results:
            self.progress("Fitting each part's life", 0, 0)
            results = Results(replace(fleet.plan(previous, self._run), today=today))
            for row in results.rows:
                row.backtest = self._backtest(row, as_read)
            return results

        return self._step("results", (fleet, today), plan)

    @property
    def review(self) -> Sentences:
        """It needs no plan, and so comes sooner than `results.review`."""
        fleet = self.fleet

        def made() -> Sentences:
            self.progress("Reviewing the log", 0, 0)
            return Sentences(review(fleet.log, self.downtime_cost), fleet.log.currency)

        return self._step("review", (self.as_read, self.downtime_cost), made)

    def _open_log(self) -> Source:
        file = self.work.files.get("log") or self.work.files["planner"]
        self.progress(f"Opening {file.name}", 0, 0)
        if self.planner and "log" not in self.work.files:
            log = self.planner.log
        else:
            log = read_table(file, LOG)
        remedy = "Export fewer years or machines, or use the pmxl command, which takes more."
        limits.check(file.name, len(log.rows), MOST_ROWS, "rows", remedy)
        return log

    def _with_typed_costs(self, as_read: Fleet, downtime_cost: float | None) -> Fleet:
        """A lone part's two costs are typed one at a time, so the first waits for the second."""
        table, typed = self.table("costs"), self.work.typed
        costs = Costs.typed_over(table, typed)
        try:
            return as_read.with_costs(costs, downtime_cost)
        except InputError:
            lacking = [name for name in TOTALS if not typed.get(cost_key("", name))]
            if len(lacking) != 1:
                raise
            waiting = {cost_key("", name): "" for name in TOTALS if name not in lacking}
            fleet = as_read.with_costs(Costs.typed_over(table, {**typed, **waiting}), downtime_cost)
            known = {each.name for own in fleet.inputs().values() for each in own if each.value}
            if lacking[0] in known:
                raise
            return fleet

    def _run(self, decide: Decide, jobs: Jobs) -> Iterator[ComponentPlan]:
        """Like `map`, but a component whose inputs have not changed keeps its decision."""
        for done, job in enumerate(jobs):
            plan, estimate = job

            def decided(job: Job = job, done: int = done) -> ComponentPlan:
                self.progress(f"Planning {job[0].name}", done, len(jobs))
                return decide(job)

            if estimate is None:
                yield decide(job)
                continue
            made_from = estimate, plan.costs, [str(note) for note in plan.notes]
            kept = copy.copy(self._step(f"decision on {plan.name}", made_from, decided))
            kept.history, kept.notes = plan.history, list(kept.notes)
            yield kept

    def _backtest(self, row: Row, as_read: Fleet) -> Backtest | None:
        """It has fits of its own, which no cost changes."""
        made_from = as_read, row.part.fit is None, row.part.age_kept is None
        return self._step(f"back-test of {row.part.name}", made_from, lambda: row.backtest)

    def _step(self, name: str, made_from: object, make: Callable[[], _Value]) -> _Value:
        """A refusal is kept too, since reaching it may have taken a minute."""
        if name not in self._kept or self._kept[name][0] != made_from:
            self._kept.pop(name, None)
            try:
                self._kept[name] = made_from, make()
            except PmxlError as refusal:
                self._kept[name] = made_from, refusal
        result: _Value = self._kept[name][1]
        if isinstance(result, PmxlError):
            raise result
        return result
