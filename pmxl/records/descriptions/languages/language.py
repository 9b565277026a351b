"""The words of one language that are not the names of parts."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from pmxl.records.descriptions.meanings import Meaning


@dataclass(frozen=True, eq=False)
class Language:
    """Lists are parted by commas, in lower case and with no accents."""

    name: str
    """As Snowball names its stemmer."""
    noun_comes_first: bool
    """True for "bomba de agua", and false for "water pump"."""
    words: Mapping[Meaning, str]
    endings: Mapping[str, str]
    """For a word that is listed as "cambi-ar", the endings that may stand in place of "ar".

    Verbs are spelled out like this because a stemmer would take "adjuster" for "adjust"."""
    also_in_names: str
    """Listed words that names of parts hold too, as in "wear plate". Any word for an
    inspection, a minor job or a service may do so without being named here."""
    compound_ends: str = ""
    """Listed words that are written as one with the part, as in "Lagerwechsel"."""

    contractions: Mapping[str, str] = field(default_factory=dict)
    """Words that stand for two listed ones."""

    def meanings(self) -> dict[str, Meaning]:
        """Every form of every word. One that is listed twice has the later meaning."""
        return {
            form: meaning
            for meaning, entries in self.words.items()
            for entry in entries.split(", ")
            for form in self._forms(entry)
        }

    def _forms(self, entry: str) -> list[str]:
        stem, hyphen, rest = entry.partition("-")
        if not hyphen:
            return [entry]
        listed, space, particle = rest.partition(" ")
        endings = [listed, *self.endings[listed].split(" ")]
        return [stem + ending + space + particle for ending in endings]
