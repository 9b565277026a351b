"""Descriptions give a part's side or number on some orders, and leave it out on others."""

import itertools
from collections import defaultdict

from pmxl.notes import NoteKind, Weight
from pmxl.records.history import Place
from pmxl.records.records import Records
from pmxl.tables.numbering import Indexes

AS_ONE = NoteKind(
    Weight.CAUTION,
    "Most of its orders name no side or position, so those that do ({rows}) were not kept apart. "
    "If a machine has several of this part, and they are replaced one by one, their lives are "
    "longer than the log shows.",
)
IN_TURN = NoteKind(
    Weight.CAUTION,
    "No side or position is named on {rows:counted order} ({rows}), so they were given to the "
    "machine's positions in turn. The ages of those parts may be wrong. Add the position to them.",
)


def settle_positions(records: Records, renewals: Indexes) -> None:
    """Left alone, the orders with no position would make one more part on each machine."""
    if "position" in records.columns or not any(place.position for place in records.places):
        return
    places, by_component = records.places, defaultdict(list)
    for at in renewals.tolist():
        by_component[records.components[at]].append(at)
    for own in by_component.values():
        placed = [at for at in own if places[at].position]
        if 2 * len(placed) < len(own):
            records.oddities[AS_ONE] += placed
            for at in placed:
                places[at] = places[at]._replace(position="")
            continue
        on_machine: dict[str, set[Place]] = defaultdict(set)
        for at in placed:
            on_machine[places[at].machine].add(places[at])
        turns = {name: itertools.cycle(sorted(found)) for name, found in on_machine.items()}
        for at in own:
            if not places[at].position and (turn := turns.get(places[at].machine)):
                places[at] = next(turn)
                records.oddities[IN_TURN].append(at)
