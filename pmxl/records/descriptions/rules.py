"""The rules by which descriptions are read, and their form as plain data in a setup."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from pmxl.errors import InputError
from pmxl.records.descriptions.languages import LANGUAGES
from pmxl.records.descriptions.meanings import USUAL_MARKS, Meaning
from pmxl.records.descriptions.words import Words, split

ONE_PART, MANY_PARTS = "one part", "many parts"
SECTIONS = ("descriptions", "parts", "scope", "words")
SAME_AS = "same as "
_LONG_NAME = 9
"""A name of this many letters may have two slips. "Air pump" is no slip for "oil pump"."""
_SHORT_NAME = 5
"""A name with fewer letters is often one letter from a word of another name by chance."""


@dataclass(frozen=True)
class Rules:
    """What a site's descriptions mean, beyond the words that are built in."""

    languages: tuple[str, ...] = ()
    """Whose built-in words apply. The first decides the order of the words in a name."""
    parts: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """Each part's name, and the phrases that stand for it."""
    is_many: Mapping[str, bool] = field(default_factory=dict)
    """By part: whether its name stands for many parts, as "hose" does. If absent, it does not."""
    words: Mapping[str, Meaning] = field(default_factory=dict)
    """The site's own words and phrases. They outrank the built-in ones."""

    @property
    def many_parts(self) -> frozenset[str]:
        """The names that stand for many parts. Their orders give no one part's life."""
        return frozenset(name for name, is_many in self.is_many.items() if is_many)

    def with_names(self, names: Iterable[str]) -> "Rules":
        """With the names of a part column, each of which stands for itself."""
        listed = {name: () for name in dict.fromkeys(names) if name}
        return replace(self, parts={**listed, **self.parts})

    def to_data(self) -> dict[str, dict[str, str]]:
        """Text by section and key, for TOML or cells. Empty sections are left out."""
        sections = (
            {"languages": ", ".join(self.languages)} if self.languages else {},
            {name: ", ".join(phrases or [name]) for name, phrases in self.parts.items()},
            {name: MANY_PARTS if many else ONE_PART for name, many in self.is_many.items()},
            {word: meaning.value for word, meaning in self.words.items()},
        )
        return {name: rows for name, rows in zip(SECTIONS, sections, strict=True) if rows}

    @classmethod
    def from_data(cls, data: Mapping[str, Mapping[str, str]]) -> "Rules":
        """The reverse of `to_data`, for what a person may have edited."""
        general, parts, scope, words = (data.get(section, {}) for section in SECTIONS)
        rules = cls(
            languages=tuple(map(_language, _listed(general.get("languages", "")))),
            is_many={name: _is_many(name, text) for name, text in scope.items()},
            words={word: meaning_named(word, text) for word, text in words.items()},
        )
        return rules.with_parts(parts)

    def with_parts(self, answers: Mapping[str, str]) -> "Rules":
        """Takes, for each name: its phrases, "not a part", or "same as" and another name.

        "Same as" joins two parts, or renames one if the other name is new."""
        parts, is_many, words = dict(self.parts), dict(self.is_many), dict(self.words)
        moves = {}
        for name, text in answers.items():
            if text.strip().lower() == Meaning.NOT_A_PART:
                words |= dict.fromkeys(parts.pop(name, (name.lower(),)), Meaning.NOT_A_PART)
                is_many.pop(name, None)
            elif text.strip().lower().startswith(SAME_AS):
                moves[name] = text.strip()[len(SAME_AS) :].strip()
            else:
                parts[name] = _listed(text)
                _take_phrases(name, parts, others=[n for n in self.parts if n not in answers])
        for name in moves:
            target = _last_name(name, moves)
            phrases = parts.pop(name, (name.lower(),))
            target = next((each for each in parts if split(each) == split(target)), target)
            if target not in parts:
                _refuse_a_slip(name, target, parts)
            if name in is_many and target not in parts:
                is_many[target] = is_many[name]
            if target != name:
                is_many.pop(name, None)
            parts[target] = tuple(dict.fromkeys(parts.get(target, ()) + phrases))
        _refuse_shared_phrases(parts)
        return replace(self, parts=parts, is_many=is_many, words=words)


