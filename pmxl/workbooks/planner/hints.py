"""The words that the planner offers, each with its explanation: for hints and for About."""

from pmxl.advice import Verdict
from pmxl.life.fitting import FIT_CHOICES
from pmxl.planning.settings import SETTINGS
from pmxl.policy.criteria import CRITERIA
from pmxl.reports.wording import NEEDS_COSTS, NOT_PLANNED

VERDICTS = {
    Verdict.KEEP.value: "No change is clearly better than what is done now.",
    Verdict.SHORTEN.value: "Replace the part sooner than now.",
    Verdict.LENGTHEN.value: "Replace it later. If there is a first step, try that and plan again.",
    Verdict.START.value: "The part runs to failure now, and replacing it before then pays.",
    Verdict.STOP.value: "Preventive replacement does not pay: run the part to failure.",
    Verdict.TOO_LITTLE_EVIDENCE.value: "The log cannot yet tell. Any interval is a best guess.",
    Verdict.INSPECT.value: "Inspect the part regularly, and replace it when a defect is found.",
    NEEDS_COSTS: "Its life is known. Give its two costs on Costs for an interval.",
    NOT_PLANNED: "There is no interval. The notes say why.",
}

LAYOUTS = {
    "spans": "start, end, status. A row for each run of a part, from one meter reading to another.",
    "hours": "hours, status, and optionally count (identical units) and entry (the age at which "
    "the record begins). A row for each run of a part.",
    "work orders": "meter or date, and status. A row for each job, in any order. A span runs "
    "between two jobs on one component of one machine.",
}

STATUSES = {
    "failure": "The part failed and was replaced.",
    "preventive": "The part was replaced before it failed.",
    "running": "The part was still running at the end of the record.",
    "installed": "A work order that starts a part's clock.",
    "reading": "The meter or date up to which a part has run. With no component: all on that "
    "machine.",
    "ignore": "A row that has no bearing on a part's life, such as an inspection.",
}

COSTS_COLUMNS = {
    "component": "As in the log. A row with no name fills the blanks of every other row, and "
    "serves any component that has none.",
    "failure cost": "The whole cost of one failure: parts, labour, damage and standstill. If you "
    "give an income per hour, leave out the income lost during the repair. To show a currency, put "
    "it in the heading: failure cost (EUR).",
    "preventive cost": "The whole cost of one planned replacement, counted in the same way.",
    "income per hour": "What one hour of running earns. The paper's interval needs it.",
    "corrective hours": "How long the machine stands still after a failure. Give it together "
    "with preventive hours.",
    "preventive hours": "How long the machine stands still for a planned replacement.",
    **{heading: setting.meaning for heading, setting in SETTINGS.items()},
    "degraded from": "The age from which a worn part costs more to run. Give it with the next "
    "column.",
    "degraded cost per hour": "The extra cost of each hour of running past that age.",
    "discount per hour": "Interest as a rate for each hour, in place of discount rate.",
    "failure penalty": "The damage that one failure does. This and the next five columns can "
    "replace failure cost and preventive cost.",
    "preventive penalty": "What one planned stop costs, apart from its labour and parts.",
    "corrective cost per hour": "The labour of one hour of repair.",
    "corrective parts cost": "The parts for one repair.",
    "preventive cost per hour": "The labour of one hour of planned work.",
    "preventive parts cost": "The parts for one planned replacement.",
}

COSTS_WORDS = {
    "criterion": list(CRITERIA),
    "fit": [str(choice) for choice in FIT_CHOICES],
    "repair": ["renews", "minimal", "estimate"],
}

FORMAT = {"format version": "Tells pmxl how this workbook is laid out. Leave it as it is."}
