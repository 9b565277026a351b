"""What each row did, by its code and its description. A row with several jobs gets a record each.

The description outranks the code for what was done: "Inspect seal" renews nothing, whatever its
code. The code outranks the description for whether the work was planned.
"""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from typing import TypeAlias

from pmxl.cells.statuses import are_flags
from pmxl.records.codes import READINGS, Meaning, code_of
from pmxl.records.descriptions import DescribedJob, Rules, apply
from pmxl.records.jobs import Action
from pmxl.records.layouts.columns import LogTable
from pmxl.records.layouts.names import right_names
from pmxl.records.layouts.part_lists import shared_out
from pmxl.records.records import Records
from pmxl.records.setup import SECTIONS, Setup
from pmxl.tables.names import key_of

Described: TypeAlias = Mapping[tuple[str, str], tuple[DescribedJob, ...]]
"""What a setup's rules give for a description and the listed part beside it."""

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
_UNDESCRIBED = DescribedJob("", "", None, None)


def rules_of(setup: Setup) -> Rules:
    data = {section: setup.section(section) for section in SECTIONS}
    if setup.descriptions.get("languages") == NO_LANGUAGE:
        del data["descriptions"]
    return Rules.from_data(data)


def with_jobs(log: LogTable, records: Records, has_orders: bool, known: Described) -> Records:
    if not has_orders:
        return _as_spans(log, records)
    if (column := log.get("text")) is None or not log.setup.descriptions:
        plain = [replace(_UNDESCRIBED, part=name) for name in dict.fromkeys(records.components)]
        by_name = {job.part: job for job in plain}
        jobs = [by_name[name] for name in records.components]
        return _with_actions(records, jobs, [True] * len(jobs), any(by_name))
    rules = rules_of(log.setup)
    texts = column.texts
    if records.rows != column.rows:  # a row that lists several parts has a record for each
        texts = list(map(dict(zip(column.rows, texts, strict=True)).__getitem__, records.rows))
    keys = list(zip(texts, records.components, strict=True))
    if all(map(known.__contains__, keys)):
        described = without_lone_positions(list(map(known.__getitem__, keys)))
    else:
        described = without_lone_positions(apply(rules, texts, records.components))
    owners = [at for at, jobs in enumerate(described) for _ in jobs]
    jobs = _corrected([job for own in described for job in own], log.setup)
    is_listed = [
        bool(job.part) and job.part == records.components[at]
        for at, job in zip(owners, jobs, strict=True)
    ]
    records = shared_out(records, owners)
    places = [
        place._replace(position=job.position) if job.position and not place.position else place
        for place, job in zip(records.places, jobs, strict=True)
    ]
    records = replace(records, places=places, vague=set(rules.many_parts))
    return _with_actions(records, jobs, is_listed, names_parts=True)


def _corrected(jobs: list[DescribedJob], setup: Setup) -> list[DescribedJob]:
    """A part that is renamed in its column is renamed in the descriptions too."""
    right = right_names(setup.corrections)
    different = {id(job): job for job in jobs} if right else {}
    renamed = {
        identity: replace(job, part=right[key_of(job.part)])
        for identity, job in different.items()
        if key_of(job.part) in right
    }
    return [renamed.get(id(job), job) for job in jobs] if renamed else jobs


def without_lone_positions(
    described: list[tuple[DescribedJob, ...]],
) -> list[tuple[DescribedJob, ...]]:
    """A part that is only ever given one position, such as "drive end", is one part."""
    different = {id(own): own for own in described}.values()
    named = Counter(
        part for part, _ in {(j.part, j.position) for own in different for j in own if j.position}
    )
    plain = {
        id(own): tuple(replace(job, position="") if named[job.part] == 1 else job for job in own)
        for own in different
    }
    return [plain[id(own)] for own in described]


def _with_actions(
    records: Records, jobs: list[DescribedJob], is_listed: list[bool], names_parts: bool
) -> Records:
    """`is_listed` says of each job whether a column, and not only its text, names its part."""
    # Like jobs are one object, whose identity is far quicker to hash than its fields.
    cases = list(zip(records.meanings, map(id, jobs), is_listed, strict=True))
    examples = dict(zip(cases, jobs, strict=True))
    outcomes = {c: _outcome(c[0], job, c[2], names_parts) for c, job in examples.items()}
    meanings, actions, planned = zip(*map(outcomes.__getitem__, cases), strict=True)
    return replace(
        records,
        components=[job.part for job in jobs],
        meanings=list(meanings),
        actions=list(actions),
        planned=list(planned),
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
    meanings: list[Meaning] = [
        Meaning.FAILURE if m is Meaning.BY_DESCRIPTION else m for m in records.meanings
    ]
    says_planned: dict[int, bool] = {}
    if status := log.get("status") or log.get("censored"):
        is_flag = are_flags(set(map(code_of, status.distinct)))
        says = {
            text: bool(_SAYS_PLANNED.search(code_of(status.heading if is_flag else text)))
            for text in status.distinct
        }
        says_planned = {
            row: says[text] for row, text in zip(status.rows, status.texts, strict=True)
        }
    return replace(
        records,
        meanings=meanings,
        actions=[None if meaning in READINGS else Action.RENEWAL for meaning in meanings],
        planned=[
            False if meaning is Meaning.FAILURE else says_planned.get(row) or None
            for row, meaning in zip(records.rows, meanings, strict=True)
        ],
        names_parts=any(records.components),
    )
