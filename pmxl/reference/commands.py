"""The reference for the command line, from the same declarations as `--help`."""

from collections.abc import Iterator
from typing import Any

import typer

from pmxl.cli import app
from pmxl.reference.markdown import page_of, table


def page() -> str:
    group: Any = typer.main.get_command(app)
    panels: dict[str, dict[str, str]] = {}
    sections = [
        text for name, own in group.commands.items() for text in _section(name, own, panels)
    ]
    for title, options in panels.items():
        sections += [f"## {title}", table(["option", "does"], options.items())]
    return page_of(
        "Commands",
        "the commands' declarations",
        "The exit status is 0 for success, 1 if some component could not be planned, and 2 for bad "
        "input or an open question.",
        *sections,
    )


def _section(name: str, command: Any, panels: dict[str, dict[str, str]]) -> Iterator[str]:
    """The options that several commands share go into `panels`, to be listed once."""
    own: dict[str, str] = {}
    shared = []
    for parameter in command.params:
        if parameter.param_type_name == "argument":
            usage = parameter.metavar or parameter.name.upper()
        else:
            usage = f"{', '.join(parameter.opts)} {parameter.metavar or ''}".strip()
        if panel := parameter.rich_help_panel:
            shared.append(f"[{panel.lower()}](#{panel.lower().replace(' ', '-')})")
        (panels.setdefault(panel, {}) if panel else own)[f"`{usage}`"] = parameter.help or ""
    yield f"## pmxl {name}"
    yield " ".join(command.help.split())
    if own:
        yield table(["argument or option", "does"], own.items())
    if shared:
        yield f"It also takes the options for {shared[0]}."
