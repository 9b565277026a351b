"""The arguments `hours`, `status`, `count`, `entry`, `last_sound` and `mode`: a log in ranges."""

import contextlib
import math
from collections.abc import Sequence

import numpy as np

from pmxl import limits
from pmxl.arrays import Array, ElementError, Mask
from pmxl.cells.status_words import FAILED_BETWEEN, FOUND_FAILED
from pmxl.cells.statuses import Sense, are_flags, failures_among, is_failure, sense_of, status_word
from pmxl.cells.values import Cells, is_blank, is_error, is_left_out, line, number, quoted
from pmxl.cells.words import MISSING, fold, word_set, words_of
from pmxl.errors import InputError
from pmxl.life.spans import Spans

# Words that stand for a missing value. In a first row they are no header.
_PLACEHOLDERS = MISSING | {"nd", "inf", "infinity", "none", "unknown"}
_AGE_HEADINGS = word_set(
    "hours, time, age, life, cycles, days, km, miles", "horas, tiempo, edad, vida, ciclos, dias",
    "tempo, idade", "heures, temps, duree", "stunden, zeit, alter", "ore, durata",
)  # fmt: skip
_BLANK_MEANS = {"count": 1.0, "entry": 0.0, "last_sound": math.nan}


def read_spans(
    hours: Cells,
    status: Cells = None,
    count: Cells = None,
    entry: Cells = None,
    last_sound: Cells = None,
    mode: Cells = None,
) -> Spans:
    """Skip blank rows and a header; refuse any other row that is not a span, by its number."""
    others = {"status": status, "count": count, "entry": entry, "last_sound": last_sound}
    columns = _columns(hours, others | {"mode": mode})
    rows = _filled_rows(columns)
    heading = ""
    if rows and _has_header(columns, rows):
        heading = str(columns["status"][rows[0]]) if "status" in columns else ""
        rows = rows[1:]
    if not rows:
        raise InputError("hours: the range holds no spans. Select the cells with the hours.")
    cells = {name: _pick(column, rows) for name, column in columns.items()}
    ages = _numbers(cells["hours"], rows, "hours")
    given = {name: _numbers(cells[name], rows, name) for name in _BLANK_MEANS if name in cells}
    failed = None
    if "status" in cells:
        failed = _statuses(cells["status"], rows, heading, given.get("last_sound"))
    modes = _modes(cells["mode"], rows) if "mode" in cells else None
    try:
        return Spans(ages, failed, **given, mode=modes)
    except ElementError as error:
        raise ElementError(error.name, rows[error.index], error.problem) from None


def _columns(hours: Cells, others: dict[str, Cells]) -> dict[str, Sequence[object]]:
    columns = {"hours": line(hours, "hours")}
    size = len(columns["hours"])
    limits.check("hours", size, limits.ROWS, "rows", "Group equal rows with a count.")
    for name, cells in others.items():
        if is_left_out(cells):
            continue
        columns[name] = line(cells, name)
        if len(columns[name]) != size:
            raise InputError(
                f"{name}: the range has {len(columns[name])} cell(s) but hours has {size}. "
                "Give ranges of the same length."
            )
    return columns


def _are_numbers(cells: Sequence[object]) -> bool:
    return set(map(type, cells)) <= {float, int}


def _filled_rows(columns: dict[str, Sequence[object]]) -> Sequence[int]:
    hours = columns["hours"]
    if not is_blank(hours[0]) and not is_blank(hours[-1]) and _are_numbers(hours[1:]):
        return range(len(hours))
    # The two cheap tests come first, since a whole column is a million blanks.
    filled = (
        [row for row, c in enumerate(cells) if c is not None and c != "" and not is_blank(c)]
        for cells in columns.values()
    )
    return sorted(set().union(*filled))


def _pick(cells: Sequence[object], rows: Sequence[int]) -> Sequence[object]:
    if rows[-1] - rows[0] + 1 == len(rows):
        return cells[rows[0] : rows[-1] + 1]
    return [cells[row] for row in rows]


