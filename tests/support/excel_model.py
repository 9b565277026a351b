"""The add-in's VBA, run by pyopenvba's interpreter on its model of Excel. This is not Excel.

The model has cells, typing, arrays, names and protection. What it lacks is added here: Windows
(see `excel_windows`), links, VBA functions in formulas, and classes with a default instance.
"""

import re
from unittest import mock

from pyopenvba import ExcelFile
from pyopenvba._a1 import Area
from pyopenvba.apps.excel import ExcelApplication, Range, Workbook
from pyopenvba.apps.excel._engine_book import scalar
from pyopenvba.apps.excel._model import Application, Workbooks
from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.formula._calc import registry, values
from pyopenvba.formula._calc.nodes import Missing
from pyopenvba.interpreter import (
    EMPTY,
    MISSING,
    NOTHING,
    VBAArray,
    VBAErrorValue,
    VBAObject,
    member,
    setter,
)
from pyopenvba.interpreter._objects import MemberSpec
from pyopenvba.interpreter._preprocess import strip_directives

from pmxl.functions import REGISTRY
from tests.support.excel_windows import DLL_STAND_INS, local_path, vba_array

MANUAL, AUTOMATIC = -4135, -4105
DEFAULT_CURSOR = -4143
ERROR_CODES = {"#DIV/0!": 2007, "#VALUE!": 2015, "#REF!": 2023, "#NAME?": 2029, "#N/A": 2042}


def vba_modules(path):
    """The modules of a built file, less those of its sheets."""
    with ExcelFile(path) as file:
        return {n: s for n, s in file.vba_modules().items() if "VB_Customizable" not in s}


def planted(modules, right, wrong):
    """The modules with a fault in them, to show that a test would notice."""
    assert any(right in source for source in modules.values())
    return {name: source.replace(right, wrong) for name, source in modules.items()}


class Control(VBAObject):
    def __init__(self, tag):
        self.tag = tag

    @member
    def Tag(self):
        return self.tag


class _Workbooks(Workbooks):
    def on_open(self):
        """For a test to replace."""

    @member(kind="method")
    def Add(self, Template=MISSING):
        if Template is MISSING:
            return super().Add()
        if not local_path(Template).is_file():
            raise VBARuntimeError(1004, "Sorry, we couldn't find the file.")
        book = super().Open(str(local_path(Template)))
        book.path = ""  # it is a copy, and has not been saved
        self.on_open()
        return book

    @member(kind="method")
    def Open(self, Filename, UpdateLinks, ReadOnly):
        assert local_path(Filename).name == "pmxl.xlam"  # whose VBA is loaded from the start
        return EMPTY


class _Application(Application):
    cancel_key = 1
    cursor = DEFAULT_CURSOR
    default_folder = ""

    @member
    def DefaultFilePath(self):
        return self.default_folder

    @member
    def Cursor(self):
        return self.cursor

    @setter("Cursor")
    def _set_cursor(self, value):
        self.cursor = int(value)

    @member(kind="method")
    def Calculate(self):
        # In manual mode the model would not work a cell's precedents out before the cell.
        with mock.patch.object(self, "calculation", AUTOMATIC):
            return super().Calculate()

    @member(kind="method")
    def CalculateFull(self):
        for book in self.workbooks_.books:
            for sheet in book.sheets_:
                for cell in sheet.cells_.values():
                    cell.stale = bool(cell.formula)
        return self.Calculate()

    @member
    def EnableCancelKey(self):
        return self.cancel_key

    @setter("EnableCancelKey")
    def _set_cancel_key(self, value):
        self.cancel_key = int(value)


def _change_link(book, old, new, kind):
    if any(sheet.vba_get("ProtectContents") for sheet in book.sheets_):
        raise VBARuntimeError(1004, "Method 'ChangeLink' of object '_Workbook' failed")
    book.links[book.links.index(old)] = new


def _link_sources(book, kind):
    links = getattr(book, "links", [])
    return VBAArray([(1, len(links))], items=list(links)) if links else EMPTY


for _spec in [
    MemberSpec("IsAddin", "property", lambda book: book.name.endswith(".xlam")),
    MemberSpec("LinkSources", "method", _link_sources, parameters=("Type",)),
    MemberSpec("ChangeLink", "method", _change_link, parameters=("Name", "NewName", "Type")),
]:
    Workbook.vba_add_member(_spec)


