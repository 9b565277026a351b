"""`pmxl plan`: from a log and its costs to an interval for each component."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from pmxl.commands.log_options import DowntimeCost, Reading, reads_a_log, switch
from pmxl.commands.workbook_file import write_workbook
from pmxl.errors import InputError
from pmxl.output import refuse_existing, write_file

if TYPE_CHECKING:
    from pmxl.planning.fleet import Fleet
    from pmxl.planning.plan import Plan
    from pmxl.records.files import Inputs

_WORKBOOK = "the planner workbook"
_OUTPUTS = {".html": "the report", ".xlsx": _WORKBOOK, ".xlsm": _WORKBOOK, ".csv": "the due list"}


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
    from pmxl.commands.progress import busy, run_all
    from pmxl.planning.costs_columns import COSTS_TABLE
    from pmxl.planning.fleet import Fleet
    from pmxl.records.files import read_inputs
    from pmxl.reports.cells import previous_intervals
    from pmxl.reports.data import plan_json
    from pmxl.reports.terminal import print_plan

    outputs = list(dict.fromkeys(output or ()))
    inputs = [path for path in (log, costs, stops, *reading.files) if path]
    for path in outputs:
        _check_output(path, inputs, force)
    with busy("Reading"):
        options = reading.options(downtime_cost, today)
        given = read_inputs(
            log,
            costs,
            reading.codes,
            options,
            reading.sheet,
            reading.failures,
            costs_vocabulary=COSTS_TABLE,
        )
    fleet = with_answers(
        given.options, lambda own: Fleet(given.log, given.costs, given.codes, own, given.failures)
    )
    made = fleet.plan(previous_intervals(given.previous), run_all)
    with busy("Writing"):
        for path in outputs:
            _write(path, given, fleet, made, force)
    if as_json:
        print(plan_json(made))
    else:
        print_plan(made)
    for path in outputs:
        typer.echo(f"Wrote {path}: {_OUTPUTS[path.suffix.lower()]}.", err=as_json)
    if any(part.advice is None for part in made.components):
        raise typer.Exit(1)


def _check_output(output: Path, inputs: list[Path], force: bool) -> None:
    """Before the work, which may take minutes."""
    if output.suffix.lower() not in _OUTPUTS:
        raise InputError(
            f"{output}: pmxl writes no such file. End the name in .html for the report, .xlsx or "
            ".xlsm for the planner workbook, or .csv for the due list."
        )
    if output.exists() and any(path.exists() and output.samefile(path) for path in inputs):
        raise InputError(
            f"{output}: this is an input, which is never changed. Choose another name."
        )
    if not force:
        refuse_existing(output)


def _write(path: Path, given: "Inputs", fleet: "Fleet", plan: "Plan", force: bool) -> None:
    """Each kind loads its own libraries, which take a second or so."""
    if path.suffix.lower() == ".html":
        from pmxl.reports.html import report

        write_file(path, report(plan).encode(), overwrite=force)
    elif path.suffix.lower() == ".csv":
        from pmxl.reports.data import due_csv

        write_file(path, due_csv(plan), overwrite=force)
    else:
        from pmxl.workbooks.planner import build_planner

        write_workbook(path, build_planner(fleet, plan, given.own_sheets()), overwrite=force)
