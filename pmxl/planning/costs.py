"""The costs table: each component's economics, and how it is to be planned."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from pmxl.cells.economics import labelled_economics
from pmxl.cells.numerals import DecimalMark
from pmxl.cells.values import quoted
from pmxl.errors import InputError
from pmxl.notes import Note, NoteKind, Weight
from pmxl.planning.costs_columns import (
    TOTALS,
    Row,
    costs_table,
    currency_of,
    read_rows,
    unknown_columns,
)
from pmxl.planning.inputs import (
    FAILURE_COST,
    NOTHING_LOGGED,
    PREVENTIVE_COST,
    USE_PER_DAY,
    Input,
    Logged,
    Origin,
    assumed,
    from_log,
)
from pmxl.planning.settings import SETTINGS, Settings
from pmxl.policy.economics import COSTS, DAYS_A_YEAR, PLAIN_NAMES, Economics, hourly_discount
from pmxl.tables.names import key_of
from pmxl.tables.table import Source, Table

__all__ = ["DAYS_A_YEAR", "CostsRow", "CostsTable"]

SHARED_INPUTS = NoteKind(Weight.REMARK, "From the costs row with no name: {inputs:listed}.")
SHARED_ROW = NoteKind(
    Weight.CAUTION, "It has no costs of its own, so the row with no name was used."
)

_PARTS = {*COSTS, *(PLAIN_NAMES[symbol] for symbol in COSTS)}
_PER_DAY = {"days": 1.0, "weeks": 1 / 7, "months": 12 / DAYS_A_YEAR, "years": 1 / DAYS_A_YEAR}


@dataclass(frozen=True)
class CostsRow:
    """The inputs that one component is planned with."""

    known_economics: Economics | None
    """None where neither the table nor the log gives the two costs."""
    settings: Settings
    """With the log's current interval and units where none are typed."""
    per_day: float | None
    """How much of the plan's unit a part runs on an average calendar day."""
    notes: tuple[Note, ...]
    inputs: tuple[Input, ...] = ()
    """Units, current interval, use per day, failure cost and preventive cost."""

    @property
    def has_costs(self) -> bool:
        return self.known_economics is not None

    @property
    def economics(self) -> Economics:
        if self.known_economics is None:
            raise InputError(
                "costs: its failure cost and preventive cost are not known. Give both in the costs."
            )
        return self.known_economics

    @property
    def assumed(self) -> list[str]:
        """The names of the inputs that were neither typed nor recorded in the log."""
        return [each.name for each in self.inputs if each.origin is Origin.ASSUMED]

    def input(self, name: str) -> Input:
        return next((each for each in self.inputs if each.name == name), None) or Input(name)

    def per_day_on(self, machine_pace: float | None) -> float | None:
        """The use per day on one machine: what is typed, else its own pace, else the average."""
        if self.input(USE_PER_DAY).origin is Origin.LOG:
            return machine_pace or self.per_day
        return self.per_day or machine_pace


