"""What `pmxl doctor` looks at for Calc, in the order in which a formula needs it."""

import contextlib
import math
import shutil
import tempfile
from pathlib import Path
from typing import Literal
from xml.etree import ElementTree

from pmxl.functions import REGISTRY
from pmxl.hosts.calc import extension, program, trial
from pmxl.hosts.calc.bridge.client import LOG_FILE, SETTINGS_FILE, Client
from pmxl.hosts.calc.profile import Profile
from pmxl.hosts.checks import Check

_INSTALL_AGAIN = 'Quit LibreOffice and run "pmxl install calc".'
_FRESH_ON_LOAD = (25, 2)


def checks(root: Path | None = None) -> list[Check]:
    profile = Profile(root or program.default_profile())
    installed = profile.has_traces()
    state: Literal["note", "problem"] = "problem" if installed else "note"
    soffice = program.find_program()
    if soffice is None:
        return [Check("LibreOffice", state, "not found", program.how_to_get_it())]
    if problem := program.missing_part(soffice):
        return [Check("LibreOffice", state, problem, program.how_to_get_it())]
    found = Check("LibreOffice", "ok", str(soffice))
    if not installed:
        return [found, Check("Calc functions", "note", "not installed", 'Run "pmxl install calc".')]
    parts = [_check_files(soffice, profile), _check_worker(profile)]
    return [found, *parts, _check_trial(soffice, profile), *notes(soffice, profile)]


def notes(soffice: Path, profile: Profile) -> list[Check]:
    """Faults of this version of Calc that give a wrong result with no warning."""
    return _add_in_texts(soffice) + _old_numbers(soffice, profile)


def _add_in_texts(soffice: Path) -> list[Check]:
    if not program.takes_add_in(soffice):
        return []
    finding = (
        "where a PM_ formula gives both numbers and text, this Calc's =, COUNTIF and lookups "
        'misjudge that text, with no warning: B6="F" is FALSE although B6 shows F. Numbers and '
        "this version's templates are not affected"
    )
    remedy = (
        'Write EXACT(B6;"F") in place of B6="F". For COUNTIF and lookups, enter the table as '
        '=LET(t;PM_RANKS(A1:A9;B1:B9);IF(ISTEXT(t);t&"";t)), with your own PM_ formula in it.'
    )
    return [Check("Calc text", "note", finding, remedy)]


def _old_numbers(soffice: Path, profile: Profile) -> list[Check]:
    """In 7.4, an .xlsx file's array formula passes on no edit until it has been shown once."""
    if (program.version(soffice) or (0, 0)) >= _FRESH_ON_LOAD or profile.recalculates_on_load():
        return []
    return [
        Check(
            "Calc recalculation",
            "note",
            "before version 25.2, Calc may not update a cell that depends on an array formula "
            "in an .xlsx file. pmxl's templates are not affected",
            'Press "Recalculate intervals" after opening one, or set Tools > Options > LibreOffice '
            "Calc > Formula > Recalculation on File Load > Excel 2007 and newer to Always.",
        )
    ]


def _check_files(soffice: Path, profile: Profile) -> Check:
    subject = "Calc functions"
    wanted, present = extension.files_for(soffice), profile.extension_files()
    if wanted and not present:
        finding = (
            "this LibreOffice needs pmxl's extension, which is not installed. Without it, "
            "saving an .xlsx file can replace its PM_ formulas by their values"
        )
        return Check(subject, "problem", finding, _INSTALL_AGAIN)
    if present != wanted:
        finding = "pmxl's extension was made for another version of pmxl or of LibreOffice"
        return Check(subject, "problem", finding, _INSTALL_AGAIN)
    if not profile.lists_module():
        return Check(subject, "problem", "missing from your list of macros", _INSTALL_AGAIN)
    for path, text in profile.files(has_add_in=bool(wanted)).items():
        if not path.exists():
            return Check(subject, "problem", f"{path} is missing", _INSTALL_AGAIN)
        if path == profile.toolbar:
            continue  # the user may have given the button an icon
        if _content(path.read_bytes()) != _content(text.encode()):
            finding = f"{path} is damaged, or comes from another version or copy of pmxl"
            return Check(subject, "problem", finding, _INSTALL_AGAIN)
    return Check(subject, "ok", f"{len(REGISTRY)} functions and the toolbar, in {profile.root}")


def _check_trial(soffice: Path, profile: Profile) -> Check:
    subject = "Test file in Calc"
    if fault := trial.first_fault(soffice, profile):
        return Check(subject, "problem", fault, _INSTALL_AGAIN)
    return Check(subject, "ok", "opens, calculates, saves and reopens, as .xlsx and .ods")


def _content(file: bytes) -> bytes:
    """LibreOffice spells a module's XML its own way whenever the user saves any macro."""
    try:
        return (ElementTree.fromstring(file).text or "").strip().encode()
    except ElementTree.ParseError:
        return file


def _check_worker(profile: Profile) -> Check:
    """Start the worker just as Calc does, and have it work out an exponential life's mean."""
    with tempfile.TemporaryDirectory() as scratch:  # a running Calc keeps its own log
        with contextlib.suppress(OSError):
            shutil.copy(profile.folder / SETTINGS_FILE, scratch)
        client = Client(Path(scratch))
        answer = client.call("PM_UPTIME", [[1, 500], "run to failure"])
        client.stop()
        log = Path(scratch, LOG_FILE)
        last_words = program.last_line(log.read_bytes()) if log.exists() else ""
    if isinstance(answer, float) and math.isclose(answer, 500):
        return Check("Calc worker", "ok", "starts and answers")
    finding = f"does not answer: {last_words}" if last_words else "does not start or answer"
    return Check("Calc worker", "problem", finding, _INSTALL_AGAIN)
