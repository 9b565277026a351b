"""What a heading's words say that its column may be. The contents have the last word."""

import functools
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from pmxl.cells.words import words_of
from pmxl.records.headings.listed import COMPONENT_HEADINGS, PROFILES, USUAL
from pmxl.records.headings.words import IDEAS
from pmxl.tables.headings import Vocabulary, by_heading, split_unit, unit_name

__all__ = [
    "COMPONENT_HEADINGS",
    "LOG",
    "Claim",
    "Heading",
    "is_listed_as",
    "read_header",
    "read_heading",
]

_NAMED = "id number"
_MEASURED = "unit calendar time operating"
_OF_A_PART = "part failure censored event removed since last actual number several"
_HAPPENED = "type work order failure event state end removed part machine repair flag id censored"

# A role, the ideas that a heading needs for it, and those that it may have besides. Any other idea
# rules the role out, so "repair hours" are no age. Earlier lines make the better claims.
_RULES = [
    ("component", "part", f"{_NAMED} type failure removed machine"),
    ("component", "part text", f"{_NAMED} type failure removed"),
    ("equipment", "machine", _NAMED),
    ("equipment", "machine text", _NAMED),
    ("equipment", "system", _NAMED),
    ("site", "site", f"{_NAMED} work"),
    ("position", "position", f"{_NAMED} part"),
    ("order", "order", f"{_NAMED} work operating"),
    ("mode", "mode", "failure id text"),
    ("status", "censored", f"{_HAPPENED} high"),
    ("status", "type", "work order failure event end removed repair operating id text censored"),
    ("status", "event", f"{_HAPPENED} work"),
    ("status", "failure", "part machine flag id state work removed"),
    ("status", "preventive", "flag work type failure removed"),
    ("status", "planned", "flag work"),
    ("status", "state", f"{_HAPPENED} operating other"),
    ("status", "work", "flag id"),
    ("last sound", "last sound", f"{_MEASURED} age"),
    ("low", "low", f"{_MEASURED} age bound"),
    ("high", "high", f"{_MEASURED} age bound"),
    ("entry", "entry", f"{_MEASURED} age low"),
    ("entry", "initial", f"{_MEASURED} age"),
    ("entry", "start age", _MEASURED),
    ("start", "fitted", f"{_MEASURED} date meter part start"),
    ("start", "start", f"{_MEASURED} date meter bound"),
    ("start", "initial", f"{_MEASURED} date meter"),
    ("start", "entry meter", _MEASURED),
    ("start", "entry date", ""),
    ("end", "removed", f"{_MEASURED} date meter part failure end"),
    ("end", "end", f"{_MEASURED} date meter bound"),
    ("meter", "meter", f"{_MEASURED} machine failure event actual work"),
    ("meter", "machine unit", "operating failure"),
    ("hours", "age", f"{_MEASURED} {_OF_A_PART} duration end"),
    ("hours", "unit", f"{_MEASURED} {_OF_A_PART} duration"),
    ("hours", "since", f"{_MEASURED} {_OF_A_PART} work fitted"),
    ("hours", "time", f"{_MEASURED} {_OF_A_PART} duration"),
    ("hours", "operating", "duration calendar"),
    ("hours", "duration", "calendar"),
    ("count", "count", "several number part machine"),
    ("count", "several", "number"),
    ("count", "number", ""),
    ("date", "date", " ".join(IDEAS.keys() - {"other"})),
]
_USUAL = by_heading(USUAL)
_LISTED = dict(_USUAL)
"""Of every program. They serve to find the header, which then chooses the profile."""
for _profile in PROFILES.values():
    _LISTED |= by_heading(_profile.own) | by_heading(_profile.common or {})
_RANKS = {heading: rank for rank, heading in enumerate(_LISTED)}
_IDEA_OF = {word: idea for idea, words in IDEAS.items() for word in words}
_SHORT_PIECES = {"id", "no", "nr", "wo", "dt", "km", "to", "eq", "is", "of", "de", "by"}
_LONGEST = 80
_FORMULA = re.compile(r"\b[Hh]\d[A-Za-z]")
"""The H of H2S or H2O is no hour."""


