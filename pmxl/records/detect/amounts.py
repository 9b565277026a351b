"""Choosing the columns of each job's cost and downtime."""

import re
from itertools import combinations

import numpy as np

from pmxl.arrays import Mask
from pmxl.cells.values import quoted
from pmxl.cells.words import word_set, words_of
from pmxl.notes import NoteKind, Weight
from pmxl.records.detect.ages import BY_CONTENTS
from pmxl.records.detect.fields import Field, Holds
from pmxl.records.detect.proposal import Proposal
from pmxl.records.entries import Entry
from pmxl.records.headings.words import IDEAS
from pmxl.records.layouts.amounts import MONEY_SIGN
from pmxl.records.layouts.catalog import LAYOUTS
from pmxl.records.roles import NO_COLUMN
from pmxl.tables.headings import IN_A_DAY
from pmxl.tables.numbers import is_numeral

NEARLY_REPEATED = NoteKind(
    Weight.CAUTION,
    "{heading:quoted} was not added to the cost: it equals {other:quoted} on all but "
    "{differing:counted row}, so the sum would count most costs twice. If it is a separate cost, "
    "name all of these as cost columns: {costs:quoted listed}.",
)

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
    "downtime, down, outage, stoppage, stop, standstill, lost, unavailable, unavailability, npt",
    "parada, paro, parado, inactividad, detencion, inmovilizacion",
    "paragem, indisponibilidade",
    "arret, immobilisation, indisponibilite",
    "stillstand, stillstandszeit, stillstandzeit, stillstandsdauer, ausfallzeit, ausfalldauer",
    "fermo, fermata",
)
_PAID_FOR = word_set(
    "labour, labor, material, materials, parts, spares, invoice, amount, total, value, price, "
    "actuals",
    "obra, materiales, repuestos, recambios, refacciones, factura, valor, precio",
    "materiais, pecas, preco",
    "oeuvre, pieces, facture, prix",
    "lohn, ersatzteile, rechnung, preis",
    "manodopera, materiali, ricambi, fattura, prezzo",
)
_PER_JOB = re.compile(r"\bper (job|order|repair|wo)\b", re.IGNORECASE)
_SAPS_TOTAL = {"total", "sum"}
_LEAST_COST = 30
"""A usual amount below this is likelier a count of hours or of parts."""
_MINUTES_FROM = 20
"""A usual stop of more hours than this is rare, and one of so many minutes is common."""
_LONGEST_STOP = 1000
_NEARLY_ALL, _ROWS_TO_TELL = 0.9, 20
_CLOCK_TIME = re.compile(r"([01]?\d|2[0-3]):[\d:.]+")
_MORNING = 8
"""The hour at which a working day starts. Most times of day are later, and most stops shorter."""


def downtime_entries(proposal: Proposal, matters: bool) -> tuple[Proposal, list[Entry]]:
    """What is in doubt about the downtime is asked only if it `matters` to the plan."""
    entries = []
    if matters and "downtime" not in proposal.columns and (fields := _lengths(proposal)):
        proposal = _take_downtime(proposal.with_role("downtime", fields[0]))
        entry = Entry(
            "columns",
            "downtime",
            fields[0].name,
            "Which column says how long the machine stood still?",
            (*(field.name for field in fields), NO_COLUMN),
            " ".join(field.summary for field in fields),
            is_open=True,
        )
        entries.append(entry)
    if (field := proposal.get("downtime")) is None or proposal.option("downtime unit"):
        return proposal, entries
    stops = field.values[field.values > 0]
    usual = float(np.median(stops)) if stops.size else 0.0
    are_minutes = usual >= _MINUTES_FROM and (
        usual > 5 * _MINUTES_FROM or (stops % 5 == 0).mean() > 0.8
    )
    entry = Entry(
        "options",
        "downtime unit",
        "minutes" if are_minutes else "h",
        f"What is the unit of {quoted(field.name)}?",
        ("h", "minutes", "days"),
        f"Its median is {usual:g}.",
        is_open=matters and usual >= _MINUTES_FROM,
    )
    return proposal, [*entries, entry]


def take_amounts(proposal: Proposal) -> Proposal:
    return _take_downtime(_take_costs(proposal))


def _take_costs(proposal: Proposal) -> Proposal:
    """Labour and parts are summed, unless another column is their total."""
    if proposal.was_said("cost"):
        return proposal
    fields = list(filter(_is_cost, proposal.free()))
    likely = []
    if LAYOUTS[proposal.layout].has_orders:
        likely = [f for f in proposal.free() if f not in fields and _holds_money(f, bool(fields))]
    fields += likely
    repeated = _repeated(fields)
    fields = [field for field in fields if field not in repeated]
    fields = [field for field in fields if _is_total(field, fields)] or fields
    for field, other in repeated.items():
        proposal = proposal.with_remark([field], f"it repeats {quoted(other.name)}")
        if other in fields and (differing := int((~_are_same(field, other)).sum())):
            costs = [each.name for each in (*fields, field)]  # naming some would drop the others
            note = NEARLY_REPEATED(
                heading=field.name, other=other.name, differing=differing, costs=costs
            )
            proposal = proposal.with_note(note)
    for field in (field for field in likely if field in fields):
        proposal = proposal.with_note(BY_CONTENTS(heading=field.name, what="cost of each job"))
    return proposal.with_role("cost", *fields)


