"""The verdict's table, row by row."""

import pytest

from pmxl.advice.verdict import Verdict, verdict

CLEAR_GAIN = {"breaks_a_cap": False, "is_worth_it": True, "chance_of_gain": 0.67}


@pytest.mark.parametrize(
    ("change", "facts", "expected"),
    [
        ("shorten", {}, "shorten"),
        ("shorten", {"chance_of_gain": 0.66}, "too little evidence"),
        ("shorten", {"is_worth_it": False, "chance_of_gain": 0.1}, "keep"),
        ("start", {"is_worth_it": False, "prevention_is_open": True}, "too little evidence"),
        ("stop", {"prevention_is_open": True}, "stop"),
        ("shorten", {"has_no_failure": True}, "too little evidence"),
        ("lengthen", {"has_no_failure": True, "chance_of_gain": 0.1}, "lengthen"),
        ("lengthen", {"has_no_failure": True, "is_worth_it": False}, "too little evidence"),
        (
            "shorten",
            {"breaks_a_cap": True, "is_worth_it": False, "has_no_failure": True},
            "shorten",
        ),
    ],
)
def test_the_first_rule_that_applies_decides(change, facts, expected):
    assert verdict(Verdict(change), **CLEAR_GAIN | facts) == expected
