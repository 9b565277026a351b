"""The process that runs PM_ functions for Calc, in pmxl's own Python.

Each line of standard input is a request to `pmxl.hosts.calls`, and gets one line of JSON back.
"""

import json
import os
import queue
import sys
import threading
from functools import partial
from typing import BinaryIO

from pmxl.cells.values import Cells
from pmxl.hosts.calls import answer


def _listen(pipe: BinaryIO, requests: queue.SimpleQueue[bytes]) -> None:
    for line in pipe:
        requests.put(line)
    os._exit(0)  # Calc has gone, so even a calculation under way is of no use


def _press(size: int, *workbook: Cells) -> object:
    """The planner's button, on every processor."""
    from pmxl.hosts.processes import Workers

    with Workers(size) as workers:
        from pmxl.workbooks.planner.button import press

        return press(*workbook, runner=workers.run)


def main() -> None:
    # Both pipes leave their usual places. What a library prints must not pass for an answer, and
    # on Windows a library that is loaded while standard input is being read waits for that read.
    pipe = os.fdopen(os.dup(sys.stdin.fileno()), "rb")
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), sys.stdin.fileno())
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    requests: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=[pipe, requests], daemon=True).start()
    while True:
        request = requests.get()
        reply = answer(request, {"planner_press": partial(_press, len(request))})
        answers.write(json.dumps(reply).encode("ascii") + b"\n")
        answers.flush()


if __name__ == "__main__":
    main()
