"""The costs table's column `repair`: what a repair does to a part's age."""

from dataclasses import dataclass

from pmxl.cells.numerals import readings
from pmxl.cells.words import fold
from pmxl.errors import InputError
from pmxl.phrases import quoted

_WORDS = {"minimal": 1.0, "minima": 1.0, "estimate": None, "estimar": None}
_RENEWS = ("renews", "renew", "renueva")


@dataclass(frozen=True)
class Repair:
    """What the costs say that a repair does."""

    age_kept: float | None
    """None leaves it to the log."""

    def __str__(self) -> str:
        if self.age_kept is None:
            return "estimate"
        return "minimal" if self.age_kept == 1 else f"{self.age_kept:.10g}"


def read_repair(word: str, place: str) -> Repair | None:
    """None where a repair renews."""
    if fold(word) in _RENEWS:
        return None
    if fold(word) in _WORDS:
        return Repair(_WORDS[fold(word)])
    number, per = word.strip().removesuffix("%").strip(), 100 if "%" in word else 1
    shares = {value / per for value in readings(number).values() if 0 <= value <= per}
    if len(shares) != 1:
        raise InputError(
            f"{place}: {quoted(word)} is not known. Use renews, minimal, estimate, or the share "
            "of its age that a part keeps, from 0 to 1."
        )
    return Repair(shares.pop())
