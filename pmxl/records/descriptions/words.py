"""A description as a row of words and marks, in lower case and with no accents."""

import re
import unicodedata

from pmxl.cells.words import fold

Words = tuple[str, ...]

CODE = "0x"
"""Stands for any order number or model code, so that texts which differ only in those are one."""

_NUMBER_SIGN = re.compile(r"(?<![^\W\d])n\.? ?[º°]|№", re.IGNORECASE)
_ITEM_NUMBER = re.compile(r"(?:^|(?<=\n))\s*\d{1,2}[.)](?!\d)")
_TOKEN = re.compile(
    r"""
      (?:no|nr|pos)(?=[-.]?\d{1,2}\b)           # no.3
    | [lr]\ ?/\ ?h[sfr]?\b | c/out\b            # l/h
    | [a-z](?:[/&][a-z])+\b                     # u/s, r&r
    | [a-z](?:\.[a-z])+\b\.?                    # i.o.
    | [a-z]{1,3}-\d{2,}\b                      # ht-101
    | [^\W_]*\d[^\W_]*(?:[-./][^\W_]*\d[^\W_]*)* # 250, nx120-7l
    | [^\W_]+
    | [,;:&+/#()\[\]|~!?@\n] | (?<!\w)- | -(?!\w) | [–—]
    | (?<=\w{5})\.(?!\w)                        # after a shorter word, it marks an abbreviation
    """,
    re.VERBOSE,
)


def split(text: str) -> Words:
    """ "Replace L/H pump, no.3" gives replace, l/h, pump, a comma, no, 3."""
    if not text.isascii():
        text = _NUMBER_SIGN.sub(" # ", text)
        lines = (unicodedata.normalize("NFC", fold(line)) for line in text.splitlines())
        text = "\n".join(lines)
    if text[:1].isdigit() or "\n" in text:
        text = _ITEM_NUMBER.sub("", text)
    words = _TOKEN.findall(text.lower())
    if "/" in text or "." in text:
        return tuple(word.replace(" ", "").rstrip(".") or word for word in words)
    return tuple(words)


def is_number(word: str) -> bool:
    """Whether it is small enough to be a position or a quantity."""
    return word.isdecimal() and len(word) <= 2


def is_code(word: str) -> bool:
    return not word.isalpha() and not is_number(word) and any(map(str.isdigit, word))
