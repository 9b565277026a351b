"""`pmxl plan`: from a log and its costs to an interval for each component."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from pmxl.commands.log_options import DowntimeCost, Reading, reads_a_log, switch
from pmxl.commands.workbook_file import write_workbook
from pmxl.errors import InputError
from pmxl.notes import Weight
from pmxl.output import refuse_output, write_file

if TYPE_CHECKING:
    from pmxl.commands.inputs import Inputs
    from pmxl.planning.fleet import Fleet
    from pmxl.reports.results import Results

_REPORT, _WORKBOOK = "the report", "the planner workbook"
_DUE_LIST, _WORK_LIST = "the due list", "the work list"
_OUTPUTS = {".html": _REPORT, ".xlsx": _WORKBOOK, ".xlsm": _WORKBOOK, ".csv": _DUE_LIST}


@reads_a_log
def plan(
    log: Annotated[
        Path,
        typer.Argument(
            help="A CSV file or a workbook, or a planner with its costs.", metavar="LOG"
        ),
    ],
    reading: Reading,
    costs: Annotated[
        Path | None,
        typer.Option(
            help="The costs of each component. Without it, they come from the log.", metavar="FILE"
        ),
    ] = None,
    downtime_cost: DowntimeCost = None,
    today: Annotated[
        str | None,
        typer.Option(
            help="The date that the work list runs from, if not the log's last.", metavar="DATE"
        ),
    ] = None,
    stops: Annotated[
        Path | None,
        typer.Option(help="Planned stops: a date, and optionally the equipment.", metavar="FILE"),
    ] = None,
    output: Annotated[
        list[Path] | None,
        typer.Option(
            "--output",
            "-o",
            help="Also write a report (.html), the planner workbook (.xlsx, .xlsm) or the due "
            "list (.csv). May be repeated.",
            metavar="FILE",
        ),
    ] = None,
    work_list: Annotated[
        Path | None,
        typer.Option(help="Also write the work list, as .csv or .xlsx.", metavar="FILE"),
    ] = None,
    as_json: Annotated[bool, switch("--json", "Print the plan as JSON.")] = False,
    force: Annotated[bool, switch("--force", "Replace an output file.")] = False,
) -> None:
    """Work out the best replacement interval for each component of a log, and what is due."""
    from pmxl.commands.asking import with_answers
    from pmxl.commands.inputs import read_inputs
    from pmxl.commands.progress import busy, kept_to_the_end, with_a_bar
    from pmxl.hosts.processes import Workers
    from pmxl.planning.costs_columns import COSTS_TABLE
    from pmxl.planning.fleet import Fleet
    from pmxl.reports.data import plan_json
    from pmxl.reports.results import Results
    from pmxl.reports.terminal import print_plan
    from pmxl.scheduling.stops_table import STOPS_TABLE

    outputs = _outputs(output or [], work_list)
    for path in outputs:
        refuse_output(path, filter(None, (log, costs, stops, *reading.files)), force)
    with Workers(_size(log)) as workers, kept_to_the_end():
        with busy("Reading"):
            given = read_inputs(log, reading.options(downtime_cost, today), reading.sheet)
            codes, failures = given.codes_and_failures(reading.codes, reading.failures)
            its_costs, its_stops = given.table(costs, COSTS_TABLE), given.table(stops, STOPS_TABLE)
        fleet = with_answers(
            given.options, lambda own: Fleet(given.log, its_costs, codes, own, failures, its_stops)
        )
        made = fleet.plan(
            given.planner.previous if given.planner else None,
            lambda decide, jobs: with_a_bar("Planning", workers.run(decide, jobs), len(jobs)),
        )
    results = Results(made)
    with busy("Writing"):
        for path, kind in outputs.items():
            _write(path, kind, given, fleet, results, force)
    if as_json:
        with kept_to_the_end():
            print(plan_json(results))
    else:
        print_plan(results)
    for path, kind in outputs.items():
        typer.echo(f"Wrote {path}: {kind}.", err=as_json)
    if any(note.weight is Weight.REFUSAL for part in made.components for note in part.notes):
        raise typer.Exit(1)


def _size(log: Path) -> int:
    try:
        return log.stat().st_size
    except OSError:  # the reading will say what is wrong
        return 0


def _outputs(paths: list[Path], work_list: Path | None) -> dict[Path, str]:
    """What each file is to hold."""
    outputs = {}
    for path in paths:
        if path.suffix.lower() not in _OUTPUTS:
            raise InputError(
                f"{path}: pmxl writes no such file. End the name in .html for the report, .xlsx "
                "or .xlsm for the planner workbook, or .csv for the due list."
            )
        outputs[path] = _OUTPUTS[path.suffix.lower()]
    if work_list:
        if work_list.suffix.lower() not in (".csv", ".xlsx"):
            raise InputError(f"{work_list}: end the work list's name in .csv or .xlsx.")
        if work_list.resolve() in map(Path.resolve, outputs):
            raise InputError(f"{work_list}: this name is given for two files. Choose another.")
        outputs[work_list] = _WORK_LIST
    return outputs


def _write(
    path: Path, kind: str, given: "Inputs", fleet: "Fleet", results: "Results", force: bool
) -> None:
    """Each kind loads its own libraries, which take a second or so."""
    if kind == _REPORT:
        from pmxl.commands.progress import kept_to_the_end
        from pmxl.reports.html import report

        with kept_to_the_end():
            write_file(path, report(results).encode(), overwrite=force)
    elif kind == _DUE_LIST:
        from pmxl.reports.data import due_csv

        write_file(path, due_csv(results.plan), overwrite=force)
    elif kind == _WORK_LIST:
        from pmxl.reports.work_list_files import WORK_LIST_FILES

        write_file(path, WORK_LIST_FILES[path.suffix.lower()](results.schedule), overwrite=force)
    else:
        from pmxl.workbooks.planner import build_planner

        write_workbook(path, build_planner(fleet, results.plan, given.planner), overwrite=force)
