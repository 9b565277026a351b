"""One of Snowball's stemmers, loaded without the others.

`import snowballstemmer` loads over thirty languages. In a browser, which must compile them all,
that takes about as long as reading a small log.
"""

import importlib
import importlib.util
import sys
import types
from collections.abc import Callable

_ALIAS = "_pmxl_snowballstemmer"
"""An empty package over Snowball's folder, so that its `__init__` is not run."""


def snowball(language: str) -> Callable[[str], str]:
    """From a word to its stem."""
    spec = importlib.util.find_spec("snowballstemmer")
    package = sys.modules.setdefault(_ALIAS, types.ModuleType(_ALIAS))
    package.__path__ = list(spec.submodule_search_locations or ()) if spec else []
    try:
        module = importlib.import_module(f"{_ALIAS}.{language}_stemmer")
        stemmer = getattr(module, f"{language.title()}Stemmer")()
    except (ImportError, AttributeError):  # a later release may lay its files out otherwise
        import snowballstemmer

        stemmer = snowballstemmer.stemmer(language)
    stem: Callable[[str], str] = stemmer.stemWord
    return stem
