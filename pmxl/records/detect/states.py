"""The states of orders, Maximo's and SAP's among them. Open and cancelled orders are left out."""

import re

from pmxl.cells.words import word_set
from pmxl.notes import NoteKind, Weight
from pmxl.records.codes import DONE, NOT_DONE, Codes, Meaning, code_of, meaning_of
from pmxl.records.detect.fields import Field, Holds
from pmxl.records.detect.proposal import Proposal
from pmxl.records.detect.texts import describes_work

ANY_STATE = NoteKind(
    Weight.CAUTION,
    "Orders were counted as done where {heading:quoted} is {states:quoted listed}. If any of those "
    "means that the work was not done, say so in the setup, or map it to ignore in the codes.",
)

_MOST_STATES = 1000
"""SAP writes several states in one cell, so they make many different texts."""
_FEW_STATES = 12
"""Under a heading that does not say state, a column with more labels is something else."""
_MOST_OPEN = 0.5
"""Where a larger share of the orders is open, the site does not close them when they are done."""

_CLOSED = word_set(
    "closed, close, complete, completed, comp, cmplt, done, finished, resolved, teco, clsd, "
    "cnf, pcnf, noco",
    "cerrado, cerrada, completado, completada, terminado, terminada, finalizado, finalizada, "
    "mece, ctec, noti",
    "concluido, concluida, fechado, fechada, encerrado, encerrada, realizado, realizada",
    "termine, terminee, cloture, cloturee, clos, realise",
    "abgeschlossen, erledigt, tabg",
    "chiuso, chiusa, completato, completata, eseguito",
)
_OPEN = word_set(
    "open, pending, in progress, on hold, waiting, backlog, not started, deferred, approved, "
    "wappr, appr, inprg, wsch, wmatl, wpcond, pendg, crtd, rel, osno, nopr",
    "abierto, abierta, pendiente, en curso, en proceso, metr, meab, abie",
    "aberto, aberta, pendente, em andamento",
    "ouvert, en cours, en attente, a faire",
    "offen, in arbeit, in bearbeitung",
    "aperto, aperta, in corso, da fare",
)
_CALLED_OFF = word_set(
    "can, canc, cancl, cncl, dlfl, dlt, ncmp, rjct, rejected, void, duplicate, expired",
    "rech, rechazado, rechazada, duplicado, duplicada",
)
_NOT_DONE = re.compile(
    r"\b(not|no|nao|non|nicht) "
    r"(perform|done|needed|required|reali[sz]|ejecut|execut|durchgef|eseguit)"
)


def is_a_state(word: str) -> bool:
    return any(_has(word, words) for words in (_CLOSED, _OPEN, _CALLED_OFF))


def undone_states(field: Field) -> list[str]:
    """The labels that mean not done, in a column where most rows have a known state."""
    if field.has_over(_FEW_STATES) or field.heading.has("position mode"):
        return []
    words = {label: code_of(label) for label in field.column.labels}
    undone = [label for label, w in words.items() if _is_open(w) or _is_called_off(w, Codes())]
    known = {*undone, *(label for label, word in words.items() if is_a_state(word))}
    return undone if 2 * sum(field.counts[label] for label in known) > field.size else []


def take_states(proposal: Proposal) -> Proposal:
    codes = proposal.codes
    if not proposal.was_said("state"):
        fields = [field for field in proposal.free() if _holds_states(field, codes)]
        proposal = proposal.with_role("state", *fields)
    said = {code_of(state): value for state, value in proposal.said.states.items()}
    for field in proposal.columns.get("state", ()):
        new = {label: code_of(label) for label in field.column.labels if code_of(label) not in said}
        opened = {label for label, word in new.items() if _is_open(word) and not codes.own(word)}
        if sum(field.counts[label] for label in opened) > _MOST_OPEN * field.size:
            opened = set()
        gone = opened | {label for label, word in new.items() if _is_called_off(word, codes)}
        states = {label: NOT_DONE if label in gone else DONE for label in new}
        proposal = proposal.with_values("states", states)
        unsure = [label for label in new if label not in gone and not _has(new[label], _CLOSED)]
        if unsure and field.labels > 1 and field.heading.has("state"):
            proposal = proposal.with_note(ANY_STATE(heading=field.name, states=unsure))
    return proposal


def _holds_states(field: Field, codes: Codes) -> bool:
    if field.holds is not Holds.WORDS or not (
        field.heading.has("state") or "status" in field.heading.claims
    ):
        return False
    if field.labels > _MOST_STATES or describes_work(field):
        return False
    words = list(map(code_of, field.column.labels))
    if any((codes.own(word) or meaning_of(word)) is Meaning.IGNORE for word in words):
        return True
    if field.heading.has("operating") and not any(map(is_a_state, words)):
        return False  # the machine's condition, and not the order's
    return field.heading.has("state") and Meaning.FAILURE not in codes.known(set(words)).values()


def _is_open(word: str) -> bool:
    return _has(word, _OPEN) and not _has(word, _CLOSED)


def _is_called_off(word: str, codes: Codes) -> bool:
    if own := codes.own(word):
        return own is Meaning.IGNORE
    is_listed = _has(word, _CALLED_OFF) or bool(_NOT_DONE.search(word))
    return is_listed or meaning_of(word) is Meaning.IGNORE


def _has(state: str, words: frozenset[str]) -> bool:
    # SAP writes several states in one cell: "TECO CNF PRC".
    return state in words or not words.isdisjoint(state.replace(".", " ").split())
