"""The only code that guesses what a log means.

`steps` proposes a whole setup. `checks` tests the records that it gives against the log's contents,
and `search` tries the rival readings. Then come the site's codes, misspelt names and descriptions.
"""

from pmxl.records.detect.detection import Detected, detect

__all__ = ["Detected", "detect"]
