"""Descriptions to jobs, by rules. Nothing here guesses."""

from collections.abc import Sequence
from dataclasses import dataclass

from pmxl.records.descriptions.grammar import Statement, positions, statement_of, strongest
from pmxl.records.descriptions.lexicon import Lexicon
from pmxl.records.descriptions.rules import Rules
from pmxl.records.descriptions.words import Words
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
    lexicon = Lexicon(rules.with_names(parts or ()))
    rows = list(zip(texts, parts or [""] * len(texts), strict=True))
    by_words: dict[tuple[Words, str], tuple[DescribedJob, ...]] = {}
    by_row = {}
    for text, part in dict.fromkeys(rows):
        words = lexicon.words(text)
        if (words, part) not in by_words:
            by_words[words, part] = jobs_of(statement_of(words, lexicon), part)
        by_row[text, part] = by_words[words, part]
    return [by_row[row] for row in rows]


def jobs_of(statement: Statement, listed_part: str = "") -> tuple[DescribedJob, ...]:
    """The jobs in one description. `listed_part` is what the part column holds beside it."""
    named = [mention for mention in statement.mentions if mention.part]
    if listed_part and all(mention.part != listed_part for mention in named):
        # The column says which part. Another name is then a piece of it, or a symptom.
        clause = next((each for each in statement.clauses if each.sides), None)
        return tuple(
            DescribedJob(listed_part, position, statement.action, statement.is_planned())
            for position in (positions(clause) if clause else [""])
        )
    jobs: dict[tuple[str, str], DescribedJob] = {}
    worked_on = [m for m in named if m.action or m.part == listed_part] or named[:1]
    for mention in worked_on:
        action = mention.action or _lesser(statement.action)
        if mention.part == listed_part and mention.is_object and not any(m.action for m in named):
            action = statement.action
        for position in positions(mention.clause):
            key = (mention.part, position)
            if key not in jobs or strongest(jobs[key].action, action) is not jobs[key].action:
                jobs[key] = DescribedJob(*key, action, statement.is_planned(mention.clause))
    if not jobs:
        return (DescribedJob("", "", statement.action, statement.is_planned()),)
    return tuple(sorted(jobs.values(), key=lambda job: job.action is not Action.RENEWAL))


def _lesser(action: Action | None) -> Action | None:
    """To replace a bolt on a pump is a minor job on the pump."""
    return Action.MINOR_JOB if action is Action.RENEWAL else action
