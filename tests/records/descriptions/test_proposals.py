"""Parts are found from a log's own phrases, and what a user says of them is kept."""

import json
import os
import random
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.plants import score_words
from benchmarks.plants_exports import draw_plant
from benchmarks.plants_sites import SITES
from pmxl.errors import InputError
from pmxl.records.descriptions import Orders, Rules, apply, propose, typos

WORDINGS = ("Replace {}", "{} failed, replaced", "Planned change of {}", "Inspect {}")


def texts_of(*names, times=3):
    return [wording.format(name) for name in names for wording in WORDINGS] * times


def groups(proposal):
    return sorted(sorted(phrases) for phrases in proposal.rules.parts.values())


def open_keys(proposal):
    return [entry.key for entry in proposal.entries if entry.is_open]


@pytest.mark.parametrize("site", SITES)
def test_the_renewals_of_a_synthetic_site_are_read(site):
    plant = draw_plant(SITES[site], np.random.default_rng(5), machines=8)
    counts, names = score_words(plant)
    assert len(names) == len(plant.parts)
    assert counts["read"] >= 0.97 * counts["renewals"]
    assert counts["false"] <= 0.01 * counts["renewals"]


@pytest.mark.parametrize(
    "names",
    [
        ("battery", "batteries"),
        ("knife", "knives"),
        ("fan belt", "fanbelt"),
        ("mechanical seal", "mech seal"),
        ("bearing", "brg"),
        ("turbocharger", "turbo"),
        ("drive belt", "belts"),
        ("main control valve", "mcv"),
    ],
)
def test_spellings_of_one_part_are_joined(names):
    assert groups(propose(Orders(texts_of(*names)))) == [sorted(names)]


@pytest.mark.parametrize(
    "names",
    [
        ("water pump", "fuel pump"),
        ("water pump", "fuel pump", "pump"),
        ("fan belt", "fan bolt"),
        ("pin", "pinion"),
        ("v belt", "timing belt", "guide bar", "hand brake"),
        ("pack", "packing"),
        ("fan", "fan belt", "drive belt"),
        ("check valve", "control valve"),
    ],
)
def test_distinct_parts_are_kept_apart(names):
    assert groups(propose(Orders(texts_of(*names)))) == sorted([name] for name in names)


def test_a_typo_is_joined_and_a_like_name_is_not():
    counts = {"turbocharger": 40, "fan belt": 40, "pump a": 40, "bearing 6204": 40}
    counts |= dict.fromkeys(["turbocharer", "fan bolt", "fanbelt", "pump b", "bearing 6205"], 2)
    assert typos(counts) == {"turbocharer": "turbocharger", "fanbelt": "fan belt"}


@pytest.mark.parametrize(("cap_cost", "parts"), [(900, 1), (20, 2)])
def test_costs_decide_whether_a_short_name_is_the_same_part(cap_cost, parts):
    texts, rng = texts_of("radiator", "radiator cap", times=5), random.Random(1)
    costs = [(cap_cost if "cap" in text else 900) * rng.uniform(0.8, 1.2) for text in texts]
    assert len(propose(Orders(texts, costs=costs)).rules.parts) == parts


@pytest.mark.parametrize(("is_one_part", "parts"), [(True, 1), (False, 2)])
def test_dates_decide_it_where_there_are_no_costs(is_one_part, parts):
    rng, names = np.random.default_rng(2), ["motor", "starter motor"]
    days = [np.cumsum(100 * rng.weibull(4, 60)) for _ in names]
    named = [rng.choice(names, 60) if is_one_part else [name] * 60 for name in names]
    machines = ["A"] * 60 + ["B" if is_one_part else "A"] * 60
    texts = [f"Replace {name}" for each in named for name in each]
    orders = Orders(texts, machines=machines, days=np.concatenate(days).tolist())
    assert len(propose(orders).rules.parts) == parts


