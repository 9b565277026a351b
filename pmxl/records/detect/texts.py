"""Choosing the column of descriptions."""

from collections.abc import Iterable

from pmxl.cells.words import word_set, words_of
from pmxl.records.codes import Meaning
from pmxl.records.descriptions import DescribedJob
from pmxl.records.detect.fields import Field, Holds, by_built_in_words
from pmxl.records.detect.proposal import Proposal
from pmxl.records.jobs import Action
from pmxl.records.layouts.catalog import LAYOUTS

_REMARKS = word_set(
    "comment, comments, note, notes, remark, remarks", "observaciones, comentario, comentarios",
    "observacao", "commentaire", "bemerkung", "",
)  # fmt: skip
_OF_SOMETHING_ELSE = "machine part system site location position state other planned mode"
_WITH_VERBS = 0.25
"""The share of its cells that must say what was done, for a doubtful column to be the text."""
_MOSTLY_VERBS, _SOME_RENEWALS = 0.5, 0.1
"""The shares that must say what was done, and name a renewal, to overrule a heading."""
_SOME_TEXTS, _MANY_TEXTS = 10, 20
_BY_ACTION = {Action.INSPECTION: Meaning.INSPECTION, Action.SERVICE: Meaning.SERVICE}


def take_text(proposal: Proposal) -> Proposal:
    """Among work orders: the column that most often says what was done."""
    if proposal.was_said("text") or not LAYOUTS[proposal.layout].has_orders:
        return proposal
    merits = {field: _merit(field) for field in proposal.free() if field.holds is Holds.WORDS}
    best = max(merits, key=merits.__getitem__, default=None)
    return proposal.with_role("text", best) if best and merits[best] else proposal


def describes_work(field: Field) -> bool:
    """Whether its cells plainly say what was done, whatever its heading says."""
    is_varied = len(set(field.sample)) > _SOME_TEXTS
    if field.holds is not Holds.WORDS or field.words_in_a_cell < 2 or not is_varied:
        return False
    actions = field.actions
    with_verbs, renewals = len(actions) - actions.count(None), actions.count(Action.RENEWAL)
    return with_verbs >= _MOSTLY_VERBS * len(actions) and renewals >= _SOME_RENEWALS * len(actions)


def meanings_of_texts(texts: Iterable[str]) -> list[Meaning | None]:
    """What each suggests by the built-in words alone."""
    return [_meaning(jobs[0]) for jobs in by_built_in_words(list(texts))]


def _merit(field: Field) -> float:
    """0 for a column that is no description."""
    heading = field.heading
    is_of_something_else = heading.has(_OF_SOMETHING_ELSE) and not heading.has("work failure order")
    if is_of_something_else and not describes_work(field):
        return 0.0
    says_so = heading.has("text") and not _REMARKS.intersection(words_of(field.name))
    # Names of machines may have several words too, but mostly with a number among them.
    are_numbered = 2 * sum(str(cell)[-1].isdigit() for cell in field.sample) > len(field.sample)
    are_phrases = field.words_in_a_cell >= 2 and field.has_over(_MANY_TEXTS) and not are_numbered
    is_unknown = heading.ideas <= {"work"} and (are_phrases or field.holds_sentences)
    if not (heading.has("text") or field.words_in_a_cell >= 2):
        return 0.0
    with_verbs = sum(action is not None for action in field.actions) / len(field.actions)
    filled = 1 - field.share_blank
    # A few short labels that recur, such as "Routine service", are codes and no descriptions.
    is_picked = heading.has("work") or any(len(str(cell).split()) > 2 for cell in field.sample)
    is_varied = (
        says_so or is_picked or len(set(field.sample)) > min(_SOME_TEXTS, len(field.sample) / 10)
    )
    if is_varied and (says_so or is_unknown or with_verbs * filled >= _WITH_VERBS):
        # A list of two or three actions to pick from has verbs on every row, but names no part.
        variety = min(len(set(field.sample)) / min(_SOME_TEXTS, len(field.sample)), 1)
        merit = with_verbs + (0.2 if says_so else 0) + field.words_in_a_cell / 1000
        return filled * variety**2 * merit
    return 0.0


def _meaning(job: DescribedJob) -> Meaning | None:
    if job.action in _BY_ACTION:
        return _BY_ACTION[job.action]
    return {True: Meaning.PREVENTIVE, False: Meaning.FAILURE, None: None}[job.is_planned]
