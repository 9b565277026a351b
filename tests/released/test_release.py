"""What commit edf98d1 offered keeps working.

edf98d1.json was written by that commit's own code: never write it again. Its plans name their fit,
since the advice of `auto` may improve.
"""

import inspect
import json
from importlib.resources import files
from pathlib import Path

import pandas as pd
import pytest
import typer
from pytest import approx

import pmxl
from pmxl import cli, functions
from tests.support.logs import Run

RELEASE = json.loads(Path(__file__).with_name("edf98d1.json").read_text(encoding="utf-8"))


def same(released):
    if isinstance(released, list):
        return [same(value) for value in released]
    return approx(released, rel=1e-6) if isinstance(released, float) else released


def assert_only_optional_ones_were_added(now, released):
    """Each item ends with whether it may be left out."""
    for item, old in zip(now, released, strict=False):
        assert item[:-1] == old[:-1]
        assert item[-1] >= old[-1], item
    assert len(now) >= len(released)
    assert all(item[-1] for item in now[len(released) :])


@pytest.mark.parametrize("name", RELEASE["exports"])
def test_an_export_keeps_its_parameters_and_members(name):
    export, released = getattr(pmxl, name), RELEASE["exports"][name]
    assert name in pmxl.__all__
    assert set(released.get("members", ())) <= set(dir(export))
    if "parameters" in released:
        parameters = inspect.signature(export).parameters.values()
        now = [[p.name, p.kind.name, p.default is not p.empty] for p in parameters]
        assert_only_optional_ones_were_added(now, released["parameters"])


@pytest.mark.parametrize("name", RELEASE["functions"])
def test_a_function_keeps_its_arguments_and_its_answer(name):
    released = RELEASE["functions"][name]
    now = [[argument.name, argument.optional] for argument in functions.REGISTRY[name].arguments]
    assert_only_optional_ones_were_added(now, released["arguments"])
    answer, old = getattr(functions, name)(*released["example"]), released["answer"]
    if not isinstance(old, list):
        assert answer == same(old)
        return
    # A table may gain columns at its end, and a note may be worded better.
    kept = [at for at, heading in enumerate(old[0]) if heading != "notes"]
    for row, old_row in zip(answer, old, strict=True):
        assert [row[at] for at in kept] == same([old_row[at] for at in kept])


@pytest.mark.parametrize("name", RELEASE["commands"])
def test_a_command_keeps_its_arguments_and_flags(name):
    now, released = typer.main.get_command(cli.app).commands[name].params, RELEASE["commands"][name]
    flags = {flag for _, spellings, _ in released for flag in spellings}
    options = [each for each in now if each.param_type_name == "option"]
    assert flags <= {flag for option in options for flag in option.opts}
    assert not any(option.required for option in options)
    assert_only_optional_ones_were_added(
        [[not each.required] for each in now if each not in options],
        [[not required] for kind, _, required in released if kind == "argument"],
    )


def test_the_plan_keeps_the_order_of_its_columns():
    keys, headings = zip(*RELEASE["plan columns"], strict=True)
    tables = RELEASE["functions"]["PM_PLAN"]["example"]
    assert tuple(functions.PM_PLAN(*tables)[0][: len(headings)]) == headings
    frames = (pd.DataFrame(rows, columns=header) for header, *rows in tables)
    assert tuple(pmxl.plan_fleet(*frames).columns[: len(keys)]) == keys


def test_the_json_keeps_its_keys_and_its_figures(capsys):
    log, costs = (files("pmxl") / f"examples/oring_{name}.csv" for name in ("log", "costs"))
    row = Run(capsys, log, "--costs", costs, "--json").plan["O-ring"]
    assert all(isinstance(note, str) for note in row["notes"])
    for key, value in RELEASE["plan of the O-rings"].items():
        assert key == "notes" or row[key] == same(value), key


def test_a_setup_of_version_1_reads_its_export_with_no_question(capsys):
    """setup_1.toml stands for what users have stored: never write it again."""
    setup, log = Path(__file__).with_name("setup_1.toml"), files("pmxl") / "examples/trucks.csv"
    plan = Run(capsys, log, "--setup", setup, "--downtime-cost", 400, "--json").plan
    assert {
        name: (row["failures"], row["units"], row["guesses"]) for name, row in plan.items()
    } == {
        "Alternator": (62, 30, []),
        "Injector set": (3, 30, []),
        "Starter motor": (18, 30, []),
        "Turbocharger": (40, 30, []),
        "Water pump": (61, 30, []),
    }
