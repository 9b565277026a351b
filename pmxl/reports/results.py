"""A plan with all that follows from it. Each part is worked out when it is first shown."""

import math
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

from pmxl.advice import Verdict
from pmxl.cells.life import life_cells
from pmxl.cells.values import Shown
from pmxl.notes import Note, NoteKind, Weight, serious_first
from pmxl.phrases import counted
from pmxl.planning.plan import ComponentPlan, Plan
from pmxl.reports.findings import Sentences, backtest_sentence
from pmxl.reports.wording import Wording, is_by_age
from pmxl.review.backtest import Backtest
from pmxl.review.part_lives import PartBacktests
from pmxl.review.summary import review_of
from pmxl.review.watch import Watched
from pmxl.scheduling import Schedule, schedule

BACKTEST_MISSED = NoteKind(
    Weight.CAUTION,
    "Its back-test missed. {told} One in ten misses by chance. If the part or its use has "
    "changed, plan from the records since then.",
)

_MOST_UNPLANNED = 8
_LARGE_PLAN, _MOST_ALIKE = 10, 3


class Results:
    def __init__(self, plan: Plan) -> None:
        self.plan, self.words = plan, Wording(plan)

    @cached_property
    def rows(self) -> list["Row"]:
        return [Row(self, part) for part in self.plan.components]

    @cached_property
    def schedule(self) -> Schedule:
        return schedule(self.plan)

    @cached_property
    def review(self) -> Sentences:
        found = review_of(self._watched, self.backtests, self.plan.downtime_cost)
        return Sentences(found, self.plan.currency, self.advises_an_interval)

    @cached_property
    def backtests(self) -> PartBacktests:
        return PartBacktests(self.plan.log, self._watched.fleet)

    @cached_property
    def _watched(self) -> Watched:
        return Watched(self.plan.log)

    @property
    def advises_an_interval(self) -> bool:
        return any(map(_has_interval, self.plan.components))

    @property
    def has_firm_interval(self) -> bool:
        return any(_has_interval(part) and not part.weak_evidence for part in self.plan.components)

    @cached_property
    def main_rows(self) -> list["Row"]:
        """All, unless many have too few failures to plan. Descriptions name hundreds of such."""
        rest = [
            r for r in self.rows if r.part.advice or r.part.verdict != Verdict.TOO_LITTLE_EVIDENCE
        ]
        return rest if len(self.rows) - len(rest) > _MOST_UNPLANNED else self.rows

    def notes_by_owner(self, serious: bool) -> dict[tuple[str, ...], list[Note]]:
        """Each note once, under the main rows that it concerns. Those on all are under ().

        In a large plan, one example stands for the notes that differ only in their figures.
        """
        owners: dict[object, dict[str, tuple[Note, list[str]]]] = defaultdict(dict)
        rows = self.main_rows
        for name, own in [("", self.plan.notes), *((row.part.name, row.notes) for row in rows)]:
            for note in own:
                if (note.weight <= Weight.SERIOUS) == serious:
                    owners[_alike_by(note)].setdefault(str(note), (note, []))[1].append(name)
        sections: dict[tuple[str, ...], list[Note]] = defaultdict(list)
        for texts in owners.values():
            alike = list(texts.values())
            if len(rows) > _LARGE_PLAN and len(alike) > _MOST_ALIKE:
                note, (first, *_) = alike[0]
                example = NoteKind(note.weight, "For example, on {name}: {note}")
                everyone = dict.fromkeys(name for _, names in alike for name in names)
                alike = [(example(name=first, note=note).in_unit(note.unit), list(everyone))]
            for note, names in alike:
                is_on_all = "" in names or len(names) == len(self.rows)
                sections[() if is_on_all else tuple(names)].append(note)
        return {whose: serious_first(sections[whose]) for whose in sorted(sections, key=bool)}


def results_of(plan: Plan | Results) -> Results:
    """Several outputs of one plan share its `Results`, and so its schedule and its review."""
    return plan if isinstance(plan, Results) else Results(plan)


def _alike_by(note: Note) -> object:
    """All refusals are of one kind, so their reasons tell them apart."""
    reason = note.facts.get("reason")
    return note.kind, reason.kind if isinstance(reason, Note) else str(reason)


def _has_interval(part: ComponentPlan) -> bool:
    if not part.advice:
        return False
    return not is_by_age(part) or bool(part.fit and (part.interval or math.inf) < math.inf)


@dataclass
class Row:
    """One component of the results."""

    results: Results
    part: ComponentPlan

    @cached_property
    def backtest(self) -> Backtest | None:
        """It takes every job to renew the part, so a plan of overhauls has none."""
        if not self.part.fit or self.part.age_kept is not None:
            return None
        return self.results.backtests.of(self.part.history)

    @cached_property
    def notes(self) -> list[Note]:
        """Its own, serious first."""
        if self.backtest is None or self.backtest.holds:
            return self.part.notes
        told = backtest_sentence(self.backtest)
        return serious_first([*self.part.notes, BACKTEST_MISSED(told=told)])

    @cached_property
    def all_notes(self) -> list[str]:
        """With the whole log's, for a row that may be read alone."""
        return [str(note) for note in serious_first([*self.results.plan.notes, *self.notes])]

    @cached_property
    def caution(self) -> str:
        """In a few words, why its saving deserves less trust than its range suggests."""
        part, test = self.part, self.backtest
        if not part.advice:
            return ""
        doubts = [part.weak_evidence]
        if part.costs:
            doubts += [f"{name} assumed" for name in part.costs.assumed if name.endswith("cost")]
        if test and not test.holds:
            observed = counted(test.observed, "failure")
            doubts.append(f"back-test missed: {observed}, not {test.low:,} to {test.high:,}")
        if any(note.weight == Weight.SERIOUS for note in (*part.notes, *self.results.plan.notes)):
            doubts.append("see the warning")
        return "; ".join(filter(None, doubts))

    @cached_property
    def life(self) -> list[Shown]:
        return life_cells(self.part.fit.life) if self.part.fit else []
