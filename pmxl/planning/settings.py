"""The columns of the costs table that say how a component is to be planned."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, TypeAlias

from pmxl import limits
from pmxl.cells.values import quoted
from pmxl.errors import InputError
from pmxl.life.fitting import FitChoice, parse_fit
from pmxl.planning.overhauls import Repair, read_repair
from pmxl.policy.criteria import CRITERIA
from pmxl.tables.names import key_of

CellType: TypeAlias = Literal["word", "time", "interval", "number", "count", "share", "money"]
"""A time is in the log's unit. An interval is a time, or "run to failure"."""


@dataclass(frozen=True)
class Settings:
    """One component's. A field for each of `SETTINGS`; None is a blank."""

    current_interval: float | None = None
    round_to: float | None = None
    units: float | None = None
    hours_per_day: float | None = None
    use_per_day: float | None = None
    look_ahead: float | None = None
    highest_risk: float | None = None
    longest_interval: float | None = None
    horizon: float | None = None
    criterion: str = "rate"
    fit: FitChoice = FitChoice()  # noqa: RUF009 (it is frozen)
    shape: float | None = None
    family: str | None = None
    repair: Repair | None = None
    discount_rate: float | None = None
    stop_cost: float | None = None
    service_interval: float | None = None
    lead_time: float | None = None
    warning_time: float | None = None
    inspection_cost: float | None = None
    chance_of_finding: float | None = None


@dataclass(frozen=True)
class Setting:
    heading: str
    kind: CellType
    meaning: str
    other_headings: str = ""
    most: float = math.inf
    read_word: Callable[[str, str], object] = lambda word, place: word

    @property
    def field(self) -> str:
        return self.heading.replace(" ", "_")


def _criterion(word: str, place: str) -> str:
    spanish = {"pasos": "steps", "tasa": "rate", "disponibilidad": "availability"}
    name = (spanish | {"horizonte": "horizon"}).get(key_of(word), key_of(word))
    if name not in CRITERIA:
        raise InputError(
            f"{place}: {quoted(word)} is not known. Use one of: {', '.join(CRITERIA)}."
        )
    return name


def _fit(word: str, place: str) -> FitChoice:
    return parse_fit(key_of(word), place)


# fmt: off
SETTINGS = {setting.heading: setting for setting in (
    Setting("current interval", "interval",
            'The age at which the part is replaced today, or "run to failure". The verdict and '
            "the saving are measured against it. Blank: what the log shows.", "intervalo actual"),
    Setting("round to", "time", "The advised interval is a multiple of this, such as 50.",
            "redondear a, redondeo"),
    Setting("units", "count",
            "How many of these parts are in service. Blank: what the log shows, or else 1.",
            "unidades", most=limits.UNITS),
    Setting("hours per day", "number",
            "Running hours on an average calendar day, weekends included: 8 h on five days a week "
            "is 5.7. Blank: each machine's pace in the log. With it, a log of dates is planned "
            "in hours, and without it in days.",
            "hours/day, horas por dia, horas al dia, horas/dia"),
    Setting("use per day", "number",
            "In place of hours per day, for a log in another unit: its kilometres or cycles on an "
            "average calendar day.",
            "km per day, km/day, miles per day, miles/day, cycles per day, cycles/day, km por dia"),
    Setting("look ahead", "time",
            "The due list gives each part's risk of failing within this time, such as that to the "
            "next stop. Blank: 30 days of use, or else about a tenth of a typical life."),
    Setting("highest risk", "share",
            "The greatest share of parts that may fail before they are replaced, such as 5%. It "
            "comes before money.", "riesgo maximo"),
    Setting("longest interval", "interval",
            "The longest interval that a rule or a maker allows. It comes before money.",
            "intervalo maximo"),
    Setting("horizon", "time",
            "The time for which the machine is wanted, running or under repair, in the log's "
            "unit. A year at 8 h a day is 2,920, not 8,760.", "horizonte"),
    Setting("criterion", "word",
            "rate: the most return per hour. horizon: the most over the horizon. availability: "
            "the most uptime. steps: the paper's. Blank: horizon if one is given, else rate.",
            "criterio", read_word=_criterion),
    Setting("fit", "word",
            "Blank or auto: weigh every life that the log leaves plausible. A named fit, such as "
            "weibull2 MLE, is taken as the truth.", "ajuste", read_word=_fit),
    Setting("shape", "number",
            "A Weibull shape that is known from elsewhere. One failure is then enough, and none "
            "gives a bound.", "known shape", most=1000),
    Setting("family", "word",
            "Any name. Components with the same one are like parts, and share evidence on how "
            "they wear.", "familia"),
    Setting("repair", "word",
            "What a repair does: renews (blank); minimal, which leaves the age as it was; the "
            "share of the age that is kept, 0 to 1; or estimate. The interval is then one between "
            "overhauls.", "reparacion", read_word=read_repair),
    Setting("discount rate", "share",
            "Yearly interest, such as 8%. It needs the use per day, typed or from the log.",
            "tasa de descuento"),
    Setting("stop cost", "money",
            "What each planned stop of a machine costs, on top of the preventive costs of its "
            "jobs. Jobs that share a stop pay it once.", "coste de parada, costo de parada"),
    Setting("service interval", "time",
            "The time between a machine's routine services, such as 250. Service packages are "
            "built on it.", "intervalo de servicio"),
    Setting("lead time", "time",
            "The time from ordering a spare to having it, in the log's unit. It sets the stock.",
            "plazo de entrega"),
    Setting("warning time", "time",
            "How long before a failure an inspection can see it coming (the P-F interval). With "
            "an inspection cost, inspecting is weighed against replacing.",
            "p-f interval, pf interval, intervalo p-f"),
    Setting("inspection cost", "money", "What one inspection of one part costs.",
            "coste de inspeccion, costo de inspeccion"),
    Setting("chance of finding", "share",
            "The chance that an inspection finds a defect that is there. Blank: 90%.",
            "probabilidad de deteccion"),
)}
# fmt: on
