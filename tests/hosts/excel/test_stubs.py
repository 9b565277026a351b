"""All the VBA through two static checkers, since no VBA compiler is at hand."""

import dataclasses
import re
import xml.etree.ElementTree as ET

import pytest
from pyopenvba.exceptions import VBACompileError
from pyopenvba.interpreter._parse import parse_module
from pyopenvba.interpreter._preprocess import strip_directives
from pyvbaanalysis import analyze_loose_files

from pmxl.functions import REGISTRY
from pmxl.hosts.excel import stubs, windows
from tests.support.excel_model import planted

RIBBON_NAMESPACE = "{http://schemas.microsoft.com/office/2006/01/customui}"
FAULTS = {  # by what the complaint must name
    "'MendLink'": ("= MendLinks(book)", "= MendLink(book)"),
    "'MendNames'": ("MendNames(formulas)", "MendNames(formulas, book)"),
    "'cancelKy'": ("cancelKey = Application", "cancelKy = Application"),
    "'corner'": ("Set corner = sheet", "corner = sheet"),
    "'restored'": ("Resume restore", "Resume restored"),
    "PtrSafe": ("Declare PtrSafe Function LoadLibraryW", "Declare Function LoadLibraryW"),
    "'type'": ("PM_CDF(life, t)", "PM_CDF(life, t, Optional type)"),
}


def analysed(modules, folder):
    """What pyvbaanalysis finds: names, types and members, across the whole project."""
    for name, source in modules.items():
        (folder / name).write_text(source, encoding="utf-8")
    found = analyze_loose_files([folder / name for name in modules])
    return [f"{name}: {problem.message}" for name in found for problem in found[name]]


def parse(modules, **compiler_constants):
    """pyopenvba's parser, which is stricter about blocks but knows no class header or events."""
    for name, source in modules.items():
        code = source[source.index("Attribute VB_Name") :].replace(" WithEvents ", " ")
        code = re.sub(r"(?m)^Attribute PM_.*$", "", code)
        parse_module(strip_directives(code, constants=compiler_constants), name=name)


def test_pyvbaanalysis_finds_nothing(tmp_path):
    assert analysed(stubs.modules(), tmp_path) == []


def test_pyvbaanalysis_catches_each_planted_fault(tmp_path):
    modules = stubs.modules()
    for right, wrong in FAULTS.values():
        modules = planted(modules, right, wrong)
    problems = " ".join(analysed(modules, tmp_path))
    assert [named for named in FAULTS if named not in problems] == []


@pytest.mark.parametrize("constants", [{}, {"Win64": False}, {"Mac": True}])
def test_pyopenvba_parses_every_module_and_catches_a_missing_end_if(constants):
    parse(stubs.modules(), **constants)
    with pytest.raises(VBACompileError):
        parse(planted(stubs.modules(), "    End If\n", ""), **constants)


def test_the_vba_suits_every_code_page_and_the_editors_longest_line():
    for name, source in stubs.modules().items():
        assert source.isascii(), name
        assert max(map(len, source.splitlines())) <= 1023, name


def test_help_is_cut_to_what_the_function_wizard_holds():
    argument = dataclasses.replace(REGISTRY["PM_CDF"].arguments[0], help="x" * 300, optional=True)
    assert stubs.argument_help(argument) == "Optional. " + "x" * 242 + "..."


def test_each_ribbon_button_has_its_macro_and_its_workbook():
    buttons = list(ET.fromstring(stubs.ribbon()).iter(f"{RIBBON_NAMESPACE}button"))
    source = stubs.modules()["PmxlRibbon.bas"]
    callbacks = re.findall(r"Public Sub (\w+)\(ByVal control As IRibbonControl\)", source)
    assert {button.get("onAction") for button in buttons} == set(callbacks)
    large = [button for button in buttons if button.get("size") == "large"]
    assert [button.get("label") for button in large] == ["Recalculate intervals", "Save the report"]
    tags = {button.get("tag") for button in buttons if button not in large}
    assert tags == set(windows.ribbon_workbooks())
