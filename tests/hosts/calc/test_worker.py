"""The worker and its client, without Calc. Short scripts stand in for a worker in trouble."""

import ast
import gc
import json
import subprocess
import sys
import threading
from pathlib import Path

import pytest

from pmxl.hosts.calc import bridge, worker
from pmxl.hosts.calc.bridge import client as client_module
from pmxl.hosts.calc.bridge.client import FAILURES_BEFORE_PAUSE, LOG_FILE, Client
from tests.support.caps import kills_a_starting_python
from tests.support.office_processes import PATIENCE_SECONDS, change_settings

ANSWER = "import sys\nfor line in sys.stdin: print(7, flush=True)"
HANG = f"import time; time.sleep({PATIENCE_SECONDS * 10})"


def real_worker_where(call):
    """The real worker, with `call` as the body of PM_CDF."""
    return (
        "import dataclasses, sys, time\n"
        "from pmxl.functions import REGISTRY\n"
        "from pmxl.hosts.calc import worker\n"
        "cdf = REGISTRY['PM_CDF']\n"
        f"REGISTRY['PM_CDF'] = dataclasses.replace(cdf, call=lambda: {call})\n"
        "worker.main()"
    )


@pytest.fixture
def client(tmp_path):
    client = Client(tmp_path)
    yield client
    client.stop()


@pytest.fixture
def use(tmp_path):
    def use(script, seconds=PATIENCE_SECONDS):
        command = [sys.executable, "-c", script]
        change_settings(tmp_path, command=command, import_path="", cell_seconds=seconds)

    return use


@pytest.mark.parametrize(
    "request_", ['["eval", ["1"]]', '["REGISTRY", []]', '[["PM_CDF"], []]', '["PM_CDF", 1]', "{"]
)
def test_only_registered_functions_run(request_):
    assert worker.answer(request_.encode()).startswith("#PM! worker: ")


def test_a_range_gets_its_blanks_back():
    times = {"rows": [[0.0]], "height": 2, "width": 2}
    assert worker.answer(json.dumps(["PM_CDF", [[[2, 100]], times]])) == [[0, ""], ["", ""]]


def test_what_a_function_prints_is_no_answer(client, use, tmp_path):
    use(real_worker_where("print('chatter', flush=True) or 'año'"))
    assert client.call("PM_CDF", []) == "año"
    assert "chatter" in (tmp_path / LOG_FILE).read_text()


def test_only_the_calling_thread_collects_garbage(client, use):
    """Another would wait for Calc's lock to free a range, and Calc would wait for that thread."""
    use(ANSWER)
    collectors, thresholds = set(), gc.get_threshold()
    others = {thread.ident for thread in threading.enumerate()} - {threading.get_ident()}
    gc.callbacks.append(lambda *_: collectors.add(threading.get_ident()))
    gc.set_threshold(1)
    try:
        answers = [client.call("PM_CDF", []) for _ in range(20)]
    finally:
        gc.set_threshold(*thresholds)
        gc.callbacks.pop()
    assert answers == [7] * 20
    assert collectors - others == {threading.get_ident()}
    assert gc.isenabled()


def test_the_worker_ends_with_its_caller_even_in_mid_calculation():
    script = real_worker_where("print('busy', file=sys.stderr, flush=True) or time.sleep(600)")
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([sys.executable, "-c", script], text=True, **pipes) as process:
        try:
            print('["PM_CDF", []]', file=process.stdin, flush=True)
            assert process.stderr.readline() == "busy\n"
            process.stdin.close()
            assert process.wait(PATIENCE_SECONDS) == 0
        finally:
            process.kill()


def test_a_worker_that_has_ended_is_replaced_unnoticed(client, use):
    use("import os; input(); print(os.getpid())")
    assert len({client.call("PM_CDF", []) for _ in range(3)}) == 3


@pytest.mark.parametrize("script", ["raise SystemExit", "input(); print('[1, 2', end='')"])
def test_a_worker_that_always_dies_gives_a_message(client, use, script):
    use(script)
    assert client.call("PM_CDF", []).startswith("#PM! worker: it ended without an answer")


@kills_a_starting_python
@pytest.mark.parametrize("arguments", [[], ["more than a pipe holds" * 100_000]], ids=len)
def test_a_hung_worker_is_stopped_and_the_next_call_gets_a_new_one(client, use, arguments):
    use(HANG, seconds=0.2)
    assert client.call("PM_CDF", arguments).startswith("#PM! worker: no answer within 0.2 s")
    use(ANSWER)
    assert client.call("PM_CDF", []) == 7


def test_missing_settings_and_a_missing_python_give_the_remedy(client, use, tmp_path):
    assert 'Run "pmxl install calc" again' in client.call("PM_CDF", [])
    use(ANSWER)
    change_settings(tmp_path, command=[str(tmp_path / "python")])
    assert 'Run "pmxl install calc" again' in client.call("PM_CDF", [])


@kills_a_starting_python
@pytest.mark.parametrize("ending", ["button", "quiet"])
def test_after_repeated_failures_cells_do_not_wait_again(client, use, monkeypatch, ending):
    monkeypatch.setattr(client_module, "PAUSE_SECONDS", 3600)
    use(HANG, seconds=0.1)
    failures = [client.call("PM_CDF", []) for _ in range(FAILURES_BEFORE_PAUSE)]
    use(ANSWER)
    if ending == "quiet":
        monkeypatch.setattr(client_module, "PAUSE_SECONDS", 0)
    assert client.call("PM_CDF", []) == failures[-1]
    if ending == "button":
        client.resume()
    assert client.call("PM_CDF", []) == 7


def test_libreoffice_s_python_settings_do_not_reach_the_worker(client, use, monkeypatch):
    monkeypatch.setenv("PYTHONHOME", "/opt/libreoffice/program/python-core")
    use(ANSWER)
    assert client.call("PM_CDF", []) == 7


@pytest.mark.parametrize(
    "path", sorted(Path(bridge.__file__).parent.glob("*.py")), ids=Path.name.fget
)
def test_the_bridge_needs_only_an_old_python_and_uno(path):
    nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"), feature_version=(3, 8))))
    modules = [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    modules += [
        node.module for node in nodes if isinstance(node, ast.ImportFrom) and not node.level
    ]
    packages = {module.partition(".")[0] for module in modules}
    assert packages <= sys.stdlib_module_names | {"com", "uno", "unohelper"}
