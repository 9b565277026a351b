"""What a status records: a word that pmxl knows, or one of a site's codes."""

import enum
from collections.abc import Mapping, Set

from pmxl.cells import status_words
from pmxl.cells.statuses import Sense, failures_among, status_word
from pmxl.cells.values import quoted
from pmxl.cells.words import word_set
from pmxl.errors import InputError
from pmxl.records.setup import BLANK
from pmxl.tables.headings import Vocabulary, by_heading
from pmxl.tables.rows import filled_rows
from pmxl.tables.table import Source, Table, is_missing


class Meaning(enum.IntEnum):
    """In the order in which things that share a meter reading or a date are taken to happen."""

    FAILURE = enum.auto()
    PREVENTIVE = enum.auto()
    INSTALLED = enum.auto()
    RUNNING = enum.auto()
    """A suspension in a list of spans, and a reading among work orders."""
    READING = enum.auto()
    IGNORE = enum.auto()
    INSPECTION = enum.auto()
    SERVICE = enum.auto()
    OTHER_WORK = enum.auto()
    """Like the two before it, a job that renews nothing unless its description says so."""
    BY_DESCRIPTION = enum.auto()
    """A failure, unless its description says that the work was planned."""

    @property
    def word(self) -> str:
        return self.name.lower().replace("_", " ")


READINGS = (Meaning.READING, Meaning.RUNNING)
ENDS = (Meaning.FAILURE, Meaning.PREVENTIVE, Meaning.BY_DESCRIPTION)
MEANINGS = "failure, preventive, installed, inspection, service, other work, reading or ignore"

DONE, NOT_DONE = "done", "not done"
"""What the state of an order can mean."""

# Each list has a line for each language, as in `pmxl.cells.status_words`.
_WORDS = {
    Meaning.INSTALLED: word_set(
        "installed, install, installation, fitted, commissioned",
        "instalado, instalada, instalacion, montado, montada, montaje",
        "instalacao, montagem",
        "installe, installee, mise en service",
        "einbau, eingebaut, installiert, inbetriebnahme",
        "installato, installazione, montaggio",
    ),
    Meaning.RUNNING: status_words.RUNNING,
    Meaning.READING: word_set(
        "reading, meter reading", "lectura", "leitura", "releve", "ablesung, zahlerstand", "lettura"
    ),
    Meaning.IGNORE: word_set(
        "ignore, ignored, cancelled, canceled",
        "ignorar, ignorado, cancelado, cancelada, anulado, anulada",
        "",
        "ignorer, annule, annulee",
        "ignorieren, storniert",
        "ignora, annullato, annullata",
    ),
}

NO_MODE = word_set(
    "none, no, ok, nil, 0", "ninguno, ninguna", "nenhum", "aucun", "keine", "nessuno"
)

_WATCH = {"start": Meaning.INSTALLED, "end": Meaning.READING}
_RECURRENCES = word_set("repair, replacement")
"""Programs for repairable systems list one kind of event, and the end of each machine's watch."""

_HEADINGS = {
    "code": "code, codigo, site code, codice",
    "meaning": "meaning, significado, means, signification, bedeutung, significato",
}
CODES = Vocabulary(
    "codes",
    by_heading(_HEADINGS),
    lambda roles: roles == _HEADINGS.keys(),
    "Head the columns code and meaning.",
)


class Codes:
    """A site's codes. They come before pmxl's own words: at one site, R is a repair."""

    def __init__(self, source: Source | None = None) -> None:
        self.meanings: dict[str, Meaning] = {}
        is_given = source is not None and next(filled_rows(source.rows), None) is not None
        self.table = Table(source, CODES) if source and is_given else None
        if self.table and self.table.rows:
            self._read(self.table)

    @classmethod
    def of(cls, said: Mapping[str, str]) -> "Codes":
        """From the codes of a setup."""
        codes = cls()
        for code, text in said.items():
            if (meaning := meaning_of(text)) is None:
                raise InputError(f"codes: {code}: {quoted(text)} is not a meaning. Use {MEANINGS}.")
            codes.meanings[code_of(code)] = meaning
        return codes

    def own(self, word: str) -> Meaning | None:
        return self.meanings.get(word)

    def known(self, words: Set[str], sense: Sense = Sense.UNSAID) -> dict[str, Meaning]:
        """The meanings of those of a column's words that have one."""
        return _built_in(words, sense) | {w: self.meanings[w] for w in words if w in self.meanings}

    def _read(self, table: Table) -> None:
        codes, meanings = table.column("code"), table.column("meaning")
        if not (codes and meanings):
            raise InputError(
                f"{table.name}, row {table.rows[0]}: a code and its meaning are both needed. "
                f"A meaning is {MEANINGS}."
            )
        for at, (code, text) in enumerate(zip(codes.names(), meanings.names(), strict=True)):
            meaning = meaning_of(text)
            if not code:
                raise InputError(f"{codes.place(at)}: the cell is blank. Type the code.")
            if meaning is None:
                raise InputError(
                    f"{meanings.place(at)}: {quoted(text)} is not a meaning. Use {MEANINGS}."
                )
            if self.meanings.setdefault(status_word(code), meaning) is not meaning:
                raise InputError(
                    f"{codes.place(at)}: {quoted(code)} has another meaning above. Keep one."
                )


def code_of(text: str) -> str:
    """Equal for the spellings of one code."""
    return "" if text == BLANK or is_missing(text) else status_word(text)


def meaning_of(text: str) -> Meaning | None:
    """The meaning that a user wrote beside a code, in any of the known languages."""
    word = status_word(text)
    named = next((meaning for meaning in Meaning if meaning.word == word), None)
    return named or _built_in({word}, Sense.UNSAID).get(word)


def _built_in(words: Set[str], sense: Sense) -> dict[str, Meaning]:
    ends = failures_among(words, sense)
    found = {w: Meaning.FAILURE if failed else Meaning.PREVENTIVE for w, failed in ends.items()}
    found |= dict.fromkeys(found.keys() & status_words.SOUND, Meaning.RUNNING)
    if "end" in words and len(words - _WATCH.keys()) <= 2:
        found |= {word: _WATCH[word] for word in words & _WATCH.keys()}
        if len(words - {"start", "end"}) == 1 and not ends:
            found |= dict.fromkeys(words & _RECURRENCES, Meaning.FAILURE)
    return found | {word: meaning for meaning, own in _WORDS.items() for word in words & own}
