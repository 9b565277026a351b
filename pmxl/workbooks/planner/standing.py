"""A table of results as it stands on its sheet, after whatever the user has done to it."""

import itertools
from collections.abc import Callable, Iterable, Iterator, Sequence, Set

from xlsxwriter.utility import xl_rowcol_to_cell

from pmxl.cells.values import Shown, is_blank
from pmxl.tables.names import name_of
from pmxl.workbooks.planner.fingerprints import fingerprint
from pmxl.workbooks.planner.places import Place, Sheets
from pmxl.workbooks.planner.remarks import (
    FOR_THE_USER,
    Remark,
    Result,
    fingerprints_of,
    row_names,
    unnamed,
    with_remarks,
)
from pmxl.workbooks.planner.steps import (
    Step,
    Table,
    as_shown,
    find_columns,
    in_the_way,
    words_of,
    write_columns,
)


def assumed_written(
    sheets: Sheets, result: Result, place: Place, is_known: Callable[[str], bool]
) -> Set[int]:
    """Where no fingerprints were kept: all that stands under a heading whose words are known."""
    rows = sheets.at(place)
    if not rows:
        return set()
    if not result.keys:
        return fingerprints_of(result, rows)
    words = map(words_of, rows[0])
    ours = [at for at, each in enumerate(words) if is_known(each) and each not in FOR_THE_USER]
    return fingerprints_of(result, [[row[at] for at in ours] for row in rows])


