"""Findings on the worst machines and parts, and on why a log gives no interval."""

import math
from collections.abc import Iterator

from pmxl.phrases import counted, figure, listed
from pmxl.reports.findings.stakes import Finding, Stakes
from pmxl.review.part_lives import FEWEST_FOR_WEAR, Wear
from pmxl.review.tallies import Tally

_PARTS_NAMED = 5
MACHINES_NAMED = 4
_WORTH_NAMING = 0.02
"""Of the fleet's failures, downtime or cost."""
_FEWEST_TO_NAME = 3
"""Failures. One dear repair says little about the next."""
_LONG_STOP = 1.5
"""Times the fleet's MTTR."""
_LARGE_FLEET, _CONCENTRATED = 20, 0.3
"""From so many machines, it is news that a tenth of them has this share."""
_BY_WEAR = {
    Wear.SHOWN: (
        "The log shows that",
        "A planned change pays only if it costs clearly less than a failure. See the plan.",
    ),
    Wear.NOT_SHOWN: (
        "The log does not show that",
        "Look for the cause, or for a warning sign that an inspection could catch.",
    ),
    Wear.TOO_FEW: (
        "Too few were replaced at a known age to tell whether",
        "Read the orders for a common cause, and record each replacement.",
    ),
    Wear.NO_AGES: (
        "The log does not give each one's age, so it cannot show whether",
        "Read the orders for a common cause, and record which one was replaced each time.",
    ),
}
_CATCH_ALL = 10
"""Times the other machines' rate, which is seldom true of one machine."""


def worst_machines(stakes: Stakes) -> Iterator[Finding]:
    review = stakes.review
    if bad := review.bad_actors:
        excess = sum(stakes.share(m) * (1 - 1 / (m.times_the_rest or 1)) for m in bad)
        yield _bad_actors(stakes, bad, excess)
    worst = review.machines[: len(review.machines) // 10]
    share = stakes.share(*worst)
    is_news = share >= _CONCENTRATED and share > _LONG_STOP * stakes.share(*bad)
    if len(review.machines) >= _LARGE_FLEET and is_news and review.measure != "failures":
        yield Finding(
            "Worst machines",
            f"A tenth of the machines ({len(worst):,} of {len(review.machines):,}) had "
            f"{stakes.worth(share)}.",
            f"Read the largest orders of {listed(m.name for m in worst[:3])} first. A few "
            "large repairs can put a sound machine on top.",
            share - len(worst) / len(review.machines),
        )


def _bad_actors(stakes: Stakes, bad: list[Tally], excess: float) -> Finding:
    step = "Compare the duty, age and upkeep with those of a machine that seldom fails."
    if stakes.review.unit == "days" and stakes.review.period:
        step += " The log has no meters, so allow for longer running hours."
    worth, times = stakes.worth(stakes.share(*bad)), bad[0].times_the_rest or math.inf
    if times >= _CATCH_ALL:
        step = f"First check that {bad[0].name} is one machine, and not a name for many. {step}"
    if len(bad) > 1:
        text = (
            f"{len(bad):,} machines fail more often than the others, beyond chance: "
            f"{listed((m.name for m in bad), MACHINES_NAMED)}. They had {worth}."
        )
    elif times == math.inf:
        text = f"{bad[0].name} had all {bad[0].failures:,} failures."
    else:
        text = (
            f"{bad[0].name} fails {figure(times, 2)} times as often as the other machines, "
            f"which is beyond chance. It had {worth}."
        )
    return Finding("Bad actors", text, step, excess)


def bad_actor_check(stakes: Stakes) -> Finding:
    review = stakes.review
    if bad := review.bad_actors:
        return _bad_actors(stakes, bad, 0)
    is_tested = sum(bool(m.watched) for m in review.machines) > 1 and review.fleet.failures
    text = "No machine fails so much more often than the others that chance can be ruled out."
    return Finding("Bad actors", text if is_tested else "")


def worst_parts(stakes: Stakes) -> Iterator[Finding]:
    """The worst parts, together where their next step is the same."""
    review = stakes.review
    worst = [
        part
        for part in review.components[:_PARTS_NAMED]
        if stakes.share(part) >= _WORTH_NAMING and part.failures >= _FEWEST_TO_NAME
    ]
    wearing = [p for p in review.components if review.wear.get(p.name) is Wear.SHOWN]
    if not set(wearing) & set(worst):
        worst += wearing[:_PARTS_NAMED]
    for wear, (shown, step) in _BY_WEAR.items():
        if not (parts := [p for p in worst if review.wear.get(p.name, Wear.TOO_FEW) is wear]):
            continue
        names = listed(f"{part.name} ({counted(part.failures, 'failure')})" for part in parts)
        text = f"{names} had {stakes.worth(stakes.share(*parts))}. "
        if len(review.components) == 1 and stakes.share(*parts) == 1:
            text = ""
        subject = "they wear" if len(parts) > 1 else "it wears" if text else "the part wears"
        yield Finding("Worst parts", f"{text}{shown} {subject} out.", step, stakes.share(*parts))


def long_stops(stakes: Stakes) -> Iterator[Finding]:
    review, usual = stakes.review, stakes.review.fleet.mttr
    for tallies in (review.components, review.machines):
        repeated = [t for t in tallies if t.mttr and t.failures >= _FEWEST_TO_NAME]
        long = [t for t in repeated if usual and (t.mttr or 0) >= _LONG_STOP * usual]
        if worst := max(long, key=lambda each: each.amount("downtime"), default=None):
            yield Finding(
                "Long stops",
                f"A failure of {worst.name} stops work for {figure(worst.mttr or 0)} h on "
                f"average, against {figure(usual or 0)} h for all failures.",
                "Find what its repairs wait for, such as spares, tools or people.",
                stakes.share(worst) * (1 - (usual or 0) / (worst.mttr or 1)),
            )
            return


def what_to_record(stakes: Stakes) -> Iterator[Finding]:
    review, keep = stakes.review, "This is no reason to stop any preventive work."
    if Wear.SHOWN in review.wear.values():
        return
    if not review.components:
        why = "it does not show which part each job replaced, and a whole machine is not a part"
        step = "On each order, record the part, its position, and whether it was replaced."
    elif Wear.NOT_SHOWN not in review.wear.values():
        why = f"no part has {FEWEST_FOR_WEAR} failures at a known age"
        step = (
            "Add earlier years or like machines. Record the date, and the meter if there is "
            "one, each time that a part is replaced."
        )
    else:
        why = "no part is shown to fail more often as it ages"
        step = (
            "Record the exact part, its position and how it failed, since one name for several "
            "parts hides their wear."
        )
    yield Finding("No interval", f"This log supports no new interval: {why}. {keep}", step)
