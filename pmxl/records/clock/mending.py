"""Every row with a date and a meter is a reading of its machine. Bad ones are named, and mended."""

import bisect
import math
from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np

from pmxl.notes import NoteKind, Weight
from pmxl.phrases import roughly
from pmxl.records.clock import dated, slips
from pmxl.records.clock.dated import Checked, Pace, Reading
from pmxl.records.codes import Meaning
from pmxl.records.machines import Machine, machine_from
from pmxl.records.records import Records
from pmxl.tables.numbering import Indexes, as_integers, grouped, numbered

BLANK = NoteKind(
    Weight.REMARK,
    "The meter is blank on {rows:counted row} ({rows}), and was estimated from the dates.",
)
STALE = NoteKind(
    Weight.CAUTION,
    "The meter repeats an earlier reading on {rows:counted row} ({rows}), although the machine "
    "had run since. It was estimated from the dates. Correct it if you know the reading.",
)
IMPOSSIBLE = NoteKind(
    Weight.CAUTION,
    "The meter cannot be right on {rows:counted row} ({rows}): it runs backwards, or faster than "
    "the machine can. It was estimated from the dates: in row {row}, {estimate:,.0f} in place of "
    "{reading:,.10g}. Correct it if you know the reading.",
)
WRONG_DATE = NoteKind(
    Weight.CAUTION,
    "The date does not fit the rest of the log on {rows:counted row} ({rows}), and was not used. "
    "Check its year and month.",
)
NEW_METER = NoteKind(
    Weight.CAUTION,
    "The meter jumps at {rows}, and goes on from there. It was taken for a new meter, and the use "
    "across the change was estimated from the dates.",
)
UNKNOWN = NoteKind(
    Weight.CAUTION,
    "The {clock} is blank or cannot be right on {rows:counted row} ({rows}), and there is nothing "
    "to estimate it from. The lives that begin or end there were left out. Correct it to use them.",
)
SEPARATE_METERS = NoteKind(
    Weight.REMARK,
    "The readings on one machine agree only within each {what}, so each {what} was taken to have "
    "its own meter.",
)
NO_METER = NoteKind(
    Weight.REFUSAL,
    "log, {rows}: the meter runs backwards, or too fast for the dates, on over a third of the "
    "rows. It must be the machine's running total. If it is each part's own age, make it the "
    "hours column. If it cannot be trusted, set the meter column to none to go by the dates.",
)

DIGITS_ESTIMATED = 6
"""Of an estimated reading: about as many as a meter shows."""
_FEW_BAD = 0.15
"""The share of bad readings that slips of typing can explain."""
_TOO_MANY_BAD = 1 / 3
_FEWEST_TO_DOUBT = 4
_PAST_THE_LOG = 365
"""Days. An undated order whose reading would only be reached later than this is mistyped."""


@dataclass
class Clocks:
    """Usually one for each machine. NaN is a reading or a date that could not be estimated."""

    machines: list[Machine]
    records: list[list[int]]
    """Those of each clock."""
    clock_of: Indexes
    """The number of each record's clock."""
    offsets: list[float]
    """What was added to each clock's oldest readings, where its meter was changed."""
    meter: list[float]
    day: list[float]
    """By record, as is `meter`."""

    def by_name(self) -> dict[str, Machine]:
        """A machine with several meters goes by the one that is read most often."""
        best: dict[str, Machine] = {}
        for machine in self.machines:
            if len(machine.days) >= len(best.setdefault(machine.name, machine).days):
                best[machine.name] = machine
        return best


@dataclass
class _Sharing:
    """One idea of which records share a meter, with what checking them then finds."""

    clock_of: Indexes
    paces: list[Pace | None]
    checks: list[Checked]
    bad: list[int]
    """The records that speak against it. A zero is a blank, and says nothing."""


def read_clocks(records: Records) -> Clocks:
    return _Mender(records).mend()


