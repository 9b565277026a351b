"""Charts as SVG text. The report and the page show the same ones, and need no script to do so."""

from pmxl.reports.charts.plan import component_charts, savings_chart
from pmxl.reports.charts.plot import Chart
from pmxl.reports.charts.review import review_charts

__all__ = ["Chart", "component_charts", "review_charts", "savings_chart"]
