"""The signs and codes of money, as they stand in headings and cells."""

import re

CURRENCY = r"r\$|[$€£¥₹]|eur(?:os?)?|usd|gbp|chf|mxn|cad|aud|brl|inr|jpy"
"""A pattern for folded text."""

_SIGNS = {"eur": "€", "euro": "€", "euros": "€", "gbp": "£", "brl": "r$", "inr": "₹", "jpy": "¥"}
_DOLLARS = {"usd", "mxn", "cad", "aud"}


def currencies_in(text: str) -> list[str]:
    """The currencies that are named, each once. EUR and € are the same, and so are USD and $."""
    found = {_SIGNS.get(sign, sign) for sign in re.findall(CURRENCY, text.lower())}
    if found & _DOLLARS:
        found.discard("$")
    return sorted(map(str.upper, found))
