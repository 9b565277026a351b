"""Imports point one way, from the hosts down to the mathematics."""

import ast
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

PACKAGE = Path(__file__).resolve().parents[1] / "pmxl"
LAYERS = [
    *("life", "policy", "advice", "cells", "tables", "records", "review", "planning"),
    *("scheduling", "reports", "functions", "workbooks", "hosts", "commands"),
]


def module_name(path):
    return ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(
        ".__init__"
    )


def imported_by(path):
    package = ".".join(path.relative_to(PACKAGE.parent).parts[:-1])
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)


def imports(folder):
    return [name for path in (PACKAGE / folder).rglob("*.py") for name in imported_by(path)]


def test_imports_make_no_circle():
    """Those inside functions count too."""
    paths = {module_name(path): path for path in PACKAGE.rglob("*.py")}
    needs = {
        module: {name if name in paths else name.rpartition(".")[0] for name in imported_by(path)}
        for module, path in paths.items()
    }
    # `pmxl` hands out the planner when it is asked for, and is imported before anything else.
    needs["pmxl"] = set()
    assert set(paths) <= set(TopologicalSorter(needs).static_order())


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_knows_nothing_of_those_above_it(layer):
    forbidden = [f"pmxl.{above}" for above in LAYERS[LAYERS.index(layer) + 1 :]]
    forbidden += [] if layer == "hosts" else ["xlwings"]
    assert not [name for name in imports(layer) if name.startswith(tuple(forbidden))]


@pytest.mark.parametrize(("host", "other"), [("excel", "calc"), ("calc", "excel")])
def test_the_hosts_know_nothing_of_each_other(host, other):
    assert not [name for name in imports(f"hosts/{host}") if f"hosts.{other}" in name]
