"""Write the files that are made from the code: VBA stubs, templates and reference pages.

python run.py regenerate
"""

import sys
from pathlib import Path

from pmxl import reference
from pmxl.hosts.excel import stubs
from pmxl.workbooks import templates
from pmxl.workbooks.comparison import differences

ROOT = Path(__file__).resolve().parent

_ONE_OTHER_LIFE = 0.01
"""The stored planner is made on Linux. Rounding on Windows can draw another of the posterior's 250
lives, which moves its figures by a few tenths of a per cent."""


def generated_files() -> dict[str, bytes]:
    files = {
        **stubs.generated_files(),
        **templates.generated_files(),
        **reference.generated_files(),
    }
    return {name: c.encode() if isinstance(c, str) else c for name, c in files.items()}


def is_stale(path: Path, content: bytes) -> bool:
    if not path.exists():
        return True
    if path.name == "planner.xlsx" and sys.platform == "win32":
        return bool(differences(path.read_bytes(), content, _ONE_OTHER_LIFE))
    if path.suffix == ".xlsx":
        return bool(differences(path.read_bytes(), content))
    return path.read_bytes().splitlines() != content.splitlines()


def main() -> None:
    for name, content in generated_files().items():
        if is_stale(ROOT / name, content):
            (ROOT / name).parent.mkdir(exist_ok=True)
            (ROOT / name).write_bytes(content)
            print("wrote", name)


if __name__ == "__main__":
    main()
