"""What the sheets of a workbook share: the file, its formats and the values to store."""

import datetime
import io

import xlsxwriter
from xlsxwriter.format import Format

from pmxl.workbooks import styles
from pmxl.workbooks.calculation import Calculation
from pmxl.workbooks.styles import Style

_CREATED = datetime.datetime(2026, 1, 1)


class Canvas:
    """What sheets draw on. `xlsx` is the XlsxWriter workbook, for whatever the kit lacks."""

    def __init__(
        self, title: str, calculation: Calculation | None, *, is_draft: bool = False
    ) -> None:
        self.title = title
        self.calculation = calculation
        self.is_draft = is_draft
        """A draft is only calculated, so it can leave out what no formula reads."""
        self.unfixed_rows: set[tuple[int, int]] = set()
        """(sheet, row), each from 1, whose height the spreadsheet may change."""
        self._file = io.BytesIO()
        self._formats: dict[str, Format] = {}
        options = {"in_memory": True, "use_future_functions": True}
        self.xlsx = xlsxwriter.Workbook(self._file, options)
        self.xlsx.set_properties({"title": title, "author": "pmxl", "created": _CREATED})
        self.xlsx.set_size(2400, 1400)
        self.xlsx.set_tab_ratio(85)

    def format(self, style: Style) -> Format:
        key = repr(style)
        if key not in self._formats:
            self._formats[key] = self.xlsx.add_format(styles.BASE | style)
        return self._formats[key]

    def close(self) -> bytes:
        self.xlsx.close()
        return self._file.getvalue()
