"""A site's set sentences, such as "… conked out, threw in a spare", and what they mean.

They are found without knowing any word. A wording is what stays the same while the name in it
changes, and a name is what stays the same from one wording to the next."""

import statistics
from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import chain

from pmxl.records.descriptions.grammar import Statement
from pmxl.records.descriptions.lexicon import SLOT, UNITS_IN_NAMES, Lexicon, Wording, essential
from pmxl.records.descriptions.meanings import ACTIONS, Meaning
from pmxl.records.descriptions.orders import Corpus, Orders
from pmxl.records.descriptions.site_words import WordGuess
from pmxl.records.descriptions.words import Words
from pmxl.records.jobs import Action

FEWEST = 3
"""The names that a wording must be used with, and the wordings that a name must be used in."""
SHARE_OF_NAMES = 0.25
"""A wording must also be used with this share of all the names."""
MOST_TEXTS = 1500
"""Only the commonest descriptions are searched, since a set sentence recurs."""
UNKNOWN_LANGUAGE = 0.25
"""A log is in another language if fewer than this share of its orders have a known verb."""
LONGEST_NAME = 5
LONGEST_TEXT = 25
"""Both are in words."""

OVER_LESSER_JOBS = 2.0
"""A renewal costs at least this many times as much as an inspection or a minor job."""
PLANNED_SHARE = 0.1
"""A planned renewal costs at least this share of the part's usual one, which may be a failure."""
USUAL_SHARE = 0.6
"""Orders with no word for a renewal must cost this share of the usual one, to be taken for one."""

_TOO_CHEAP = "They cost too little for a replacement of the part that stands in place of the dots."
_IN_NAMES = {None, Meaning.NAME, Meaning.LINK, Meaning.FLUID, *ACTIONS} - {Meaning.RENEWAL}
_LESSER = (Action.INSPECTION, Action.MINOR_JOB)

NameAndCode = tuple[Words, str]
Costs = dict[NameAndCode, list[float]]
"""Codes are kept apart, because a planned renewal may cost far less than a failure."""


@dataclass(frozen=True)
class Use:
    """A description that is a wording around a name."""

    name: Words
    statement: Statement
    orders: list[int]
    costs: list[float]


def names_in_wordings(corpus: Corpus) -> Counter[Words]:
    """Each name, with the number of wordings that it is used in."""
    names_in: dict[Wording, set[Words]] = defaultdict(set)
    for words in map(essential, _commonest(corpus)):
        for start, end in _spans(words):
            if _could_be_name(words[start:end], corpus.lexicon):
                names_in[words[:start], words[end:]].add(words[start:end])
    counts = Counter(name for names in names_in.values() if len(names) >= FEWEST for name in names)
    names = Counter({name: count for name, count in counts.items() if count >= FEWEST})
    with_verbs = sum(len(corpus.orders_of[w]) for w, s in corpus.statements.items() if s.action)
    if with_verbs < UNKNOWN_LANGUAGE * len(corpus.orders.texts):
        return _on_cheap_and_dear_orders(names, corpus)
    return names


def _on_cheap_and_dear_orders(names: Counter[Words], corpus: Corpus) -> Counter[Words]:
    """Unknown verbs recur just as names do. But a verb's orders are all cheap, or all dear."""
    costs: dict[Words, list[float]] = defaultdict(list)
    for text in _commonest(corpus):
        words = essential(text)
        if recorded := corpus.orders.costs_of(corpus.orders_of[text]):
            for name in names.keys() & {words[start:end] for start, end in _spans(words)}:
                costs[name].append(statistics.median(recorded))
    if not costs:
        return Counter()
    dear = OVER_LESSER_JOBS * statistics.median(sorted(map(min, costs.values()))[:FEWEST])
    return Counter({name: names[name] for name, own in costs.items() if min(own) < dear < max(own)})


def guess_wordings(corpus: Corpus, names: Counter[Words]) -> dict[str, WordGuess]:
    """The wordings that the built-in words seem to misread, judged by what their orders cost."""
    wordings = _wordings(corpus, names)
    renewals: dict[Words, list[float]] = defaultdict(list)
    lesser, medians = list[float](), list[float]()
    for uses in wordings.values():
        costs = [cost for use in uses for cost in use.costs]
        medians += [statistics.median(costs)] if costs else []
        for use in uses:
            if use.statement.action is Action.RENEWAL:
                renewals[use.name] += use.costs
            elif use.statement.action in _LESSER:
                lesser += use.costs
    usual = {name: statistics.median(costs) for name, costs in renewals.items() if costs}
    cheap = statistics.median(lesser) if lesser else 0 if usual else min(medians, default=0)
    guesses = {wording: _guess(uses, usual, cheap) for wording, uses in wordings.items()}
    if len(corpus.orders.parts):
        guesses |= _too_cheap_to_renew(wordings, guesses, corpus.orders)
    return {
        " ".join((*before, SLOT, *after)): guess
        for (before, after), guess in sorted(guesses.items())
        if guess
    }