def _has_header(columns: dict[str, Sequence[object]], rows: Sequence[int]) -> bool:
    first = {name: cells[rows[0]] for name, cells in columns.items()}
    if not _is_title(first["hours"]):
        return False
    status = first.get("status")
    if isinstance(status, str) and len(rows) > 1 and sense_of(status) is not Sense.UNSAID:
        below = {status_word(cell) for cell in _pick(columns["status"], rows[1:])}
        is_titled = not _AGE_HEADINGS.isdisjoint(words_of(str(first["hours"])))
        # Above ones and zeros, or beside "hours", "censored" is no status.
        if are_flags(below) or (is_titled and len(status) > 1 and status_word(status) not in below):
            del first["status"]
    if all(is_blank(cell) or _is_title(cell) for cell in first.values()):
        return True
    raise InputError(
        f"hours, row {rows[0] + 1}: {quoted(first['hours'])} is not a number, and the rest of its "
        "row could be data. If it is a header, leave it out of the ranges; if not, correct it."
    )


def _is_title(cell: object) -> bool:
    """Whether it is text with no digit. With one it might be a mistyped value, such as 1OO."""
    if not isinstance(cell, str) or is_error(cell) or is_failure(cell) is not None:
        return False
    has_letters, has_digits = any(map(str.isalpha, cell)), any(map(str.isdigit, cell))
    return has_letters and not has_digits and fold(cell) not in _PLACEHOLDERS


def _numbers(cells: Sequence[object], rows: Sequence[int], name: str) -> Array:
    if _are_numbers(cells):
        with contextlib.suppress(OverflowError):
            values = np.fromiter(cells, float, len(cells))
            if values.min() >= 0 and values.max() < math.inf:
                return values
    blank = _BLANK_MEANS.get(name)
    read = []
    for row, cell in zip(rows, cells, strict=True):
        if type(cell) is float and 0 <= cell < math.inf:
            read.append(cell)
        elif blank is not None and is_blank(cell):
            read.append(blank)
        else:
            read.append(number(cell, f"{name}, row {row + 1}"))
    return np.array(read)


def _distinct(cells: Sequence[object], name: str) -> dict[object, None]:
    try:
        return dict.fromkeys(cells)
    except TypeError:
        raise InputError(f"{name}: a cell holds a list. Give one column or one row.") from None


def _statuses(
    cells: Sequence[object], rows: Sequence[int], heading: str, last_sound: Array | None
) -> Mask:
    words = {cell: status_word(cell) for cell in _distinct(cells, "status")}
    sense, different = sense_of(heading), set(words.values())
    if sense is Sense.EITHER and are_flags(different):
        raise InputError(
            f"status: under {quoted(heading)}, some programs write 1 for a failure and others 0. "
            "Head it failed if 1 is a failure, or censored if it is not."
        )
    known = failures_among(different, sense)
    if last_sound is not None and (inspected := different & (FOUND_FAILED | FAILED_BETWEEN)):
        unsaid = {words[cells[at]] for at in np.flatnonzero(np.isnan(last_sound)).tolist()}
        known |= dict.fromkeys(inspected - unsaid, True)
    # A mistyped 2 casts doubt on the ones beside it, but it is the cell to name.
    unknown = [cell for cell, word in words.items() if word not in known]
    if unknown:
        cell = min(unknown, key=lambda cell: is_failure(cell) is not None)
        raise InputError(
            f"status, row {rows[cells.index(cell)] + 1}: {quoted(cell)} is not a status. "
            "Write F for a failure, or R for a part that was removed or is still running."
        )
    failed = {cell: known[word] for cell, word in words.items()}
    return np.frombuffer(bytearray(map(failed.__getitem__, cells)), dtype=np.bool_)


def _modes(cells: Sequence[object], rows: Sequence[int]) -> list[str]:
    """Each label as it is first spelt, and "" for a blank."""
    labels: dict[object, str] = {}
    spellings = dict.fromkeys(["", *MISSING], "")
    for cell in _distinct(cells, "mode"):
        if is_error(cell):
            place = f"mode, row {rows[cells.index(cell)] + 1}"
            raise InputError(f"{place}: the cell holds an error ({quoted(cell)}). Mend that cell.")
        word = status_word(cell)
        spelt = " ".join(cell.split()) if isinstance(cell, str) else word
        labels[cell] = spellings.setdefault(word, spelt)
    return list(map(labels.__getitem__, cells))
