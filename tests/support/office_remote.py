"""The half of the test driver that speaks UNO. It runs in the system's Python, which has `uno`.

Each line on standard input is [method, arguments]; each line on standard output is its answer.
"""

import datetime
import json
import sys
import time
import traceback

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException
from com.sun.star.lang import Locale
from com.sun.star.sheet import AddressConvention, FormulaLanguage, FormulaMapGroup, FormulaResult
from com.sun.star.ui import UIElementType

ALWAYS_RUN_MACROS, AS_CONFIGURED = 4, 3
FORMULA_GROUPS = "SEPARATORS ARRAY_SEPARATORS UNARY_OPERATORS BINARY_OPERATORS FUNCTIONS"
FILTERS = {
    "xlsx": "Calc MS Excel 2007 XML",
    "xlsm": "Calc MS Excel 2007 VBA XML",
    "xls": "MS Excel 97",
    "ods": "calc8",
    "pdf": "calc_pdf_Export",
}


def properties(**values):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


def as_dict(values):
    return {value.Name: value.Value for value in values}


class Remote:
    def __init__(self, pipe):
        local = uno.getComponentContext()
        resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
        while True:  # the other half gives up, and ends this process, if it takes too long
            try:
                self.context = resolver.resolve(
                    f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext"
                )
                break
            except NoConnectException:
                time.sleep(0.05)
        self.desktop = self.service("com.sun.star.frame.Desktop")
        self.books = []

    def service(self, name):
        return self.context.ServiceManager.createInstanceWithContext(name, self.context)

    def open(self, url, macros):
        mode = ALWAYS_RUN_MACROS if macros else AS_CONFIGURED
        options = properties(Hidden=True, MacroExecutionMode=mode)
        book = self.desktop.loadComponentFromURL(url, "_blank", 0, options)
        if book is None:
            raise OSError(f"LibreOffice cannot open {url}")
        self.books.append(book)
        return len(self.books) - 1

    def quit(self):
        self.desktop.terminate()

    def change_setting(self, group, name, value):
        provider = self.service("com.sun.star.configuration.ConfigurationProvider")
        settings = provider.createInstanceWithArguments(
            "com.sun.star.configuration.ConfigurationUpdateAccess",
            properties(nodepath=f"/org.openoffice.Office.{group}"),
        )
        setattr(settings, name, value)
        settings.commitChanges()

    def evaluate(self, index, code, values):
        book = None if index is None else self.books[index]
        scope = {"uno": uno, "remote": self, "book": book, "properties": properties, **values}
        exec(code, scope)
        return scope.get("result")

    def cells(self, index, place):
        book = self.books[index]
        if book.NamedRanges.hasByName(place):
            return book.NamedRanges.getByName(place).ReferredCells
        name, _, address = place.rpartition("!")
        sheet = book.Sheets.getByName(name.strip("'")) if name else book.Sheets.getByIndex(0)
        return sheet.getCellRangeByName(address)

    def sheets(self, index):
        return self.books[index].Sheets.ElementNames

    def add_sheet(self, index, name):
        sheets = self.books[index].Sheets
        sheets.insertNewByName(name, sheets.Count)

    def define(self, index, name, place):
        origin = uno.createUnoStruct("com.sun.star.table.CellAddress")
        self.books[index].NamedRanges.addNewByName(
            name, self.cells(index, place).AbsoluteName, origin, 0
        )

    def address(self, index, place):
        sheet, _, address = self.cells(index, place).AbsoluteName.replace("$", "").rpartition(".")
        return f"{sheet}!{address}"

    def rows(self, index, place):
        return self._rows(self.cells(index, place))

    def used(self, index, name):
        sheet = self.books[index].Sheets.getByName(name)
        cursor = sheet.createCursor()
        cursor.gotoEndOfUsedArea(False)
        end = cursor.RangeAddress
        return self._rows(sheet.getCellRangeByPosition(0, 0, end.EndColumn, end.EndRow))

    def _rows(self, cells):
        return [
            [cells.getCellByPosition(x, y).String if v is None else v for x, v in enumerate(row)]
            for y, row in enumerate(cells.DataArray)
        ]

    def text(self, index, place):
        return self.cells(index, place).getCellByPosition(0, 0).String

    def errors(self, index):
        return {
            cell.AbsoluteName.replace("$", ""): cell.String
            for sheet in self.books[index].Sheets
            for cell in sheet.queryFormulaCells(FormulaResult.ERROR).Cells
        }

    def set(self, index, place, rows):
        book, corner = self.books[index], self.cells(index, place)
        left, top = corner.RangeAddress.StartColumn, corner.RangeAddress.StartRow
        cells = corner.Spreadsheet.getCellRangeByPosition(
            left, top, left + len(rows[0]) - 1, top + len(rows) - 1
        )
        null = book.NullDate
        epoch = datetime.datetime(null.Year, null.Month, null.Day)
        for y, row in enumerate(rows):
            for x, value in enumerate(row):
                if isinstance(value, dict):
                    moment = datetime.datetime.fromisoformat(value["date"])
                    row[x] = (moment - epoch) / datetime.timedelta(days=1)
                    self._format(book, cells.getCellByPosition(x, y), "YYYY-MM-DD")
                elif isinstance(value, bool):
                    row[x] = float(value)
                    self._format(book, cells.getCellByPosition(x, y), "BOOLEAN")
        cells.setDataArray([["" if value is None else value for value in row] for row in rows])

    def format(self, index, place, code):
        self._format(self.books[index], self.cells(index, place), code)

    def _format(self, book, cells, code):
        english = Locale("en", "US", "")
        key = book.NumberFormats.queryKey(code, english, False)
        cells.NumberFormat = key if key >= 0 else book.NumberFormats.addNew(code, english)

    def clear(self, index, place):
        values_dates_text_and_formulas = 1 | 2 | 4 | 16
        self.cells(index, place).clearContents(values_dates_text_and_formulas)

    def enter(self, index, place, formula):
        book, cells = self.books[index], self.cells(index, place)
        mapper = book.createInstance("com.sun.star.sheet.FormulaOpCodeMapper")
        groups = sum(getattr(FormulaMapGroup, name) for name in FORMULA_GROUPS.split())
        parser = book.createInstance("com.sun.star.sheet.FormulaParser")
        parser.CompileEnglish = True
        parser.FormulaConvention = AddressConvention.XL_A1
        mappings = mapper.getAvailableMappings(FormulaLanguage.OOXML, groups)
        typed = uno.Any("[]com.sun.star.sheet.FormulaOpCodeMapEntry", mappings)
        uno.invoke(parser, "setPropertyValue", ("OpCodeMap", typed))
        first = cells.getCellByPosition(0, 0)
        is_array = formula.startswith("{")
        tokens = parser.parseFormula(formula[2:-1] if is_array else formula[1:], first.CellAddress)
        for token in tokens:  # as if typed: Excel's names stand for the forms that take references
            if isinstance(token.Data, str) and token.Data.startswith("pmxl.Functions.IN_"):
                token.Data = token.Data.replace(".IN_", ".PM_")
        if is_array:
            cells.setArrayTokens(tokens)
        else:
            first.setTokens(tokens)

    def recalculate(self, index):
        self.books[index].calculateAll()

    def dispatch(self, index, url):
        frame = self.books[index].CurrentController.Frame
        frame.ContainerWindow.setVisible(True)  # a hidden workbook never becomes ThisComponent
        self.desktop.setActiveFrame(frame)
        frame.activate()
        self.service("com.sun.star.frame.DispatchHelper").executeDispatch(
            frame, url, "", 0, properties(SynchronMode=True)
        )

    def toolbar_url(self, title):
        supplier = self.service("com.sun.star.ui.ModuleUIConfigurationManagerSupplier")
        calc = supplier.getUIConfigurationManager("com.sun.star.sheet.SpreadsheetDocument")
        for toolbar in map(as_dict, calc.getUIElementsInfo(UIElementType.TOOLBAR)):
            if "custom_" in toolbar["ResourceURL"]:
                for button in map(as_dict, calc.getSettings(toolbar["ResourceURL"], False)):
                    if button.get("Label") == title:
                        return button["CommandURL"]
        return None

    def run_macro(self, index, name, location, arguments):
        url = f"vnd.sun.star.script:{name}?language=Basic&location={location}"
        return self.books[index].ScriptProvider.getScript(url).invoke(tuple(arguments), (), ())[0]

    def save(self, index, url):
        name = FILTERS[url.rpartition(".")[2]]
        self.books[index].storeToURL(url, properties(FilterName=name))

    def close(self, index):
        self.books[index].close(True)


def main():
    remote = Remote(sys.argv[1])
    for line in sys.stdin:
        method, arguments = json.loads(line)
        try:
            answer = json.dumps({"value": getattr(remote, method)(*arguments)})
        except Exception:
            answer = json.dumps({"error": traceback.format_exc()})
        print(answer, flush=True)


if __name__ == "__main__":
    main()