def meaning_named(word: str, text: str) -> Meaning:
    """The meaning that a user gave to `word`."""
    try:
        return Meaning(text.strip().lower())
    except ValueError:
        raise InputError(
            f'The word "{word}" is marked as "{text}", which pmxl does not know. '
            f"Mark it as one of: {', '.join(USUAL_MARKS)}."
        ) from None


def _listed(text: str) -> tuple[str, ...]:
    return tuple(entry.strip() for entry in text.split(",") if entry.strip())


def _language(name: str) -> str:
    if name.lower() not in LANGUAGES:
        raise InputError(
            f'The setup gives "{name}" as a language of the descriptions. pmxl knows '
            f"{', '.join(LANGUAGES)}. For another language, remove it and mark its verbs as words."
        )
    return name.lower()


def _is_many(name: str, text: str) -> bool:
    answer = text.strip().lower()
    if answer not in (ONE_PART, MANY_PARTS):
        raise InputError(
            f'The setup says that "{name}" stands for "{text}". '
            f'Write "{ONE_PART}" or "{MANY_PARTS}".'
        )
    return answer == MANY_PARTS


def _take_phrases(name: str, parts: dict[str, tuple[str, ...]], others: list[str]) -> None:
    """A phrase that the user gives to one part leaves the part that had it."""
    taken = {split(phrase) for phrase in (name, *parts[name])}
    for other in others:
        kept = tuple(phrase for phrase in parts.get(other, ()) if split(phrase) not in taken)
        if kept:
            parts[other] = kept
        elif parts.get(other):
            del parts[other]


def _last_name(name: str, moves: Mapping[str, str]) -> str:
    """Follows "same as" to its end."""
    seen = [name]
    while seen[-1] in moves and moves[seen[-1]] != seen[-1]:
        seen.append(moves[seen[-1]])
        if seen[-1] in seen[:-1]:
            raise InputError(
                f'The parts "{seen[-2]}" and "{seen[-1]}" are each given as the same as the other. '
                "Keep one of the two names, and list its phrases."
            )
    return seen[-1]


def _refuse_a_slip(name: str, target: str, parts: Mapping[str, tuple[str, ...]]) -> None:
    """A new name that nearly spells another part's name or phrase was meant to join the two."""
    near = [
        (slips, other)
        for other, phrases in parts.items()
        for phrase in (other, *phrases)
        if (slips := _slips(split(target), split(phrase))) is not None
    ]
    if near:
        other = min(near)[1]
        raise InputError(
            f'The part "{name}" is given as the same as "{target}", but no part has that name. '
            f'To join it to "{other}", write "{SAME_AS}{other}". To rename it, choose a name '
            "that is less like that one."
        )


def _slips(typed: Words, right: Words) -> int | None:
    """The letters that are wrong, missing or swapped. None if it is no slip for all or one word."""
    from rapidfuzz.distance import OSA

    # "Pump 2" is no slip for "pump 1", nor "pump B" for "pump A".
    labels = [[w for w in words if len(w) == 1 or not w.isalpha()] for words in (typed, right)]
    if all(labels) and labels[0] != labels[1]:
        return None
    text = "".join(typed)
    allowed = 2 if len(text) >= _LONG_NAME else 1
    if (slips := OSA.distance(text, "".join(right))) <= allowed:
        return slips
    is_near_a_word = len(text) >= _SHORT_NAME and any(OSA.distance(text, w) == 1 for w in right)
    return allowed + 1 if is_near_a_word else None


def _refuse_shared_phrases(parts: Mapping[str, tuple[str, ...]]) -> None:
    owners: dict[Words, str] = {}
    for name, phrases in parts.items():
        for phrase in phrases:
            owner = owners.setdefault(split(phrase), name)
            if owner != name:
                raise InputError(
                    f'The setup lists the phrase "{phrase}" under two parts, "{owner}" and '
                    f'"{name}". Remove it from one of them.'
                )
