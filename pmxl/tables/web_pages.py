"""The rows of a table in a web page."""

import re
from html.parser import HTMLParser

from pmxl import limits
from pmxl.errors import InputError


class _TableParser(HTMLParser):
    """Web reports are often saved as .xls."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.rows: list[list[str]] = []
        self._name, self._cells, self._padding = name, 0, 0
        self._text: list[str] | None = None

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.handle_endtag(tag)
        if tag == "tr":
            self.rows.append([])
        elif tag in ("td", "th") and self.rows:
            given = dict(attrs)
            if given.get("rowspan", "1") != "1":
                raise InputError(
                    f"{self._name}, row {len(self.rows)}: a cell is merged with those below it. "
                    "Unmerge it, give each row its value, and save the file as .xlsx."
                )
            span = re.fullmatch(r"\d{1,3}", given.get("colspan") or "")
            self._text, self._padding = [], int(span[0]) - 1 if span else 0
            self._cells += 1 + self._padding
            limits.check(self._name, self._cells, limits.CELLS_READ, "cells", "Split it.")

    def handle_endtag(self, tag: str) -> None:
        if tag == "br":
            self.handle_data(" ")
        elif tag in ("td", "th", "tr", "table") and self._text is not None:
            self.rows[-1] += ["".join(self._text).strip(), *[""] * self._padding]
            self._text = None

    def handle_data(self, data: str) -> None:
        if self._text is not None:
            self._text.append(data)


def html_rows(text: str, name: str) -> list[list[str]]:
    parser = _TableParser(name)
    try:
        parser.feed(text + "</table>")
        whole = not parser.rawdata  # an unclosed tag or comment holds back all that follows it
    except AssertionError:  # how html.parser refuses a malformed declaration
        whole = False
    if not whole:
        raise InputError(f"{name}: the web page is damaged. Open it, and save it as .xlsx or CSV.")
    return parser.rows