@pytest.mark.parametrize("names", [("motor", "motor bearing"), ("belt", "drive belt")])
def test_two_often_renewed_names_with_no_evidence_are_kept_apart_and_asked_about(names):
    proposal = propose(Orders(texts_of(*names, times=10)))
    assert groups(proposal) == sorted([name] for name in names)
    (entry,) = [e for e in proposal.entries if e.subject == names[0].capitalize()]
    assert entry.is_open
    assert f'answer "same as {names[1].capitalize()}"' in entry.evidence


@pytest.mark.parametrize("has_costs", [True, False])
@pytest.mark.parametrize(("is_one_part", "parts"), [(True, 1), (False, 2)])
def test_in_a_short_log_the_dates_outweigh_like_costs(is_one_part, parts, has_costs):
    names, found = ["motor", "motor bearing"], []
    for rng in map(np.random.default_rng, range(10)):
        days = np.cumsum(100 * rng.weibull(4, (2, 20)), axis=1).ravel().tolist()
        named = rng.choice(names, 40) if is_one_part else np.repeat(names, 20)
        machines = ["A"] * 20 + ["B" if is_one_part else "A"] * 20
        costs = rng.uniform(450, 550, 40).tolist() if has_costs else ()
        orders = Orders([f"Replace {n}" for n in named], costs=costs, machines=machines, days=days)
        found.append(len(propose(orders).rules.parts))
    assert found.count(parts) >= 9


def test_front_and_rear_are_parts_of_their_own_where_their_lives_differ():
    alike = texts_of("front pads", "rear pads", times=10)
    assert groups(propose(Orders(alike))) == [["pads"]]
    unlike = alike + texts_of("front pads", times=20)
    assert groups(propose(Orders(unlike))) == [["front pads"], ["rear pads"]]


def test_a_name_keeps_its_accents_and_is_singular():
    texts = ["Cambio de baterías", "CAMBIO DE BATERIAS", "Se sustituye batería"] * 2
    assert list(propose(Orders(texts)).rules.parts) == ["Batería"]


def test_a_blank_part_column_is_filled_from_the_text():
    texts = ["Changed on schedule", "Knife chipped, changed"] + ["diode blown - replaced"] * 4
    parts = ["Knife", "", "Alternator", "Alternator", "Alternator", ""]
    proposal = propose(Orders(texts, parts))
    assert [jobs[0].part for jobs in proposal.jobs] == ["Knife"] * 2 + ["Alternator"] * 4
    assert open_keys(proposal) == []


def test_a_word_for_many_parts_is_flagged_and_the_user_can_overrule_it():
    kinds = [f"Replace {place} hose" for place in ("boom", "stick", "brake", "return", "slew")]
    orders = Orders(texts_of("hose", "alternator") + kinds)
    proposal = propose(orders)
    assert proposal.rules.many_parts == {"Hose"}
    assert "scope: Hose" in open_keys(proposal)
    assert not propose(orders, answers={"scope: Hose": "one part"}).rules.many_parts


def test_an_unknown_language_is_marked_once():
    parts = ("lager", "snaar", "pomp")
    texts = [wording.format(p) for p in parts for wording in ("{} vervangen", "{} nagekeken")] * 4
    first = propose(Orders(texts))
    assert not first.rules.parts
    assert {"words: vervangen", "words: nagekeken"} <= set(open_keys(first))
    marks = {"words: vervangen": "renewal", "words: nagekeken": "inspection"}
    second = propose(Orders(texts), answers=marks)
    assert groups(second) == sorted([part] for part in parts)
    assert second.coverage.renewals == 12
    assert open_keys(propose(Orders(texts), second.rules)) == []


@pytest.mark.parametrize(("cost", "renewals"), [(2000, 39), (50, 27)])
def test_a_failure_with_no_verb_is_a_renewal_only_if_it_costs_as_one(cost, renewals):
    names = ("pump", "bearing", "coupling")
    texts = texts_of(*names) + [f"{name} seized" for name in names] * 4
    proposal = propose(Orders(texts, costs=[1000] * 36 + [cost] * 12))
    assert proposal.coverage.renewals == renewals
    assert ("words: ... seized" in open_keys(proposal)) == (renewals == 39)


