"""What each row did, by its code and its description. A row with several jobs gets a record each.

The description outranks the code for what was done: "Inspect seal" renews nothing, whatever its
code. The code outranks the description for whether the work was planned.
"""

import itertools
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple, TypeAlias

import numpy as np

from pmxl.arrays import Mask
from pmxl.cells.statuses import are_flags
from pmxl.records.codes import READINGS, Meaning, code_of
from pmxl.records.descriptions import DescribedJob, Rules, apply
from pmxl.records.history import Place
from pmxl.records.jobs import Action
from pmxl.records.layouts.columns import LogTable
from pmxl.records.layouts.names import right_names
from pmxl.records.layouts.part_lists import shared_out
from pmxl.records.records import Records
from pmxl.records.setup import SECTIONS, Setup
from pmxl.tables.names import key_of
from pmxl.tables.numbering import Indexes, as_integers, numbered, picked, renumbered

_Jobs: TypeAlias = tuple[DescribedJob, ...]
"""Those of one order."""

NO_LANGUAGE = "none"
"""Among the descriptions' languages: only the site's own words apply."""

_ACTIONS = {
    Meaning.FAILURE: Action.RENEWAL,
    Meaning.PREVENTIVE: Action.RENEWAL,
    Meaning.BY_DESCRIPTION: Action.RENEWAL,
    Meaning.INSTALLED: Action.RENEWAL,
    Meaning.INSPECTION: Action.INSPECTION,
    Meaning.SERVICE: Action.SERVICE,
    Meaning.OTHER_WORK: Action.OTHER,
}
_IS_PLANNED = {
    Meaning.FAILURE: False,
    Meaning.PREVENTIVE: True,
    Meaning.INSTALLED: True,
    Meaning.INSPECTION: True,
    Meaning.SERVICE: True,
}
_SAYS_PLANNED = re.compile(r"\b(?:pr[ae]+v|p?pm|plan|sched|program|systemat|vorb|wartung|geplant)")
_NONE, _RENEWAL = np.array(None), np.array(Action.RENEWAL, object)
_UNDESCRIBED = DescribedJob("", "", None, None)


class Described(NamedTuple):
    """What a setup's rules gave for each order, by its description and its listed part."""

    texts: Sequence[str]
    parts: Sequence[str]
    jobs: list[_Jobs]


def rules_of(setup: Setup) -> Rules:
    data = {section: setup.section(section) for section in SECTIONS}
    if setup.descriptions.get("languages") == NO_LANGUAGE:
        del data["descriptions"]
    return Rules.from_data(data)


def with_jobs(
    log: LogTable, records: Records, has_orders: bool, known: Described | None
) -> Records:
    if not has_orders:
        return _as_spans(log, records)
    names, name_of = numbered(records.components)
    if (column := log.get("text")) is None or not log.setup.descriptions:
        plain = [replace(_UNDESCRIBED, part=name) for name in names]
        return _with_actions(records, plain, name_of, np.ones(name_of.size, bool), any(names))
    rules = rules_of(log.setup)
    texts = column.texts
    if records.rows != column.rows:  # a row that lists several parts has a record for each
        texts = list(map(dict(zip(column.rows, texts, strict=True)).__getitem__, records.rows))
    if known and (known.texts, known.parts) == (texts, records.components):
        described, described_as = different_jobs(known.jobs)
    else:
        described, described_as = different_jobs(apply(rules, texts, records.components))
    jobs = _corrected([job for own in described for job in own], log.setup)
    sizes = np.array(list(map(len, described)))
    counts = sizes[described_as]
    # Each order's jobs are a run within `jobs`.
    shifts = np.cumsum(sizes)[described_as] - np.cumsum(counts)
    job_of = np.arange(counts.sum()) + np.repeat(shifts, counts)
    numbers = {name: number for number, name in enumerate(names) if name}
    listed_as = np.array([numbers.get(job.part, -1) for job in jobs])
    is_listed = listed_as[job_of] == np.repeat(name_of, counts)
    records = shared_out(records, counts)
    places = list(records.places)
    is_placed = np.array([bool(job.position) for job in jobs])[job_of]
    for at in np.flatnonzero(is_placed).tolist():
        site, machine, position = places[at]
        places[at] = Place(site, machine, position or jobs[job_of[at]].position)
    records = replace(records, places=places, vague=set(rules.many_parts))
    return _with_actions(records, jobs, job_of, is_listed, names_parts=True)


