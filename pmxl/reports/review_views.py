"""The review's tables, and its JSON."""

import json
from typing import TypeAlias

from pmxl.reports.findings import Finding, Sentences
from pmxl.reports.units import date_of
from pmxl.reports.views import Field, View
from pmxl.review import Review
from pmxl.review.after_jobs import REPEAT_DAYS
from pmxl.review.backtest import Backtest
from pmxl.review.tallies import Tally

Tested: TypeAlias = tuple[str, Backtest]

WHOLE_FLEET = "Whole fleet"

# fmt: off
_TALLY_FIELDS: tuple[Field[Tally], ...] = (
    Field("failures", "failures", "count", "Orders for breakdowns and other unplanned work.",
          lambda tally: tally.failures),
    Field("cost", "cost", "money",
          "Of the failures, as booked. With a downtime cost, their downtime is added.",
          lambda tally: tally.cost),
    Field("downtime", "downtime", "hours", "Of the failures, in hours.",
          lambda tally: tally.downtime),
    Field("watched", "watched", "age",
          "How long the log covers the machine, or the machines that have had a job on the part.",
          lambda tally: tally.watched),
    Field("mtbf", "MTBF", "age", "The mean time between failures: watched, over failures.",
          lambda tally: tally.mtbf),
    Field("mttr", "MTTR", "hours", "The mean downtime of the failures that have one, in hours.",
          lambda tally: tally.mttr),
    Field("repeats", "repeats", "count",
          f"Failures within {REPEAT_DAYS} days of another job on the same part.",
          lambda tally: tally.repeats or None),
)
MACHINE_FIELDS: tuple[Field[Tally], ...] = (
    Field("name", "machine", "text", "As the log names it.", lambda tally: tally.name),
    *_TALLY_FIELDS,
    Field("likely_mtbf", "likely MTBF", "age",
          "The MTBF to expect from now on. A short history is drawn towards the fleet's.",
          lambda tally: tally.likely_mtbf),
    Field("bad_actor", "bad actor", "text",
          "Yes if it fails more often than the other machines, beyond chance.",
          lambda tally: "yes" if tally.times_the_rest else None),
    Field("trend", "trend", "text", "Getting worse or getting better, where that is beyond chance.",
          lambda tally: tally.trend or None),
)
COMPONENT_FIELDS: tuple[Field[Tally], ...] = (
    Field("name", "component", "text", "As the log names it.", lambda tally: tally.name),
    *_TALLY_FIELDS,
)
_FINDING_FIELDS: tuple[Field[Finding], ...] = (
    Field("topic", "topic", "text", "What was looked at.", lambda each: each.topic),
    Field("finding", "finding", "notes", "What the log shows.", lambda each: each.text),
    Field("next_step", "next step", "notes", "What to do.", lambda each: each.next_step or None),
)
_BACKTEST_FIELDS: tuple[Field[Tested], ...] = (
    Field("name", "failures of", "text", "The fleet, or a component.", lambda row: row[0]),
    Field("predicted", "expected", "count", "The failures that the earlier records forecast.",
          lambda row: row[1].predicted),
    Field("low", "from", "count", "The low end of the 90% range.", lambda row: row[1].low),
    Field("high", "to", "count", "The high end of the 90% range.", lambda row: row[1].high),
    Field("observed", "there were", "count", "The failures in the hidden part of the log.",
          lambda row: row[1].observed),
    Field("result", "result", "text", "Whether the range held.",
          lambda row: "held" if row[1].holds else "missed"),
)
# fmt: on


def machines_view(said: Sentences) -> View[Tally]:
    review = said.review
    caption = f"Worst first, by {review.measure}." if review.machines else "The log names none."
    if any(tally.likely_mtbf for tally in review.machines):
        caption += " Likely MTBF is close to the fleet's, unless a machine differs beyond chance."
    return View("Machines", MACHINE_FIELDS, review.machines, said.units, caption)


def components_view(said: Sentences) -> View[Tally]:
    review = said.review
    caption = f"Worst first, by {review.measure}." if review.components else "The log names none."
    named, total = sum(part.failures for part in review.components), review.fleet.failures
    if 0 < named < total:
        caption += f" Only {named:,} of the {total:,} failures name a part."
    return View("Parts", COMPONENT_FIELDS, review.components, said.units, caption)


def findings_view(said: Sentences) -> View[Finding]:
    return View("Findings", _FINDING_FIELDS, said.findings, said.units, said.overview)


def checks_view(said: Sentences) -> View[Finding]:
    return View("Other checks", _FINDING_FIELDS[:2], said.checks, said.units)


def backtests_view(said: Sentences) -> View[Tested]:
    review = said.review
    tests = [(WHOLE_FLEET, review.backtest)] if review.backtest else []
    view = View("Back-test", _BACKTEST_FIELDS, [*tests, *review.part_backtests.items()], said.units)
    if not view.items:
        return view
    return view.with_caption(
        f"The records from {date_of(view.items[0][1].cut)} on were hidden, and forecast "
        "from the rest. About one range in ten misses by chance."
    )


def review_json(said: Sentences) -> str:
    review = said.review
    fleet = View("", _TALLY_FIELDS, [review.fleet], said.units)
    components = [
        record | {"backtest": backtest_record(review.part_backtests.get(part.name))}
        for part, record in zip(review.components, components_view(said).records(), strict=True)
    ]
    machines = [r | {"bad_actor": bool(r["bad_actor"])} for r in machines_view(said).records()]
    record = {
        "unit": review.unit or None,
        "currency": said.units.currency or None,
        "ranked_by": review.measure,
        "fleet": fleet.records()[0] | _fleet_checks(review),
        "findings": findings_view(said).records(),
        "checks": checks_view(said).records(),
        "machines": machines,
        "components": components,
        "backtest": backtest_record(review.backtest),
        "notes": [str(note) for note in review.log.notes],
    }
    return json.dumps(record, indent=2, allow_nan=False)


def _fleet_checks(review: Review) -> dict[str, str | float | None]:
    return {
        "repeats": len(review.repeat_work.repeats) if review.repeat_work else None,
        "planned_share": review.planned_share,
        "trend": (review.trend.direction or "steady") if review.trend else None,
    }


def backtest_record(test: Backtest | None) -> dict[str, object] | None:
    if test is None:
        return None
    days = {"cut": date_of(test.cut).isoformat(), "end": date_of(test.end - 1).isoformat()}
    return test._asdict() | days | {"holds": test.holds}
