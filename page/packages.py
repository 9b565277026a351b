"""Other makers' packages for the page, fetched by npm and pip, which check each one's hash."""

import base64
import hashlib
import json
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path
from typing import TypeAlias

Files: TypeAlias = dict[str, bytes]
"""Contents by path."""

HERE = Path(__file__).resolve().parent
MODULES = HERE / "node_modules"
PYODIDE = MODULES / "pyodide"

_CACHE = HERE.parent / "build" / "page"
_TARGET = [
    *("--python-version", "3.14", "--only-binary", ":all:"),
    *("--platform", "pyemscripten_2026_0_wasm32", "--platform", "manylinux_2_28_x86_64"),
]
"""The second platform is for the wheels of which only the Python files are taken."""
_NOT_NEEDED = re.compile(
    r"\.(dist-info|data)/|/(tests|testing|f2py|include|_examples|_?_pyinstaller)/"
    r"|_tests\.|-linux-gnu\.so$|\.(pyi|pxd|h|a|pc|ini)$"
)


def run(program: str, *arguments: str, given: bytes = b"") -> bytes:
    path = shutil.which(program)
    if path is None:
        sys.exit(f"{program} was not found. Install Node.js 20 or later, which comes with npm.")
    done = subprocess.run([path, *arguments], cwd=HERE, input=given, stdout=subprocess.PIPE)
    if done.returncode:
        sys.exit(f"The page was not built: {Path(program).name} failed, and says why above.")
    return done.stdout


def install_node_modules() -> None:
    stamp = MODULES / f".installed-{_digest((HERE / 'package-lock.json').read_bytes())}"
    if not stamp.exists():
        run("npm", "ci")
        stamp.touch()


def wheels() -> list[Path]:
    pins = HERE / "wheels.txt"
    folder = _CACHE / f"wheels-{_digest(pins.read_bytes())}"
    if not (folder / "complete").exists():
        download = ["download", "--quiet", "--no-deps", "--require-hashes", "-r", str(pins)]
        run(sys.executable, "-m", "pip", *download, *_TARGET, "--dest", str(folder))
        (folder / "complete").touch()
    return sorted(folder.glob("*.whl"))


def unzipped(path: Path) -> Files:
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist() if name[-1] != "/"}


def standard_library() -> Files:
    return unzipped(PYODIDE / "python_stdlib.zip")


def libraries(paths: list[Path]) -> Files:
    files = {name: data for path in paths for name, data in unzipped(path).items()}
    return {name: data for name, data in files.items() if not _NOT_NEEDED.search(name)}


def compiled(files: Files, name: str) -> Files:
    """With bytecode in place of each source file, so that the page need not compile at its start.

    The last result under each `name` is kept for the next build.
    """
    sources = {path: data.decode() for path, data in files.items() if path.endswith(".py")}
    request = json.dumps(sources, sort_keys=True).encode()
    tools = (HERE / "package-lock.json").read_bytes() + (HERE / "compile.mjs").read_bytes()
    kept = _CACHE / f"{name}-{_digest(request + tools)}.json"
    if not kept.exists():
        for outdated in _CACHE.glob(f"{name}-*.json"):
            outdated.unlink()
        kept.write_bytes(run("node", "compile.mjs", given=request))
    bytecode = json.loads(kept.read_bytes())
    others = {path: data for path, data in files.items() if path not in sources}
    return others | {path: base64.b64decode(code) for path, code in bytecode.items()}


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]
