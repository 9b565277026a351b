"""The files that the page saves, and the screen that offers them. The command writes the same."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import PurePath

from pmxl.hosts.page import blocks
from pmxl.hosts.page.blocks import Block
from pmxl.hosts.page.shared_blocks import guesses, source_line
from pmxl.hosts.page.workspace import Workspace
from pmxl.records.setup_files import setup_text
from pmxl.reports.data import plan_json
from pmxl.reports.work_list_files import WORK_LIST_FILES
from pmxl.workbooks.planner import build_planner

_EARLIER_ENDING = re.compile(r"-planner( ?\(\d+\))?$")
"""Of a planner that this page saved, with the number that a browser gives a second download."""


@dataclass(frozen=True)
class Output:
    ending: str
    label: str
    make: Callable[[Workspace], bytes]
    holds_all: bool = False
    """Whether opening it again brings back all of the user's work."""

    def file_name(self, workspace: Workspace) -> str:
        files = workspace.work.files
        stem = PurePath((files.get("log") or files["planner"]).name).stem
        return f"{_EARLIER_ENDING.sub('', stem)}-{self.ending}"

    def content(self, workspace: Workspace) -> bytes:
        workspace.progress(f"Writing {self.file_name(workspace)}", 0, 0)
        return self.make(workspace)


def _planner(workspace: Workspace) -> bytes:
    return build_planner(workspace.fleet, workspace.results.plan, workspace.planner)


def _report(workspace: Workspace) -> bytes:
    from pmxl.reports.html import report

    return report(workspace.results).encode()


def _review(workspace: Workspace) -> bytes:
    from pmxl.reports.html import review_report

    return review_report(workspace.review).encode()


def _work_list(suffix: str) -> Output:
    return Output(
        f"work-list{suffix}",
        "Work list",
        lambda workspace: WORK_LIST_FILES[suffix](workspace.results.schedule),
    )


OUTPUTS = {
    output.ending: output
    for output in (
        Output("planner.xlsx", "Planner workbook", _planner, holds_all=True),
        Output("report.html", "Report", _report),
        *map(_work_list, (".xlsx", ".csv")),
        Output("setup.toml", "Setup", lambda own: setup_text(own.as_read.log.detection).encode()),
        Output("review.html", "Review", _review),
        Output("plan.json", "Plan as data", lambda own: plan_json(own.results).encode()),
    )
}
_GUESSES_KEPT = "These files keep each guess as an answer, so it is not asked about again."
_HINTS = {
    "Planner workbook": "Keeps all your work: the log, your answers, your costs and the plan. It "
    "opens here, in Excel or Calc, and in the pmxl command.",
    "Report": "The plan, the work list and the review on one page, to print or to send.",
    "Work list": "One job a row, to hand out or to import into your maintenance system.",
    "Setup": "What your columns and codes mean. Open it with next month's export, and only what "
    "is new is asked about.",
    "Review": "Only where the failures, the cost and the downtime go, with no plan.",
    "Plan as data": "Every figure of the plan, for another program to read.",
}


def offers(*labels: str) -> Block:
    def formats(label: str) -> dict[str, str]:
        endings = (output.ending for output in OUTPUTS.values() if output.label == label)
        return {ending: f"Save {PurePath(ending).suffix}" for ending in endings}

    outputs = [
        {"label": label, "help": _HINTS[label], "formats": blocks.labelled(formats(label))}
        for label in labels
    ]
    return {"kind": "outputs", "outputs": outputs}


def save_screen(workspace: Workspace) -> Block:
    return blocks.screen(
        "Save",
        source_line(workspace),
        guesses(workspace),
        blocks.section(
            "To carry on later",
            blocks.text(_GUESSES_KEPT) if workspace.as_read.log.guesses else None,
            offers("Planner workbook", "Setup"),
        ),
        blocks.section("To share", offers("Report", "Work list", "Review", "Plan as data")),
    )
