"""What a private LibreOffice has started, as Linux's /proc tells it, and its worker's settings."""

import contextlib
import json
import time
from pathlib import Path

from pmxl.hosts.calc.bridge.client import SETTINGS_FILE

PATIENCE_SECONDS = 60


def processes(office):
    """The command line of each live process in the office's session, by id."""
    found = {}
    for folder in Path("/proc").glob("[0-9]*"):
        with contextlib.suppress(OSError):  # it has just ended
            state, _, _, session = (folder / "stat").read_text().rpartition(")")[2].split()[:4]
            if int(session) == office.process.pid and state != "Z":
                found[int(folder.name)] = (folder / "cmdline").read_text(errors="replace")
    return found


def workers(office):
    return [pid for pid, line in processes(office).items() if "pmxl.hosts.calc.worker" in line]


def network_sockets(pid):
    """The TCP and UDP sockets that a process holds."""
    held = set()
    for link in Path(f"/proc/{pid}/fd").iterdir():
        with contextlib.suppress(OSError):  # it has just been closed
            held.add(link.readlink().name)
    tables = Path(f"/proc/{pid}/net").glob("[tu][cd]p*")
    rows = [row.split() for table in tables for row in table.read_text().splitlines()[1:]]
    return [row for row in rows if f"socket:[{row[9]}]" in held]


def comes_true(condition):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.05)
    return condition()


def change_settings(folder, **changes):
    """The next worker to start follows these."""
    path = folder / SETTINGS_FILE
    settings = json.loads(path.read_text(encoding="utf-8")) if path.exists() else {}
    path.write_text(json.dumps(settings | changes), encoding="utf-8")
