"""Earlier planned work never stands beside "no clear wear-out" without the reason and a caution."""

import numpy as np

from pmxl import Spans, Weibull
from pmxl.advice.decision import WEAR_OUT_UNCERTAIN
from tests.support.plans import fleet_of


def test_a_start_with_no_clear_wear_out_says_why_and_is_marked_as_weak():
    random = np.random.default_rng(6)
    logs = {f"part {n}": Spans(Weibull(1.3, 1000).quantile(random.random(15))) for n in range(30)}
    costs = {name: {"failure_cost": 20_000} for name in logs}
    started = [p for p in fleet_of(logs, **costs).plan().components if p.verdict == "start"]
    unclear = ["no clear wear-out" in " ".join(map(str, part.notes)) for part in started]
    assert set(unclear) == {False, True}
    for part, is_unclear in zip(started, unclear, strict=True):
        assert any(note.kind is WEAR_OUT_UNCERTAIN for note in part.notes) == is_unclear
        assert (part.weak_evidence == "wear-out is not certain") == is_unclear
