"""A column that was not read may yet change the answer."""

import numpy as np

from pmxl.arrays import Array
from pmxl.cells.currencies import currencies_in
from pmxl.cells.values import quoted
from pmxl.notes import Note, NoteKind, Weight
from pmxl.phrases import listed
from pmxl.records.detect.checks.finding import Finding
from pmxl.records.detect.fields import Holds
from pmxl.records.detect.states import undone_states
from pmxl.records.detect.trial import Trial
from pmxl.records.headings import is_listed_as
from pmxl.records.layouts.amounts import MONEY_SIGN
from pmxl.records.questions import answer
from pmxl.records.sheets import SHEET, is_a_period
from pmxl.tables.headings import unit_name
from pmxl.tables.names import key_of

CURRENCIES = NoteKind(
    Weight.SERIOUS,
    "The costs were added up as if in one currency, but {heading:quoted} holds {labels:listed}. "
    "Convert them in the log, or type the costs.",
)

_FEW_UNITS = 6
_COUNTING = {"count", "several", "number", "event", "failure"}
_FEW_FAILURES = 3
"""In a grouped table, few units fail at one age, and several times as many survive to one."""
_NO_CHANCE = 7
"""Where this many rows should break a rule by chance, none does so once in a thousand logs."""


def sheet_names(trial: Trial) -> Finding | None:
    proposal = trial.proposal
    field = next((field for field in proposal.free() if field.name == SHEET), None)
    if field is None or proposal.has("equipment") or all(map(is_a_period, field.column.labels)):
        return None
    machines = answer("If each sheet is a machine", equipment=SHEET)
    parts = [] if proposal.has("component") else [answer("If each is a part", component=SHEET)]
    is_of_orders = "meter" in trial.records.values or "date" in trial.records.values
    likeliest = [machines, *parts] if is_of_orders else [*parts, machines]
    return Finding(
        "several sheets have the same headings, and were read as one log.",
        [
            *likeliest,
            answer("If their names say nothing", ignore=SHEET),
            answer("To read only one", ("sheet", "NAME")),
        ],
    )


def holds_the_costs_component(trial: Trial) -> Finding | None:
    if trial.proposal.has("component") or not (name := trial.only_component):
        return None
    for field in trial.proposal.free():
        if (
            field.holds is Holds.WORDS
            and key_of(name) in (held := {*map(key_of, field.column.labels)})
            and len(held) > 1
        ):
            return Finding(
                f"{quoted(field.name)} seems to name the components, since it holds "
                f"{quoted(name)} from the costs.",
                [answer("If so", component=field.name), answer("If not", component="none")],
            )
    return None


def states(trial: Trial) -> Finding | None:
    proposal = trial.proposal
    # A saved setup may have seen the column while it said only Finished.
    for field in proposal.unread():
        if field.holds is Holds.WORDS and (words := undone_states(field)):
            known = [("state column", own.name) for own in proposal.columns.get("state", ())]
            return Finding(
                f"{quoted(field.name)} may say that some orders were not done: it holds "
                f"{listed(map(quoted, words))}.",
                [
                    answer("To leave those out", *known, state=field.name),
                    answer("If they were done", ignore=field.name),
                ],
                field.name,
            )
    return None


def several_units(trial: Trial) -> Finding | Note | None:
    proposal = trial.proposal
    for field in proposal.unread():
        if field.holds is not Holds.WORDS or field.has_over(_FEW_UNITS):
            continue
        labels = field.column.labels
        units = set(map(unit_name, labels))
        if (
            len(units) > 1
            and all(units)
            and not proposal.has("group")
            and not trial.records.in_days
        ):
            text = f"{quoted(field.name)} holds several units: {listed(labels)}."
            apart = answer("To plan each apart", group=field.name)
            return Finding(text, [apart, answer("If the times are all in one", ignore=field.name)])
        are_money = all(MONEY_SIGN.fullmatch(label) for label in labels)
        if are_money and proposal.has("cost") and len(currencies_in(" ".join(labels))) > 1:
            return CURRENCIES(heading=field.name, labels=labels)
    return None


def counts(trial: Trial) -> Finding | None:
    if trial.proposal.has("count"):
        return None
    failed = trial.failed
    for field in trial.proposal.free():
        heading = field.heading
        if field.holds is not Holds.NUMBERS or not heading.ideas <= _COUNTING:
            continue
        values = trial.values(field)
        if field.numbers_the_rows or not values.min() == 1 < values.max() or (values % 1).any():
            continue
        says_so = heading.has("count several") or is_listed_as(field.name, "count")
        says_so |= heading.has("number") and heading.has("event failure")
        looks_so = (
            failed.any()
            and not failed.all()
            and np.median(values[failed]) <= _FEW_FAILURES
            and values[~failed].mean() > _FEW_FAILURES * values[failed].mean()
        )
        if (says_so or looks_so) and not _numbers_in_turn(trial, values):
            return Finding(
                f"{quoted(field.name)} may be the number of units that each row stands for.",
                [answer("If so", count=field.name), answer("If not", ignore=field.name)],
                field.name,
            )
    return None


def entry_ages(trial: Trial) -> Finding | None:
    if trial.proposal.has("entry"):
        return None
    ages = trial.records.values["hours"]
    for field in trial.proposal.free():
        if field.holds is not Holds.NUMBERS or field.heading.ideas or field.numbers_the_rows:
            continue
        values = trial.values(field)
        if not ((values >= 0) & (values <= ages)).all():
            continue
        shares = values[ages > 0] / ages[ages > 0]
        by_chance = np.sort(ages).searchsorted(values).mean()
        # The same age in another unit keeps one share.
        if by_chance > _NO_CHANCE and shares.std() > 0.1 * shares.mean():
            return Finding(
                f"{quoted(field.name)} is never above its row's age.",
                [
                    answer("If it is the part's age when the records began", entry=field.name),
                    answer("If it is no age", ignore=field.name),
                ],
                field.name,
            )
    return None


def _numbers_in_turn(trial: Trial, values: Array) -> bool:
    """As a machine's first failure, its second, and so on."""
    return all((np.sort(values[own]) == np.arange(len(own)) + 1).all() for own in trial.series)
