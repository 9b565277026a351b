"""A stemmer that is loaded alone is the one that Snowball's package gives."""

import pytest
import snowballstemmer

from pmxl.records.descriptions.languages import LANGUAGES, meanings_in
from pmxl.records.descriptions.snowball import snowball


@pytest.mark.parametrize("language", LANGUAGES)
def test_it_gives_the_same_stems_without_the_whole_package(language):
    words, stem = list(meanings_in(language)), snowball(language)
    assert list(map(stem, words)) == snowballstemmer.stemmer(language).stemWords(words)
    assert not type(stem.__self__).__module__.startswith("snowballstemmer")
