"""`pmxl review`: where a log's failures and money go, and whether its forecast can be trusted."""

from pathlib import Path
from typing import Annotated

import typer

from pmxl.commands.log_options import DowntimeCost, LogFile, Reading, reads_a_log, switch
from pmxl.errors import InputError
from pmxl.output import refuse_output, write_file


@reads_a_log
def review(
    log: LogFile,
    reading: Reading,
    downtime_cost: DowntimeCost = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="Also write a report (.html).", metavar="FILE"),
    ] = None,
    as_json: Annotated[bool, switch("--json", "Print the review as JSON.")] = False,
    force: Annotated[bool, switch("--force", "Replace the output file.")] = False,
) -> None:
    """Show the worst machines and parts, the trends and a back-test. It needs no costs."""
    from pmxl import review as reviewing
    from pmxl.reports.findings import Sentences
    from pmxl.reports.review_views import review_json
    from pmxl.reports.terminal import print_review

    if output and output.suffix.lower() != ".html":
        raise InputError(f"{output}: a review is written as a web page. End the name in .html.")
    if output:
        refuse_output(output, [log, *reading.files], force)
    found, options = reading.log(log, downtime_cost)
    said = Sentences(reviewing.review(found, options.downtime_cost))
    if output:
        from pmxl.reports.html import review_report

        write_file(output, review_report(said).encode(), overwrite=force)
    if as_json:
        print(review_json(said))
    else:
        print_review(said)
    if output:
        typer.echo(f"Wrote {output}: the review.", err=as_json)
