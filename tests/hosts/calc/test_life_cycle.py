"""The worker under a real Calc: started late, restarted, given up on, and ended."""

import math
import os
import shutil
import signal
import sys
import venv

import pytest

from tests.support.office import SYSTEM_PATH, Office, has_add_in
from tests.support.office_processes import (
    change_settings,
    comes_true,
    network_sockets,
    processes,
    workers,
)

FORMULA, RESULT = "=PM_CDF({2,100},B1+100)", pytest.approx(1 - math.exp(-1))


@pytest.fixture(params=["plain", "venv"])
def environment(request, tmp_path):
    """With a virtual environment first on PATH, the bridge has to run beside Calc."""
    if request.param == "plain":
        return {}
    venv.create(tmp_path / "venv", symlinks=True)
    return {"PATH": f"{tmp_path}/venv/bin:{SYSTEM_PATH}"}


def test_one_worker_serves_all_is_restarted_and_ends_with_calc(installed, environment):
    with Office(profile=installed.root, environment=environment) as office:
        books = [office.new(), office.new()]
        books[0].enter("A1", "=SUM(1,2)")
        assert books[0].value("A1") == 3
        pythons = [line for line in processes(office).values() if "python" in line]
        assert len(pythons) == (1 if environment and has_add_in() else 0)  # the add-in's server

        for book in books:
            book.set("C1", [[2, 100, 100]])
            book.enter("A1", "=PM_CDF(C1:D1,F1)")
            book.enter("F1", "=PM_QUANTILE(C1:D1,PM_CDF(C1:D1,E1))")
            book.recalculate()
            assert book.value("A1") == RESULT
        [first] = workers(office)
        assert not [socket for pid in processes(office) for socket in network_sockets(pid)]

        os.kill(first, signal.SIGKILL)
        books[0].press_button()
        assert books[0].value("A1") == RESULT
        assert workers(office) not in ([], [first])

        office.quit()
        assert comes_true(lambda: not processes(office))


def test_nothing_outlives_a_crash_of_calc(installed, environment):
    with Office(profile=installed.root, environment=environment) as office:
        book = office.new()
        book.enter("A1", FORMULA)
        assert book.value("A1") == RESULT
        # The launcher goes first, or it would start Calc again.
        calc = [pid for pid, line in processes(office).items() if "soffice.bin" in line]
        for pid in [office.process.pid, *calc]:
            os.kill(pid, signal.SIGKILL)
        assert comes_true(lambda: not processes(office))


def test_a_hung_worker_costs_a_sheet_two_waits_and_the_button_recovers(installed, tmp_path):
    settings = {path: path.read_bytes() for path in installed.folder.glob("*.json")}
    starts = tmp_path / "starts"
    hang = ["/bin/sh", "-c", 'echo >> "$0"; exec sleep 600', str(starts)]
    change_settings(installed.folder, command=hang, cell_seconds=1)
    with Office(profile=installed.root) as office:
        book = office.new()
        cells = "book.Sheets[0].getCellRangeByName('A1:A50')"
        book.evaluate(f"{cells}.setFormulaArray([['=PM_CDF({{2;100}};100)']] * 50)")
        [[message]] = {tuple(row) for row in book.rows("A1:A50")}
        assert message.startswith("#PM! worker: no answer within 1 s")
        assert starts.read_text().count("\n") <= 2

        for path, content in settings.items():
            path.write_bytes(content)
        book.press_button()
        assert book.rows("A1:A50") == [[RESULT]] * 50


def test_a_missing_bridge_and_a_missing_python_give_messages(installed, tmp_path):
    change_settings(installed.folder, command=[sys.executable + "-removed"])
    shutil.move(installed.folder, tmp_path / "moved")
    with Office(profile=installed.root) as office:
        book = office.new()
        book.enter("A1", FORMULA)
        message = '#PM! Calc: it cannot reach pmxl. Run "pmxl doctor"'
        assert book.value("A1").startswith("Err:504" if has_add_in() else message)
        shutil.move(tmp_path / "moved", installed.folder)
    with Office(profile=installed.root) as office:
        book = office.new()
        book.enter("A1", FORMULA)
        assert book.value("A1").startswith("#PM! worker: pmxl's Python cannot be started")
