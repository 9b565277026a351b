"""The name that a part is shown by."""

import re
from collections import Counter

from pmxl.cells.words import fold
from pmxl.records.descriptions.joining import Part
from pmxl.records.descriptions.orders import Corpus

ORDERS_LOOKED_AT = 20
"""For each part, to find how its words are written with their accents."""

_WORD = re.compile(r"[^\W_]+")


def names_as_typed(parts: list[Part], corpus: Corpus) -> list[str]:
    """Each part's fullest phrase with its accents, unless it has a name already."""
    return [part.usage.name or _name(part, corpus) for part in parts]


def _name(part: Part, corpus: Corpus) -> str:
    texts = sorted({corpus.orders.texts[order] for order in part.usage.renewals})
    step = 1 + len(texts) // ORDERS_LOOKED_AT
    typed = Counter(word for text in texts[::step] for word in _WORD.findall(text.lower()))
    accented = {fold(word): word for word in sorted(typed, key=lambda w: (not w.isascii(), w))}
    name = " ".join(accented.get(word, word) for word in part.words)
    if corpus.lexicon.noun_comes_first:
        name = name.replace(" d ", " d'")
    return name[0].upper() + name[1:]
