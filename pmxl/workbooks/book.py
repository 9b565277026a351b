"""Building a workbook in which every formula has its value stored, the same bytes each time."""

import io
import re
import zipfile
from collections.abc import Callable, Mapping, Sequence

from pmxl.functions.registry import CellFunction
from pmxl.workbooks.calculation import Calculation, is_available
from pmxl.workbooks.canvas import Canvas
from pmxl.workbooks.sheet import Sheet

_SHEET_PART = re.compile(r"xl/worksheets/sheet(\d+)\.xml")
_FIXED_ROW = re.compile(rb'(<row r="(\d+)"[^>]*) customHeight="1"')
_EMPTY_RESULT = re.compile(rb'(<c r="\w+"(?: s="\d+")?)(><f[^<]*</f><v></v>)')


class Book(Canvas):
    """A workbook being drawn."""

    def sheet(self, name: str, widths: Sequence[float], *, landscape: bool = True) -> Sheet:
        """A new last sheet that prints one page wide. `widths` are in characters, from column A."""
        return Sheet(self, name, widths, landscape)


def build(
    title: str, draw: Callable[[Book], None], known: Mapping[str, CellFunction] | None = None
) -> bytes:
    """The .xlsx file that `draw` describes. It is called twice: the second time stores values.

    Without formualizer it is called once, and a spreadsheet works the formulas out on opening.
    """
    values = None
    if is_available():
        draft = Book(title, None, is_draft=True)
        draw(draft)
        values = Calculation(draft.close(), known=known)
    book = Book(title, values)
    draw(book)
    return _finished(book)


def _finished(book: Book) -> bytes:
    """The file, with three things that XlsxWriter cannot say."""
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(book.close())) as source, zipfile.ZipFile(file, "w") as target:
        for part in source.infolist():
            content = source.read(part)
            if sheet := _SHEET_PART.fullmatch(part.filename):
                # It stores a result of "" as no result at all, which some readers show as 0.
                content = _EMPTY_RESULT.sub(rb'\1 t="str"\2', content)
                if not book.calculation:  # Calc would show a stored 0 for good
                    content = content.replace(b"</f><v>0</v>", b"</f>")
                # Text that has spilled into a cell is a result with no formula.
                content = content.replace(b"<f></f>", b"")
                content = _unfixed(content, {r for s, r in book.unfixed_rows if s == int(sheet[1])})
            target.writestr(part, content)
    return file.getvalue()


def _unfixed(sheet: bytes, rows: set[int]) -> bytes:
    """XlsxWriter marks every height as the user's own, which a spreadsheet then never changes."""
    return _FIXED_ROW.sub(lambda row: row[1] if int(row[2]) in rows else row[0], sheet)
