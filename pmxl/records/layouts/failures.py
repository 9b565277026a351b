"""A second log that lists the failures, beside one that lists every replacement."""

import math
from collections import defaultdict

import numpy as np

from pmxl.errors import InputError
from pmxl.notes import NoteKind, Weight
from pmxl.phrases import rows_named
from pmxl.records.codes import READINGS, Meaning
from pmxl.records.history import Place
from pmxl.records.jobs import Action
from pmxl.records.layouts.names import NO_GROUP
from pmxl.records.records import Records
from pmxl.tables.names import key_of

ADDED = NoteKind(
    Weight.CAUTION,
    "{rows:counted failure} matched no row of the log, and counted as a further replacement "
    "({rows} of the failures). If the log has the same jobs at other times, correct either.",
)


def mark_failures(records: Records, second: Records, has_same_layout: bool) -> None:
    """A failure marks the log's row at its place and time. With no such row, it is added."""
    own, its = _shared_times(records, second)
    _adopt_spellings(records, second)
    waiting = defaultdict(list)
    for at, time in enumerate(records.values[own].tolist()):
        if records.meanings[at] not in READINGS and not math.isnan(time):
            when = math.floor(time) if its == "date" else time
            waiting[records.components[at], records.places[at], when].append(at)
    unmatched = []
    for at, time in enumerate(second.values[its].tolist()):
        when = math.floor(time) if its == "date" and not math.isnan(time) else time
        same = waiting.get((second.components[at], second.places[at], when), [])
        # Two parts may fail at one age, but one job is done only once.
        fresh = [each for each in same if records.meanings[each] is not Meaning.FAILURE]
        if not same:
            unmatched.append(at)
            continue
        match = min(fresh or same, key=lambda each: abs(records.values[own][each] - time))
        records.meanings[match], records.planned[match] = Meaning.FAILURE, False
        if "mode" in second.labels:
            records.labels.setdefault("mode", [""] * len(records.rows))[match] = second.labels[
                "mode"
            ][at]
    rows = [second.rows[at] for at in unmatched]
    if unmatched and (
        not has_same_layout
        or (len(unmatched) == len(second.rows) > 3 and own not in ("meter", "date"))
    ):
        raise InputError(
            f"{second.table.name}, {rows_named(rows)}: no row of the log has the same place and "
            "time. Correct either."
        )
    if unmatched:
        second.table.note(ADDED, rows)
        _append(records, second, unmatched)


def _shared_times(records: Records, second: Records) -> tuple[str, str]:
    ends = [("end", "date" if records.in_days else "meter"), ("end", "end")]
    for own, its in [
        ("meter", "meter"),
        ("hours", "hours"),
        *ends,
        ("date", "date"),
        ("meter", "hours"),
    ]:
        if own in records.values and its in second.values:
            return own, its
    raise InputError(
        f"{second.table.header_place}: its times are not of the log's kind. Give both "
        "dates, or both meter readings."
    )


def _adopt_spellings(records: Records, second: Records) -> None:
    """A column that the failures lack has one value in the log, and takes that."""

    def spelt(names: list[str], known: list[str]) -> list[str]:
        spellings = {key_of(name): name for name in dict.fromkeys(known)}
        if not any(names) or not any(spellings):
            return [max(spellings.values(), key=len)] * len(names)
        return [spellings.get(key_of(name), name) for name in names]

    second.components = spelt(second.components, records.components)
    sides = zip(zip(*second.places, strict=True), zip(*records.places, strict=True), strict=True)
    second.places = list(map(Place, *(spelt(list(its), list(own)) for its, own in sides)))


def _append(records: Records, second: Records, added: list[int]) -> None:
    """An added failure takes its group and other labels from the log's rows at its place."""
    homes = {place: at for at, place in enumerate(records.places)}
    for at in added:
        home = homes.get(second.places[at])
        records.rows.append(-second.rows[at])
        records.meanings.append(Meaning.FAILURE)
        records.actions.append(Action.RENEWAL)
        records.planned.append(False)
        records.components.append(second.components[at])
        records.places.append(second.places[at])
        for role, labels in records.labels.items():
            inherited = (NO_GROUP if home is None else labels[home]) if role == "group" else ""
            labels.append(second.labels[role][at] if role in second.labels else inherited)
        for labels in records.factors.values():
            labels.append("")
    for role, values in records.values.items():
        more = second.values[role][added] if role in second.values else np.full(len(added), np.nan)
        records.values[role] = np.append(values, more)
