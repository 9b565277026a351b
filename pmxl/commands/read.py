"""`pmxl read`: how a log is read, before any money is spent on it."""

import json
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from pmxl.commands.log_options import LogFile, Reading, reads_a_log, switch
from pmxl.errors import InputError
from pmxl.output import refuse_output, write_file

_SETUP = ".toml"


@reads_a_log
def read(
    log: LogFile,
    reading: Reading,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            help="Also write the setup (.toml), or every span (.csv, .xlsx).",
            metavar="FILE",
        ),
    ] = None,
    as_json: Annotated[bool, switch("--json", "Print the reading as JSON.")] = False,
    force: Annotated[bool, switch("--force", "Replace the output file.")] = False,
) -> None:
    """Show how a log is read: each column's role, each span, and each row that is left out."""
    from pmxl.commands.asking import is_interactive
    from pmxl.records.setup_files import setup_text
    from pmxl.reports.reading import reading_data
    from pmxl.reports.reading_files import SPANS_FILES, print_reading

    suffix = output.suffix.lower() if output else ""
    if output:
        if suffix not in (_SETUP, *SPANS_FILES):
            raise InputError(
                f"{output}: pmxl writes no such file. End the name in .toml for the setup, or in "
                ".csv or .xlsx for the spans."
            )
        # A setup may be brought up to date in place, but only with --force.
        refuse_output(output, filter(None, (log, reading.codes, reading.failures)), force)
    if suffix == _SETUP and not is_interactive():
        reading = replace(reading, guess=True)
    found, _ = reading.log(log)
    if output and suffix == _SETUP:
        write_file(output, setup_text(found.detection).encode(), overwrite=force)
    elif output:
        write_file(output, SPANS_FILES[suffix](found), overwrite=force)
    if as_json:
        print(json.dumps(reading_data(found), indent=2, ensure_ascii=False))
    else:
        print_reading(found)
    if output:
        what = "every span, with its rows"
        if suffix == _SETUP:
            what = (
                "the setup. Check any line that is marked GUESS" if found.guesses else "the setup"
            )
        typer.echo(f"Wrote {output}: {what}.", err=as_json)
