"""The quick ways through a large table, against the plain ways that they stand for."""

import itertools
import random
import string
import zipfile

import numpy as np
import pytest
import xlsxwriter

from pmxl import limits
from pmxl.errors import InputError
from pmxl.records.files import read_table
from pmxl.records.headings import LOG
from pmxl.records.records import all_elapsed, elapsed
from pmxl.tables import extents
from pmxl.tables.contents import Contents
from pmxl.tables.repeats import repeated
from pmxl.tables.table import Source, Table

LETTERS = [
    "".join(each) for n in (1, 2) for each in itertools.product(string.ascii_uppercase, repeat=n)
]


@pytest.mark.parametrize(("column", "row"), [("A", 1), ("H", 100), ("Z", 999), ("BF", 1020)])
def test_exactly_the_cells_outside_a_declared_extent_are_found(column, row):
    outside = extents.cells_outside(f'<dimension ref="A1:{column}{row}"/>'.encode())
    cells = [(letters, 1) for letters in LETTERS] + [("A", number) for number in range(1, 12_000)]
    for letters, number in cells:
        is_outside = LETTERS.index(letters) > LETTERS.index(column) or number > row
        assert bool(outside.search(f'<c r="{letters}{number}">'.encode())) == is_outside


@pytest.mark.parametrize("declared", [b'<dimension ref="A1:B2"/>', b""])
def test_a_far_cell_is_refused_whatever_the_sheet_declares(tmp_path, monkeypatch, declared):
    monkeypatch.setattr(limits, "CELLS_READ", 1000)
    honest, false = tmp_path / "honest.xlsx", tmp_path / "false.xlsx"
    with xlsxwriter.Workbook(honest) as book:
        sheet = book.add_worksheet()
        sheet.write("A1", "hours")
        sheet.write("Z100", "x")
    with zipfile.ZipFile(honest) as source, zipfile.ZipFile(false, "w") as target:
        for part in source.namelist():
            target.writestr(
                part, source.read(part).replace(b'<dimension ref="A1:Z100"/>', declared)
            )
    with pytest.raises(InputError, match="stray cell"):
        read_table(false)


def test_cells_that_are_equal_but_of_other_types_stay_apart():
    cells = [1, True, 1.0, "1", [1], 1, None]
    contents = Contents.of(cells)
    assert list(map(repr, contents.by_row(contents.different))) == list(map(repr, cells))
    assert len(contents.different) == 6


def test_a_selection_has_only_its_own_cells_in_its_own_order():
    selection = Contents.of(list("abcab")).take(np.array([False, True, False, True, True]))
    assert selection.different == ["b", "a"]
    assert selection.by_row(selection.each(str.upper)) == ["B", "A", "B"]


def test_repeated_rows_are_those_that_a_full_comparison_finds():
    rng = random.Random(0)
    rows = [
        [rng.choice("ab"), rng.choice([0.3, 0.1 + 0.2, 7.0]), f"M{rng.randrange(60)}"]
        for _ in range(200)
    ]
    table = Table(Source("log", [["Component", "Hours", "Asset"], *rows]), LOG)
    assert table.repeated_rows == repeated(dict(enumerate(rows, 2))) != []


def test_spans_are_rounded_alike_singly_and_in_an_array():
    rng = np.random.default_rng(0)
    starts = rng.uniform(0, 1e5, 20_000).round(1)
    ends = starts + 10 ** rng.uniform(-14, 14, starts.size)
    assert all_elapsed(starts, ends).tolist() == list(map(elapsed, starts.tolist(), ends.tolist()))
