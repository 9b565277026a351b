"""The units of the log's times."""

from pmxl.cells.words import word_set, words_of
from pmxl.notes import NoteKind, Weight
from pmxl.records.detect.fields import Field
from pmxl.records.detect.proposal import Proposal
from pmxl.records.layouts.catalog import LAYOUTS
from pmxl.tables.headings import split_unit

ANOTHER_UNIT = NoteKind(
    Weight.REMARK,
    "The log counts in {unit:quoted}. So do the intervals, and so must every time and every amount "
    "per hour in the costs.",
)

DISTANCE = "km or miles"

_IMPLIED = {
    "h": word_set(
        "smu, smr, hourmeter", "horometro, cuentahoras", "horimetro", "horametre", "", "contaore"
    ),
    "km": word_set(
        "", "kilometraje", "quilometragem", "kilometrage", "", "chilometraggio, contachilometri"
    ),
}
_DISTANCES = word_set(
    "mileage, odometer, odo, distance", "odometro, distancia", "hodometro", "", "laufleistung", ""
)


def take_unit(proposal: Proposal) -> Proposal:
    if "unit" in proposal.said.options:
        unit = proposal.option("unit")
        return proposal if unit == "h" else proposal.with_note(ANOTHER_UNIT(unit=unit))
    layout = LAYOUTS[proposal.layout]
    if layout.in_days and (layout.has_orders or not proposal.has("hours")):
        return proposal.with_option("unit", "h")
    roles = ("meter", "start", "low", "hours", "end", "high")
    fields = [proposal[role] for role in roles if proposal.has(role)]
    fields = [field for field in fields if not field.is_dated] or fields or [proposal["status"]]
    unit = next((field.heading.unit for field in fields if field.heading.unit), "")
    words = words_of(fields[0].name)
    unit = unit or next((own for own, names in _IMPLIED.items() if names.intersection(words)), "")
    if not unit and proposal.has("meter") and proposal.has("date") and _DISTANCES & set(words):
        unit = DISTANCE
    if (shown := unit or split_unit(fields[0].column.heading)[1]) not in ("", "h"):
        proposal = proposal.with_note(ANOTHER_UNIT(unit=shown))
    return proposal.with_option("unit", unit)


def is_a_distance(field: Field) -> bool:
    says_so = (_DISTANCES | _IMPLIED["km"]).intersection(words_of(field.name))
    return bool(says_so) or field.heading.unit in ("km", "miles")