def test_a_set_sentence_in_unknown_words_is_judged_by_its_cost():
    names = ("pump", "bearing", "coupling")
    wordings = {"{} conked out so we threw in another": 1500, "{} joint renewed": 60}
    texts = [wording.format(name) for name in names for wording in wordings] * 3
    costs = [*wordings.values()] * 9 + [80 if "Inspect" in t else 1000 for t in texts_of(*names)]
    orders = Orders(texts + texts_of(*names), costs=costs)
    proposal = propose(orders)
    assert groups(proposal) == sorted([name] for name in names)
    assert [jobs[0].action for jobs in proposal.jobs[:2]] == ["renewal", "minor job"]
    ((job,),) = apply(proposal.rules, ["LH pump conked out, so we threw in another (N123)"])
    assert (job.part, job.position, job.action) == ("Pump", "left", "renewal")
    refused = propose(orders, answers={"words: ... conked out so we threw in another": "ignore"})
    assert refused.jobs[0][0].action is None


@pytest.mark.parametrize(("other", "parts"), [("tire", 1), ("g/box", 2), ("wheel", 2)])
def test_like_costs_join_only_like_words(other, parts):
    texts, rng = texts_of("tyre", other, times=5), random.Random(1)
    costs = [rng.uniform(400, 500) for _ in texts]
    assert len(propose(Orders(texts, costs=costs)).rules.parts) == parts


@pytest.mark.parametrize(("cost", "parts"), [(500, 1), (50, 2)])
def test_words_in_another_order_are_one_part_unless_they_cost_differently(cost, parts):
    texts, rng = texts_of("fan motor", "motor fan"), random.Random(1)
    costs = [(cost if "motor fan" in text else 500) * rng.uniform(0.9, 1.1) for text in texts]
    assert len(propose(Orders(texts, costs=costs)).rules.parts) == parts


def test_costs_tell_the_verbs_of_an_unknown_language_from_its_parts():
    parts = ("lager", "snaar", "pomp", "waaier")
    wordings = {"{} kapot": 3000, "{} gewisseld": 900, "{} nagekeken": 90, "{} afgesteld": 80}
    texts = [wording.format(part) for part in parts for wording in wordings] * 3
    proposal = propose(Orders(texts, costs=[*wordings.values()] * 12))
    assert groups(proposal) == sorted([part] for part in parts)
    assert [jobs[0].action for jobs in proposal.jobs[:4]] == ["renewal", "renewal", None, None]
    assert "words: ... kapot" in open_keys(proposal)


def test_a_short_word_before_small_numbers_gives_a_position():
    texts = texts_of("injector") + [f"Changed injector cyl {number}" for number in (1, 2, 3)]
    (job,) = propose(Orders(texts)).jobs[-1]
    assert (job.part, job.position) == ("Injector", "no. 3")


def test_refusing_a_part_raises_no_new_question():
    plant = draw_plant(SITES["ferries"], np.random.default_rng(1), 10)
    orders = Orders([o.text for o in plant.orders], costs=[o.cost for o in plant.orders])
    saved = propose(orders, answers={"parts: Turning gear motor": "not a part"}).rules
    again = propose(orders, saved)
    assert open_keys(again) == []
    assert not [job for jobs in again.jobs for job in jobs if "gear" in job.part]


@pytest.mark.parametrize(("hoses", "flagged"), [(1, set()), (8, {"Hose"})])
def test_planned_changes_at_no_usual_age_are_those_of_many_parts(hoses, flagged):
    rng = np.random.default_rng(3)
    lives = np.minimum(800 * rng.weibull(3, (hoses, 60)), 700)
    texts = np.where(lives.ravel() < 700, "Replace burst hose", "Planned change of hose").tolist()
    orders = Orders(texts, machines=["A"] * len(texts), days=lives.cumsum(axis=1).ravel().tolist())
    rules = propose(orders).rules
    assert (list(rules.parts), rules.many_parts) == (["Hose"], flagged)


