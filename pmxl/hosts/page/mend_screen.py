"""Shown in place of a screen that an earlier input stops, with the means to mend that input."""

from pmxl.errors import PmxlError
from pmxl.hosts.page import blocks
from pmxl.hosts.page.blocks import Block
from pmxl.hosts.page.typed import ANSWER, label_of
from pmxl.hosts.page.workspace import Workspace


def mend_screen(workspace: Workspace, problem: PmxlError) -> Block:
    typed = [key for key in workspace.work.typed if not key.startswith(ANSWER)]
    fields = [blocks.field(key, blocks.capitalised(label_of(key))) for key in typed]
    return blocks.screen(
        "An input must be mended first",
        "Change or clear it below. Your answers and your files are on the Setup screen.",
        blocks.notes([problem], "serious"),
        blocks.section("What you typed", blocks.fields(*fields)),
        blocks.button("Check the setup", "setup", is_main=False),
    )
