"""The doctor's trial: Calc opens a real file, calculates, saves, and opens what it saved."""

import math
import shutil
import tempfile
from pathlib import Path

import openpyxl
import xlsxwriter

from pmxl.hosts.calc import headless
from pmxl.hosts.calc.profile import Profile

_MEAN_LIFE = 1000
_FORMULA = "=PM_CDF(C1:D1,A1)"
"""With a shape of 1 in C1, this is 1 - exp(-age / mean life)."""

_STEPS = (
    ("written.xlsx", 100, "saved.xlsx", "an .xlsx file"),
    ("saved.xlsx", 200, "saved.ods", "an .xlsx file that Calc has saved"),
    ("saved.ods", 300, "last.xlsx", "an .ods file that Calc has saved"),
)
"""The file to open, the age to type, the copy to save, and what a message calls the file."""

_PROFILE_PARTS = ("basic", "extensions", "pmxl", "uno_packages", "registrymodifications.xcu")
"""What decides how a formula calculates, with the user's macro security."""


def first_fault(soffice: Path, profile: Profile) -> str | None:
    """It runs on a copy of the profile, so that a Calc that the user has open is left alone."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        folder = Path(scratch)
        _write_workbook(folder / _STEPS[0][0])
        steps = [
            ((folder / source).as_uri(), age, (folder / copy).as_uri())
            for source, age, copy, _ in _STEPS
        ]
        try:
            _copy_profile(profile.root / "user", folder / "profile/user")
            results = headless.run(soffice, folder / "profile", "edit_and_save", steps)
        except (headless.HeadlessError, OSError) as error:
            return f"Calc could not open and save a test file ({error})"
        for (_, age, copy, described), result in zip(_STEPS, results, strict=True):
            right = 1 - math.exp(-age / _MEAN_LIFE)
            if isinstance(result, str) or not math.isclose(result, right):
                return f'in {described}, PM_CDF shows "{result}" where {right:.4f} is right'
            if copy.endswith(".xlsx") and (saved := _saved_formula(folder / copy)) != _FORMULA:
                return f'Calc saves {_FORMULA} in an .xlsx file as "{saved}"'
    return None


def _write_workbook(path: Path) -> None:
    with xlsxwriter.Workbook(path) as book:
        book.add_worksheet().write_row("A1", [0, _FORMULA, 1, _MEAN_LIFE])


def _saved_formula(path: Path) -> object:
    return openpyxl.load_workbook(path).worksheets[0]["B1"].value


def _copy_profile(source: Path, target: Path) -> None:
    target.mkdir(parents=True)
    for name in _PROFILE_PARTS:
        if (source / name).is_dir():
            shutil.copytree(source / name, target / name)
        elif (source / name).exists():
            shutil.copy(source / name, target)