def test_model_numbers_part_two_parts_only_where_they_are_listed():
    orders = Orders(["Replace bearing 6204", "Replace bearing 6205"] * 3)
    assert list(propose(orders).rules.parts) == ["Bearing"]
    listed = Rules.from_data({"parts": {"Small": "bearing 6204", "Large": "bearing 6205"}})
    assert [jobs[0].part for jobs in propose(orders, listed).jobs[:2]] == ["Small", "Large"]


def test_coverage_and_sample_rows():
    texts = ["Replace pump", "Pump replaced", "Replace pump", "Door rattles"]
    proposal = propose(Orders(texts, costs=[30, 30, 30, 10], rows=[2, 3, 4, 5]))
    assert "75% name a part, with 90% of the cost" in str(proposal.coverage)
    assert [entry.rows for entry in proposal.entries if entry.key == "parts: Pump"] == [(2, 3)]


def test_with_saved_rules_only_what_is_new_is_asked():
    texts = texts_of("alternator", "water pump")
    saved = Rules.from_data(propose(Orders(texts)).rules.to_data())
    again = propose(Orders([*texts, "Repalce altrnator"]), saved)
    assert open_keys(again) == []
    assert (again.jobs[-1][0].part, again.jobs[-1][0].action) == ("Alternator", "renewal")
    assert open_keys(propose(Orders(texts + texts_of("clutch")), saved)) == ["parts: Clutch"]


@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        ({"parts: Alternator": "same as Generator"}, ["Generator", "Dynamo", "Generator"]),
        ({"parts: Dynamo": "Same as alternator"}, ["Alternator"] * 3),
        ({"parts: Alternator": "alternator, alternators, dynamo"}, ["Alternator"] * 3),
        ({"parts: Alternator": "not a part"}, ["", "Dynamo", ""]),
    ],
)
def test_an_answer_is_applied_and_still_holds_once_saved(answers, expected):
    orders = Orders(["Replace alternator", "Replace dynamo", "Replace alternators"] * 3)
    answered = propose(orders, answers=answers)
    again = propose(orders, Rules.from_data(answered.rules.to_data()))
    assert [jobs[0].part for jobs in answered.jobs[:3]] == expected
    assert again.jobs == answered.jobs
    assert open_keys(again) == []


def test_parts_that_a_user_has_parted_are_not_joined_again():
    saved = Rules.from_data({"parts": {"Turbocharger": "turbocharger"}})
    proposal = propose(Orders(texts_of("turbocharger", "turbo")), saved)
    assert list(proposal.rules.parts) == ["Turbocharger", "Turbo"]
    assert 'answer "same as Turbocharger"' in proposal.entries[-1].evidence


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"words": {"ganti": "swap"}}, "Mark it as one of: renewal"),
        ({"descriptions": {"languages": "dutch"}}, "mark its verbs"),
        ({"scope": {"Hose": "yes"}}, '"one part" or "many parts"'),
        ({"parts": {"A": "belt", "B": "Belt"}}, "under two parts"),
        ({"parts": {"A": "same as B", "B": "same as A"}}, "the same as the other"),
        ({"parts": {"Solenoid valve": "solenoid", "B": "same as Solenod"}}, '"Solenoid valve"'),
    ],
)
def test_a_faulty_rule_is_refused_with_its_remedy(data, message):
    with pytest.raises(InputError, match=message):
        Rules.from_data(data)


def test_the_order_of_the_rows_does_not_matter():
    texts = [o.text for o in draw_plant(SITES["trams"], np.random.default_rng(1), 5).orders]
    assert propose(Orders(texts)).rules == propose(Orders(texts[::-1])).rules