def _too_cheap_to_renew(
    wordings: dict[Wording, list[Use]], guesses: dict[Wording, WordGuess | None], orders: Orders
) -> dict[Wording, WordGuess]:
    """The wordings with no known verb, such as "… lapped", whose orders cost as minor jobs do.

    Where the log has a part column, such an order would otherwise renew its part."""
    renewals: list[Use] = []
    unread: dict[Wording, Costs] = {}
    for wording, uses in wordings.items():
        action, guess = uses[0].statement.action, guesses[wording]
        is_renewal = guess.meaning is Meaning.RENEWAL if guess else action is Action.RENEWAL
        if is_renewal:
            renewals += uses
        elif not (guess or action) and (costs := _costs_of(uses, orders)):
            unread[wording] = costs
    usual = {job: statistics.median(costs) for job, costs in _costs_of(renewals, orders).items()}
    minor = [wording for wording, costs in unread.items() if _are_far_below(costs, usual)]
    # A wording with too few renewals to compare it with is minor if it costs as little as these.
    medians = {wording: statistics.median(chain(*own.values())) for wording, own in unread.items()}
    limit = OVER_LESSER_JOBS * min((medians[wording] for wording in minor), default=0)
    minor += [wording for wording, median in medians.items() if median < limit]
    return dict.fromkeys(minor, WordGuess(Meaning.MINOR_JOB, _TOO_CHEAP, is_open=True))


def _costs_of(uses: list[Use], orders: Orders) -> Costs:
    costs = defaultdict(list)
    for use in uses:
        for order in filter(orders.cost, use.orders):
            code = orders.types[order] if len(orders.types) else ""
            costs[use.name, code].append(orders.cost(order))
    return costs


def _are_far_below(costs: Costs, usual: dict[NameAndCode, float]) -> bool:
    """Whether they are a small share of the usual renewal with the same name and code."""
    shares = [cost / usual[job] for job in costs.keys() & usual.keys() for cost in costs[job]]
    return len(shares) >= FEWEST and statistics.median(shares) < PLANNED_SHARE


def _guess(uses: list[Use], usual: dict[Words, float], cheap: float) -> WordGuess | None:
    read_as_renewals = sum(map(_renews_its_name, uses))
    if read_as_renewals == len(uses):
        return None
    statement = uses[0].statement
    remarks = {remark for clause in statement.clauses for remark in clause.remarks}
    has_other_words = any(m.words != uses[0].name for m in statement.mentions)
    costs = [cost for use in uses for cost in use.costs]
    shares = [cost / usual[use.name] for use in uses if use.name in usual for cost in use.costs]
    says_renewal = statement.action is Action.RENEWAL
    if not costs:
        # In "… knackered, swapped" the verb has no other object. In "replace … gasket" it has.
        if says_renewal and not any(m.action and m.clause.verbs for m in statement.mentions):
            return WordGuess(Meaning.RENEWAL, "They have a word for a replacement.", is_open=True)
        return None
    least = PLANNED_SHARE if says_renewal or Meaning.PLANNED in remarks else USUAL_SHARE
    median = statistics.median(costs)
    is_costly = median >= OVER_LESSER_JOBS * cheap and statistics.median(shares or [1]) >= least
    may_renew = says_renewal or not statement.action or has_other_words or Meaning.NEW in remarks
    if is_costly and may_renew and Meaning.NOT_DONE not in remarks:
        reason = "They cost as much as a replacement of the part that stands in place of the dots."
        return WordGuess(Meaning.RENEWAL, reason, is_open=True)
    if says_renewal and read_as_renewals < len(uses) / 2:
        return WordGuess(Meaning.MINOR_JOB, _TOO_CHEAP)
    return None


def _renews_its_name(use: Use) -> bool:
    renewed = [m.words for m in use.statement.mentions if m.action is Action.RENEWAL]
    return renewed == [use.name]


def _wordings(corpus: Corpus, names: Counter[Words]) -> dict[Wording, list[Use]]:
    """Each description is taken to be about its longest name."""
    uses: dict[Wording, list[Use]] = defaultdict(list)
    for text in _commonest(corpus):
        words = essential(text)
        spans = [(start, end) for start, end in _spans(words) if words[start:end] in names]
        if spans:
            start, end = max(spans, key=lambda s: (s[1] - s[0], names[words[s[0] : s[1]]]))
            costs = corpus.orders.costs_of(corpus.orders_of[text])
            use = Use(words[start:end], corpus.statements[text], corpus.orders_of[text], costs)
            uses[words[:start], words[end:]].append(use)
    enough = max(FEWEST, SHARE_OF_NAMES * len({use.name for each in uses.values() for use in each}))
    return {
        wording: each
        for wording, each in uses.items()
        if any(wording) and len({use.name for use in each}) >= enough
    }


def _commonest(corpus: Corpus) -> list[Words]:
    texts = (words for words in corpus.orders_of if len(words) <= LONGEST_TEXT)
    return sorted(texts, key=lambda words: (-len(corpus.orders_of[words]), words))[:MOST_TEXTS]


def _spans(words: Words) -> list[tuple[int, int]]:
    return [
        (start, end)
        for start in range(len(words))
        for end in range(start + 1, min(start + LONGEST_NAME, len(words)) + 1)
    ]


def _could_be_name(words: Words, lexicon: Lexicon) -> bool:
    """Its noun is no listed word, and the rest are such as names may hold."""
    noun, *others = words if lexicon.noun_comes_first else reversed(words)
    if lexicon.meaning((noun,)) not in (None, Meaning.NAME) and noun not in UNITS_IN_NAMES:
        return False
    if others and lexicon.meaning((others[-1],)) is Meaning.LINK:
        return False
    return all(
        word in lexicon.also_in_names
        or word in UNITS_IN_NAMES
        or lexicon.meaning((word,)) in _IN_NAMES
        for word in others
    )
