"""Rules as entries of a setup, each with its evidence, and how much of the log they cover."""

import itertools
from collections import Counter, defaultdict
from dataclasses import dataclass, replace

from pmxl.phrases import counted
from pmxl.records.descriptions.lexicon import is_wording
from pmxl.records.descriptions.meanings import ACTIONS, USUAL_MARKS, Meaning
from pmxl.records.descriptions.orders import Corpus, Orders
from pmxl.records.descriptions.parts import Part
from pmxl.records.descriptions.reading import DescribedJob
from pmxl.records.descriptions.rules import MANY_PARTS, ONE_PART, SAME_AS, Rules
from pmxl.records.descriptions.services import services_by_part
from pmxl.records.descriptions.site_words import WordGuess
from pmxl.records.descriptions.spelling import RARER_BY
from pmxl.records.descriptions.wordings import UNKNOWN_LANGUAGE
from pmxl.records.descriptions.words import Words, split
from pmxl.records.entries import Entry, Origin
from pmxl.records.jobs import Action
from pmxl.records.setup import key

SAMPLE_ROWS = 3
MOST_PARTS_ASKED = 12
"""Only the parts with the most renewals are asked about. The rest are listed."""
FEWEST_PARTS = 3
"""A word that stands beside this many parts may be a verb."""
MOST_WORDS_ASKED = 30
FREQUENT = 0.005
"""The share of the orders that must have a word, for it to be worth marking."""


@dataclass(frozen=True)
class Coverage:
    """How much of a log the rules explain."""

    orders: int
    with_action: int
    with_part: int
    renewals: int
    """The orders that renew a named part."""
    cost_share: float | None
    """The share of the cost that is on orders with a part. None where there are no costs."""

    def __str__(self) -> str:
        total = max(self.orders, 1)
        cost = "" if self.cost_share is None else f", with {self.cost_share:.0%} of the cost"
        return (
            f"Of {counted(self.orders, 'order')}, {self.with_action / total:.0%} say what was "
            f"done and {self.with_part / total:.0%} name a part{cost}. "
            f"A part is replaced on {counted(self.renewals, 'order')}."
        )


def coverage_of(orders: Orders, jobs: list[tuple[DescribedJob, ...]]) -> Coverage:
    # An order's renewals come first, and a job with no part stands alone.
    named = [order for order, each in enumerate(jobs) if each[0].part]
    costs = [cost if cost > 0 else 0 for cost in orders.costs]
    total = sum(costs)
    return Coverage(
        orders=len(jobs),
        with_action=sum(each[0].action is not None for each in jobs),
        with_part=len(named),
        renewals=sum(jobs[order][0].action is Action.RENEWAL for order in named),
        cost_share=sum(map(costs.__getitem__, named)) / total if total else None,
    )


@dataclass(frozen=True)
class Findings:
    """What was learnt on the way to a log's rules."""

    corpus: Corpus
    saved: Rules
    answered: set[str]
    guesses: dict[str, WordGuess]
    parts: dict[str, Part]
    signs_of_many: dict[str, str]
    jobs: list[tuple[DescribedJob, ...]]
    coverage: Coverage

    def origin(self, section: str, subject: str, is_saved: bool) -> Origin:
        if key(section, subject) in self.answered:
            return Origin.TYPED
        return Origin.SAVED if is_saved else Origin.GUESSED

    def sample(self, orders: list[int]) -> tuple[int, ...]:
        """The first rows that have different texts."""
        log, first = self.corpus.orders, dict[str, int]()
        for order in sorted(orders):
            first.setdefault(log.texts[order].lower(), order)
            if len(first) == SAMPLE_ROWS:
                break
        return tuple(log.rows[order] for order in first.values()) if len(log.rows) else ()


def entries_for(rules: Rules, findings: Findings) -> tuple[Rules, tuple[Entry, ...]]:
    """Also gives the rules with the words that are offered, so that they are asked only once."""
    offered = _words_to_mark(rules, findings)
    rules = replace(rules, words={**rules.words, **{w: g.meaning for w, g in offered.items()}})
    language = Entry(
        "descriptions",
        "languages",
        ", ".join(rules.languages),
        question="Whose built-in verbs are used to read the descriptions?",
        evidence=str(findings.coverage),
        origin=findings.origin("descriptions", "languages", bool(findings.saved.languages)),
    )
    words = _word_entries(rules, findings, findings.guesses | offered)
    return rules, (language, *_part_entries(rules, findings), *words)


def _part_entries(rules: Rules, findings: Findings) -> list[Entry]:
    renewed: dict[str, list[int]] = defaultdict(list)
    other: dict[str, list[int]] = defaultdict(list)
    for order, jobs in enumerate(findings.jobs):
        for job in jobs:
            orders = (renewed if job.action is Action.RENEWAL else other)[job.part]
            if orders[-1:] != [order]:
                orders.append(order)
    listed, values = set(findings.corpus.orders.parts), rules.to_data()
    asked = sorted(rules.parts, key=lambda name: -len(renewed[name]))[:MOST_PARTS_ASKED]
    entries = []
    for name in rules.parts:
        origin = findings.origin("parts", name, name in findings.saved.parts)
        part = findings.parts.get(name)
        is_new = origin is Origin.GUESSED and part is not None and name not in listed
        is_worth_asking = name in asked or bool(part and part.resembles)
        entry = Entry(
            "parts",
            name,
            values["parts"][name],
            question=f'Is "{name}" a part, and are these the phrases for it?',
            evidence=_part_evidence(len(renewed[name]), len(other[name]), part, findings),
            rows=findings.sample(renewed[name]),
            is_open=is_new and is_worth_asking and name not in rules.many_parts,
            origin=origin,
        )
        entries.append(entry)
        if name in rules.is_many:
            entries.append(_scope_entry(entry, values["scope"][name], name in asked, findings))
    return entries


