"""`pmxl install`, `uninstall`, `doctor` and `open`: the commands that deal with a spreadsheet."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from pmxl.errors import InputError


class Host(StrEnum):
    EXCEL = "excel"
    CALC = "calc"


HostArgument = Annotated[
    Host, typer.Argument(help="Excel for Windows, or LibreOffice Calc.", case_sensitive=False)
]


def install(
    host: HostArgument,
    to: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Only build Excel's add-in, in this folder. Any system."),
    ] = None,
) -> None:
    """Give Excel or Calc the PM_ functions and the buttons, for this user."""
    from pmxl.hosts.calc import installation as calc
    from pmxl.hosts.excel import installation as excel

    if host is Host.CALC and to is not None:
        raise InputError("--to: only Excel's add-in can be built in a folder. Leave it out.")
    print(*excel.install(to) if host is Host.EXCEL else calc.install(), sep="\n")


def uninstall(host: HostArgument) -> None:
    """Remove what `install` added, and nothing else."""
    from pmxl.hosts.calc import installation as calc
    from pmxl.hosts.excel import installation as excel

    print(*excel.uninstall() if host is Host.EXCEL else calc.uninstall(), sep="\n")


def doctor() -> None:
    """Check the set-up of Excel and Calc, and say how to mend what is wrong."""
    from pmxl.hosts.calc import installation as calc
    from pmxl.hosts.excel import installation as excel

    checks = [*excel.checks(), *calc.checks()]
    for check in checks:
        print(f"{check.state:<8} {check.subject}: {check.finding}")
        if check.remedy:
            print(f"{'':<8} {check.remedy}")
    if any(check.state == "problem" for check in checks):
        raise typer.Exit(1)


def open_workbook(file: Annotated[Path, typer.Argument(help="The workbook.")]) -> None:
    """Open a workbook in Excel if it is here, or else in Calc."""
    from pmxl.hosts.calc import installation as calc
    from pmxl.hosts.excel import installation as excel

    if not file.is_file():
        raise InputError(f"{file}: no such file. Check the name, or make one with `pmxl new`.")
    (excel if excel.excel_is_present() else calc).open_workbook(file)
