"""The manual's links, examples and limits are true."""

import doctest
import re
import subprocess
import sys
from pathlib import Path

import pytest

import pmxl
from pmxl import limits

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for link in re.findall(r"\]\((?!http)([^)]+)\)", page.read_text(encoding="utf-8")):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_python_examples_give_what_they_show():
    page = str(ROOT / "docs" / "python.md")
    from_page = doctest.testfile(page, module_relative=False, encoding="utf-8")
    for failed, attempted in (from_page, doctest.testmod(pmxl)):
        assert attempted
        assert not failed


def test_every_limit_is_stated():
    page = (ROOT / "docs" / "limits.md").read_text(encoding="utf-8")
    for name, limit in vars(limits).items():
        if name.isupper():
            assert f"| {limit // 2**20:,} MiB |" in page or f"| {limit:,} |" in page, name


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page, re.MULTILINE | re.DOTALL)


def typed(page, folder):
    """What each of the page's `pmxl plan` and `pmxl read` commands prints. All must succeed."""
    for command in re.findall(r"^python run.py (pmxl (?:plan|read) .*)", page, re.MULTILINE):
        arguments = [ROOT / each if "/" in each else each for each in command.split()]
        ended = subprocess.run(
            [sys.executable, "-m", *arguments],
            cwd=folder,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
        )
        assert ended.returncode == 0, ended.stderr
        yield ended.stdout


def words(text):
    return " ".join(text.replace("─", "").split())


def text_of(name):
    return (ROOT / name).read_text(encoding="utf-8")


def test_the_readme_does_what_it_says(tmp_path):
    _, oring = typed(text_of("README.md"), tmp_path)
    assert (tmp_path / "jobs.xlsx").exists()
    for line in ("Recommended interval 681", "Paper's interval 1109.", "Calendar interval 642."):
        assert line in words(oring)


def test_the_guide_prints_what_it_shows(tmp_path, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    page = text_of("docs/guide/first-plan.md")
    [printed] = typed(page, tmp_path)
    for shown in blocks(page, "text"):
        assert words(shown) in words(printed)
    assert {"report.html", "work.xlsx"} <= {path.name for path in tmp_path.iterdir()}


def test_next_quarter_asks_nothing(tmp_path):
    old, new = (text_of(f"pmxl/examples/trucks{each}.csv") for each in ("", "_next_month"))
    (tmp_path / "new-export.csv").write_text(old + new.partition("\n")[2], encoding="utf-8")
    _, printed = typed(text_of("docs/guide/next-quarter.md"), tmp_path)
    assert "counted from 2027-01-04" in words(printed)
    assert "Guess" not in printed
