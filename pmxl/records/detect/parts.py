"""Choosing the column of descriptions, and settling whether and how they are read."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np

from pmxl.cells.values import quoted
from pmxl.cells.words import word_set, words_of
from pmxl.phrases import counted
from pmxl.records import descriptions
from pmxl.records.codes import ENDS, Meaning
from pmxl.records.descriptions import DescribedJob, Orders, Rules
from pmxl.records.descriptions.languages import LANGUAGES
from pmxl.records.detect.fields import Field, Holds
from pmxl.records.detect.proposal import Proposal
from pmxl.records.detect.trial import Trial
from pmxl.records.entries import Entry
from pmxl.records.jobs import Action
from pmxl.records.layouts.catalog import LAYOUTS
from pmxl.records.layouts.jobs import NO_LANGUAGE, Described, different_jobs, rules_of
from pmxl.records.layouts.names import spellings
from pmxl.records.questions import YES, Question, answer
from pmxl.records.roles import NO_COLUMN
from pmxl.records.setup import Setup
from pmxl.tables.names import key_of
from pmxl.tables.numbering import Indexes, numbered, picked

SECTIONS = ("descriptions", "parts", "scope", "words")

_REMARKS = word_set(
    "comment, comments, note, notes, remark, remarks", "observaciones, comentario, comentarios",
    "observacao", "commentaire", "bemerkung", "",
)  # fmt: skip
_OF_SOMETHING_ELSE = "machine part system site location position state other planned mode"
_WITH_VERBS = 0.25
"""The share of its cells that must say what was done, for a doubtful column to be the text."""
_MANY_TEXTS = 20
_FEW_TEXTS = 5
"""So few different texts are picked from a list of symptoms, and describe no jobs."""
_BY_ACTION = {Action.INSPECTION: Meaning.INSPECTION, Action.SERVICE: Meaning.SERVICE}
_SAMPLE_ROWS = 3


def take_text(proposal: Proposal) -> Proposal:
    """Among work orders: the column that most often says what was done."""
    if proposal.was_said("text") or not LAYOUTS[proposal.layout].has_orders:
        return proposal
    merits = {field: _merit(field) for field in proposal.free() if field.holds is Holds.WORDS}
    best = max(merits, key=merits.__getitem__, default=None)
    return proposal.with_role("text", best) if best and merits[best] else proposal


def meanings_of_texts(texts: Iterable[str]) -> list[Meaning | None]:
    """What each suggests by the built-in words alone."""
    return [_meaning(jobs[0]) for jobs in _by_built_in_words(list(texts))]


def describe(
    trial: Trial, saved: Setup, answers: Mapping[str, str], only_component: str
) -> tuple[Proposal, list[Entry], Described | None]:
    """`trial` was read with no descriptions. They are asked about only if they change it."""
    proposal, records, field = trial.proposal, trial.records, trial.proposal["text"]
    clock = records.values.get("date", trial.clock)
    listed = []
    if proposal.has("component") and proposal.option("several parts") == YES:
        listed = records.components
    elif component := proposal.get("component"):
        spelt = spellings(component.column, proposal.setup().corrections)
        listed = list(map(spelt.__getitem__, trial.texts(component)))
    places, place_of = numbered(records.places)
    orders = Orders(
        trial.texts(field),
        listed,
        trial.texts(status) if (status := proposal.get("status")) else (),
        records.values["cost"].tolist() if "cost" in records.values else (),
        picked([place.name for place in places], place_of),
        clock.tolist(),
        records.rows,
    )
    found = descriptions.propose(orders, rules_of(saved), answers)
    different, described_as = different_jobs(found.jobs)
    changed = _changed_rows(trial, listed, different, described_as)
    is_open_to_choice = not (proposal.was_said("text") or proposal.has("component"))
    as_written = list({id(jobs): jobs for jobs in found.jobs}.values())
    if is_open_to_choice and _is_of_one_part(field, as_written, only_component):
        if len(_renewed_parts(as_written)) == 1:
            proposal = proposal.with_option("one part", YES)
        return without_text(proposal), [], None
    emptied = replace(proposal.said, **{section: {} for section in SECTIONS})  # type: ignore[arg-type]
    proposal = replace(proposal, said=emptied)
    rules = {"descriptions": {"languages": NO_LANGUAGE}} | found.rules.to_data()
    for section, values in rules.items():
        proposal = proposal.with_values(section, values)
    entries = [entry if changed else replace(entry, is_open=False) for entry in found.entries]
    if changed and not proposal.was_said("text"):
        entries.insert(0, _text_entry(proposal, changed, str(found.coverage)))
    described = Described(orders.texts, listed or records.components, found.jobs)
    return proposal.with_remark([field], str(found.coverage)), entries, described


def without_text(proposal: Proposal) -> Proposal:
    return replace(proposal, columns={r: f for r, f in proposal.columns.items() if r != "text"})


def _renewed_parts(described: list[tuple[DescribedJob, ...]]) -> set[str]:
    jobs = (job for own in described for job in own)
    return set(map(key_of, {job.part for job in jobs if job.part and job.action is Action.RENEWAL}))


def _is_of_one_part(field: Field, described: list[tuple[DescribedJob, ...]], name: str) -> bool:
    """Whether every order may be taken to renew the same part, as with no descriptions.

    `name` is the one component that the costs name, if they name just one.
    """
    jobs = [job for own in described for job in own]
    renewed = _renewed_parts(described)
    if name:
        return not (key_of(name) in renewed and len(renewed) > 1)
    if len({job.position for job in jobs} - {""}) > 1:
        return False
    actions = {job.action for job in jobs}
    are_symptoms = not field.has_over(_FEW_TEXTS) and actions <= {Action.RENEWAL, None}
    all_renew = actions == {Action.RENEWAL} and all(job.part for job in jobs)
    return len(renewed) <= 1 and (all_renew or are_symptoms)


def _merit(field: Field) -> float:
    """0 for a column that is no description."""
    heading = field.heading
    if heading.has(_OF_SOMETHING_ELSE) and not heading.has("work failure order"):
        return 0.0
    says_so = heading.has("text") and not _REMARKS.intersection(words_of(field.name))
    # Names of machines may have several words too, but mostly with a number among them.
    are_numbered = 2 * sum(str(cell)[-1].isdigit() for cell in field.sample) > len(field.sample)
    are_phrases = field.words_in_a_cell >= 2 and field.has_over(_MANY_TEXTS) and not are_numbered
    is_unknown = heading.ideas <= {"work"} and (are_phrases or field.holds_sentences)
    if not (heading.has("text") or field.words_in_a_cell >= 2):
        return 0.0
    jobs = _by_built_in_words(list(map(str, field.sample)))
    with_verbs = sum(own[0].action is not None for own in jobs) / len(jobs)
    filled = 1 - field.share_blank
    # A few short labels that recur, such as "Routine service", are codes and no descriptions.
    is_picked = heading.has("work") or any(len(str(cell).split()) > 2 for cell in field.sample)
    is_varied = says_so or is_picked or len(set(field.sample)) > min(10, len(field.sample) / 10)
    if is_varied and (says_so or is_unknown or with_verbs * filled >= _WITH_VERBS):
        return filled * (with_verbs + (0.2 if says_so else 0) + field.words_in_a_cell / 1000)
    return 0.0


def _by_built_in_words(texts: list[str]) -> list[tuple[DescribedJob, ...]]:
    return descriptions.apply(Rules(languages=tuple(LANGUAGES)), texts)


def _meaning(job: DescribedJob) -> Meaning | None:
    if job.action in _BY_ACTION:
        return _BY_ACTION[job.action]
    return {True: Meaning.PREVENTIVE, False: Meaning.FAILURE, None: None}[job.is_planned]


def _changed_rows(
    trial: Trial, parts: list[str], different: list[tuple[DescribedJob, ...]], described_as: Indexes
) -> list[int]:
    """Those that would renew something else than by their columns alone."""
    records = trial.records
    cases, case_of = numbered(
        zip(records.meanings, parts or records.components, described_as.tolist(), strict=True)
    )
    is_changed = [_is_changed(meaning, listed, different[at]) for meaning, listed, at in cases]
    return picked(records.rows, np.array(is_changed)[case_of])


def _is_changed(meaning: Meaning, listed: str, jobs: tuple[DescribedJob, ...]) -> bool:
    renewed = [
        (job.part, job.position)
        for job in jobs
        if job.part
        and (job.action is Action.RENEWAL or (not job.action and listed and meaning in ENDS))
    ]
    by_columns = [(listed, "")] if meaning in ENDS else []
    return renewed != by_columns and meaning is not Meaning.INSTALLED


def _text_entry(proposal: Proposal, changed: list[int], coverage: str) -> Entry:
    name = proposal["text"].name
    effect = f"That changes what is renewed on {counted(len(changed), 'row')}."
    return Entry(
        "columns",
        "text",
        name,
        f"Should the parts and the work done be read from {quoted(name)}?",
        (name, NO_COLUMN),
        f"{coverage} {effect}",
        tuple(changed[:_SAMPLE_ROWS]),
        is_open=True,
        labels={name: f"yes, read {name}", NO_COLUMN: "no, go by the other columns alone"},
        asked=Question(
            f"{proposal.survey.table.header_place}: {quoted(name)} seems to say what was done. "
            f"{coverage} {effect}",
            answer("To read it", text=name),
            answer("To go by the other columns alone", text=NO_COLUMN),
        ),
    )
