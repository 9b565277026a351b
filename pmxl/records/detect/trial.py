"""A proposal together with the records that it gives, so that it can be tested against them."""

import functools
from dataclasses import dataclass

import numpy as np

from pmxl.arrays import Array, Mask
from pmxl.records.codes import Meaning
from pmxl.records.detect.fields import Field
from pmxl.records.detect.proposal import Proposal
from pmxl.records.detect.status_columns import Statuses
from pmxl.records.history import Indexes
from pmxl.records.records import Records

LARGE_SHARE = 0.2
"""Of the rows. A reading that loses more has probably mistaken a column."""
_FEW_ROWS = 2


@dataclass(frozen=True)
class Trial:
    proposal: Proposal
    records: Records
    statuses: Statuses | None
    only_component: str
    """The one component that the costs name, if they name just one."""

    @functools.cached_property
    def series(self) -> list[list[int]]:
        """The records of each component at each place."""
        return list(self.records.series().values())

    @functools.cached_property
    def failed(self) -> Mask:
        return np.equal(self.records.meanings, Meaning.FAILURE)

    @property
    def clock(self) -> Array:
        """Of work orders."""
        return self.records.values["date" if self.records.in_days else "meter"]

    def values(self, field: Field) -> Array:
        """Any column's numbers, with one for each record."""
        return field.values[self._indexes]

    def texts(self, field: Field) -> list[str]:
        if self.records.rows == field.column.rows:
            return field.column.texts
        return list(map(field.column.texts.__getitem__, self._indexes.tolist()))

    @functools.cached_property
    def _indexes(self) -> Indexes:
        return np.searchsorted(self.proposal.survey.table.rows, self.records.rows)

    @property
    def loss(self) -> str:
        """What leaving out the unreadable rows would cost, if that is too much to offer it."""
        lost, kept = set(self.records.lost), self.records.kept
        survivors = {Meaning.PREVENTIVE, Meaning.RUNNING}
        share = len(self.records.lost) / (len(self.records.lost) + len(set(self.records.rows)))
        if Meaning.FAILURE in lost - kept:
            return "every failure"
        if lost & survivors and not kept & survivors:
            return "every part that did not fail"
        if share > LARGE_SHARE and len(self.records.lost) > _FEW_ROWS:
            return f"{share:.0%} of the rows"
        return ""
