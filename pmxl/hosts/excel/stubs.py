"""The VBA: a stub for each function, generated, and the hand-written modules of vba_stubs/."""

from pathlib import Path

from pmxl.functions import REGISTRY
from pmxl.functions.registry import Argument, Function
from pmxl.phrases import shortened

GENERATED = "PmxlFunctions.bas"
RIBBON = "customUI.xml"

LONGEST_HELP = 255
"""What the Function Wizard can hold for a function, or for an argument."""

_KEYWORDS = {"base", "case", "date", "each", "end", "event", "next", "option", "stop", "to", "type"}
"""Words of VBA's that an argument may be named. One as a parameter would stop the whole add-in."""

_HEADER = """\
Attribute VB_Name = "PmxlFunctions"
' The PM_ functions. regenerate.py writes this file from pmxl.functions: do not edit it.
Option Explicit
"""


def generated_files() -> dict[str, str]:
    return {f"vba_stubs/{GENERATED}": stubs()}


def stubs() -> str:
    return "\n".join([_HEADER, *map(_stub, REGISTRY.values())])


def modules() -> dict[str, str]:
    """The source of every VBA module, by file name."""
    files = sorted(path for path in _folder().iterdir() if path.suffix in (".bas", ".cls"))
    return {path.name: path.read_text(encoding="utf-8") for path in files} | {GENERATED: stubs()}


def ribbon() -> str:
    return (_folder() / RIBBON).read_text(encoding="utf-8")


def argument_help(argument: Argument) -> str:
    return shortened(("Optional. " if argument.optional else "") + argument.help, LONGEST_HELP)


def _stub(function: Function) -> str:
    name = function.name
    parameters = ", ".join(
        ("Optional " if argument.optional else "") + _parameter(argument)
        for argument in function.arguments
    )
    arguments = ", ".join(map(_parameter, function.arguments))
    description = shortened(function.summary, LONGEST_HELP).replace('"', '""')
    return (
        f"Public Function {name}({parameters})\n"
        f'Attribute {name}.VB_Description = "{description}"\n'
        f'    {name} = CallPython("{name}", Array({arguments}))\n'
        "End Function\n"
    )


def _parameter(argument: Argument) -> str:
    return f"{argument.name}_" if argument.name in _KEYWORDS else argument.name


def _folder() -> Path:
    """A wheel carries vba_stubs/ in this package; a checkout has it at the top."""
    packaged = Path(__file__).with_name("vba_stubs")
    return packaged if packaged.is_dir() else Path(__file__).parents[3] / "vba_stubs"