def _is_cost(field: Field) -> bool:
    words = set(words_of(_PER_JOB.sub("", field.name)))
    says_so = words & _COST or MONEY_SIGN.search(field.name) or words >= _SAPS_TOTAL
    if not (says_so or any(word.endswith(("kosten", "cost")) for word in words)):
        return False
    # SAP puts "plan" in brackets, which a heading's ideas leave out.
    if words & (_NO_COST | IDEAS["planned"]) or field.heading.has("planned") or field.is_dated:
        return False
    amounts = sum(is_numeral(MONEY_SIGN.sub("", str(cell))) for cell in field.sample)
    return 2 * amounts > len(field.sample)


def _holds_money(field: Field, has_costs: bool) -> bool:
    """Amounts in cents, under a heading that says what was paid for, or says nothing known."""
    heading = field.heading
    if field.holds is not Holds.NUMBERS or heading.unit or heading.has("time planned meter id"):
        return False
    words, says_nothing = words_of(field.name), heading.ideas <= {"actual", "work"}
    may_be_money = _PAID_FOR.intersection(words) or (says_nothing and not has_costs)
    if _NO_COST.intersection(words) or not may_be_money:
        return False
    values = field.values[field.values > 0]
    if 2 * values.size < field.size:
        return False
    are_cents = np.isclose(values, values.round(2), rtol=1e-12).all() and (values % 1 > 0).any()
    # A repair costs several times what a check does. A measurement varies far less.
    return bool(are_cents and np.median(values) >= _LEAST_COST and values.std() > values.mean() / 2)


def _repeated(fields: list[Field]) -> dict[Field, Field]:
    """Each column that holds the amounts of an earlier one, with that one."""
    repeated: dict[Field, Field] = {}
    for earlier, field in combinations(fields, 2):
        is_same = _are_same(field, earlier)
        if is_same.size >= _ROWS_TO_TELL and is_same.mean() > _NEARLY_ALL:
            repeated.setdefault(field, earlier)
    return repeated


def _are_same(field: Field, other: Field) -> Mask:
    """For each row on which either has an amount."""
    spent = (field.values > 0) | (other.values > 0)
    return np.equal(field.values[spent], other.values[spent])


def _is_total(field: Field, fields: list[Field]) -> bool:
    others = [np.nan_to_num(other.values) for other in fields if other is not field]
    adds_up = bool(others) and np.isclose(field.values, sum(others), rtol=0.01).mean() > _NEARLY_ALL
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
    # "Downtime end time" is a time of day, but "Stop minutes" is a length.
    is_other |= not (IDEAS["end"] - _DOWNTIME).isdisjoint(words_of(field.name))
    is_time = heading.has("repair time duration") or bool(heading.unit)
    is_time &= heading.unit in IN_A_DAY and not field.is_dated
    return is_time and field.holds is Holds.NUMBERS and not (is_other or field.is_flag)


def _lengths(proposal: Proposal) -> list[Field]:
    """Unread columns of short times. The hours of labour come last."""
    fields = [
        field
        for field in proposal.unread()
        if field.holds is Holds.NUMBERS
        and _may_be_a_length(field)
        and field.heading.unit in IN_A_DAY
        and not (field.heading.has("planned start end other") or field.is_flag)
        and 0 <= field.median < _LONGEST_STOP
    ]
    return sorted(fields, key=lambda field: field.heading.has("repair"))


def _may_be_a_length(field: Field) -> bool:
    words = words_of(field.name)
    if field.is_dated:
        return words[:1] == ["dt"]  # over small numbers, it is downtime and no date
    if _holds_money(field, has_costs=True) or _holds_times_of_day(field):
        return False
    # As compounds do in German and Dutch.
    ends_in_time = any(word.endswith(("zeit", "dauer", "tijd", "uur")) for word in words)
    says_time = field.heading.unit or field.heading.has("time duration repair")
    return bool(says_time or ends_in_time or _DOWNTIME.intersection(words))


def _holds_times_of_day(field: Field) -> bool:
    """Most stops are short, but the hours of a working day are not."""
    are_clock_times = all(_CLOCK_TIME.fullmatch(str(cell)) for cell in field.sample)
    hours = [int(str(cell).partition(":")[0]) for cell in field.sample] if are_clock_times else [0]
    return bool(np.median(hours) >= _MORNING)
