"""Synthetic raw exports: the files of tests/exports, and the kinds of fault that have none."""

import csv
import json
import shlex
from pathlib import Path

import pytest

import pmxl
from pmxl.errors import InputError
from pmxl.notes import Weight
from pmxl.records.entries import OpenQuestions
from pmxl.records.questions import Question
from tests.records.test_checks import ENDS, LIVES, NOISE, day, fleet
from tests.support.logs import Run, read

EXPORTS = Path(__file__).parents[1] / "exports"
TRUCKS = Path(pmxl.__file__).parent / "examples" / "trucks.csv"
EXPECTED = list(csv.DictReader((EXPORTS / "expected.csv").read_text("utf-8").splitlines()))


def failures_of(run, component):
    found = {(c["component"] or "").lower(): c for c in json.loads(run.out)["components"]}
    [part] = [found[component.lower()]] if component else found.values()
    return part["failures"]


@pytest.mark.parametrize("case", EXPECTED, ids=lambda case: case["file"])
def test_each_is_right_with_the_guesses_and_right_or_asks_without(capsys, case):
    arguments = [EXPORTS / case["file"], "--json", *shlex.split(case["options"])]
    guessed = Run(capsys, *arguments, "--guess", command="read")
    assert failures_of(guessed, case["component"]) == int(case["failures"])
    plain = Run(capsys, *arguments, command="read")
    if plain.status == 2:
        assert "--guess" in plain.err
        assert "--skip-unreadable" not in plain.err
    else:
        assert plain.out == guessed.out


def test_the_minutes_of_a_stop_are_downtime():
    log = read(rows_of(EXPORTS / "stop_minutes.csv"), guess=True, downtime_cost=100)
    assert log.jobs[0].downtime == pytest.approx(80 / 60)
    assert "options: downtime unit" in [guess.key for guess in log.guesses]


def rows_of(path):
    return list(csv.reader(path.read_text("utf-8").splitlines()))


class TestTrucks:
    def test_every_question_is_asked_at_once(self):
        with pytest.raises(OpenQuestions) as asked:
            read(rows_of(TRUCKS))
        entries = asked.value.detection.open
        assert {entry.subject: entry.value for entry in entries} == {
            "SVC": "service",
            "PCR": "preventive",
            "BRK": "failure",
            "INS": "inspection",
            "EMG": "failure",
            "Waterpump": "Water pump",
            "Turbocharer": "Turbocharger",
            "HT-123": "HT123",
        }
        assert all(e.evidence and e.rows and e.value in e.choices for e in entries)

    def test_next_months_rows_raise_no_question(self, capsys, tmp_path):
        setup, both = tmp_path / "setup.toml", tmp_path / "both.csv"
        assert Run(capsys, TRUCKS, "-o", setup, command="read").status == 0
        assert setup.read_text("utf-8").count("# GUESS.") == 8
        more = TRUCKS.with_name("trucks_next_month.csv").read_text("utf-8").partition("\n")[2]
        both.write_text(TRUCKS.read_text("utf-8") + more, "utf-8")
        plan = Run(capsys, both, "--setup", setup, "--downtime-cost", 400, "--json").plan
        current = {name: part["current_interval"] for name, part in plan.items()}
        assert current == {
            "Turbocharger": pytest.approx(6000, rel=0.05),
            "Injector set": pytest.approx(5000, rel=0.05),
            "Alternator": pytest.approx(4000, rel=0.05),
            "Water pump": "run to failure",
            "Starter motor": "run to failure",
        }
        assert {part["units"] for part in plan.values()} == {30}
        assert plan["Turbocharger"]["gain_per_year"] > 0
        assert plan["Turbocharger"]["due"]