class CostsTable:
    """An unreadable cell stops the reading. A row that makes no sense stops only its component."""

    def __init__(
        self,
        source: Source | None,
        decimal: DecimalMark | None,
        log_unit: str | None = None,
        log_has_only_dates: bool = False,
    ) -> None:
        self.table = table = costs_table(source)
        self.unit = log_unit
        """Of the plan. A log of dates is planned in days, unless hours per day is given."""
        self.currency = ""
        self.notes: list[Note] = []
        self._rows: dict[str, Row] = {}
        if log_has_only_dates and not (table and table.columns("hours per day")):
            self.unit = "days"
            _refuse_hourly_inputs(table)
        if table is None:
            return
        self.notes = [*table.notes, *unknown_columns(table)]
        self.currency = currency_of(table)
        for row in read_rows(table, decimal, self.unit):
            first = self._rows.setdefault(key_of(row.name), row)
            if first is not row:
                whose = quoted(row.name) if row.name else "every component, having no name"
                raise InputError(
                    f"{table.name}, row {row.number}: rows {first.number} and {row.number} are "
                    f"both for {whose}. Keep one, or name them apart."
                )

    @cached_property
    def names(self) -> list[str]:
        return [row.name for row in self._rows.values() if row.name]

    @property
    def counts_calendar_time(self) -> bool:
        return self.unit in _PER_DAY

    def has_row(self, name: str) -> bool:
        return key_of(name) in self._rows

    def serves(self, name: str) -> bool:
        return self.has_row(self._row_name(name)) or self.has_row("")

    def hours_per_day(self, name: str) -> float | None:
        """Known even where the rest of the row is unfinished, so that spans can be shown."""
        rows = filter(None, (self._rows.get(key_of(self._row_name(name))), self._rows.get("")))
        given = (row.values.get("hours per day") for row in rows)
        return next((hours for hours in given if isinstance(hours, float)), None)

    def family(self, name: str) -> str:
        """Blank if the costs give it none."""
        return str(self._typed(name, "costs")[0].get("family", ""))

    def costs_row_for(
        self, name: str, logged: Logged = NOTHING_LOGGED, table_name: str = "costs"
    ) -> CostsRow:
        """A component's inputs: its own row's, else the row with no name's, else the log's."""
        values, notes, place = self._typed(name, table_name)
        settings = _settings(values, place)
        units = logged.units.overruled_by(settings.units)
        current = logged.current_interval.overruled_by(settings.current_interval)
        per_day = self._per_day(settings, logged.use_per_day)
        settings = replace(settings, units=units.value, current_interval=current.value)
        typed = {label: value for label, value in values.items() if label not in SETTINGS}
        economics, failure, preventive = _economics(typed, logged, place)
        if economics:
            economics = _discounted(economics, settings, per_day.value, place)
        inputs = units, current, per_day, failure, preventive
        return CostsRow(economics, settings, per_day.value, (*notes,), inputs)

    def _row_name(self, name: str) -> str:
        """A group, "Seal (coast)", uses the row of Seal unless it has its own."""
        if self.has_row(name) or not name.endswith(")"):
            return name
        owners = [own for own in self.names if key_of(name).startswith(f"{key_of(own)} (")]
        return max(owners, key=len, default=name)

    def _typed(self, name: str, table_name: str) -> tuple[dict[str, object], list[Note], str]:
        """The values by role, the notes on them, and the place to name in a message."""
        own, shared = self._rows.get(key_of(self._row_name(name))), self._rows.get("")
        row = own or shared
        if row is None:
            return {}, [], table_name
        values, notes = row.values, []
        if shared and row is not shared:
            other_form = set(TOTALS) if values.keys() & _PARTS else set()
            other_form = _PARTS if values.keys() & TOTALS else other_form
            values = {k: v for k, v in shared.values.items() if k not in other_form} | values
            if taken := [role for role in values if role not in row.values]:
                notes.append(SHARED_INPUTS(inputs=taken))
        elif not own and self.names and values.keys() & {*TOTALS, *_PARTS}:
            notes.append(SHARED_ROW())
        return values, notes, f"{table_name}, row {row.number}"

    def _per_day(self, settings: Settings, logged: Input) -> Input:
        unit, hours = self.unit or "h", settings.hours_per_day
        if unit in _PER_DAY:
            return from_log(USE_PER_DAY, _PER_DAY[unit], f"the log counts in {unit}")
        # Beside a log in kilometres, up to 24 may really be hours, which say nothing of distance.
        is_usable = hours and (unit == "h" or hours > 24)
        return logged.overruled_by(settings.use_per_day or (hours if is_usable else None))


def _refuse_hourly_inputs(table: Table | None) -> None:
    """In a plan in days, a repair of 8 hours would be taken for one of 8 days."""
    for role in table.roles() if table else ():
        if table and role not in {"component", *TOTALS, *SETTINGS} and table.columns(role):
            raise InputError(
                f"{table.name}: the log has dates and the costs have {role}, so hours per day is "
                "needed. Add that column, with the hours that a machine runs on an average "
                "calendar day."
            )


def _economics(
    typed: dict[str, object], logged: Logged, place: str
) -> tuple[Economics | None, Input, Input]:
    """With the failure cost and the preventive cost. None where either is not to be had."""
    failure, preventive = logged.failure_cost, logged.preventive_cost
    gives_parts = bool(typed.keys() & _PARTS)
    typed_failure = typed.get(FAILURE_COST)
    if preventive.value is None and logged.preventive_share and isinstance(typed_failure, float):
        why = "it was scaled from the failure cost, as on the site's other parts"
        preventive = assumed(PREVENTIVE_COST, logged.preventive_share * typed_failure, why)
    known = {cost.name: cost.value for cost in (failure, preventive) if cost.value is not None}
    if not (gives_parts or typed.keys() & TOTALS) and len(known) < len(TOTALS):
        return None, failure, preventive
    economics = labelled_economics((typed if gives_parts else known | typed).items(), place)
    if gives_parts or FAILURE_COST in typed:
        failure = failure.overruled_by(abs(float(economics.failure_return)))
    if gives_parts or PREVENTIVE_COST in typed:
        preventive = preventive.overruled_by(abs(float(economics.preventive_return)))
    return economics, failure, preventive


def _settings(values: dict[str, object], place: str) -> Settings:
    given: dict[str, Any] = {SETTINGS[k].field: v for k, v in values.items() if k in SETTINGS}
    criterion = given.setdefault("criterion", "horizon" if "horizon" in given else "rate")
    if criterion == "horizon" and "horizon" not in given:
        raise InputError(f"{place}: the criterion is horizon, but no horizon is given. Add one.")
    return Settings(**given)


def _discounted(
    economics: Economics, settings: Settings, per_day: float | None, place: str
) -> Economics:
    if not settings.discount_rate:
        return economics
    if economics.discounts:
        raise InputError(f"{place}: discount rate repeats discount per hour. Keep one.")
    if per_day is None:
        raise InputError(
            f"{place}: a discount rate is for a year, so it needs hours per day (or use per day, "
            "for a log in another unit). Add that."
        )
    return replace(economics, discount_per_hour=hourly_discount(settings.discount_rate, per_day))
