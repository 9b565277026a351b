"""A description as clauses, each with its verbs and its noun phrases."""

import itertools
import re
from dataclasses import dataclass, field

from pmxl.records.descriptions.lexicon import Lexicon, Term
from pmxl.records.descriptions.meanings import ACTIONS, SIDES, Meaning
from pmxl.records.descriptions.words import Words

NOUNS = frozenset({Meaning.NAME, Meaning.NOT_A_PART, Meaning.FLUID})
FAILURES = frozenset({Meaning.FAILURE, Meaning.FAILED_AND_RENEWED})
CONDITIONS = FAILURES | {Meaning.SYMPTOM}
BREAKS = frozenset({Meaning.AND, Meaning.COMMA, Meaning.DASH, Meaning.FULL_STOP})
ADDITIONS = frozenset({Meaning.INCLUDING, Meaning.WITH})
_LESSER_VERBS = frozenset(ACTIONS) - {Meaning.RENEWAL}
_BEFORE_A_NAME = frozenset({*ACTIONS, *CONDITIONS, Meaning.NEW})
_SKIPPED = SIDES | {Meaning.IGNORE, Meaning.PLANNED, Meaning.NUMBER, Meaning.CODE, Meaning.UNIT}
_IN_A_SUBJECT = NOUNS | _SKIPPED
_IMPERATIVE = re.compile(r"replace|renew|install|inspect|repl|rpl|.+(?:[ai]r|[ai]re)")
"""Verbs that cannot be read as "belt replaced" or "belt change". The last are infinitives."""
_LINKS_TO_VERBS = (("a",), ("da",))
"""As in "courroie à régler", where the verb is no part of the name."""


@dataclass(slots=True)
class Phrase:
    """Words in a row that may name a part."""

    words: Words
    is_object: bool
    """False after a preposition: in "replace bolt on pump", the pump is only the place."""


@dataclass(slots=True)
class Clause:
    opened_by: Meaning
    phrases: list[Phrase] = field(default_factory=list)
    verbs: list[Meaning] = field(default_factory=list)
    verb_comes_first: bool = False
    has_code: bool = False
    remarks: set[Meaning] = field(default_factory=set)
    """Its words for a failure, a symptom, planned work, a new part or work that was not done."""
    sides: list[Meaning] = field(default_factory=list)
    numbers: list[int] = field(default_factory=list)
    """Its sides and numbers place the object, even in "replace hose on LH engine"."""

    @property
    def is_service(self) -> bool:
        """Also true of "500 h PM", which has no verb."""
        if self.verbs:
            return self.verbs == [Meaning.SERVICE]
        return self.remarks == {Meaning.PLANNED}


def clauses_of(words: Words, lexicon: Lexicon) -> list[Clause]:
    terms = list(lexicon.terms(words))
    _find_causes(terms)
    _find_verbs_in_names(terms, lexicon)
    parser = _Parser()
    meanings = [meaning for _, meaning in terms] + [Meaning.FULL_STOP]
    for index, (term, meaning) in enumerate(terms):
        parser.take(term, meaning, meanings[index - 1], meanings[index + 1])
    return parser.clauses


def _find_causes(terms: list[Term]) -> None:
    """In "replaced due wear", "due" is short for "due to", and does not mean planned."""
    for index, ((words, meaning), (_, following)) in enumerate(itertools.pairwise(terms)):
        if words == ("due",) and meaning is Meaning.PLANNED and following in NOUNS | CONDITIONS:
            terms[index] = (words, Meaning.IGNORE)


def _find_verbs_in_names(terms: list[Term], lexicon: Lexicon) -> None:
    """Marks the "check" of "replace check valve", and the "cambios" of "caja de cambios"."""
    for index, (words, meaning) in enumerate(terms):
        if len(words) > 1 or not (meaning in _LESSER_VERBS or words[0] in lexicon.also_in_names):
            continue
        before, after = terms[:index], [meaning for _, meaning in terms[index + 1 :]]
        if lexicon.noun_comes_first:
            is_linked = [meaning for _, meaning in before[-2:]] == [Meaning.NAME, Meaning.LINK]
            is_name = is_linked and before[-1][0] not in _LINKS_TO_VERBS
        else:
            earlier = [meaning for _, meaning in before if meaning not in _SKIPPED]
            is_name = _is_in_english_name(words[0], earlier, after, lexicon)
        if is_name:
            terms[index] = (words, Meaning.NAME)


def _is_in_english_name(
    word: str, before: list[Meaning], after: list[Meaning], lexicon: Lexicon
) -> bool:
    previous = before[-1] if before else Meaning.FULL_STOP
    if word.startswith("fitting"):
        return previous in NOUNS or previous in ACTIONS
    is_also_noun = word in lexicon.also_in_names
    if word in ("grease", "lube") and after[:1] == [Meaning.FAILURE] and previous in BREAKS:
        return True  # "grease leak"
    if word.endswith("ed") or not after or after[0] not in NOUNS:
        return False
    if previous in NOUNS:
        return is_also_noun or Meaning.RENEWAL in before
    if previous in CONDITIONS:  # "Replace broken check valve", but not "Pump noisy check oil"
        return len(before) == 1 or before[-2] not in NOUNS
    rest = [*itertools.dropwhile(_IN_A_SUBJECT.__contains__, after), Meaning.FULL_STOP]
    is_renewed = rest[0] is Meaning.RENEWAL and rest[1] not in NOUNS  # "check valve replaced"
    is_subject = is_renewed or (is_also_noun and rest[0] in CONDITIONS)
    return is_subject or previous in _BEFORE_A_NAME