def test_another_process_without_compiled_code_gives_the_same_rules():
    """A browser has only RapidFuzz's pure Python. The seed changes the order of every set."""
    texts = [o.text for o in draw_plant(SITES["dairy"], np.random.default_rng(1), 8).orders]
    script = (
        "import json, sys; from pmxl.records.descriptions import Orders, propose; "
        "print(json.dumps(propose(Orders(json.load(sys.stdin))).rules.to_data()))"
    )
    other = subprocess.run(
        [sys.executable, "-c", script],
        input=json.dumps(texts),
        env=os.environ | {"RAPIDFUZZ_IMPLEMENTATION": "python", "PYTHONHASHSEED": "7"},
        cwd=Path(__file__).parents[3],
        capture_output=True,
        encoding="utf-8",
        check=True,
    )
    assert other.stdout.strip() == json.dumps(propose(Orders(texts)).rules.to_data())


PIECES = "replace check no not pump pumps de of lh 3 x1 , . - / & ( é ß 한글 ² İ ' # new oil cambio"


@settings(max_examples=60, deadline=None, derandomize=True)
@given(
    st.lists(st.lists(st.sampled_from(PIECES.split()), max_size=6).map(" ".join), max_size=8),
    st.sampled_from(["", "Pump", "-", "12", "de"]),
)
def test_any_text_is_read_and_saved_rules_read_it_alike(texts, listed):
    texts = texts * 4
    parts = [listed if order % 2 else "" for order in range(len(texts))]
    proposal = propose(Orders(texts, parts))
    assert all(proposal.jobs)
    assert apply(Rules.from_data(proposal.rules.to_data()), texts, parts) == proposal.jobs


@pytest.mark.parametrize("typed", ["Fan blet", "Fanbelt", "fan belts", "Hydralic pmp", "V-belt"])
def test_same_as_a_mistyped_name_is_refused_with_the_near_match(typed):
    parts = {"Fan belt": "fan belt, v belt", "Hydraulic pump": "hydraulic pump"}
    near = "Hydraulic pump" if "pmp" in typed else "Fan belt"
    with pytest.raises(InputError, match=f'write "same as {near}"'):
        Rules.from_data({"parts": parts | {"Drive": f"same as {typed}"}})


@pytest.mark.parametrize("name", ["Air pump", "Motor 2", "Dynamos"])
def test_same_as_a_new_name_still_renames(name):
    parts = {"Oil pump": "oil pump", "Motor 1": "motor 1", "Dynamo": f"same as {name}"}
    assert Rules.from_data({"parts": parts}).parts[name] == ("dynamo",)


def test_a_short_name_that_is_itself_renewed_is_no_tag():
    pieces = ["belt", "hub", "blade", "guard", "motor", "shaft", "pulley", "bearing", "duct"]
    texts = [f"JR Recondition {piece}" for piece in pieces] + [f"Fan check {p}" for p in pieces]
    rules = propose(Orders((texts + ["Replace fan"] * 3) * 3)).rules
    assert set(rules.parts) == {"Fan", *map(str.capitalize, pieces)}


def test_a_tag_before_the_verb_is_no_part_but_a_short_name_is():
    things = [
        "belt",
        "hose",
        "seal",
        "pump",
        "lamp",
        "horn",
        "valve",
        "clutch",
        "mirror",
        "starter",
    ]
    texts = [f"BD replace {thing} leaking tank" for thing in things] + ["Fan replaced"]
    proposal = propose(Orders(texts * 3))
    assert set(proposal.rules.parts) == {"Fan", *map(str.capitalize, things)}
    assert "words: bd" in open_keys(proposal)


@pytest.mark.parametrize(("why", "is_planned"), [("(due)", True), ("due to failure", False)])
def test_due_says_planned_only_where_it_gives_no_cause(why, is_planned):
    [job] = propose(Orders([f"Replaced fan belt {why}"] * 3)).jobs[0]
    assert (job.part, job.is_planned) == ("Fan belt", is_planned)
