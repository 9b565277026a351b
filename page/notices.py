"""The licence notices of everything that is inside the page."""

import email
import json
import re
from pathlib import Path

from page.packages import HERE, MODULES, PYODIDE, unzipped

_NOTICE = re.compile(r"\.dist-info/.*(licen[cs]e|copying|notice)", re.IGNORECASE)
_RELEASE_CANDIDATE = re.compile(r"\drc\d")


def caveat(wheels: list[Path]) -> str:
    """Empty once every package is a final release."""
    releases = [wheel.name.split("-")[:2] for wheel in wheels]
    return " ".join(
        f"Its {name} is the release candidate {version}, since there is no final one for browsers."
        for name, version in releases
        if _RELEASE_CANDIDATE.search(version)
    )


def text(wheels: list[Path]) -> str:
    sections = [_of_pyodide(), _of_preact(), *map(_of_wheel, wheels)]
    return f"\n\n{'=' * 78}\n".join(sections)


def _of_pyodide() -> str:
    """Its npm package holds no licence files, so they are kept beside this one."""
    about = json.loads((PYODIDE / "package.json").read_bytes())
    python = json.loads((PYODIDE / "pyodide-lock.json").read_bytes())["info"]["python"]
    heading = (
        f"Pyodide {about['version']} ({about['license']}), with Python {python}, unchanged.\n"
        f"Its source code is at {about['homepage']}"
    )
    texts = [path.read_text("utf-8") for path in sorted((HERE / "licences").glob("*.txt"))]
    return "\n\n".join([heading, *texts])


def _of_preact() -> str:
    about = json.loads((MODULES / "preact" / "package.json").read_bytes())
    return f"Preact {about['version']}\n\n{(MODULES / 'preact' / 'LICENSE').read_text('utf-8')}"


def _of_wheel(wheel: Path) -> str:
    files = unzipped(wheel)
    about = email.message_from_bytes(next(files[n] for n in files if n.endswith("info/METADATA")))
    texts = [data.decode() for name, data in files.items() if _NOTICE.search(name)]
    if not texts:
        raise SystemExit(f"{wheel.name} holds no licence notice, so it cannot go into the page.")
    crates = [
        f"{part['name']} {part['version']}: {part['licenses'][0]['expression']}"
        + (f", by {part['author']}" if "author" in part else "")
        for name, data in files.items()
        if name.endswith(".cyclonedx.json")
        for part in json.loads(data)["components"]
    ]
    if crates:
        texts.append("\n".join(["It is built from these Rust crates:", *crates]))
    return "\n\n".join([f"{about['Name']} {about['Version']}", *texts])