class Standing:
    """`remarks` has the user's cells in the table's rows. `steps` writes a new one around them."""

    def __init__(self, sheets: Sheets, result: Result, place: Place, written: Set[int]) -> None:
        """`written` has the fingerprints of the last run."""
        self._sheets, self._result, self._place, self._written = sheets, result, place, written
        rows = sheets.rows(place.sheet)[place.top : place.rows.stop]
        width = max(place.columns.stop, *map(len, rows), 0)
        self._rows = [[*row, *[None] * (width - len(row))] for row in rows]
        self._header = self._find_header(width)
        keys = self._find_keys()
        self._has_lost_its_keys = keys is None
        labels = dict(zip(keys, result.keys, strict=True)) if keys else {}
        self._names = list(row_names(result, [labels.get(at) for at in range(width)], self._rows))
        self._with_formulas = {at for at in range(width) if self._has_formulas(at)}
        self._ours: set[int] = set()
        """The columns that hold something that the button wrote."""
        self._typed: dict[int, list[tuple[int, object]]] = {}
        """By column, the user's cells with their rows."""
        for column in self._columns_to_follow(width):
            self._sort_cells(column)
        self._own_columns = self._find_own_columns()
        self.remarks = list(self._remarks())

    def steps(self, table: Table, remarks: Iterable[Remark]) -> tuple[list[Step], list[Remark]]:
        """The steps that write `table` and `remarks`, and the remarks that are left with no row."""
        old, own = self._place, self._own_columns
        width = len(table[0])
        table, waiting = with_remarks(self._result, table, remarks, list(own.values()))
        places = self._places(table[0][:width]) + list(own)
        while len(places) < len(table[0]):
            places.append(self._free_column(places))
        left, right = min(places[:width]), max(places[:width])
        new = Place(old.sheet, old.top, left, len(table), right - left + 1)
        waiting += self._overrun(new, places)
        height = max(old.height, new.height)
        columns: dict[int, list[Shown]] = {at: [""] * height for at in (*self._ours, *self._typed)}
        for at, cells in zip(places, zip(*table, strict=True), strict=True):
            columns[at] = [*cells, *[""] * (height - new.height)]
        for at in own:
            columns[at][0] = as_shown(self._header[at])
        steps = list(write_columns(self._sheets, old.sheet, old.top, columns))
        if new != self._sheets.place(self._result.name):
            steps.append(Step("name", new, self._result.name))
        return steps, waiting

    def _find_header(self, width: int) -> list[object]:
        """It is the first row, unless it was sorted in among the others."""
        keys = self._result.keys
        for row in self._rows:
            if not keys or keys[-1] in row:
                return row
        return self._rows[0] if self._rows else [None] * width

    def _find_keys(self) -> Sequence[int] | None:
        """The columns that name each row: by their headings, or else by their fingerprints."""
        keys = self._result.keys
        found = find_columns(keys, dict(enumerate(self._header)))
        if None not in found:
            return [at for at in found if at is not None]
        for row in self._rows[1:2]:
            for columns in itertools.permutations(self._place.columns, len(keys)):
                name = "".join(name_of(row[at]) for at in columns)
                if all(fingerprint(name, row[at]) in self._written for at in columns):
                    return columns
        return None

    def _is_written(self, row_key: str, cell: object, has_our_heading: bool) -> bool:
        if self._has_lost_its_keys:  # which the fingerprints need
            return has_our_heading
        return fingerprint(row_key, cell) in self._written

    def _has_formulas(self, column: int) -> bool:
        sheets, place = self._sheets, self._place
        if not sheets.has_formulas(place.sheet):
            return False
        return any(sheets.formula(place.sheet, row, column) for row in place.rows)

    def _columns_to_follow(self, width: int) -> Iterator[int]:
        """The table's, and those beside it that are no part of a calculation of the user's."""
        inside = self._place.columns
        yield from inside
        if not self._result.keys:
            return
        for side in (range(inside.start - 1, -1, -1), range(inside.stop, width)):
            is_calculation = bool(self._with_formulas.intersection(side))
            for column in side:
                is_empty = all(is_blank(row[column]) for row in self._rows)
                if is_empty and is_calculation:
                    break
                if not is_empty:
                    yield column

    def _is_of_the_table(self, column: int) -> bool:
        """Within its name, or one of its columns that was cut out and pasted beside it."""
        inside, heading = self._place.columns, self._header[column]
        if column in inside:
            return True
        is_missing = heading not in self._header[inside.start : inside.stop]
        return is_missing and fingerprint("", heading) in self._written

    def _sort_cells(self, column: int) -> None:
        heading, place = self._header[column], self._place
        is_inside, has_formulas = self._is_of_the_table(column), column in self._with_formulas
        is_ours = is_inside and fingerprint("", heading) in self._written
        is_offered = is_inside and bool(self._result.keys) and words_of(heading) in FOR_THE_USER
        typed: list[tuple[int, object]] = []
        for at, (row, (machine, part)) in enumerate(zip(self._rows, self._names, strict=True)):
            cell = row[column]
            if has_formulas and (text := self._sheets.formula(place.sheet, place.top + at, column)):
                typed.append((at, text))
            elif cell is None or cell == "":
                continue
            elif row is self._header and (is_ours or is_offered):
                self._ours.add(column)
            elif is_offered or not is_inside:
                typed.append((at, cell))
            elif self._is_written(machine + part, cell, is_ours):
                self._ours.add(column)
            else:
                typed.append((at, cell))
        # A column of the user's own formulas reads the row that it stands in, and so stays.
        if typed and (column in self._ours or not has_formulas or not self._result.keys):
            self._typed[column] = typed

    def _find_own_columns(self) -> dict[int, str]:
        """The user's, each with a heading that no other column has."""
        if not self._result.keys:
            return {}
        taken = {words_of(self._header[at]) for at in self._ours}
        own = {}
        for column in sorted(self._typed.keys() - self._ours):
            heading = name_of(self._header[column])
            own[column] = heading if heading and words_of(heading) not in taken else unnamed(column)
            taken.add(words_of(heading))
        return own

    def _remarks(self) -> Iterator[Remark]:
        for column, cells in self._typed.items():
            heading = self._own_columns.get(column) or name_of(self._header[column])
            for at, cell in cells:
                if self._rows[at] is self._header and column in self._own_columns:
                    continue
                if self._rows[at] is self._header or not any(self._names[at]):
                    yield self._stray(self._place.top + at, column, cell)
                else:
                    yield Remark(self._result.title, *self._names[at], heading, as_shown(cell))

    def _stray(self, row: int, column: int, cell: object) -> Remark:
        address = f"cell {xl_rowcol_to_cell(row, column)}"
        return Remark(self._result.title, "", "", address, as_shown(cell))

    def _places(self, headings: list[Shown]) -> list[int]:
        """Each column goes where it stands now, since its formats have moved with it."""
        left = self._place.left
        if not self._result.keys:
            return list(range(left, left + len(headings)))
        found = find_columns(headings, {at: self._header[at] for at in sorted(self._ours)})
        places = [at for at in found if at is not None]
        for index, at in enumerate(found):
            if at is None:
                places.insert(index, self._free_column(places, self._place.left))
        return places

    def _free_column(self, taken: list[int], start: int | None = None) -> int:
        """The first from `start` that has nothing of the user's. Left out, the table's end."""
        column = max(taken) if start is None else start
        while column in taken or (column not in self._ours and self._is_filled(column)):
            column += 1
        return column

    def _is_filled(self, column: int) -> bool:
        return any(column < len(row) and not is_blank(row[column]) for row in self._rows)

    def _overrun(self, new: Place, places: list[int]) -> Iterator[Remark]:
        """The user's cells that a longer or wider table will cover."""
        sheets, old = self._sheets, self._place
        last = min(new.rows.stop, len(sheets.rows(old.sheet)))
        for column in places:
            is_followed = column in old.columns or column in self._typed or column in self._ours
            for row in range(old.rows.stop if is_followed else old.top, last):
                if sheets.formula(old.sheet, row, column):
                    raise in_the_way(new, Place(old.sheet, row, column))
                if not is_blank(cell := sheets.cell(old.sheet, row, column)):
                    yield self._stray(row, column, cell)