def _takes_what_follows(
    words: Words, meaning: Meaning, previous: Meaning, following: Meaning
) -> bool:
    """For a verb between two nouns: "pump noisy replaced belt", or "BD replace hose"."""
    if meaning not in ACTIONS or previous in (Meaning.NOT, Meaning.PREPOSITION):
        return False
    if _IMPERATIVE.fullmatch(words[0]):
        return following in NOUNS | SIDES | CONDITIONS | {Meaning.NEW, Meaning.NUMBER}
    return previous in CONDITIONS and following in NOUNS


class _Parser:
    """Takes one term at a time, from left to right."""

    def __init__(self) -> None:
        self.clauses: list[Clause] = []
        self._open(Meaning.FULL_STOP)

    def _open(self, opened_by: Meaning) -> None:
        self.clause = Clause(opened_by)
        self.clauses.append(self.clause)
        self.phrase: Phrase | None = None
        self.link: Words = ()
        self.is_after_preposition = self.is_negated = False

    def take(self, words: Words, meaning: Meaning, previous: Meaning, following: Meaning) -> None:
        if previous in ADDITIONS and self.clause.opened_by is not previous:
            previous = Meaning.PREPOSITION
        if meaning in ADDITIONS:
            self._addition(meaning, previous)
        elif meaning in NOUNS:
            if previous in SIDES and self.phrase and not self.link:
                self.phrase, self.is_after_preposition = None, True  # "clamp LH boom"
            self._noun(words)
        elif meaning is Meaning.LINK:
            self.link += words
        elif meaning in SIDES:
            self.clause.sides.append(meaning)
        elif meaning is Meaning.NUMBER:
            self._number(int(words[0]), previous, following)
        elif meaning in BREAKS:
            is_list_of_sides = previous in SIDES and following in SIDES
            is_list_of_numbers = self.clause.numbers and previous is following is Meaning.NUMBER
            if not (is_list_of_sides or is_list_of_numbers):
                self._open(meaning)
        elif meaning is Meaning.CODE:
            self.clause.has_code = True
        elif meaning is not Meaning.NUMBER_SIGN:
            self.phrase = None
            if self.clause.phrases and _takes_what_follows(words, meaning, previous, following):
                self._open(Meaning.DASH)
            self._other(meaning, previous)

    def _addition(self, meaning: Meaning, previous: Meaning) -> None:
        last = next((c for c in reversed(self.clauses) if c.verbs or c.remarks), self.clause)
        # A garage's "Inspektion" or "revisión" is a service.
        is_inspection = meaning is Meaning.INCLUDING and last.verbs == [Meaning.INSPECTION]
        if (last.is_service or is_inspection) and not self.is_negated:
            self._open(meaning)
        else:
            self.phrase = None
            self._other(Meaning.PREPOSITION, previous)

    def _noun(self, words: Words) -> None:
        if self.phrase:
            self.phrase.words += self.link + words
        elif self.is_negated:  # "no charge" is a symptom
            self.clause.remarks.add(Meaning.SYMPTOM)
        else:
            clause = self.clause
            has_verb_last = clause.verbs and not clause.verb_comes_first
            if has_verb_last and not self.is_after_preposition:
                self._open(Meaning.DASH)
            self.phrase = Phrase(words, not self.is_after_preposition)
            self.clause.phrases.append(self.phrase)
        self.link = ()

    def _number(self, number: int, previous: Meaning, following: Meaning) -> None:
        is_quantity = following in NOUNS or following is Meaning.UNIT
        is_next_in_list = previous in BREAKS and bool(self.clause.numbers)
        follows_object = previous is Meaning.NAME and not self.is_after_preposition
        if previous is Meaning.NUMBER_SIGN and self.is_after_preposition:
            return  # "on truck no. 12"
        if (
            previous is Meaning.NUMBER_SIGN
            or is_next_in_list
            or (follows_object and not is_quantity)
        ):
            self.clause.numbers.append(number)

    def _other(self, meaning: Meaning, previous: Meaning) -> None:
        if meaning in ACTIONS:
            self._verb(meaning, previous)
        elif meaning is Meaning.PREPOSITION:
            # In "leak at pump", nothing else could be the object.
            self.is_after_preposition = bool(self.clause.phrases) or previous not in CONDITIONS
            self.is_negated = False
        elif meaning is Meaning.OF:
            self.is_after_preposition |= bool(self.clause.phrases)
        elif meaning is Meaning.NOT:
            self.is_negated = True
        elif meaning not in (Meaning.IGNORE, Meaning.UNIT) and not self.is_negated:
            self.clause.remarks.add(meaning)

    def _verb(self, verb: Meaning, previous: Meaning) -> None:
        if previous is Meaning.PREPOSITION and (self.clause.verbs or self.clause.phrases):
            return  # "after inspection", "for replacement"
        if self.clause.verb_comes_first and self.clause.phrases:
            is_negated = self.is_negated
            self._open(Meaning.DASH)
            self.is_negated = is_negated
        if not self.clause.verbs:
            self.clause.verb_comes_first = not self.clause.phrases
        self.clause.verbs.append(verb)
        if self.is_negated:
            self.clause.remarks.add(Meaning.NOT_DONE)
        if not self.clause.phrases:
            self.is_after_preposition = False
