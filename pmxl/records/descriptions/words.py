"""A description as a row of words and marks, in lower case and with no accents."""

import re
import unicodedata

from pmxl.cells.words import fold

Words = tuple[str, ...]

CODE = "0x"
"""Stands for any order number or model code, so that texts which differ only in those are one."""

_NUMBER_SIGN = re.compile(r"(?<![^\W\d])n\.? ?[º°]|№", re.IGNORECASE)
_ITEM_NUMBER = re.compile(r"(?:^|(?<=\n))\s*\d{1,2}[.)](?!\d)")
_NEXT_ITEM = re.compile(r" [2-9][.)] (?=\w)")
_STAMP = re.compile(r"[(\[][^()\[\]]{0,20}\d+[-/.]\d+[-/.]\d+,? \d+:\d\d[^()\[\]]{0,50}[)\]]")
"""Who wrote a remark, and when: "(07/18/2023 14:00, name)"."""
_SPACED_SIDE = re.compile(r"\b([lr]) ?/ ?h")
_TOKEN = re.compile(
    r"""
      (?:no|nr|pos)(?=[-.]?\d{1,2}\b)            # no.3
    | [a-z](?:[/&][a-z])+\b                      # l/h, r&r
    | [a-z]/[a-z]+\b                             # c/out, g/box
    | [a-z](?:\.[a-z])+\b                        # i.o.
    | [a-z]{1,3}-\d{2,}\b                        # ht-101
    | [^\W_]*\d[^\W_]*(?:[-./][^\W_]*\d[^\W_]*)*  # 250, nx120-7l
    | [^\W_]+
    | [,;:&+/#()\[\]|~!?@–—] | (?<!\w)- | -(?!\w)
    | (?<=\w{5})\.(?!\w)                         # after a short word, it may mark an abbreviation
    """,
    re.VERBOSE,
)


def split(text: str) -> Words:
    """ "Replace L/H pump, no.3" gives replace, l/h, pump, a comma, no, 3."""
    return tuple(word for piece in pieces(text) for word in words_in(piece))


def pieces(text: str) -> list[str]:
    """What stands between the spaces. A line ends in a semicolon, and loses its item number."""
    if ":" in text:
        text = _STAMP.sub(" ; ", text)
    if text[:1].isdigit() or "\n" in text:
        if text.startswith(("1)", "1. ")):
            text = _NEXT_ITEM.sub(" ; ", text)
        text = _ITEM_NUMBER.sub("", text).replace("\n", " ; ")
    if not text.isascii():
        text = _NUMBER_SIGN.sub(" # ", text)
    text = text.lower()
    return (_SPACED_SIDE.sub(r"\1/h", text) if "/" in text else text).split()


def words_in(piece: str) -> list[str]:
    if not piece.isascii():
        piece = unicodedata.normalize("NFC", fold(piece))
    return _TOKEN.findall(piece)


def is_number(word: str) -> bool:
    """Whether it is small enough to be a position or a quantity."""
    return word.isdecimal() and len(word) <= 2


def is_code(word: str) -> bool:
    return not word.isalpha() and not is_number(word) and any(map(str.isdigit, word))
