"""The kinds of maintenance task, one to a file. Importing a task's file offers it in every plan."""

from pmxl.planning.tasks.inspect import Inspect
from pmxl.planning.tasks.overhaul import Overhaul
from pmxl.planning.tasks.replace import Replace
from pmxl.planning.tasks.run_to_failure import RunToFailure
from pmxl.planning.tasks.task import Rates, Task

__all__ = ["Inspect", "Overhaul", "Rates", "Replace", "RunToFailure", "Task"]