class _Mender:
    def __init__(self, records: Records) -> None:
        self.records = records
        blank = np.full(len(records.rows), math.nan)
        days = records.values.get("date", blank)
        self.day: list[float] = days.tolist()
        self.written = blank if records.in_days else records.values["meter"]
        self.meter: list[float] = self.written.tolist()
        self.found: dict[NoteKind, list[int]] = defaultdict(list)
        for at in slips.stray_dates(days):
            # An installation may well be years before the first order, and a reading years after.
            if records.actions[at] is not None and records.meanings[at] is not Meaning.INSTALLED:
                self.day[at] = math.nan
                self.found[WRONG_DATE].append(at)
        self.dated = np.array(self.day)
        """The days before any is mended."""
        self.latest = float(np.fmax.reduce(self.dated, initial=0.0)) + _PAST_THE_LOG

    def mend(self) -> Clocks:
        records = self.records
        sharing = self._best_sharing()
        if not records.in_days:
            for at in slips.undated_slips(records, np.flatnonzero(np.isnan(self.dated))):
                self.meter[at] = math.nan
        shared = [own.tolist() for own in grouped(sharing.clock_of)]
        machines = list(map(self._machine, shared, sharing.checks, sharing.paces))
        clock = self.day if records.in_days else self.meter
        self.found[UNKNOWN] = np.flatnonzero(np.isnan(clock)).tolist()
        self._write_notes()
        offsets = [each.first_offset for each in sharing.checks]
        return Clocks(machines, shared, sharing.clock_of, offsets, self.meter, self.day)

    def _best_sharing(self) -> _Sharing:
        """One meter for each machine, unless its engines, say, plainly have one each."""
        records = self.records
        places, place_of = numbered(records.places)
        whole = self._sharing(numbered(place.machine for place in places)[1][place_of])
        readings = sum(len(each.believed) + len(each.impossible) for each in whole.checks)
        bad = whole.bad
        if len(bad) < max(_FEWEST_TO_DOUBT, _FEW_BAD * readings):
            return whole
        finer = {"position": place_of, "component": records.slots(np.arange(place_of.size))[1]}
        for what, clock_of in finer.items():
            if len((sharing := self._sharing(clock_of)).bad) < len(bad) / 4:
                records.table.note(SEPARATE_METERS, what=what)
                return sharing
        if len(bad) > _TOO_MANY_BAD * readings:
            records.contradictions[NO_METER] += bad
        return whole

    def _sharing(self, clock_of: Indexes) -> _Sharing:
        """Records with equal numbers share a meter."""
        records, meter = self.records, self.written
        failures = (as_integers(records.meanings) == Meaning.FAILURE).tolist()
        paces, checks = dated.check_all(self.dated, meter, clock_of, records.unit, failures)
        bad = [at for each in checks for at in each.impossible + each.new_meters if meter[at]]
        return _Sharing(clock_of, paces, checks, bad)

    def _machine(self, own: list[int], checked: Checked, pace: Pace | None) -> Machine:
        """Fills in the readings and dates that its believed readings can give."""
        day, meter, found = self.day, self.meter, self.found
        name, believed = self.records.places[own[0]].machine, checked.believed
        for _, reading, at in believed.tolist() if checked.new_meters else ():
            meter[at] = reading
        misdated = self._misdated(checked)
        found[WRONG_DATE] += misdated
        found[NEW_METER] += checked.new_meters
        for at in misdated:
            day[at] = math.nan
        curve = list(zip(believed["day"].tolist(), believed["meter"].tolist(), strict=True))
        is_whole = not curve or len(curve) == len(own)
        gaps = [] if is_whole else [at for at in own if math.isnan(day[at] + meter[at])]
        if gaps or checked.stale or checked.impossible:
            guide = machine_from(name, (), (), curve)
            if pace and not guide.per_day:
                guide = replace(guide, per_day=pace.usual)
            self._estimate(guide, gaps, checked)
        return machine_from(name, map(day.__getitem__, own), map(meter.__getitem__, own), curve)

    def _estimate(self, guide: Machine, gaps: list[int], checked: Checked) -> None:
        """`gaps` are the records that lack a date or a reading."""
        day, meter = self.day, self.meter
        for kind, bad in ((BLANK, gaps), (STALE, checked.stale), (IMPOSSIBLE, checked.impossible)):
            for at in (at for at in bad if not math.isnan(day[at])):
                estimate = guide.meter_at(day[at])
                meter[at] = math.nan if estimate is None else roughly(estimate, DIGITS_ESTIMATED)
                if estimate is not None:
                    self.found[kind].append(at)
        undated = [at for at in gaps if math.isnan(day[at]) and not math.isnan(meter[at])]
        is_mostly_dated = len(undated) <= _FEW_BAD * len(guide.days)
        for at in undated:
            day[at] = guide.day_at(meter[at]) or math.nan
            is_late = is_mostly_dated and day[at] > self.latest
            if is_late and self.records.meanings[at] is not Meaning.READING:
                day[at] = meter[at] = math.nan

    def _misdated(self, checked: Checked) -> list[int]:
        """Impossible readings that fit the rows above and below them, where their dates do not."""
        if not checked.impossible or checked.new_meters:
            return []
        by_row = sorted(map(Reading._make, checked.believed.tolist()), key=lambda r: r.record)
        rows = [reading.record for reading in by_row]
        misdated = []
        for at in checked.impossible:
            below = bisect.bisect(rows, at)
            if 0 < below < len(rows):
                first, last = sorted(by_row[below - 1 : below + 1])
                fits_meter = first.meter < self.written[at] < last.meter
                if fits_meter and not first.day <= self.day[at] <= last.day:
                    misdated.append(at)
        return misdated

    def _write_notes(self) -> None:
        records = self.records
        for kind, concerned in self.found.items():
            if concerned := [at for at in concerned if records.rows[at] > 0]:
                first = min(concerned)
                records.table.note(
                    kind,
                    (records.rows[at] for at in concerned),
                    clock="date" if records.in_days else "meter",
                    row=records.rows[first],
                    reading=float(self.written[first]),
                    estimate=self.meter[first],
                )
