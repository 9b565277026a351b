"""What the labels of a block of economics stand for."""

import re

from pmxl.cells.currencies import CURRENCY, currencies_in
from pmxl.cells.values import quoted
from pmxl.cells.words import fold
from pmxl.errors import InputError
from pmxl.phrases import listed
from pmxl.policy.economics import OPTIONAL_NAMES, PLAIN_NAMES

TOTALS = {"failure cost": "R12", "preventive cost": "R13"}

_FIELDS = {name: field for field, name in (PLAIN_NAMES | OPTIONAL_NAMES).items()} | TOTALS
_SYMBOLS = {symbol.lower(): symbol for symbol in PLAIN_NAMES} | {"μ1": "B", "μ2": "C"}
_SPANISH = {
    "ingreso por hora": "income per hour",
    "ingresos por hora": "income per hour",
    "penalizacion por fallo": "failure penalty",
    "penalizacion por preventivo": "preventive penalty",
    "coste correctivo por hora": "corrective cost per hour",
    "coste de repuestos correctivo": "corrective parts cost",
    "coste preventivo por hora": "preventive cost per hour",
    "coste de repuestos preventivo": "preventive parts cost",
    "horas de correctivo": "corrective hours",
    "horas de preventivo": "preventive hours",
    "coste de fallo": "failure cost",
    "coste preventivo": "preventive cost",
    "degradado desde": "degraded from",
    "coste degradado por hora": "degraded cost per hour",
    "descuento por hora": "discount per hour",
}
_LABELS = _SYMBOLS | {name: name for name in _FIELDS} | _SPANISH

_HEADING = re.compile(r"(?P<words>[^(\[]*?) ?(?:[(\[] ?(?P<unit>.*?) ?[)\]])? ?:?")
_HOURS = r"(?:h|hrs?|hours?|horas?)"
_PER_HOUR = rf" ?(?:/|per |por ) ?{_HOURS}"
_UNITS = (
    dict.fromkeys(("R12", "R13", "R21", "R31"), CURRENCY)
    | dict.fromkeys(
        ("R1", "R2", "R3", "degraded_cost_per_hour"), f"(?:{CURRENCY})?(?:{_PER_HOUR})?"
    )
    | dict.fromkeys(("B", "C", "degraded_from"), _HOURS)
    | {"discount_per_hour": f"1?{_PER_HOUR}"}
)


def economics_label(cell: object) -> str | None:
    """The symbol or English plain name that a label stands for, or None for any other cell."""
    return _LABELS.get(fold(cell)) if isinstance(cell, str) else None


def field_of(label: str) -> str:
    """The attribute of `Economics` that a label gives."""
    return _FIELDS.get(label, label)


def is_label(cell: object) -> bool:
    """Whether the cell is a label of the economics, with or without a unit."""
    return _split(cell)[0] in _LABELS


def read_labels(cells: list[object], place: str) -> list[str]:
    """The label of each heading. A unit, as in "Failure cost (€)", must call for no conversion."""
    labels = [_label(cell, place) for cell in cells]
    if len(currencies := currencies_in(" ".join(_split(cell)[1] for cell in cells))) > 1:
        raise InputError(f"{place}: the costs are in {listed(currencies)}. Use one currency.")
    return labels


def _label(cell: object, place: str) -> str:
    words, unit = _split(cell)
    if words in ("discount rate", "tasa de descuento"):
        raise InputError(
            f"{place}: a discount rate is for a year, and only a plan's costs take it. Give "
            "discount per hour, which is LN(1 + rate) over the running hours in a year."
        )
    if words not in _LABELS:
        raise InputError(
            f"{place}: {quoted(cell)} is not a known label. Use a symbol (R1, R12 ... B, C) "
            "or a plain name, such as failure cost or income per hour."
        )
    if unit and not re.fullmatch(_UNITS[field_of(_LABELS[words])], unit):
        raise InputError(
            f"{place}: pmxl cannot convert the unit in {quoted(cell)}. Give times in the life's "
            "unit and money in one currency, and take the unit off."
        )
    return _LABELS[words]


def _split(cell: object) -> tuple[str, str]:
    heading = _HEADING.fullmatch(fold(cell)) if isinstance(cell, str) and len(cell) < 100 else None
    return (heading["words"], heading["unit"] or "") if heading else ("", "")
