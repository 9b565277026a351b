"""Settling whether and how the descriptions are read."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from pmxl.cells.values import quoted
from pmxl.phrases import counted
from pmxl.records import descriptions
from pmxl.records.codes import ENDS, Meaning
from pmxl.records.descriptions import DescribedJob, Orders
from pmxl.records.detect.fields import Field
from pmxl.records.detect.proposal import Proposal
from pmxl.records.detect.trial import Trial
from pmxl.records.entries import Entry
from pmxl.records.jobs import Action
from pmxl.records.layouts.jobs import NO_LANGUAGE, Described, different_jobs, rules_of
from pmxl.records.layouts.names import spellings
from pmxl.records.questions import YES, Question, answer
from pmxl.records.roles import NO_COLUMN
from pmxl.records.setup import Setup
from pmxl.tables.names import key_of
from pmxl.tables.numbering import Indexes, numbered, picked

SECTIONS = ("descriptions", "parts", "scope", "words")

_FEW_TEXTS = 5
"""So few different texts are picked from a list of symptoms, and describe no jobs."""
_SAMPLE_ROWS = 3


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
