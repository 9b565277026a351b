"""The page's calls. Each answers with JSON that holds either a result or a problem."""

import base64
import json
from collections.abc import Callable, Sequence
from importlib.resources import files
from typing import TypeAlias

import numpy as np

from pmxl.errors import InputError, PmxlError
from pmxl.functions.registry import INTERNAL_FAULT
from pmxl.hosts.calls import Call, answer
from pmxl.hosts.page.blocks import Block
from pmxl.hosts.page.component_screen import component_screen
from pmxl.hosts.page.mend_screen import mend_screen
from pmxl.hosts.page.outputs import OUTPUTS, save_screen
from pmxl.hosts.page.plan_screen import plan_screen
from pmxl.hosts.page.review_screen import review_screen
from pmxl.hosts.page.setup_screen import setup_screen
from pmxl.hosts.page.work_screen import work_screen
from pmxl.hosts.page.workspace import Progress, Work, Workspace
from pmxl.life.distributions import quietly
from pmxl.phrases import listed
from pmxl.records.files import Upload
from pmxl.workbooks.planner import open_planner

Slots: TypeAlias = Sequence[tuple[str, int]]
Typed: TypeAlias = Sequence[tuple[str, str]]

_EXAMPLE = "trucks.csv"
_REHEARSED_ROWS = 400
"""Of the example: few, but enough for some of its parts to be planned."""
_SCREENS: dict[str, Callable[[Workspace], Block]] = {
    "setup": setup_screen,
    "review": review_screen,
    "plan": plan_screen,
    "work": work_screen,
    "save": save_screen,
}
_OUT_OF_MEMORY = (
    "The browser has too little memory for this file. Export fewer years or columns, or use the "
    "pmxl command."
)


class Page:
    """One open page. It holds nothing that the page cannot send again after a cancel."""

    def __init__(self, progress: Progress) -> None:
        self._uploads: dict[int, Upload] = {}
        self._workspace = Workspace(Work({}, {}, ""), progress)

    def serve(self, request: str) -> str:
        own: list[Call] = [
            self.keep,
            self.example,
            self.slots,
            self.screen,
            self.go_to,
            self.output,
        ]
        try:
            with np.errstate(all="ignore"):
                return json.dumps({"result": answer(request, {f.__name__: f for f in own})})
        except PmxlError as error:
            problem = str(error)
        except MemoryError:
            problem = _OUT_OF_MEMORY
        except Exception as error:  # the user must never see a traceback
            problem = f"This is {INTERNAL_FAULT}; please report it. {error!r}"
        return json.dumps({"problem": problem})

    def keep(self, number: int, name: str, data: bytes) -> None:
        self._uploads[number] = Upload(name, data)

    def example(self) -> Block:
        return _file(f"synthetic-{_EXAMPLE}", _example())

    def slots(self, numbers: Sequence[int]) -> Slots:
        """What each of the files that were opened together is."""
        slots = [(_slot(self._uploads[number]), number) for number in numbers]
        if len(dict(slots)) < len(slots):
            names = listed(self._uploads[number].name for number in numbers)
            raise InputError(
                f"{names}: open one export at a time, with a saved planner or setup if you have "
                "one. Then add any other table on the Setup screen, under Files."
            )
        return slots

    def screen(self, slots: Slots, typed: Typed, date: str, name: str, component: str) -> Block:
        """Its problem is shown over the same screen, whose fields can then mend it."""
        workspace = self._working_on(slots, typed, date)
        return component_screen(workspace, component) if component else _SCREENS[name](workspace)

    def go_to(self, slots: Slots, typed: Typed, date: str, name: str, component: str) -> Block:
        """The same for another screen, where the field at fault may be out of reach."""
        try:
            return self.screen(slots, typed, date, name, component)
        except PmxlError as problem:
            return mend_screen(self._workspace, problem)

    def output(self, slots: Slots, typed: Typed, date: str, ending: str) -> Block:
        workspace, output = self._working_on(slots, typed, date), OUTPUTS[ending]
        name = output.file_name(workspace)
        return _file(name, output.content(workspace)) | {"holdsAll": output.holds_all}

    def _working_on(self, slots: Slots, typed: Typed, date: str) -> Workspace:
        uploads = {slot: self._uploads[number] for slot, number in slots}
        self._workspace.work = Work(uploads, dict(typed), date)
        return self._workspace


@quietly
def rehearse() -> Block:
    """Plan a few rows while the user is still choosing a file.

    A first plan loads libraries, builds tables and has the browser compile them. Left until then,
    that would take longer than the plan itself.
    """
    rows = b"".join(_example().splitlines(keepends=True)[:_REHEARSED_ROWS])
    workspace = Workspace(Work({"log": Upload(_EXAMPLE, rows)}, {}, ""), lambda *progress: None)
    setup_screen(workspace)
    return plan_screen(workspace)


def _example() -> bytes:
    return (files("pmxl") / "examples" / _EXAMPLE).read_bytes()


def _slot(file: Upload) -> str:
    if file.name.lower().endswith(".toml"):
        return "setup"
    return "planner" if open_planner(file.data, file.name) else "log"


def _file(name: str, content: bytes) -> Block:
    return {"name": name, "bytes": base64.b64encode(content).decode()}
