"""Whether a service that names a part replaced it. No verb says so, so the user is asked."""

import statistics
from collections import defaultdict

from pmxl.records.descriptions.lexicon import SERVICE_WITH
from pmxl.records.descriptions.meanings import Meaning
from pmxl.records.descriptions.orders import Corpus
from pmxl.records.descriptions.parts import FEWEST_RENEWALS
from pmxl.records.descriptions.rules import Rules
from pmxl.records.descriptions.site_words import WordGuess
from pmxl.records.jobs import Action

DEARER = 1.5
"""A service that costs this many times a usual one has had more done than a look."""


def services_by_part(corpus: Corpus) -> dict[str, dict[int, bool]]:
    """The orders that add each part to a service, and whether each says "service including"."""
    services: dict[str, dict[int, bool]] = defaultdict(dict)
    for words, statement in corpus.statements.items():
        for mention in statement.mentions:
            if mention.added_by:
                is_service = statement.action is not Action.INSPECTION
                includes = is_service and mention.added_by is Meaning.INCLUDING
                services[mention.part] |= dict.fromkeys(corpus.orders_of[words], includes)
    return services


def guess_services(corpus: Corpus, rules: Rules) -> dict[str, WordGuess]:
    """A rule for each part that has none. It is a renewal if the words or the costs suggest one."""
    services = services_by_part(corpus)
    usual = _usual_cost(corpus) if services else 0
    guesses = {}
    for part in sorted(services.keys() - corpus.lexicon.in_a_service.keys()):
        orders = services[part]
        is_included = 2 * sum(orders.values()) >= len(orders)
        reason = "No verb says what was done to the part."
        if is_included:
            reason += " A service that includes a part has usually replaced it."
        ratio = _median_cost(list(orders), corpus) / usual if usual else 0
        if ratio:
            reason += f" The usual cost is {ratio:.1f} times that of other services."
        is_dearer = ratio >= DEARER and len(orders) >= FEWEST_RENEWALS
        meaning = Meaning.RENEWAL if is_included or is_dearer else Meaning.SERVICE
        phrase = (rules.parts.get(part) or (part.lower(),))[0]
        guesses[SERVICE_WITH + phrase] = WordGuess(meaning, reason, is_open=True)
    return guesses


def _usual_cost(corpus: Corpus) -> float:
    """Of the services that name no part."""
    plain = [
        order
        for words, statement in corpus.statements.items()
        if statement.action is Action.SERVICE and not any(m.part for m in statement.mentions)
        for order in corpus.orders_of[words]
    ]
    return _median_cost(plain, corpus)


def _median_cost(orders: list[int], corpus: Corpus) -> float:
    """0 where none is recorded."""
    return statistics.median(list(filter(None, map(corpus.orders.cost, orders))) or [0])