class Excel(ExcelApplication):
    """The model with `modules` loaded as the add-in pmxl.xlam, and one empty workbook."""

    def __init__(self, modules, windows, monkeypatch, compiler_constants=None):
        super().__init__()
        self.windows = windows
        self.application.__class__ = _Application
        self.application.workbooks_.__class__ = _Workbooks
        self.add_in = Workbook(self.application, "pmxl.xlam")
        self.add_in.path = "XLSTART"
        self.application._this_workbook = self.add_in
        self._unbound = []
        self._load(modules, compiler_constants, monkeypatch)
        for name in REGISTRY:
            function = registry.Function(name, self._in_a_formula(name), (registry.LAZY,), 0, 255)
            monkeypatch.setitem(registry.FUNCTIONS, name, function)
        self.add_workbook()

    def press(self, callback="PmxlOnRecalculate", tag=""):
        """Press a ribbon button. Gives what the status bar then says."""
        self.run(callback, Control(tag))
        return self.application.status_bar

    def range(self, place):
        return self.application.vba_get("Range", [place])

    def get(self, place, name="Value"):
        """A property of a range, as plain Python."""
        return self.evaluate(f'Range("{place}").{name}')

    def set(self, place, value, name="Value"):
        self.range(place).vba_set(name, vba_array(value) if isinstance(value, list) else value)

    def execute(self, statements):
        self.add_module(f"Sub Scratch()\n{statements}\nEnd Sub", name="Scratchpad")
        self.run("Scratch")

    def unbind(self):
        """Make the formulas that are there now show #NAME? until they are entered again."""
        self.workbook.calculator.build()
        self._unbound = list(self.workbook.calculator.compiled.values())
        self.application.CalculateFull()

    def raise_event(self, name):
        """Call the status bar's handler of an application event, as Excel would."""
        listener = self.default_instances["pmxlstatusbar"]
        handler = listener.module.procedure(f"watched_{name}")
        arguments = [NOTHING] * len(handler.params)
        self.interpreter.call(handler, listener.module, arguments, {}, me=listener)

    def _load(self, modules, compiler_constants, monkeypatch):
        default_instances = {"windows": self.windows}
        host = self.interpreter.host
        others = host.global_object
        monkeypatch.setattr(host, "global_object", lambda n: default_instances.get(n) or others(n))
        monkeypatch.setattr(host, "create", self.windows.create_object)
        self.add_module(DLL_STAND_INS, name="Dll")
        for name, source in modules.items():
            code = strip_directives(source, constants=compiler_constants)
            self.windows.declared += re.findall(r'Declare .* Lib "(.*?)"', code)
            code = re.sub(r"(?m)^(Attribute| *Private Declare) .*$", "", code)
            code = code.replace(" WithEvents ", " ")  # the model raises no application events
            self.add_module(code, name=name, kind="class" if "VB_Base" in source else "standard")
            if "VB_PredeclaredId = True" in source:
                default_instances[name.lower()] = self.interpreter.create(name)
        self.default_instances = default_instances

    def _in_a_formula(self, name):
        def call(context, *nodes):
            calculator = context.book.calculator
            formula = calculator.compiled.get((context.sheet.lower(), context.row, context.column))
            if any(formula is unbound for unbound in self._unbound):
                return values.NAME
            arguments = [
                MISSING if isinstance(node, Missing) else _argument(context.evaluate(node), context)
                for node in nodes
            ]
            return _returned(self.interpreter.run(name, arguments))

        return call


def _argument(value, context):
    """What Excel hands to a VBA function."""
    if isinstance(value, values.Reference):
        areas = [Area(a.top, a.left, a.bottom, a.right, a.sheet) for a in value.areas]
        return Range(context.book.book.sheet_named(areas[0].sheet), areas)
    if isinstance(value, values.Array):
        rows = [[_argument(item, context) for item in row] for row in value.rows]
        return vba_array(rows, 1) if rows[1:] else VBAArray([(1, len(rows[0]))], items=rows[0])
    if isinstance(value, values.CellError):
        return VBAErrorValue(ERROR_CODES[value.code])
    return EMPTY if value is values.EMPTY else value


def _returned(value):
    if not isinstance(value, VBAArray):
        return scalar(value)
    if any(isinstance(item, str) and len(item) > 255 for item in value.items):
        return values.VALUE  # as Excel does: xlwings issue 456
    height = 1 if value.dimensions == 1 else value.bounds[0][1] + 1
    return values.Array([[scalar(item) for item in value.items[r::height]] for r in range(height)])
