"""The extension (.oxt) that declares the PM_ functions to Calc as a UNO add-in.

It is generated from the registry. It holds names and help only: the code is the bridge.
"""

import io
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape

from pmxl.functions import REGISTRY
from pmxl.functions.registry import Argument, Function
from pmxl.hosts.calc import basic, program
from pmxl.hosts.calc.bridge import ADD_IN, ADD_IN_INTERFACE, RANGES_PREFIX, TYPE_LIBRARY
from pmxl.hosts.calc.type_library import Parameter, type_library

IDENTIFIER = "pmxl.functions"

_XML = '<?xml version="1.0" encoding="UTF-8"?>\n'
_WORKBOOK = ("calling_workbook", "com.sun.star.beans.XPropertySet")
"""Calc fills in a parameter of this type itself, and hides it from the user."""

_REFERENCE = "com.sun.star.table.XCellRange"
_OLD_PLANNERS_TABLES = {
    "PM_COMPONENT": ("log", "costs", "codes", "options", "failures"),
    "PM_SPANS": ("log", "costs", "codes", "options"),
    "PM_ECONOMICS": ("costs", "options"),
}
"""Planners of formats 1 and 2 pass 256 whole columns for each table. Calc would copy 268 million
cells for each, so these functions have a second form that takes references. That form allows no
array, and no table may be missing. An .xlsx file is bound to it as it loads, and the Basic module
then gives the usual form to every formula that is not a planner's."""

_MEDIA_TYPES = {
    "rdb": "application/vnd.sun.star.uno-typelibrary;type=RDB",
    "components": "application/vnd.sun.star.uno-components",
    "xcu": "application/vnd.sun.star.configuration-data",
}

_LOADER = """\
import sys

import uno

_paths = uno.getComponentContext().ServiceManager.createInstance(
    "com.sun.star.util.PathSubstitution"
)
_folder = uno.fileUrlToSystemPath(_paths.substituteVariables("$(user)/pmxl", True))
if _folder not in sys.path:
    sys.path.append(_folder)

from pmxl_bridge.add_in import g_ImplementationHelper
"""

# It names no service. So Calc loads Python only when a formula needs it, and a service of the
# same name, which the Basic module's PmxlStart may register, comes first.
_COMPONENTS = f"""\
{_XML}<components xmlns="http://openoffice.org/2010/uno-components">
 <component loader="com.sun.star.loader.Python" uri="pmxl_loader.py">
  <implementation name="{ADD_IN}"/>
 </component>
</components>
"""


def files_for(soffice: Path) -> dict[str, bytes]:
    """The extension's files by name. An older Calc gets none."""
    if not program.takes_add_in(soffice):
        return {}
    texts = {
        "description.xml": _description(),
        "pmxl_loader.py": _LOADER,
        "pmxl.components": _COMPONENTS,
        "CalcAddIns.xcu": _function_list(),
        "Events.xcu": _events(),
    }
    texts["META-INF/manifest.xml"] = _manifest([TYPE_LIBRARY, *texts])
    return {TYPE_LIBRARY: _types()} | {name: text.encode() for name, text in texts.items()}


def package(contents: dict[str, bytes]) -> bytes:
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in contents.items():
            archive.writestr(name, content)
    return file.getvalue()


def _types() -> bytes:
    methods = {name: _parameters(function) for name, function in REGISTRY.items()}
    for name, tables in _OLD_PLANNERS_TABLES.items():
        methods[_ranges_form(name)] = _parameters(REGISTRY[name], tables)
    return type_library(ADD_IN_INTERFACE, methods)


def _parameters(function: Function, references: tuple[str, ...] = ()) -> list[Parameter]:
    # Only `any` takes a range, an array and a single value alike, and may be left out.
    names = [argument.name for argument in function.arguments]
    return [_WORKBOOK, *((name, _REFERENCE if name in references else "any") for name in names)]


def _description() -> str:
    return (
        f'{_XML}<description xmlns="http://openoffice.org/extensions/description/2006">\n'
        f' <identifier value="{IDENTIFIER}"/>\n'
        ' <display-name><name lang="en">pmxl: the PM_ functions</name></display-name>\n'
        "</description>\n"
    )


def _manifest(names: list[str]) -> str:
    entries = "".join(
        f' <manifest:file-entry manifest:full-path="{name}" manifest:media-type="{media_type}"/>\n'
        for name in names
        if (media_type := _MEDIA_TYPES.get(name.rpartition(".")[2]))
    )
    return (
        f'{_XML}<manifest:manifest xmlns:manifest="http://openoffice.org/2001/manifest">\n'
        f"{entries}</manifest:manifest>\n"
    )


def _function_list() -> str:
    entries = []
    for name, function in REGISTRY.items():
        entries.append(_function(function, name, name, function.summary))
        if name in _OLD_PLANNERS_TABLES:
            summary = f"For planner workbooks of pmxl 0.2.0. In your own formulas, use {name}."
            entries.append(_function(function, _ranges_form(name), f"{name}_OF_RANGES", summary))
    functions = _group("AddInFunctions", "".join(entries))
    return _settings("CalcAddIns", _group("AddInInfo", _item(ADD_IN, functions)))


def _ranges_form(name: str) -> str:
    """Both forms have one name in an .xlsx file. Calc reads that as the form that sorts first."""
    return name.replace("PM_", RANGES_PREFIX)


def _function(function: Function, method: str, shown_name: str, summary: str) -> str:
    return _item(
        method,
        _english("DisplayName", shown_name)
        + _english("CompatibilityName", function.name)  # its name in an .xlsx file
        + _english("Description", summary)
        + _property("Category", "Add-In")
        + _group("Parameters", "".join(map(_argument, function.arguments))),
    )


def _argument(argument: Argument) -> str:
    # The Function Wizard marks every parameter of type `any` as optional.
    description = argument.help if argument.optional else f"Required. {argument.help}"
    return _item(
        argument.name, _english("DisplayName", argument.name) + _english("Description", description)
    )


def _events() -> str:
    bindings = "".join(
        _item(event, _property("BindingURL", basic.macro_url(macro)))
        for event, macro in (("OnStartApp", "PmxlStart"), ("OnLoadFinished", "PmxlOpened"))
    )
    return _settings("Events", _group("ApplicationEvents", _group("Bindings", bindings)))


def _settings(name: str, content: str) -> str:
    return (
        f'{_XML}<oor:component-data xmlns:oor="http://openoffice.org/2001/registry" '
        f'oor:name="{name}" oor:package="org.openoffice.Office">\n{content}</oor:component-data>\n'
    )


def _group(name: str, content: str) -> str:
    return f'<node oor:name="{name}">\n{content}</node>\n'


def _item(name: str, content: str) -> str:
    return f'<node oor:name="{name}" oor:op="replace">\n{content}</node>\n'


def _property(name: str, text: str) -> str:
    return f'<prop oor:name="{name}"><value>{escape(text)}</value></prop>\n'


def _english(name: str, text: str) -> str:
    return f'<prop oor:name="{name}"><value xml:lang="en-US">{escape(text)}</value></prop>\n'
