"""The planner workbook: an export goes in, and a plan comes out."""

from pmxl.workbooks.planner.assembly import build_planner, build_planner_template
from pmxl.workbooks.planner.saved import SavedPlanner, open_planner

__all__ = ["SavedPlanner", "build_planner", "build_planner_template", "open_planner"]
