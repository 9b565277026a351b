"""Finding LibreOffice and the user's profile, and starting it."""

import contextlib
import os
import platform
import re
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

from pmxl.errors import PmxlError

_SYSTEM_FOLDERS = ("/usr/bin", "/bin")
_SYSTEM_PYTHON = Path("/usr/bin/python3")
_LAST_FOR_BASIC = (25, 2)
"""The newest version that is known to calculate and save Basic functions. 26.8 does neither."""
_SECONDS_TO_CREATE_A_PROFILE = 120
_SECONDS_TO_FAIL = 2
"""LibreOffice gives up within this time if it cannot start at all."""


def find_program() -> Path | None:
    on_path = [Path(found) for found in map(shutil.which, ("soffice", "libreoffice")) if found]
    return next((path for path in [*on_path, *_usual_places()] if path.is_file()), None)


def _usual_places() -> list[Path]:
    if platform.system() == "Windows":
        roots = filter(None, map(os.environ.get, ("PROGRAMFILES", "PROGRAMFILES(X86)")))
        return [Path(root, "LibreOffice/program/soffice.exe") for root in roots]
    if platform.system() == "Darwin":
        app = "Applications/LibreOffice.app/Contents/MacOS/soffice"
        return [Path("/", app), Path.home() / app]
    return sorted(Path("/opt").glob("libreoffice*/program/soffice"), reverse=True)


def how_to_get_it() -> str:
    if platform.system() != "Linux":
        return "Install it from libreoffice.org."
    return (
        "Install it from libreoffice.org, or on Debian and Ubuntu with "
        '"sudo apt install libreoffice-calc python3-uno".'
    )


def require_program() -> Path:
    program = find_program()
    if program is None:
        raise PmxlError(f"LibreOffice: not found. {how_to_get_it()}")
    return program


def version(soffice: Path) -> tuple[int, int] | None:
    """Read from a file, because on Windows `--version` opens a window."""
    folder = soffice.resolve().parent
    for name in ("bootstraprc", "bootstrap.ini", "../Resources/bootstraprc"):
        if (folder / name).is_file() and (
            found := re.search(rb"ProductKey=\D*(\d+)\.(\d+)", (folder / name).read_bytes())
        ):
            return int(found[1]), int(found[2])
    return None


def takes_add_in(soffice: Path) -> bool:
    """Basic gets more from Calc than an add-in does, so it serves wherever it is known to work."""
    found = version(soffice)
    return found is None or found > _LAST_FOR_BASIC


def uno_python(soffice: Path) -> Path:
    """The Python that can drive LibreOffice: its own, or in a Linux distribution the system's."""
    folder = soffice.resolve().parent
    own = (folder / name for name in ("python.exe", "python", "../Resources/python"))
    return next((path for path in own if path.is_file()), _SYSTEM_PYTHON)


def missing_part(soffice: Path) -> str | None:
    """Linux distributions package Calc and its Python support apart from the rest."""
    folder = soffice.resolve().parent
    if (folder / "soffice.bin").exists() and any(folder.glob("*.so")):
        if not (folder / "libsclo.so").exists():
            return "Calc is missing"
        if not (folder / "libpythonloaderlo.so").exists():
            return "its Python support is missing"
    return None


def default_profile() -> Path:
    """The folder that LibreOffice calls UserInstallation. The 4 has not changed since 4.0."""
    chosen = os.environ.get("UserInstallation", "")  # noqa: SIM112 (LibreOffice's spelling)
    if chosen.startswith("file:"):
        return Path(url2pathname(urlparse(chosen).path))
    if platform.system() == "Windows":
        return Path(os.environ.get("APPDATA") or Path.home() / "AppData/Roaming", "LibreOffice/4")
    if platform.system() == "Darwin":
        return Path.home() / "Library/Application Support/LibreOffice/4"
    return Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config", "libreoffice/4")


def _has_screen() -> bool:
    displays = map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY"))
    return platform.system() in ("Windows", "Darwin") or any(displays)


def safe_environment() -> dict[str, str]:
    """This environment without any Python but the system's, which Calc would load and crash on."""
    environment = {
        name: value
        for name, value in os.environ.items()
        if name not in ("PYTHONHOME", "PYTHONPATH", "VIRTUAL_ENV")
    }
    if platform.system() == "Linux":
        kept = [
            folder
            for folder in os.get_exec_path()
            if folder in _SYSTEM_FOLDERS or not os.path.lexists(Path(folder, "python3"))
        ]
        environment["PATH"] = os.pathsep.join(dict.fromkeys([*kept, *_SYSTEM_FOLDERS]))
    return environment


def create_profile(profile: Path) -> None:
    """Have LibreOffice make its profile now, or its first start would overwrite our entry."""
    command = [str(require_program()), f"-env:UserInstallation={profile.absolute().as_uri()}"]
    try:
        subprocess.run(
            [*command, "--headless", "--terminate_after_init"],
            env=safe_environment(),
            capture_output=True,
            timeout=_SECONDS_TO_CREATE_A_PROFILE,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise PmxlError(
            f"LibreOffice: it does not start ({error}). Start it once yourself, then try again."
        ) from error


def open_workbook(path: Path) -> None:
    """Start Calc on `path`, with no virtual environment in sight, and leave it running."""
    soffice = require_program()
    if not _has_screen():  # Calc would run unseen for ever, and keep the file locked
        raise PmxlError(
            f"{path}: there is no screen to show it on. Run this from a desktop session, "
            'or use "pmxl plan", which needs none.'
        )
    with tempfile.TemporaryFile() as output:
        process = subprocess.Popen(
            [soffice, "--calc", path.absolute()],
            env=safe_environment(),
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=output,
            start_new_session=True,
        )
        with contextlib.suppress(subprocess.TimeoutExpired):
            if process.wait(_SECONDS_TO_FAIL) != 0:
                output.seek(0)
                raise PmxlError(
                    f"LibreOffice: it did not start ({last_line(output.read())}). "
                    "Start Calc yourself, and open the file from its File menu."
                )


def end(office: subprocess.Popen[bytes]) -> None:
    """Stop a LibreOffice that was started in a session of its own, if it is still running."""
    if office.poll() is None:
        # The process is only a launcher, and LibreOffice itself is its child.
        if sys.platform == "win32":
            subprocess.run(["taskkill", "/F", "/T", "/PID", str(office.pid)], capture_output=True)
        else:
            os.killpg(office.pid, signal.SIGKILL)
        office.wait()


def last_line(output: bytes) -> str:
    return output.decode(errors="replace").strip().rpartition("\n")[2].strip()
