"""The `pmxl` command. Exit status: 0 success, 1 something left undone, 2 bad input."""

import sys
from importlib import metadata
from typing import Annotated

import typer

from pmxl.commands import hosts
from pmxl.commands.console import prepare_streams
from pmxl.commands.new import new
from pmxl.commands.plan import plan
from pmxl.commands.read import read
from pmxl.commands.review import review
from pmxl.commands.usage import PlainCommand, PlainGroup
from pmxl.errors import PmxlError

app = typer.Typer(
    cls=PlainGroup,
    help="How often should this part be replaced?",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
for command in (plan, review, read, new, hosts.install, hosts.uninstall, hosts.doctor):
    app.command(cls=PlainCommand)(command)
app.command("open", cls=PlainCommand)(hosts.open_workbook)


def _print_version(wanted: bool) -> None:
    if wanted:
        print("pmxl", metadata.version("pmxl"))
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option(
            "--version", help="Print the version.", callback=_print_version, is_eager=True
        ),
    ] = False,
) -> None:
    pass


def main() -> None:
    prepare_streams()
    try:
        # On Windows, log[1].csv would otherwise be taken as a pattern that matches log1.csv.
        app(prog_name="pmxl", windows_expand_args=False)
    except PmxlError as error:
        print(_told(error), file=sys.stderr)
        sys.exit(2)


def _told(error: PmxlError) -> str:
    from pmxl.commands.asking import questions_text
    from pmxl.records.entries import OpenQuestions

    if isinstance(error, OpenQuestions):
        return questions_text(error)
    return f"pmxl: {' '.join(str(error).splitlines())}"
