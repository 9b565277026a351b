"""Descriptions to jobs, by rules. Nothing here guesses."""

from collections.abc import Sequence
from dataclasses import dataclass

from pmxl.records.descriptions.grammar import (
    STRONGEST_FIRST,
    Mention,
    Statement,
    positions,
)
from pmxl.records.descriptions.orders import Corpus, Orders
from pmxl.records.descriptions.rules import Rules
from pmxl.records.descriptions.words import split
from pmxl.records.jobs import Action


@dataclass(frozen=True, slots=True)
class DescribedJob:
    """One job that an order describes. None is what the description does not say."""

    part: str
    """Empty where it names no known part. Such a job renews nothing, whatever its action."""
    position: str
    """Such as "left" or "right no. 3", or empty."""
    action: Action | None
    is_planned: bool | None


def apply(
    rules: Rules, texts: Sequence[str], parts: Sequence[str] | None = None
) -> list[tuple[DescribedJob, ...]]:
    """The jobs of each order: at least one, with renewals first.

    `parts` is the part column, if there is one, with "" where it is blank."""
    return jobs_in(Corpus(Orders(texts, parts or ()), rules), rules)


def jobs_in(corpus: Corpus, rules: Rules) -> list[tuple[DescribedJob, ...]]:
    """The same, for descriptions that are already parsed by these rules."""
    orders = corpus.orders
    owners = {split(phrase): name for name, phrases in rules.parts.items() for phrase in phrases}
    names = {
        part: part if part in rules.parts else owners.get(split(part), part)
        for part in set(orders.parts)
    }
    parts = orders.parts or [""] * len(orders.texts)
    in_column = set(names.values())
    jobs: list[tuple[DescribedJob, ...]] = [()] * len(orders.texts)
    for words, statement in corpus.statements.items():
        by_part: dict[str, tuple[DescribedJob, ...]] = {}
        for order in corpus.orders_of[words]:
            part = parts[order]
            if part not in by_part:
                found = _beside(names[part], statement, in_column) if part else _jobs(statement)
                by_part[part] = _renewals_first(found)
            jobs[order] = by_part[part]
    return jobs


def _jobs(statement: Statement) -> list[DescribedJob]:
    named = [mention for mention in statement.mentions if mention.part]
    if not named:
        return [DescribedJob("", "", statement.action, statement.is_planned())]
    worked_on = [mention for mention in named if mention.action] or named[:1]
    lesser = _lesser(statement.action)
    return [job for each in worked_on for job in _jobs_on(each, each.action or lesser, statement)]


def _beside(part: str, statement: Statement, in_column: set[str]) -> list[DescribedJob]:
    """The jobs of an order whose part column holds `part`."""
    own = [mention for mention in statement.mentions if mention.part == part]
    others = [m for m in statement.mentions if m.part not in ("", part) and m.action]
    if not own:
        # In "bearing failed, replaced" the bearing is a piece of the part, and "pump" is the part.
        others = [
            mention
            for mention in others
            if mention.part in in_column and (mention.clause.verbs or mention.added_by)
            if set(mention.words).isdisjoint(split(part))
        ]
    jobs = [job for each in others for job in _jobs_on(each, each.action, statement)]
    is_the_object = not others and (not own or any(mention.is_object for mention in own))
    action = statement.action if is_the_object else _lesser(statement.action)
    for mention in [mention for mention in own if mention.action] or own[:1]:
        jobs += _jobs_on(mention, mention.action or action, statement)
    if not own:
        # The column's part has one history, unless the description gives it a side.
        sided = [clause for clause in statement.clauses if clause.sides and not others]
        places = positions(sided[0]) if sided else [""]
        jobs += [DescribedJob(part, place, action, statement.is_planned()) for place in places]
    return jobs


def _jobs_on(mention: Mention, action: Action | None, statement: Statement) -> list[DescribedJob]:
    is_planned = statement.is_planned(mention.clause)
    places = positions(mention.clause)
    return [DescribedJob(mention.part, place, action, is_planned) for place in places]


def _renewals_first(jobs: list[DescribedJob]) -> tuple[DescribedJob, ...]:
    """Of several jobs on one part in one position, the strongest is kept."""
    kept: dict[tuple[str, str], DescribedJob] = {}
    for job in sorted(jobs, key=lambda job: (*STRONGEST_FIRST, None).index(job.action)):
        kept.setdefault((job.part, job.position), job)
    return tuple(kept.values())


def _lesser(action: Action | None) -> Action | None:
    """To replace a bolt on a pump is a minor job on the pump."""
    return Action.MINOR_JOB if action is Action.RENEWAL else action
