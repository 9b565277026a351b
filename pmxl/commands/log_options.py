"""The options that say how to read a log, declared once for `plan`, `read` and `review`."""

import functools
import inspect
from collections.abc import Callable
from dataclasses import dataclass, fields
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

if TYPE_CHECKING:
    from pmxl.records.log import Log
    from pmxl.records.options import Options


def _option(name: str, text: str, metavar: str = "") -> Any:
    return typer.Option(name, help=text, metavar=metavar, rich_help_panel="Reading the log")


def switch(name: str, text: str) -> Any:
    """An option with no value. Without the empty metavar, typer would show its type."""
    return typer.Option(name, help=text, metavar="")


LogFile = Annotated[Path, typer.Argument(help="A CSV file or a workbook.", metavar="LOG")]
DowntimeCost = Annotated[
    str | None,
    typer.Option(
        "--downtime-cost",
        help="What an hour of standstill costs. It is added to each job by its downtime.",
        metavar="X",
    ),
]


@dataclass(frozen=True)
class Reading:
    """Each field is an option of the command line."""

    guess: Annotated[
        bool, _option("--guess", "Take the best guess for every open question, and list them.")
    ] = False
    setup: Annotated[
        Path | None, _option("--setup", "Read by this setup, from pmxl read -o setup.toml.", "FILE")
    ] = None
    column: Annotated[
        list[str] | None,
        _option(
            "--column",
            "What a column is, as in meter=SMU or text=none. May be repeated. Roles: component, "
            "equipment, site, position, status, censored, state, text, date, finish, meter, cost, "
            "downtime, hours, start, end, count, entry, last sound, low, high, mode, order, "
            "group, ignore.",
            "ROLE=HEADING",
        ),
    ] = None
    codes: Annotated[
        Path | None,
        _option("--codes", "What the site's codes mean: columns code and meaning.", "FILE"),
    ] = None
    all_failures: Annotated[bool, _option("--all-failures", "Every row is a failure.")] = False
    failures: Annotated[
        Path | None,
        _option(
            "--failures",
            "A second log of the failures. The log's other rows are preventive.",
            "FILE",
        ),
    ] = None
    new_at: Annotated[
        str | None, _option("--new-at", "Every part was new at this reading or date.", "X")
    ] = None
    until: Annotated[
        str | None, _option("--until", "Every machine was watched up to this reading or date.", "X")
    ] = None
    skip_unreadable: Annotated[
        bool, _option("--skip-unreadable", "Leave out the rows that cannot be read, and list them.")
    ] = False
    decimal: Annotated[
        str | None, _option("--decimal", "The decimal mark, for 1.396.", "point|comma")
    ] = None
    date_order: Annotated[
        str | None, _option("--date-order", "The order, for 03/04/2025.", "DMY|MDY|YMD")
    ] = None
    sheet: Annotated[
        str | None, _option("--sheet", "The log's sheet, where several could be.", "NAME")
    ] = None

    @property
    def files(self) -> list[Path]:
        return [path for path in (self.setup, self.codes, self.failures) if path]

    def options(self, downtime_cost: str | None = None, today: str | None = None) -> "Options":
        from pmxl.records.files import name_and_bytes
        from pmxl.records.options import parse_options
        from pmxl.records.setup_files import read_setup

        saved = name_and_bytes(self.setup) if self.setup else None
        return parse_options(
            self.decimal,
            self.date_order,
            self.column,
            self.all_failures,
            self.new_at,
            self.until,
            self.skip_unreadable,
            guess=self.guess,
            downtime_cost=downtime_cost,
            today=today,
            setup=read_setup(saved.data, saved.name) if saved else None,
        )

    def log(self, path: Path, downtime_cost: str | None = None) -> tuple["Log", "Options"]:
        """The log, once its questions are answered, and the options with a planner's own."""
        from pmxl.commands.asking import with_answers
        from pmxl.commands.inputs import read_inputs
        from pmxl.records.codes import Codes
        from pmxl.records.log import read_log

        given = read_inputs(path, self.options(downtime_cost), self.sheet)
        codes, failures = given.codes_and_failures(self.codes, self.failures)
        return with_answers(
            given.options, lambda own: (read_log(given.log, Codes(codes), own, failures), own)
        )


def reads_a_log(command: Callable[..., None]) -> Callable[..., None]:
    """Put the options of `Reading` in place of a command's parameter `reading`."""
    own = inspect.signature(command).parameters
    parameters = [p for p in own.values() if p.name != "reading"]
    parameters += [
        inspect.Parameter(
            f.name, inspect.Parameter.KEYWORD_ONLY, default=f.default, annotation=f.type
        )
        for f in fields(Reading)
    ]

    @functools.wraps(command)
    def with_reading(**given: Any) -> None:
        reading = Reading(**{f.name: given.pop(f.name) for f in fields(Reading)})
        command(reading=reading, **given)

    with_reading.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    with_reading.__annotations__ = {p.name: p.annotation for p in parameters}
    return with_reading
