"""The report: one page that loads nothing, to read, print or hand over."""

from pmxl.reports.html.page import report, review_report

__all__ = ["report", "review_report"]