def _part_evidence(renewals: int, others: int, part: Part | None, findings: Findings) -> str:
    more = f", and named on {others:,} more" if others else ""
    sentences = [f"It is replaced on {counted(renewals, 'order')}{more}."]
    if part and part.short_forms:
        forms = " and ".join(f'"{" ".join(words)}"' for words in part.short_forms[:3])
        sentences.append(f"pmxl takes {forms} for the same part.")
    for name, other in findings.parts.items():
        if part and other is part.resembles:
            sentences.append(f'It may be "{name}". If so, answer "{SAME_AS}{name}".')
    if part and not part.resembles and not part.usage.name:
        sentences.append(
            f'You can also answer "not a part", or "{SAME_AS.strip()}" and another name.'
        )
    return " ".join(sentences)


def _scope_entry(part: Entry, value: str, is_asked: bool, findings: Findings) -> Entry:
    name = part.subject
    origin = findings.origin("scope", name, name in findings.saved.is_many)
    return Entry(
        "scope",
        name,
        value,
        question=f'Does "{name}" stand for one part of each machine, or for many?',
        choices=(ONE_PART, MANY_PARTS),
        evidence=findings.signs_of_many.get(name, ""),
        rows=part.rows,
        is_open=is_asked and origin is Origin.GUESSED and name in findings.parts,
        origin=origin,
    )


def _words_to_mark(rules: Rules, findings: Findings) -> dict[str, WordGuess]:
    """Frequent words of the orders that have no known verb, if they may be verbs."""
    corpus, total = findings.corpus, len(findings.jobs)
    counts, unread = Counter[str](), 0
    beside: dict[str, set[Words]] = defaultdict(set)
    names = {words for part in findings.parts.values() for words in part.usage.spellings}
    for words, statement in corpus.statements.items():
        if statement.action is None and statement.mentions:
            orders = sum(not corpus.orders.part(order) for order in corpus.orders_of[words])
            unread += orders
            counts.update({word: orders for each in statement.mentions for word in each.words})
            for phrase in (mention.words for mention in statement.mentions):
                for word, rest in ((phrase[0], phrase[1:]), (phrase[-1], phrase[:-1])):
                    beside[word] |= {rest} & names
    reason = "Most orders have no verb that pmxl knows. Mark the words that say what was done."
    if unread <= (1 - UNKNOWN_LANGUAGE) * total:
        reason = "It stands beside several parts, in orders that have no verb that pmxl knows."
        nouns = {word for words, usage in corpus.usages.items() if usage.renewals for word in words}
        counts = Counter(
            {w: n for w, n in counts.items() if len(beside[w]) >= FEWEST_PARTS and w not in nouns}
        )
    # With a saved setup, a word that has only just become frequent enough is not new.
    least = max(FEWEST_PARTS, FREQUENT * total) * (RARER_BY if findings.saved.languages else 1)
    frequent = sorted((w for w in counts if len(w) > 1), key=lambda word: (-counts[word], word))
    return {
        word: WordGuess(Meaning.NAME, reason, is_open=True)
        for word in frequent[:MOST_WORDS_ASKED]
        if word not in rules.words and counts[word] >= least
    }


def _word_entries(rules: Rules, findings: Findings, guesses: dict[str, WordGuess]) -> list[Entry]:
    by_first_word = defaultdict(list)
    for phrase in itertools.filterfalse(is_wording, rules.words):
        by_first_word[split(phrase)[:1]].append((phrase, split(phrase)))
    orders_with: dict[str, list[int]] = defaultdict(list)
    for words, orders in findings.corpus.orders_of.items():
        if wording := findings.corpus.statements[words].wording:
            orders_with[wording] += orders
        for start, word in enumerate(words):
            for phrase, listed in by_first_word.get((word,), ()):
                if words[start : start + len(listed)] == listed:
                    orders_with[phrase] += orders
    services, entries = services_by_part(findings.corpus), []
    for word, meaning in rules.words.items():
        marks = (*ACTIONS, Meaning.IGNORE) if is_wording(word) else USUAL_MARKS
        question = f'What does "{word}" mean in a description?'
        if part := findings.corpus.lexicon.part_in_service_rule(word):
            marks, orders_with[word] = tuple(ACTIONS), list(services[part])
            question = f'What was done to "{part}" in the services that name it?'
        guess = guesses.get(word, WordGuess(meaning, ""))
        entry = Entry(
            "words",
            word,
            meaning.value,
            question=question,
            choices=tuple(each.value for each in dict.fromkeys((*marks, meaning))),
            evidence=f"It is on {counted(len(orders_with[word]), 'order')}. {guess.reason}".strip(),
            rows=findings.sample(orders_with[word]),
            is_open=guess.is_open,
            origin=findings.origin("words", word, word in findings.saved.words),
        )
        entries.append(entry)
    return entries