class Claim(NamedTuple):
    """The least is the best."""

    has_unknown_words: bool
    rank: int


@dataclass(frozen=True)
class Heading:
    ideas: frozenset[str]
    claims: dict[str, Claim]
    """By role, best first."""
    listed_as: str | None
    has_unknown_words: bool
    unit: str

    def has(self, ideas: str) -> bool:
        """Whether it speaks of any of these."""
        return not self.ideas.isdisjoint(ideas.split())


def read_header(texts: Sequence[str]) -> list[Heading]:
    plain = [split_unit(text)[0] for text in texts]
    listed = dict(_USUAL)
    for profile in PROFILES.values():
        listed |= profile.headings_for(set(plain))
    return [_read(text, listed.get(own)) for text, own in zip(texts, plain, strict=True)]


def read_heading(text: str) -> Heading:
    """One heading on its own."""
    return read_header([text])[0]


def is_listed_as(text: str, role: str) -> bool:
    """By any program, whether or not the header is that program's."""
    return _LISTED.get(split_unit(text)[0]) == role


@functools.lru_cache(maxsize=4096)
def _read(text: str, listed_as: str | None) -> Heading:
    plain, bracketed = split_unit(text)
    # A bracket may hold a unit, or a legend whose words would mislead: "status (1 = failed)".
    named = text.partition("(")[0].partition("[")[0] or text
    named = _FORMULA.sub("formula", named)
    words = [piece for word in words_of(named[:_LONGEST]) for piece in _pieces(word)]
    ideas = {_IDEA_OF.get(word) for word in words if not word.isdigit()} - {"filler"}
    in_brackets = next(filter(None, map(unit_name, words_of(bracketed))), "")
    unknown = None in ideas
    known = frozenset(filter(None, ideas))
    claims = {listed_as: Claim(False, _RANKS[plain])} if listed_as else {}
    with_unit = known | {"unit"} if in_brackets and known <= {"failure", "calendar"} else known
    for rank, (role, needed, allowed) in enumerate(_RULES, len(_RANKS)):
        if set(needed.split()) <= with_unit <= {*needed.split(), *allowed.split()}:
            claims.setdefault(role, Claim(unknown, rank))
    units = (unit_name(word) for word in words if len(word) > 1 or word == "h")
    unit = in_brackets or next(filter(None, units), "")
    return Heading(known, claims, listed_as, unknown and not listed_as, unit)


def _pieces(word: str) -> list[str]:
    """A run-together word in the fewest known pieces: "assetnum", or "auftragsart"."""
    best: dict[int, list[str]] = {0: []}
    for end in range(1, len(word) + 1):
        for start in [start for start in best if start < end]:
            piece = _stem(word[start:end], is_whole=end - start == len(word))
            if piece and (end not in best or len(best[start]) + 1 < len(best[end])):
                best[end] = [*best[start], piece]
    # A filler among short pieces is chance: "node" is no "no de".
    if (pieces := best.get(len(word))) and (
        len(word) > 2 * len(pieces) or "filler" not in map(_IDEA_OF.get, pieces[1:])
    ):
        return pieces
    # In a compound, the last word is the one that counts.
    tails = (word[at:] for at in range(3, len(word) - 4))
    return next(([word, tail] for tail in tails if tail in _IDEA_OF), [word])


def _stem(piece: str, is_whole: bool) -> str | None:
    """The known word, less a plural's ending or the letter that joins a German compound."""
    if piece in _IDEA_OF:
        return piece if is_whole or len(piece) > 2 or piece in _SHORT_PIECES else None
    is_inflected = piece[-1] in "sn" and len(piece) > 4 and piece[:-1] in _IDEA_OF
    return piece[:-1] if is_inflected else None


@functools.lru_cache(maxsize=1024)  # the top rows are searched for a header several times
def _likeliest_role(words: str) -> str | None:
    claims = _read(words, _LISTED.get(words)).claims
    return next((role for role, claim in claims.items() if not claim.has_unknown_words), None)


LOG = Vocabulary(
    "log",
    _LISTED,
    bool,
    "A log has a row for each span, with its hours and status, or for each work order, with its "
    "date or meter reading and its type.",
    _likeliest_role,
    is_open=True,
)
