"""The clauses that add a part to a service without a verb: "3000 h service incl. fan belt"."""

from collections.abc import Iterator

from pmxl.records.descriptions.clauses import ADDITIONS, Clause
from pmxl.records.descriptions.meanings import Meaning


def added_to_a_service(
    clauses: list[Clause], has_part: list[bool]
) -> Iterator[tuple[int, Meaning]]:
    """Each such clause's place, and the word that adds it.

    "Service pump and motor" adds nothing, since both parts were serviced."""
    is_whole = [c.is_service and not part for c, part in zip(clauses, has_part, strict=True)]
    word: Meaning | None = None
    for place, clause in enumerate(clauses):
        if clause.opened_by in ADDITIONS:
            word = clause.opened_by
        elif clause.opened_by not in (Meaning.AND, Meaning.COMMA):
            word = None
        elif is_whole[place - 1]:
            word = word or Meaning.AND
        if clause.verbs or clause.remarks - {Meaning.PLANNED}:
            word = None
        elif word:
            yield place, word
        elif is_whole[place + 1 : place + 2] == [True] and _is_after_and(clauses[place + 1]):
            yield place, Meaning.AND  # "Fan belt + service"


def _is_after_and(clause: Clause) -> bool:
    return clause.opened_by is Meaning.AND