class TestKindsWithNoFile:
    def test_the_end_of_a_contract_is_not_the_date(self):
        log = fleet(
            "asset|End date|Reported|type",
            lambda m, at, life, total: (m, day(3000 + int(m[-1])), day(total / 10), "F"),
        )
        assert read(log).setup.columns["date"] == "Reported"

    def test_a_full_location_outranks_a_mostly_blank_equipment(self):
        log = fleet(
            "Equipment|Functional Location|meter|type",
            lambda m, at, life, total: ("" if at % 4 else f"E{at}", m, total, "F"),
        )
        assert read(log).setup.columns["equipment"] == "Functional Location"

    def test_a_few_blanks_do_not_give_the_machine_up_for_its_line(self):
        log = fleet(
            "Equipment|Functional Location|meter|type",
            lambda m, at, life, total: (m if at else "", "Line 1", total, "F"),
        )
        assert read(log, guess=True).setup.columns["equipment"] == "Equipment"

    def test_a_rated_life_is_not_the_age(self):
        log = [["Life", "Run hours", "status"], *([8000, age, "F"] for age in LIVES)]
        assert read(log).setup.columns["hours"] == "Run hours"

    def test_seconds_yield_to_the_same_age_in_days(self):
        log = [["Runtime", "Xyz (days)", "status"], *([86400 * a, a, "F"] for a in LIVES)]
        found = read(log)
        assert (found.setup.columns["hours"], found.unit) == ("Xyz (days)", "days")

    def test_survivors_are_never_offered_as_failures(self):
        log = "hours|failure mode; 100|Leak; 200|Wear; 300|; 400|; 150|Leak"
        with pytest.raises(Question) as asked:
            read(log)
        assert "--all-failures" not in str(asked.value)
        [history] = read(log, guess=True).histories
        assert (history.spans.failures, history.spans.suspensions) == (3, 2)

    def test_blanks_beside_failures_alone_are_the_survivors(self):
        [history] = read("hours|status; 100|F; 200|F; 300|; 400|", guess=True).histories
        assert (history.spans.failures, history.spans.suspensions) == (2, 2)

    def test_an_amount_is_not_offered_as_the_machine(self):
        log = fleet(
            "Rig|Xyz|meter|type", lambda m, at, life, total: (m, 50 * (NOISE[at] % 5), total, "F")
        )
        with pytest.raises(Question, match="equipment=Rig") as asked:
            read(log)
        assert "equipment=Xyz" not in str(asked.value)

    @pytest.mark.parametrize(("opening", "is_offered"), [(0, True), (20_000, False)])
    def test_new_at_0_is_offered_only_where_the_records_begin_early(self, opening, is_offered):
        log = fleet("asset|hours|status", lambda m, at, life, total: (m, opening + total, "F"))
        with pytest.raises(Question, match="meter=hours") as asked:
            read(log)
        assert ("--new-at 0" in str(asked.value)) == is_offered

    def test_numbered_hours_are_offered_as_starts_and_ends(self):
        log = fleet("hours1|hours2|status", lambda m, at, life, total: (total - life, total, "F"))
        [history] = read(log, guess=True).histories
        assert sorted(history.spans.hours) == sorted(LIVES[:36])

    def test_modes_are_counted_for_each_component(self):
        rows = [[f"Part {n % 6}", a, "F", f"Mode {n % 30}"] for n, a in enumerate(LIVES)]
        assert "mode" in read([["part", "hours", "status", "failure mode"], *rows]).setup.columns

    def test_like_rows_with_no_identifier_are_like_parts(self):
        [history] = read("hours|status; 100|F; 100|F; 200|F; 200|F").histories
        assert history.spans.failures == 4

    def test_the_weight_of_a_part_is_no_count_outside_r(self):
        rows = [[age, ENDS[n], 20 + NOISE[n]] for n, age in enumerate(LIVES)]
        assert "count" in read([["time", "status", "weight"], *rows]).setup.columns
        assert "count" not in read([["Run hours", "Reason", "weight"], *rows]).setup.columns


