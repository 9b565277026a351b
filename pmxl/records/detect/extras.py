"""The columns that a layout may have besides its times: counts, modes, costs and downtime."""

import numpy as np

from pmxl.cells.words import word_set, words_of
from pmxl.errors import InputError
from pmxl.notes import NoteKind, Weight
from pmxl.records.codes import NOT_DONE
from pmxl.records.detect.dates import best_dates
from pmxl.records.detect.fields import Field, Holds
from pmxl.records.detect.names import labels_within
from pmxl.records.detect.proposal import Proposal
from pmxl.records.layouts.amounts import MONEY_SIGN
from pmxl.records.layouts.catalog import LAYOUTS, TWO_COLUMNS
from pmxl.records.roles import BETWEEN_HEADINGS
from pmxl.records.setup import COMPARED
from pmxl.tables.headings import IN_A_DAY
from pmxl.tables.numbers import is_numeral
from pmxl.tables.table import is_missing

AS_A_COUNT = NoteKind(Weight.REMARK, "{heading:quoted} was read as a count of identical spans.")

MOST_MODES = 20
"""Of one component. A column with more labels is free text."""
_MOST_FACTOR_LABELS = 30

# Each list has a line for each language: English, Spanish, Portuguese, French, German and Italian.
_COST = word_set(
    "cost, costs, spend, expense, expenses, charge, charges, actlabcost, actmatcost, actservcost, "
    "acttoolcost, acttotalcost",
    "coste, costes, costo, costos, importe, gasto, gastos, monto",
    "custo, custos, despesa",
    "cout, couts, montant",
    "kosten, betrag",
    "costi, importo, spesa",
)
_NO_COST = word_set(
    "center, centre, code, rate, per, unit, budget, account", "centro, unitario, presupuesto", "",
    "unitaire", "stelle, kostenstelle", "",
)  # fmt: skip
_TOTAL = word_set("total, sum, acttotalcost", "", "", "totale", "gesamt, gesamtkosten, summe", "")
_DOWNTIME = word_set(
    "downtime, down, outage, stoppage, stop, standstill, lost, unavailable",
    "parada, paro, parado, inactividad, detencion, inmovilizacion",
    "paragem, indisponibilidade",
    "arret, immobilisation, indisponibilite",
    "stillstand, stillstandszeit, stillstandzeit, ausfallzeit, ausfalldauer, stillstandsdauer",
    "fermo, fermata",
)


def take_extras(proposal: Proposal) -> Proposal:
    if LAYOUTS[proposal.layout].has_orders:
        proposal = _take_for_orders(proposal)
    elif proposal.layout != TWO_COLUMNS:
        proposal = _take_for_spans(proposal)
    if proposal.layout == TWO_COLUMNS:
        return proposal
    modes = proposal.claiming("mode")
    if not proposal.was_said("mode"):
        modes = [field for field in modes if _can_be_modes(proposal, field)]
    return _take_downtime(_take_costs(proposal.with_best("mode", modes)))


def take_factors(proposal: Proposal) -> Proposal:
    """What tells how or when a span ended goes with its length, and is no factor."""
    ending = "event state failure censored preventive repair unit time age duration count mode"
    names = [
        field.name
        for field in proposal.unread()
        if not field.heading.has(ending)
        and len(set(field.sample)) <= _MOST_FACTOR_LABELS >= field.labels
        and field.names_things
    ]
    return proposal.with_values("columns", {COMPARED: BETWEEN_HEADINGS.join(names)})


def _take_for_spans(proposal: Proposal) -> Proposal:
    if not proposal.was_said("count"):
        proposal = proposal.with_best(
            "count", [f for f in proposal.claiming("count") if f.can_count]
        )
        if (count := proposal.get("count")) and count.name.lower() not in ("count", "recuento"):
            proposal = proposal.with_note(AS_A_COUNT(heading=count.name))
    if not proposal.was_said("entry"):
        fields = [f for f in proposal.claiming("entry", Holds.NUMBERS) if f.is_surely("entry")]
        proposal = proposal.with_best("entry", fields)
    return proposal.with_role("date", *best_dates(proposal)[:1])


def _take_for_orders(proposal: Proposal) -> Proposal:
    for role in ("count", "entry", "last sound"):
        if proposal.has(role) and proposal.was_said(role):
            raise InputError(
                f"{proposal.survey.table.header_place}: work orders have no {role}. Leave that "
                "option out."
            )
    proposal = proposal.with_role("date", *best_dates(proposal)[:1])
    if (date := proposal.get("date")) is None:
        return proposal
    if date.heading.has("actual end") and not date.heading.has("planned"):
        proposal = proposal.with_option("blank date", NOT_DONE)
    if "finish" not in proposal.columns and date.heading.has("start"):
        twin = date.heading.ideas - {"start"} | {"end"}
        ends = [f for f in proposal.free() if f.is_dated and f.heading.ideas == twin]
        proposal = proposal.with_role("finish", *ends[:1])
    return proposal


def _can_be_modes(proposal: Proposal, field: Field) -> bool:
    if proposal.get("mode") is field:
        return True
    within = labels_within(field, proposal.get("component")).values()
    most = max(sum(not is_missing(label) for label in labels) for labels in within)
    says_something = field.heading.has("failure") or field.share_blank or field.labels > 1
    return field.is_surely("mode") and most <= MOST_MODES and bool(says_something)


def _take_costs(proposal: Proposal) -> Proposal:
    """Labour and parts are summed, unless another column is their total."""
    if proposal.was_said("cost"):
        return proposal
    fields = list(filter(_is_cost, proposal.free()))
    totals = [field for field in fields if _is_total(field, fields)]
    return proposal.with_role("cost", *(totals[:1] if len(totals) == 1 else totals or fields))


def _is_cost(field: Field) -> bool:
    words = set(words_of(field.name))
    says_so = words & _COST or MONEY_SIGN.search(field.name)
    if not (says_so or any(word.endswith(("kosten", "cost")) for word in words)):
        return False
    if words & _NO_COST or field.heading.has("planned") or field.is_dated:
        return False
    amounts = sum(is_numeral(MONEY_SIGN.sub("", str(cell))) for cell in field.sample)
    return 2 * amounts > len(field.sample)


def _is_total(field: Field, fields: list[Field]) -> bool:
    others = [np.nan_to_num(other.values) for other in fields if other is not field]
    adds_up = bool(others) and np.isclose(field.values, sum(others), rtol=0.01).mean() > 0.9
    return adds_up or not _TOTAL.isdisjoint(words_of(field.name))


def _take_downtime(proposal: Proposal) -> Proposal:
    if not proposal.was_said("downtime"):
        fields = [field for field in proposal.free() if _is_downtime(proposal, field)]
        proposal = proposal.with_role("downtime", *fields[:1])
    if (field := proposal.get("downtime")) and field.heading.unit in IN_A_DAY:
        return proposal.with_option("downtime unit", field.heading.unit)
    return proposal


def _is_downtime(proposal: Proposal, field: Field) -> bool:
    heading = field.heading
    is_breakdown = heading.has("failure") and heading.has("duration")
    is_breakdown &= LAYOUTS[proposal.layout].has_orders
    if not (is_breakdown or _DOWNTIME.intersection(words_of(field.name))):
        return False
    is_other = heading.has("planned other id count number since meter start")
    is_time = heading.has("repair time duration") or bool(heading.unit)
    is_time &= heading.unit in IN_A_DAY and not field.is_dated
    return is_time and field.holds is Holds.NUMBERS and not (is_other or field.is_flag)
