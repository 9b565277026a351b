"""formualizer has no build for Windows on ARM. It only stores the values of formulas."""

import subprocess
import sys

import openpyxl

SCRIPT = """
import sys
from pathlib import Path

sys.modules["formualizer"] = None  # importing it now fails
import pmxl.cli, pmxl.hosts.calc.installation, pmxl.hosts.excel.installation
from pmxl.workbooks.templates import build_template

for name in sys.argv[2:]:
    Path(sys.argv[1], f"{name}.xlsx").write_bytes(build_template(name))
"""


def test_every_template_is_built_with_its_formulas(tmp_path):
    names = ["case-study", "no-macros", "planner", "lambda"]
    subprocess.run([sys.executable, "-c", SCRIPT, tmp_path, *names], check=True)
    for name in names:
        book = openpyxl.load_workbook(tmp_path / f"{name}.xlsx")
        assert any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)
