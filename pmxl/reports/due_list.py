"""The due list: every running part, as it stood at its machine's last record."""

from pmxl.planning.due import DuePart
from pmxl.planning.plan import Plan
from pmxl.reports.views import Field, View
from pmxl.reports.wording import Wording

# fmt: off
DUE_FIELDS: tuple[Field[DuePart], ...] = (
    Field("component", "component", "text", "As in the plan.", lambda part: part.component),
    Field("equipment", "equipment", "text", "The machine, and the position if the log gives one.",
          lambda part: part.equipment or None),
    Field("parts", "parts", "count", "How many parts the row stands for.", lambda part: part.parts),
    Field("age", "age", "age", "At the machine's last record.", lambda part: part.age),
    Field("interval", "interval", "interval", "The age at which it is due.",
          lambda part: part.interval),
    Field("left", "left", "age", "What is left of the interval. Negative if it is overdue.",
          lambda part: part.left),
    Field("due_meter", "due meter", "meter", "The meter reading at which it is due.",
          lambda part: part.due_meter),
    Field("due_date", "due date", "date", "The date on which it is due, at the machine's pace.",
          lambda part: part.due_day),
    Field("risk", "risk", "chance", "The chance that it fails within the look ahead.",
          lambda part: part.risk),
    Field("look_ahead", "look ahead", "age", "The running time that the risk is for.",
          lambda part: part.look_ahead),
)
# fmt: on


def due_view(plan: Plan) -> View[DuePart]:
    words = Wording(plan)
    return View("Due list", DUE_FIELDS, plan.due, words, words.due_caption)
