"""Build the page: python run.py page.build [FILE]. It needs Node.js 20 or later, with npm."""

import base64
import gzip
import hashlib
import html
import io
import string
import sys
import tomllib
import zipfile
from collections.abc import Mapping
from pathlib import Path

from page import notices, packages
from page.packages import HERE, Files

BUILT = HERE.parent / "dist" / "pmxl.html"

_VERSION = tomllib.loads((HERE.parent / "pyproject.toml").read_text("utf-8"))["project"]["version"]
_POLICY = (
    "default-src 'none'; script-src '{script}' 'wasm-unsafe-eval'; style-src '{style}'; "
    "worker-src data:; img-src data:; base-uri 'none'; form-action 'none'"
)
"""Nothing may be fetched, and only our own script and style apply. The worker inherits it."""


def page() -> str:
    packages.install_node_modules()
    wheels = packages.wheels()
    script = _bundle("src/main.tsx")
    style = _bundle("src/page.css")
    if "</script" in script.lower() or "<!--" in script:
        sys.exit("The page's script holds text that would end its element. Escape that text.")
    parts = {
        "worker.js": _bundle("src/worker.ts").encode(),
        "pyodide.asm.wasm": (packages.PYODIDE / "pyodide.asm.wasm").read_bytes(),
    }
    for name, files in (
        ("python_stdlib", packages.standard_library()),
        ("libraries", packages.libraries(wheels)),
        ("pmxl", _own_files()),
    ):
        parts[f"{name}.zip"] = _zipped(packages.compiled(files, name))
    template = string.Template((HERE / "src" / "page.html").read_text("utf-8"))
    return template.substitute(
        policy=_POLICY.format(script=_hash(script), style=_hash(style)),
        script=script,
        style=style,
        parts="\n".join(_embedded(name, data) for name, data in parts.items()),
        version=_VERSION,
        caveat=html.escape(notices.caveat(wheels)),
        notices=html.escape(notices.text(wheels)),
    )


def _bundle(entry: str, *options: str) -> str:
    command = ["exec", "--no", "--", "esbuild", entry, "--bundle", "--minify", "--format=esm"]
    # Pyodide imports these only where it runs in Node.js.
    external = ["--external:node:*", "--external:ws"]
    return packages.run("npm", *command, *external, "--log-level=error", *options).decode()


def _own_files() -> Files:
    folders = [(HERE.parent, "pmxl"), (HERE / "stand_ins", "scipy")]
    files = {
        path.relative_to(root).as_posix(): path.read_bytes()
        for root, package in folders
        for path in (root / package).rglob("*")
        if path.is_file() and "__pycache__" not in path.parts
    }
    # Reports and workbooks ask the installed package for its version.
    about = f"Metadata-Version: 2.1\nName: pmxl\nVersion: {_VERSION}\n"
    return files | {f"pmxl-{_VERSION}.dist-info/METADATA": about.encode()}


def _zipped(files: Mapping[str, bytes]) -> bytes:
    """Stored, since the archive compresses better whole, and with no dates, to be reproducible."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name in sorted(files):
            archive.writestr(zipfile.ZipInfo(name), files[name])
    return content.getvalue()


def _embedded(name: str, data: bytes) -> str:
    text = base64.b64encode(gzip.compress(data, compresslevel=6, mtime=0)).decode()
    return f'<script type="application/gzip" data-part="{name}">{text}</script>'


def _hash(text: str) -> str:
    return "sha256-" + base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()


def main(arguments: list[str]) -> None:
    path = Path(arguments[0]) if arguments else BUILT
    content = page().encode()
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
    print(f"Wrote {path}: {len(content) / 1e6:.1f} MB. Open it in a browser.")


if __name__ == "__main__":
    main(sys.argv[1:])
