"""Whether two words or phrases are spellings of one: plurals, typos and abbreviations."""

import functools
import itertools
from collections import defaultdict
from collections.abc import Callable, Mapping

from pmxl.records.descriptions.words import Words

RARER_BY = 4
"""A typo is at least this many times rarer than the right spelling."""
SHORTEST_MISSPELT = 5
"""Among shorter words, one letter more makes another word: "pin" and "spin"."""
SHORTEST_WITH_WRONG_LETTER = 7
"""Among shorter words, another letter makes another word: "belt" and "bolt"."""
IRREGULAR_PLURALS = {"teeth": "tooth", "feet": "foot", "knives": "knife", "halves": "half"}
VOWELS = frozenset("aeiou")


@functools.cache
def stemmer_for(language: str) -> Callable[[str], str]:
    """Snowball's stemmer, for words that have lost their accents."""
    import snowballstemmer

    stem = snowballstemmer.stemmer(language).stemWord

    @functools.lru_cache(maxsize=2**16)
    def stem_of(word: str) -> str:
        if language == "portuguese" and word.endswith(("oes", "ns", "eis")):
            word = word.replace("oes", "ao").replace("eis", "el").replace("ens", "em")
        if word.endswith(("ing", "ings")):  # A lining is not a line.
            return word.removesuffix("s")
        return str(stem(IRREGULAR_PLURALS.get(word, word)))

    return stem_of


def typos(counts: Mapping[str, int]) -> dict[str, str]:
    """Each rare text that is one slip of the hand from a far commoner one, with that one.

    A slip is a letter that is missing, extra, wrong or swapped with the next: an optimal string
    alignment distance of 1. Texts are compared only if they are alike after losing a letter each
    (the symmetric delete method), so the time grows in proportion to their number."""
    common: dict[str, list[str]] = defaultdict(list)
    for text, count in counts.items():
        if count >= RARER_BY and len(text) >= SHORTEST_MISSPELT:
            for shorter in _without_a_letter(text):
                common[shorter].append(text)
    found = {}
    for text, count in counts.items():
        near = {other for key in common.keys() & _without_a_letter(text) for other in common[key]}
        right = [o for o in near if counts[o] >= RARER_BY * max(count, 1) and is_typo(text, o)]
        if right:
            found[text] = min(right, key=lambda other: (-counts[other], other))
    return {text: found.get(right, right) for text, right in found.items()}


def _without_a_letter(text: str) -> list[str]:
    """Also the whole text. The first letter is kept, since a slip there is rare."""
    return [text[:place] + text[place + 1 :] for place in range(1, len(text) + 1)]


def is_typo(text: str, right: str) -> bool:
    from rapidfuzz.distance import OSA

    if text[:1] != right[:1] or OSA.distance(text, right) != 1:
        return False
    pairs = itertools.zip_longest(text.split(), right.split(), fillvalue="")
    wrong, word = next(pair for pair in pairs if pair[0] != pair[1])
    if len(text.split()) != len(right.split()):  # a space is missing or extra
        return text.replace(" ", "") == right.replace(" ", "")
    if not (wrong + word).isalpha() or min(len(wrong), len(word)) < 2:  # "pump A" and "pump B"
        return False
    is_wrong_letter = len(wrong) == len(word) and sorted(wrong) != sorted(word)
    return not is_wrong_letter or len(word) >= SHORTEST_WITH_WRONG_LETTER


def abbreviates(short: str, word: str) -> bool:
    """By its start ("cyl"), or by its consonants ("brg")."""
    if not 3 <= len(short) < len(word) - 1 or short[0] != word[0]:
        return False
    letters = iter(word)
    by_consonants = VOWELS.isdisjoint(short[1:]) and all(letter in letters for letter in short)
    return word.startswith(short) or by_consonants


def resembles(short: Words, phrase: Words) -> bool:
    """Loosely: "tire" and "tyre", "g/box" and "gearbox", or "belting" and "conveyor belt"."""
    from rapidfuzz.distance import OSA

    one, other = ("".join(filter(str.isalnum, "".join(words))) for words in (short, phrase))
    if len(short) == 1 and any(abbreviates(word, one) for word in phrase):
        return True
    is_clipped = other.startswith(one[:-1]) or other.endswith(one)  # "amorto", "reductor"
    if len(phrase) == 1 and len(one) > SHORTEST_MISSPELT and is_clipped:
        return True
    # Either letters are only left out, or a single one differs.
    distance = OSA.distance(one, other)
    return one[:1] == other[:1] and distance <= max(1, len(other) - len(one))


def abbreviates_compound(short: Words, phrase: Words) -> bool:
    """ "hydr pumpe" for "hydraulikpumpe"."""
    if len(short) != 2 or len(phrase) != 1 or not phrase[0].endswith(short[1]):
        return False
    return abbreviates(short[0], phrase[0].removesuffix(short[1]))


def are_initials(short: Words, phrase: Words) -> bool:
    """ "mcv" for "main control valve", or "a/c compressor" for "air conditioning compressor"."""
    letters = "".join(filter(str.isalpha, short[0]))
    initials = "".join(word[0] for word in phrase[: len(letters)])
    return len(phrase) >= 3 and letters == initials and short[1:] == phrase[len(letters) :]
