"""The work list, the service packages, the spares and the next 12 months, as tables."""

import math

from pmxl.phrases import counted, listed
from pmxl.planning.due import DAYS_AHEAD
from pmxl.policy.criterion import NEAR_BEST
from pmxl.policy.spares import CONFIDENCE
from pmxl.reports.units import Units, date_of
from pmxl.reports.views import Field, View
from pmxl.scheduling import ListedJob, Month, Package, Schedule, SilentMachine, Spares
from pmxl.scheduling.backlog import TURNS
from pmxl.scheduling.notes import in_a_sentence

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
    Field("interval", "interval", "meter", "The plan's interval for this task, if it has one.",
          lambda job: job.interval if job.interval < math.inf else None),
    Field("age", "age today", "age",
          "The running time since the part was changed or, for an inspection, last inspected.",
          lambda job: job.age),
    Field("last_changed", "last changed", "date", "When the part was last changed or overhauled.",
          lambda job: job.last_day),
    Field("last_meter", "changed at meter", "meter", "The meter reading at that time.",
          lambda job: job.last_meter),
    Field("risk", "risk", "chance",
          f"The chance that the part fails in the next {DAYS_AHEAD} days if it is left alone, or "
          "within the look ahead in the costs. For a job that waits past its interval, it is the "
          "chance until the job is done.", lambda job: job.risk),
    Field("risk_before", "fails first", "chance",
          "The chance that the part fails before the job's date.", lambda job: job.risk_before),
    Field("cost", "job cost", "money", "What the job costs, without the stop cost.",
          lambda job: job.cost),
    Field("cost_of_delay", "cost to put off", "money",
          f"The extra cost to expect if the job is put off by {DAYS_AHEAD} days, or by the look "
          "ahead in the costs. For an overdue job, it is counted from today.",
          lambda job: job.cost_of_delay),
    Field("rank", "overdue rank", "count",
          "Of all the overdue jobs, 1 costs most to put off.", lambda job: job.rank),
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
    Field("interval", "own interval", "meter", "The plan's interval for the part alone.",
          lambda row: row.own_interval),
    Field("cost_per_year", "cost a year", "money",
          "Of jobs, failures and a share of the stops, on all the parts in service.",
          lambda row: row.hours_a_year and row.hours_a_year * row.cost),
    Field("separate_cost_per_year", "if done separately", "money",
          "The same, with each part changed at its best age and a stop for every job.",
          lambda row: row.hours_a_year and row.hours_a_year * row.separate_cost),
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
    caption = _work_list_caption(schedule)
    return View("Work list", JOB_FIELDS, schedule.jobs, _units(schedule), caption)


def silent_view(schedule: Schedule) -> View[SilentMachine]:
    caption = (
        "The log has had no record of these machines for much longer than usual, so they have no "
        "jobs on the work list. If one still runs, add a row with its latest reading, or check "
        "how its name is spelt."
    )
    return View("Machines not scheduled", SILENT_FIELDS, schedule.silent, _units(schedule), caption)


def packages_view(schedule: Schedule) -> View[Package]:
    rows, units = schedule.packages, _units(schedule)
    return View("Service packages", PACKAGE_FIELDS, rows, units, _packages_caption(rows, units))


def spares_view(schedule: Schedule) -> View[Spares]:
    caption = "For the stock to keep, give each part's lead time in the costs."
    if any(row.stock is not None for row in schedule.spares):
        caption = (
            f"The stock is enough for the lead time with a chance of {CONFIDENCE:.0%}. It starts "
            "from the parts' ages today, and includes the overdue jobs."
        )
    return View("Spares", SPARES_FIELDS, schedule.spares, _units(schedule), caption)


def months_view(schedule: Schedule) -> View[Month]:
    months, units, caption = schedule.months, _units(schedule), ""
    if months:
        planned, failures = (
            sum(month.planned_jobs for month in months),
            sum(month.failures for month in months),
        )
        caption = f"Expect about {planned:,.0f} planned jobs and {failures:,.0f} failures"
        cost = sum(month.planned_cost + month.failure_cost for month in months)
        caption += f", which cost {units.money(cost)}." if cost else "."
        components = [each for each in schedule.plan.components if each.costs]
        if any(each.costs and each.costs.settings.stop_cost for each in components):
            caption += " The stops cost extra."
        if cost and (names := [c.name for c in components if c.costs and not c.costs.has_costs]):
            caption += f" No cost is counted for {listed(in_a_sentence(names))}."
        if schedule.not_forecast:
            caption += f" Not included: {listed(in_a_sentence(schedule.not_forecast))}."
    return View("The next 12 months", MONTH_FIELDS, months, units, caption)


def _work_list_caption(schedule: Schedule) -> str:
    jobs, components = schedule.jobs, schedule.plan.components
    if not jobs:
        if any(each.due_interval < math.inf or each.inspection_interval for each in components):
            return "No job can be listed."
        return "No job is due, since no part has an interval."
    start = "each part's last record" if schedule.today is None else date_of(schedule.today)
    sentences = [f"{counted(len(jobs), 'job')}, counted from {start}."]
    if overdue := sum(job.is_overdue for job in jobs):
        verb = "is" if overdue == 1 else "are"
        sentences.append(f"{overdue:,} {verb} overdue: start with what costs most to put off.")
    ahead = "the look ahead"
    has_own = any(each.costs and each.costs.settings.look_ahead for each in components)
    if not has_own and all(job.day is not None for job in jobs):
        ahead = f"{DAYS_AHEAD} days"
    elif len({job.look_ahead for job in jobs}) == 1:
        ahead = _units(schedule).age(jobs[0].look_ahead)
    sentences.append(
        f"Risk is the chance of a failure within {ahead}. The cost to put off is for that delay."
    )
    if any(job.waits for job in jobs):
        sentences.append("For a job that waits past its interval, the risk is until it is done.")
    if any(job.age is None for job in jobs):
        sentences.append(f"A job is listed again only at its machine's next {TURNS} stops.")
    return " ".join(sentences)


def _packages_caption(rows: list[Package], units: Units) -> str:
    is_yearly = all(row.hours_a_year for row in rows)
    hours = [row.hours_a_year or 0.0 if is_yearly else 1.0 for row in rows]
    separate = sum(each * row.separate_cost for each, row in zip(hours, rows, strict=True))
    if not separate:
        return ""
    gain = separate - sum(each * row.cost for each, row in zip(hours, rows, strict=True))
    amount = f"{abs(gain) / separate:.0%}"
    if is_yearly:
        amount = f"about {units.money(abs(gain), 2)} a year ({amount})"
    verdict = f"{amount} {'less' if gain >= 0 else 'more'} than"
    if abs(gain) < NEAR_BEST * separate:
        verdict = "about the same as"
    return (
        "Fixed intervals to type into a maintenance system, in place of a work list that is made "
        f"again each month. They cost {verdict} changing "
        "each part at its own age, at a stop of its own."
    )


def _units(schedule: Schedule) -> Units:
    return Units(schedule.plan.unit, schedule.plan.currency)
