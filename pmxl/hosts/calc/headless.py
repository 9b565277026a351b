"""Starts a LibreOffice with no window, and has `remote.py` do one job in it."""

import contextlib
import json
import secrets
import subprocess
from pathlib import Path
from typing import Any

from pmxl.errors import PmxlError
from pmxl.hosts.calc import program

_SECONDS_FOR_A_JOB = 180
_SECONDS_TO_QUIT = 30
_STARTS = 3
_NOT_STARTED = 3
"""The exit status of `remote.py` for that."""


class HeadlessError(PmxlError):
    """LibreOffice did not do the job. The text is the cause alone."""


class NotStartedError(HeadlessError):
    """LibreOffice never answered, so the job was not begun."""


def run(soffice: Path, profile: Path, job: str, *arguments: object) -> Any:
    """The result of the function `job` of `remote.py`. No LibreOffice may be using `profile`."""
    # Now and then, LibreOffice 26.8 does not come up on a profile that another has just left.
    for _ in range(_STARTS - 1):
        with contextlib.suppress(NotStartedError):
            return _run_once(soffice, profile, job, arguments)
    return _run_once(soffice, profile, job, arguments)


def _run_once(soffice: Path, profile: Path, job: str, arguments: tuple[object, ...]) -> Any:
    pipe = f"pmxl{secrets.token_hex(16)}"  # whoever knows it can drive LibreOffice
    script = Path(__file__).with_name("remote.py")
    try:
        office = subprocess.Popen(
            [
                soffice,
                f"-env:UserInstallation={profile.absolute().as_uri()}",
                f"--accept=pipe,name={pipe};urp;",
                *["--headless", "--norestore", "--nologo", "--nodefault"],
            ],
            env=program.safe_environment(),
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
        try:
            remote = subprocess.run(
                [program.uno_python(soffice), "-s", script],
                input=json.dumps([pipe, job, arguments]).encode("ascii"),
                env=program.safe_environment(),
                capture_output=True,
                timeout=_SECONDS_FOR_A_JOB,
            )
            with contextlib.suppress(subprocess.TimeoutExpired):
                office.wait(_SECONDS_TO_QUIT)
        finally:
            program.end(office)
    except subprocess.TimeoutExpired as error:
        raise HeadlessError(f"it did not answer within {_SECONDS_FOR_A_JOB} s") from error
    except OSError as error:
        raise HeadlessError(f"{error.filename} cannot be started: {error.strerror}") from error
    if remote.returncode != 0:
        kind = NotStartedError if remote.returncode == _NOT_STARTED else HeadlessError
        raise kind(program.last_line(remote.stderr))
    return json.loads(remote.stdout)
