"""The work list, the service packages, the spares and the next 12 months, as tables."""

from pmxl.planning.due import DAYS_AHEAD
from pmxl.reports.units import Units, date_of
from pmxl.reports.views import Field, View
from pmxl.scheduling import ListedJob, Month, Package, Schedule, SilentMachine, Spares

# fmt: off
JOB_FIELDS: list[Field[ListedJob]] = [
    Field("machine", "machine", "text", "The machine, as the log names it.",
          lambda job: job.machine),
    Field("stop", "stop", "count",
          "1 is the machine's next stop. Jobs with the same number are done together.",
          lambda job: job.stop),
    Field("date", "date", "date", "When to do the job. It is never in the past.",
          lambda job: job.day),
    Field("meter", "at meter", "meter", "The meter reading to expect on that date.",
          lambda job: job.meter),
    Field("time_to_go", "due in", "age", "The running time from today to the job.",
          lambda job: job.time_to_go),
    Field("part", "part", "text", "The component, and its position if the log gives one.",
          lambda job: job.part),
    Field("task", "task", "text", "Replace, overhaul or inspect.", lambda job: job.task),
    Field("parts", "quantity", "count", "How many parts the row stands for.",
          lambda job: job.parts),
    Field("reason", "why then", "text", "What decided the date.", lambda job: job.reason),
    Field("interval", "interval", "interval", "The plan's interval for this task.",
          lambda job: job.interval),
    Field("age", "age today", "age",
          "The running time since the part was changed or, for an inspection, last inspected.",
          lambda job: job.age),
    Field("last_changed", "last changed", "date", "When the part was last changed or overhauled.",
          lambda job: job.last_day),
    Field("last_meter", "changed at meter", "meter", "The meter reading at that time.",
          lambda job: job.last_meter),
    Field("risk", "risk", "chance",
          "The chance that the part fails before the job. For a job that is due now, the chance "
          "that it fails if the job is put off.", lambda job: job.risk),
    Field("cost", "job cost", "money", "What the job costs, without the stop cost.",
          lambda job: job.cost),
    Field("cost_of_delay", "cost to put off", "money",
          f"The extra cost to expect if the job is put off by {DAYS_AHEAD} days, or by the look "
          "ahead in the costs.", lambda job: job.cost_of_delay),
]
BRIEF_KEYS = (
    "machine", "date", "meter", "part", "task", "reason", "last_changed", "risk", "cost_of_delay",
)
"""The columns to show where there is little room."""

SILENT_FIELDS: list[Field[SilentMachine]] = [
    Field("machine", "machine", "text", "The machine, as the log names it.",
          lambda machine: machine.name),
    Field("last_record", "last record", "date", "The date of its last row in the log.",
          lambda machine: machine.last_day),
    Field("days_silent", "days silent", "count", "From then to the log's last date.",
          lambda machine: machine.days_silent),
]
PACKAGE_FIELDS: list[Field[Package]] = [
    Field("component", "component", "text", "As in the plan.", lambda row: row.component),
    Field("package_interval", "package", "interval",
          "Change the part at every such service, even if it failed in between.",
          lambda row: row.interval),
    Field("interval", "own interval", "interval", "The plan's interval for the part alone.",
          lambda row: row.own_interval),
]
SPARES_FIELDS: list[Field[Spares]] = [
    Field("component", "component", "text", "As in the plan.", lambda row: row.component),
    Field("parts", "in service", "count", "The parts that are running.", lambda row: row.parts),
    Field("jobs_in_a_year", "needed in 12 months", "number",
          "The parts to expect to use, for planned jobs and failures together.",
          lambda row: row.jobs_in_a_year),
    Field("lead_time", "lead time", "interval", "From the costs: the time to get a part.",
          lambda row: row.lead_time),
    Field("jobs_in_lead_time", "needed in lead time", "number",
          "The parts to expect to use before an order placed today arrives.",
          lambda row: row.jobs_in_lead_time),
    Field("stock", "stock", "count", "This many are enough for the lead time, with a 95% chance.",
          lambda row: row.stock),
]
MONTH_FIELDS: list[Field[Month]] = [
    Field("from", "from", "date", "The month's first day.", lambda month: month.first_day),
    Field("to", "to", "date", "Its last day.", lambda month: month.last_day),
    Field("planned_jobs", "planned jobs", "number", "The replacements and overhauls to expect.",
          lambda month: round(month.planned_jobs, 1)),
    Field("inspections", "inspections", "number", "The inspections to expect.",
          lambda month: round(month.inspections, 1) or None),
    Field("failures", "failures", "number", "The failures to expect, with the plan followed.",
          lambda month: round(month.failures, 1)),
    Field("planned_cost", "planned cost", "money", "Of the planned jobs and the inspections.",
          lambda month: month.planned_cost),
    Field("failure_cost", "failure cost", "money", "Of the failures.",
          lambda month: month.failure_cost),
    Field("spending", "total cost", "money", "Both together.",
          lambda month: month.planned_cost + month.failure_cost),
]
# fmt: on


def work_list_view(schedule: Schedule) -> View[ListedJob]:
    """One job a row, machine by machine. The most urgent machine comes first."""
    caption = "No job is due."
    if schedule.jobs:
        caption = "" if schedule.today is None else f"From {date_of(schedule.today)}."
    return View("Work list", JOB_FIELDS, schedule.jobs, _units(schedule), caption)


def silent_view(schedule: Schedule) -> View[SilentMachine]:
    return View("Machines not scheduled", SILENT_FIELDS, schedule.silent, _units(schedule))


def packages_view(schedule: Schedule) -> View[Package]:
    return View("Service packages", PACKAGE_FIELDS, schedule.packages, _units(schedule))


def spares_view(schedule: Schedule) -> View[Spares]:
    return View("Spares", SPARES_FIELDS, schedule.spares, _units(schedule))


def months_view(schedule: Schedule) -> View[Month]:
    return View("The next 12 months", MONTH_FIELDS, schedule.months, _units(schedule))


def _units(schedule: Schedule) -> Units:
    return Units(schedule.plan.unit, schedule.plan.currency)
