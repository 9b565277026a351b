"""Indented JSON, against the standard library's."""

import json
import math

import numpy as np
import pytest

from pmxl.reports.json_text import json_text


@pytest.mark.parametrize(
    "value",
    [
        [],
        {},
        None,
        [{"a": "},\n    {", "b": 1}, {"a": "}"}],
        [{"a": 1}, {}],
        [0, 1.5, True, None, 'é"\n', [], {}, [[1], (2, 3)]],
        {"a": 1, "b": "},\n  {", "c": [], "d": np.float64(0.1), "e": {"f": [{"g": 0}]}, "h": None},
    ],
)
def test_it_is_what_json_writes(value):
    assert json_text(value) == json.dumps(value, indent=2)


def test_a_number_that_json_lacks_is_refused():
    with pytest.raises(ValueError, match="Out of range"):
        json_text([{"age": math.inf}])