def _corrected(jobs: list[DescribedJob], setup: Setup) -> list[DescribedJob]:
    """A part that is renamed in its column is renamed in the descriptions too."""
    if not (right := right_names(setup.corrections)):
        return jobs
    return [replace(job, part=right.get(key_of(job.part), job.part)) for job in jobs]


def different_jobs(described: list[_Jobs]) -> tuple[list[_Jobs], Indexes]:
    """The jobs of each different order, and each order's index among those.

    A part that is only ever given one position, such as "drive end", is one part, and loses it.
    """
    # Like orders share one tuple, whose identity is far quicker to hash than its jobs.
    firsts, indexes = renumbered(numbered(map(id, described))[1])
    different, numbers = numbered(described[at] for at in firsts)
    named = Counter(
        part for part, _ in {(j.part, j.position) for own in different for j in own if j.position}
    )
    plain = [
        tuple(replace(job, position="") if named[job.part] == 1 else job for job in own)
        for own in different
    ]
    return plain, numbers[indexes]


def _with_actions(
    records: Records, jobs: list[DescribedJob], job_of: Indexes, is_listed: Mask, names_parts: bool
) -> Records:
    """`job_of` is each record's index among the different `jobs`.

    `is_listed` says of each record whether a column, and not only its text, names its part.
    """
    codes = as_integers(records.meanings)
    firsts, case_of = renumbered((job_of * (len(Meaning) + 1) + codes) * 2 + is_listed)
    outcomes = (
        _outcome(records.meanings[at], jobs[job_of[at]], bool(is_listed[at]), names_parts)
        for at in firsts.tolist()
    )
    meanings, actions, planned = zip(*outcomes, strict=True)
    return replace(
        records,
        components=picked([job.part for job in jobs], job_of),
        meanings=picked(meanings, case_of),
        actions=picked(actions, case_of),
        planned=picked(planned, case_of),
        names_parts=names_parts,
    )


def _outcome(
    code: Meaning, job: DescribedJob, is_listed: bool, names_parts: bool
) -> tuple[Meaning, Action | None, bool | None]:
    if code in READINGS:
        return code, None, None
    is_planned = _IS_PLANNED.get(code, job.is_planned)
    action = job.action or _ACTIONS[code]
    if code is Meaning.INSTALLED and (job.part or not names_parts):
        return code, Action.RENEWAL, True
    is_of_a_part = (job.part or not names_parts) and (job.action or is_listed)
    if action is Action.RENEWAL and not is_of_a_part:
        action = Action.OTHER
    if action is not Action.RENEWAL:
        return Meaning.READING, action, is_planned
    return (Meaning.PREVENTIVE if is_planned else Meaning.FAILURE), action, bool(is_planned)


def _as_spans(log: LogTable, records: Records) -> Records:
    """A span that ended with no failure was a planned job only if its status says so."""
    codes = as_integers(records.meanings)
    is_failure = np.isin(codes, (Meaning.FAILURE, Meaning.BY_DESCRIPTION))
    is_planned = np.zeros(codes.size, bool)
    if status := log.get("status") or log.get("censored"):
        is_flag = are_flags(set(map(code_of, status.distinct)))
        says = {
            text: bool(_SAYS_PLANNED.search(code_of(status.heading if is_flag else text)))
            for text in status.distinct
        }
        rows = list(itertools.compress(status.rows, map(says.__getitem__, status.texts)))
        is_planned = np.isin(records.rows, rows)
    return replace(
        records,
        meanings=picked([Meaning.FAILURE, *Meaning], np.where(is_failure, 0, codes)),
        actions=np.where(np.isin(codes, READINGS), _NONE, _RENEWAL).tolist(),
        planned=np.where(is_failure, False, np.where(is_planned, True, _NONE)).tolist(),
        names_parts=any(records.components),
    )
