"""The columns of a log that bear on its descriptions, and where each phrase is used."""

import functools
import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import compress

from pmxl.records.descriptions.grammar import Statement, positions, statement_of
from pmxl.records.descriptions.lexicon import Lexicon
from pmxl.records.descriptions.rules import Rules
from pmxl.records.descriptions.words import Words
from pmxl.records.jobs import Action

MOST_DATED = 40_000
"""The dates of more orders than this add time, and no certainty that matters."""


@dataclass(frozen=True)
class Orders:
    """One item for each order. A column that the log lacks is empty, and a blank is "" or NaN."""

    texts: Sequence[str]
    parts: Sequence[str] = ()
    types: Sequence[str] = ()
    costs: Sequence[float] = ()
    machines: Sequence[str] = ()
    """With the position, where a column gives one."""
    days: Sequence[float] = ()
    """Dates as numbers of days, or else meter readings."""
    rows: Sequence[int] = ()
    """As a spreadsheet numbers them."""

    @functools.cached_property
    def is_dated(self) -> list[bool]:
        """Whether each order's date is looked at. In a very long log, only some machines' are."""
        if not len(self.days) or not len(self.machines):
            return [False] * len(self.texts)
        sampled = set(sorted(set(self.machines))[:: 1 + len(self.texts) // MOST_DATED])
        pairs = zip(self.machines, self.days, strict=True)
        return [machine in sampled and not math.isnan(day) for machine, day in pairs]

    @functools.cached_property
    def periods(self) -> dict[str, tuple[float, float]]:
        """When each machine was watched: from a mean gap before its first order, to one after."""
        days = defaultdict(list)
        for machine, day in compress(zip(self.machines, self.days, strict=True), self.is_dated):
            days[machine].append(day)
        periods = {}
        for machine, own in days.items():
            gap = (max(own) - min(own)) / max(len(own) - 1, 1)
            periods[machine] = min(own) - gap, max(own) + gap
        return periods

    def part(self, order: int) -> str:
        return self.parts[order] if len(self.parts) else ""

    def cost(self, order: int) -> float:
        """0 where none is recorded."""
        return self.recorded_costs[order]

    @functools.cached_property
    def recorded_costs(self) -> list[float]:
        return [cost if cost > 0 else 0.0 for cost in self.costs] or [0.0] * len(self.texts)

    def costs_of(self, orders: Iterable[int]) -> list[float]:
        """Those that are recorded."""
        return list(filter(None, map(self.recorded_costs.__getitem__, orders)))


class Corpus:
    """A log's distinct descriptions, each parsed once. Orders are known by their index."""

    def __init__(self, orders: Orders, rules: Rules) -> None:
        self.orders = orders
        self.lexicon = Lexicon(rules.with_names(orders.parts))
        by_text: dict[str, list[int]] = defaultdict(list)
        for order, text in enumerate(self.lexicon.without_references(orders.texts)):
            by_text[text].append(order)
        self.orders_of: dict[Words, list[int]] = defaultdict(list)
        for text, indices in by_text.items():
            self.orders_of[self.lexicon.words(text)] += indices
        self.statements: dict[Words, Statement] = {
            words: statement_of(words, self.lexicon) for words in self.orders_of
        }

        self._usages: dict[Words, Usage] | None = None

    @property
    def usages(self) -> "dict[Words, Usage]":
        """By phrase. Not to be changed."""
        if self._usages is None:
            self._usages = usages_in(self)
        return self._usages

    def reread(self, rules: Rules) -> None:
        """Takes new rules, and parses again the descriptions that they bear on."""
        lexicon = Lexicon(rules.with_names(self.orders.parts))
        changed, self.lexicon = lexicon.differences(self.lexicon), lexicon
        for words in self.statements if changed else ():
            if not changed.isdisjoint(words):
                self.statements[words] = statement_of(words, lexicon)
                self._usages = None


@dataclass(slots=True)
class Usage:
    """Where one phrase, or several that are taken for one part, stand in a log."""

    spellings: dict[Words, int] = field(default_factory=lambda: defaultdict(int))
    """How many orders have each."""
    renewals: dict[int, tuple[bool | None, str]] = field(default_factory=dict)
    """By order: whether its words call it planned, and the position."""
    evidence: set[int] = field(default_factory=set)
    """The renewals that are surely its own, on orders with no part in a column."""
    beside: list[str] = field(default_factory=list)
    """What the part column holds on its other renewals."""
    name: str = ""
    """Of the part that the rules or the part column already give for it."""

    @property
    def count(self) -> int:
        return sum(self.spellings.values())

    def absorb(self, other: "Usage") -> None:
        for words, count in other.spellings.items():
            self.spellings[words] += count
        self.renewals |= other.renewals
        self.evidence |= other.evidence
        self.beside += other.beside
        self.name = self.name or other.name


def usages_in(corpus: Corpus) -> dict[Words, Usage]:
    """By phrase."""
    usages: dict[Words, Usage] = defaultdict(Usage)
    parts = corpus.orders.parts
    for words, statement in corpus.statements.items():
        orders = corpus.orders_of[words]
        for mention in statement.mentions:
            usage = usages[mention.words]
            usage.spellings[mention.words] += len(orders)
            usage.name = mention.part
            if mention.action is Action.RENEWAL:
                kind = (statement.is_planned(mention.clause), positions(mention.clause)[0])
                usage.renewals |= dict.fromkeys(orders, kind)
                usage.beside += filter(None, [parts[order] for order in orders] if parts else ())
                if mention.is_certain:
                    usage.evidence.update([o for o in orders if not parts[o]] if parts else orders)
    return dict(usages)
