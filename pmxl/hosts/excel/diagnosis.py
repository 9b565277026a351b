"""What `pmxl doctor` looks at for Excel, in the order in which a formula needs it."""

import dataclasses
import importlib.metadata
import re
import sys
from pathlib import Path

from pmxl.errors import InputError
from pmxl.hosts.checks import Check
from pmxl.hosts.excel import config, packaging, probe, windows
from pmxl.hosts.excel.trial import try_in_excel

_INSTALL = "Close Excel and run `pmxl install excel`."


def checks() -> list[Check]:
    if not windows.is_windows():
        return [Check("Excel", "note", windows.ELSEWHERE)]
    program, is_installed = windows.excel_program(), windows.add_in_path().exists()
    obstacle = windows.obstacle() or config.obstacle(sys.executable)
    if program:
        excel = Check("Excel", "ok", str(program))
    elif obstacle and obstacle.subject == "Excel":
        return [obstacle if is_installed else dataclasses.replace(obstacle, state="note")]
    else:
        excel = Check("Excel", "note", "Not found. You can use LibreOffice Calc or `pmxl plan`.")
        if not is_installed:
            return [excel]
    if obstacle:  # every other remedy would be to install again, which cannot help
        return [obstacle]
    found = [excel, _add_in(), _templates(), *_config_and_interpreter(), _xlwings(), _dlls()]
    if not any(check.state == "problem" for check in found):
        found.append(_call())
    if all(check.state == "ok" for check in found):
        found.append(try_in_excel())
    return found


def _add_in() -> Check:
    subject, path = "Excel add-in", windows.add_in_path()
    content = _content(path)
    if content is None:
        return Check(subject, "problem", f"{path} is missing or unreadable.", _INSTALL)
    if content != packaging.add_in():
        return Check(subject, "problem", f"{path} comes from another version of pmxl.", _INSTALL)
    return Check(subject, "ok", str(path))


def _templates() -> Check:
    subject, names = "Excel templates", windows.ribbon_workbooks()
    if missing := [name for name in names if not windows.user_file(name).is_file()]:
        return Check(subject, "problem", f"Missing: {', '.join(missing)}.", _INSTALL)
    return Check(subject, "ok", ", ".join(names))


def _config_and_interpreter() -> list[Check]:
    subject, path = "Excel config", windows.user_file(windows.CONFIG)
    command = config.read()
    if command is None:
        return [Check(subject, "problem", f"{path} is missing or damaged.", _INSTALL)]
    return [Check(subject, "ok", str(path)), _interpreter(command)]


def _interpreter(command: config.Command) -> Check:
    subject, interpreter = "Excel's Python", command.interpreter
    if not interpreter.is_file():
        return Check(subject, "problem", f"{interpreter} is no longer there.", _INSTALL)
    if not interpreter.parent.samefile(Path(sys.executable).parent):
        finding = f"Excel starts {interpreter}, but this pmxl is in {sys.executable}."
        return Check(subject, "problem", finding, _INSTALL)
    if command.arguments != config.arguments():
        finding = f"{interpreter} is not told where your own Python packages are now."
        return Check(subject, "problem", finding, _INSTALL)
    return Check(subject, "ok", str(interpreter))


def _call() -> Check:
    subject = "Call through the DLL"
    if cause := probe.failure():
        return Check(subject, "problem", cause, probe.REMEDY)
    return Check(subject, "ok", "Python starts and answers.")


def _xlwings() -> Check:
    try:
        version = importlib.metadata.version("xlwings")
    except importlib.metadata.PackageNotFoundError:
        return Check("xlwings", "problem", "It is not installed.", windows.REINSTALL_XLWINGS)
    [wanted] = [r for r in importlib.metadata.requires("pmxl") or [] if r.startswith("xlwings")]
    bounds = dict(re.findall(r"(>=|<)([\d.]+)", wanted))
    if not _numbers(bounds[">="]) <= _numbers(version) < _numbers(bounds["<"]):
        finding = f"{version} is installed, but pmxl needs {wanted}."
        return Check("xlwings", "problem", finding, windows.REINSTALL_XLWINGS)
    return Check("xlwings", "ok", version)


def _dlls() -> Check:
    subject = "xlwings DLL"
    try:
        dlls = windows.xlwings_dlls()
    except (InputError, importlib.metadata.PackageNotFoundError):
        finding = "The installed xlwings has no DLL."
        return Check(subject, "problem", finding, windows.REINSTALL_XLWINGS)
    for name, content in dlls.items():
        path = windows.user_file(name)
        if _content(path) != content:
            finding = f"{path} is missing, or from another version of xlwings."
            return Check(subject, "problem", finding, _INSTALL)
    return Check(subject, "ok", ", ".join(dlls))


def _numbers(version: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", version)]


def _content(path: Path) -> bytes | None:
    try:
        return path.read_bytes()
    except OSError:
        return None
