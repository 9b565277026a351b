"""Run a command in this checkout's own environment, setting that up first if need be.

python run.py pmxl --help
python run.py pytest
"""

import hashlib
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
NEEDS = {"pmxl": ".", "benchmarks.peers": ".[peers]", "benchmarks.fleet": ".[peers]"}


def set_up(requirement: str) -> None:
    """Install `requirement`, unless that was done since pyproject.toml last changed."""
    wanted = requirement.encode() + (ROOT / "pyproject.toml").read_bytes()
    stamp = ENVIRONMENT / f"installed-{hashlib.sha256(wanted).hexdigest()[:16]}"
    if stamp.exists():
        return
    print(f"Installing what this needs into {ENVIRONMENT}. It takes a minute.", file=sys.stderr)
    if not PYTHON.exists():
        venv.create(ENVIRONMENT, with_pip=True, symlinks=sys.platform != "win32")
    install = [str(PYTHON), "-m", "pip", "install", "--quiet", "--editable", requirement]
    if subprocess.call(install, cwd=ROOT, stdout=sys.stderr):
        sys.exit("The installation failed; pip's message above says why.")
    stamp.touch()


def main(command: list[str]) -> int:
    if not command:
        sys.exit(__doc__)
    set_up(NEEDS.get(command[0], ".[dev]"))
    return subprocess.call([str(PYTHON), "-m", *command])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
