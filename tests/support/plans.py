"""Plans of spans and settings, as objects."""

from pmxl.planning.fleet import Fleet
from pmxl.records.options import Options
from pmxl.tables.table import Source

USUAL = {"failure_cost": 8000, "preventive_cost": 1000, "hours_per_day": 10}


def costs_of(names, shared=None, **own):
    """A row for each name. Settings have underscores for spaces, and None is a blank."""
    rows = [{"component": name, **USUAL, **(shared or {}), **own.get(name, {})} for name in names]
    keys = list(dict.fromkeys(key for row in rows for key in row if row[key] is not None))
    header = [key.replace("_", " ") for key in keys]
    return Source("costs", [header, *([row.get(key) for key in keys] for row in rows)])


def fleet_of(logs, shared=None, running=(), **own):
    """`logs` has each component's spans. Each also gets a part in service at each `running` age."""
    rows = [["component", "hours", "status"]]
    for name, spans in logs.items():
        ends = ["failure" if failed else "preventive" for failed in spans.failed]
        rows += [[name, *span] for span in zip(spans.hours.tolist(), ends, strict=True)]
        rows += [[name, age, "running"] for age in running]
    return Fleet(Source("log", rows), costs_of(logs, shared, **own), None, Options())


def plan_of(spans, running=(), **settings):
    return fleet_of({"part": spans}, settings, running).plan().components[0]


def said(part):
    return " ".join(map(str, part.notes))