class TestHabitsOfASite:
    def failures(self, log, **options):
        found = read(log, guess=True, **options)
        return {h.name: sorted(h.spans.hours[h.spans.failed]) for h in found.histories}

    def test_a_machine_that_is_named_only_on_its_first_row(self):
        log = "asset|meter|type; A|0|F; |300|F; |700|F; B|50|F; |550|F; |1150|F"
        assert self.failures(log) == {"": [300, 400, 500, 600]}

    def test_services_that_name_no_part(self):
        rows = "A|Seal|0|F; A||100|PM; A||200|PM; A||300|PM; A|Seal|450|F"
        assert self.failures(f"asset|part|meter|type; {rows}") == {"Seal": [450]}

    def test_stops_that_start_and_end_on_one_day(self):
        rows = "; ".join(f"{day(n)}|{day(n)}|F" for n in (0, 20, 50))
        assert self.failures(f"Start Date|End Date|type; {rows}") == {"": [20, 30]}

    def test_descriptions_from_a_short_list(self):
        texts = ["Replaced the bearing", "Routine service"]
        rows = [["A", day(30 * n + NOISE[n]), "Corrective", texts[n % 2]] for n in range(24)]
        log = read([["Machine", "Date", "Type", "Work done"], *rows], guess=True)
        assert [history.spans.failures for history in log.histories] == [11]

    def test_a_correction_of_a_correction(self):
        log = "part|hours|status; Turbocharer|100|F; Turbocharger|200|F"
        answers = {"corrections: Turbocharer": "Turbocharger", "corrections: Turbocharger": "Turbo"}
        assert self.failures(log, answers=answers) == {"Turbo": [100, 200]}
        with pytest.raises(InputError, match="corrected back"):
            read(log, answers=answers | {"corrections: Turbocharger": "Turbocharer"})


class TestCosts:
    def costs(self, header, *cells):
        log = [["asset", "meter", "type", *header.split("|")], ["A", 5, "F", *cells]]
        found = read([*log, ["A", 900, "F", *cells]])
        return found.jobs[0].cost, found.currency

    def test_labour_and_parts_are_summed(self):
        assert self.costs("Labour Cost|Parts Cost|Planned cost", 100, 50, 999) == (150, "")

    def test_a_total_is_not_added_to_its_parts(self):
        assert self.costs("Labour Cost|Parts Cost|Cost", 100, 50, 150) == (150, "")

    def test_saps_actual_total_is_read_and_its_planned_one_is_not(self):
        assert self.costs("Total sum (plan)|Total sum (actual)", 999, 150) == (150, "")

    def test_signs_and_thousands(self):
        assert self.costs("Coste", "1.396 €") == (1396, "€")
        assert self.costs("Cost (k€)", 1.5)[0] == 1500

    def test_a_bad_cell_does_not_stop_the_plan(self):
        log = read("asset|meter|type|cost; A|5|F|10; A|900|F|tbc; A|1700|F|20")
        assert [job.cost for job in log.jobs] == [10, None, 20]
        assert "no number in row 3" in " ".join(map(str, log.notes))


class TestLeavingRowsOut:
    @pytest.mark.parametrize(
        ("rows", "loss"),
        [
            ("x|F; 200|S; 300|S", "every failure"),
            ("100|F; 200|F; x|S", "every part that did not fail"),
            ("100|F; 200|F; 300|S; 400|S; x|F; y|F; z|S", "43% of the rows"),
        ],
    )
    def test_it_is_not_offered_or_guessed_where_it_loses_too_much(self, rows, loss):
        with pytest.raises(InputError, match=f"would drop {loss}") as refused:
            read(f"hours|status; {rows}", guess=True)
        assert "skip" not in str(refused.value)
        insisted = read(f"hours|status; {rows}", skip_unreadable=True)
        assert any(n.weight is Weight.SERIOUS and loss in str(n) for n in insisted.notes)

    def test_a_site_that_closes_no_orders_keeps_them(self):
        log = read("meter|type|status; 0|PM|Open; 900|CM|Open; 1400|CM|Open; 1900|CM|Closed")
        assert not log.left_out


def test_a_repeated_row_may_differ_in_the_last_digit_of_a_sum():
    rows = [[f"WO-{n}", 100.1 * n, "F"] for n in range(1, 13)]
    again = [["WO-1", 100.10000000000002, "F"], *rows[1:]]
    assert read([["order", "hours", "status"], *rows, *again]).histories[0].spans.failures == 12
