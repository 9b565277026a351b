"""The part that runs in LibreOffice's own Python, from a copy in the user's profile.

That Python may be as old as 3.8 and has none of our dependencies, so these modules import only
the standard library, UNO and each other.
"""

from typing import Any

Uno = Any
"""An object of LibreOffice's API."""

MESSAGE_PREFIX = "#PM! "

ADD_IN = "pmxl.Functions"
"""Calc writes this before each function's name in an .ods file, so it can never change."""
ADD_IN_INTERFACE = "pmxl.XFunctions"
RANGES_PREFIX = "IN_"
"""Takes the place of PM_ in the form of a function that takes references: see `extension`."""
TYPE_LIBRARY = "pmxl.rdb"
EXTENSION_FILE = "pmxl.oxt"
EXTENSION_FOLDER = f"uno_packages/cache/uno_packages/*/{EXTENSION_FILE}"
"""Where LibreOffice unpacks the extension, as a pattern in the profile's user folder."""


class RefusalError(Exception):
    """A problem that the user can mend. The text gives the place, the cause and the remedy."""
