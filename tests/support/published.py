"""Other people's data sets and answers.

They are not ours to ship. Their tests run if `PMXL_PUBLISHED_DATA` names a folder of CSV files,
with `answers.json` for the first five rows below.
`tests/functions/test_published.py` shows the columns.

| file | data | taken from (GitHub, but for NIST) |
| --- | --- | --- |
| `shock_absorber`, `alloy_t7987` | Meeker and Escobar (1998) | Tim-TU/weibulltools at df01bb9 |
| `bearing_cage` | Abernethy and others (1983) | Auburngrads/SMRD.data at e1bd42d |
| `nist_8413` | A worked example | The NIST/SEMATECH e-Handbook, 8.4.1.3 |
| `abernethy_rivets`, `abernethy_mle` | The New Weibull Handbook | RustamUzb/WEMIOT at 53bc23e |
| Replacement ages | ReliaSoft's examples | derrynknife/RePyability |
| `cracks`, `turbine_wheels` | Inspections, from Nelson | therneau/survival at a2533a9 |
| `voltage` | Two modes, also fitted as a mixture | Tim-TU/weibulltools at df01bb9 |
| `deviceg` | Two modes, from Meeker and Escobar | Auburngrads/SMRD at c54fa01 |
| `laplace_gaps`, `crow_amsaa` | One machine's failures | MatthewReid854/reliability at 86c9330 |
| `kijima` | Toy data on repairs | derrynknife/SurPyval at b677df2 |

The cracks, turbine wheels and voltage mixture agree to 1e-5. The fits by mode were checked against
scipy alone.
"""

import csv
import json
import os
from pathlib import Path

import pytest

FOLDER = Path(os.environ.get("PMXL_PUBLISHED_DATA", ""))

needs_published_data = pytest.mark.skipif(
    not os.environ.get("PMXL_PUBLISHED_DATA"),
    reason="PMXL_PUBLISHED_DATA does not name a folder of the published data sets",
)


def rows(name):
    with (FOLDER / f"{name}.csv").open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def columns(name):
    """The hours, statuses and counts of a data set."""
    table = rows(name)
    return (
        [float(row["time"]) for row in table],
        [row["event"] for row in table],
        [float(row.get("count", 1)) for row in table],
    )


def answers():
    return json.loads((FOLDER / "answers.json").read_text(encoding="utf-8"))
