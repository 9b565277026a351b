"""Compiling the formulas in source/ into defined names, in the form that an .xlsx file holds.

The source is Excel's own formula language. A definition is `/** help */ NAME = LAMBDA(...);`, and
`//` starts a comment. Functions are in upper case, variables in lower case, and helpers' names
start with `_pm.`. A definition may use only those above it, so nothing can recurse.
The build also refuses an unlisted function, and anything past Excel's limits on length and nesting.

The prefixes in the file, and the way that IF and IFERROR spread over arrays, follow the workbooks
saved by Excel in IronCalc's own tests. UNICHAR is in none of them, and has XlsxWriter's prefix.
"""

import functools
import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from importlib import resources
from itertools import accumulate
from xml.sax.saxutils import escape, quoteattr

from pmxl.workbooks.lambdas.words import WORD_LISTS

LONGEST_FORMULA = 8000
"""Excel's limit is 8,192, and counts the = and whatever it adds on saving."""
LONGEST_TEXT = 255
"""Of a name's help, and of any text within a formula. Excel will not open a file past either."""
DEEPEST_NESTING = 64

_MODULES = ("cells", "log", "fit", "life", "economics", "intervals")

# fmt: off
_OF_EXCEL_2007 = (
    "ABS", "AND", "AVERAGE", "CHOOSE", "COLUMNS", "EXACT", "EXP", "FALSE", "IF", "IFERROR",
    "INDEX", "INT", "ISERROR", "ISLOGICAL", "ISNA", "ISNUMBER", "ISTEXT", "LEFT", "LEN", "LN",
    "LOWER", "MAX", "MIN", "MOD", "NOT", "OR", "ROWS", "RSQ", "SIGN", "SUBSTITUTE", "SUM",
    "TRANSPOSE", "TRIM", "TRUE", "UPPER", "VALUE",
)
_LATER = (
    "CHOOSECOLS", "DROP", "EXPAND", "GAMMA", "GAMMA.DIST", "HSTACK", "ISOMITTED", "LAMBDA", "LET",
    "MAP", "REDUCE", "SCAN", "SEQUENCE", "SORTBY", "TAKE", "TOCOL", "UNICHAR", "UNIQUE", "VSTACK",
    "XMATCH",
)
# fmt: on
BUILT_INS = {
    **{name: name for name in _OF_EXCEL_2007},
    **{name: f"_xlfn.{name}" for name in _LATER},
    "FILTER": "_xlfn._xlws.FILTER",
}
"""Each function that the source may call, as a file spells it."""

_COMMENT = re.compile(r"^\s*//.*\n", re.MULTILINE)
_DEFINITION = re.compile(r"\s*/\*\* ([^\n]+) \*/\n([\w.]+) = (LAMBDA\(.*?\));\n", re.DOTALL)
_TEXT = re.compile(r'"((?:[^"]|"")*)"')
_TOKEN = re.compile(
    rf"""{_TEXT.pattern} | \d[\d.]*(?:E[-+]\d+)? | (?P<space>\s+) | \$(?P<list>\w+)
    | \[(?P<optional>\w+)\] | (?P<word>[A-Za-z_][\w.]*)""",
    re.VERBOSE,
)
# Excel reads r, c and anything like x1 as a cell.
_VARIABLE = re.compile(r"(?![rc]$)[a-z][a-z_]*")


@dataclass(frozen=True)
class Name:
    name: str
    help: str
    formula: str


@functools.cache
def compiled_names() -> tuple[Name, ...]:
    """The PM_ functions and their helpers."""
    folder = resources.files(__package__).joinpath("source")
    sources = (folder.joinpath(f"{name}.lambda").read_text(encoding="utf-8") for name in _MODULES)
    return tuple(compile_names("".join(sources)))


def compile_names(source: str) -> Iterator[Name]:
    """The definitions in `source`. An unknown function, or one past a limit, is a ValueError."""
    functions = dict(BUILT_INS)
    for text, name, body in _definitions(_COMMENT.sub("", source)):
        if name in functions:
            raise ValueError(f"{name} is defined twice.")
        yield _checked(Name(name, text, _stored(body, functions)))
        functions[name] = name


def with_names(xlsx: bytes) -> bytes:
    """The workbook with the names added. XlsxWriter's own names can have no help."""
    names = "".join(
        f'<definedName name="{each.name}" comment={quoteattr(each.help)}>'
        f"{escape(each.formula)}</definedName>"
        for each in compiled_names()
    )
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(xlsx)) as source, zipfile.ZipFile(file, "w") as target:
        for part in source.infolist():
            content = source.read(part)
            if part.filename == "xl/workbook.xml":
                if b"<definedNames>" not in content:
                    content = content.replace(b"<calcPr", b"<definedNames></definedNames><calcPr")
                content = content.replace(b"<definedNames>", f"<definedNames>{names}".encode())
            target.writestr(part, content)
    return file.getvalue()


def _definitions(source: str) -> Iterator[tuple[str, str, str]]:
    at = 0
    while found := _DEFINITION.match(source, at):
        yield found[1], found[2], found[3]
        at = found.end()
    if rest := source[at:].strip():
        raise ValueError(f"Expected a definition with its help at: {rest[:60]}")


def _stored(formula: str, functions: dict[str, str]) -> str:
    def spelled(token: re.Match[str]) -> str:
        if token["space"]:
            return ""
        if token["list"]:
            return "{" + ",".join(f'"{word}"' for word in sorted(WORD_LISTS[token["list"]])) + "}"
        if token["optional"]:
            return f"_xlop.{token['optional']}"
        if not token["word"]:
            return token[0]
        if _VARIABLE.fullmatch(token[0]):
            return f"_xlpm.{token[0]}"
        if token[0] not in functions:
            raise ValueError(f"{token[0]} is not defined above, and cannot name a variable.")
        return functions[token[0]]

    return _TOKEN.sub(spelled, formula)


def _checked(name: Name) -> Name:
    texts = [name.help, *_TEXT.findall(name.formula)]
    if len(name.formula) > LONGEST_FORMULA or max(map(len, texts)) > LONGEST_TEXT:
        raise ValueError(f"{name.name}: the formula, its help or a text in it is too long.")
    brackets = re.findall(r"[()]", _TEXT.sub("", name.formula))
    depths = list(accumulate(1 if bracket == "(" else -1 for bracket in brackets))
    if depths.count(0) != 1 or depths[-1] or max(depths) > DEEPEST_NESTING:
        raise ValueError(f"{name.name}: the brackets do not pair up, or are nested too deep.")
    for variable in re.findall(r"_xlpm\.(\w+)", name.formula):
        if re.search(rf"\b{variable.upper()}\(", name.formula):
            raise ValueError(
                f"{name.name}: the variable {variable} hides a function that it calls."
            )
    return name
