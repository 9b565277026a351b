"""Writing a file so that it appears whole or not at all."""

import contextlib
import os
import uuid
from collections.abc import Iterable
from pathlib import Path

from pmxl.errors import InputError


def write_file(path: Path, content: bytes, *, overwrite: bool = False) -> None:
    """Write beside `path`, then rename. An existing file is replaced only on request."""
    if not overwrite:
        refuse_existing(path)
    if path.exists() and _is_open_in_a_spreadsheet(path):
        raise InputError(f"{path}: the file is open in a spreadsheet. Close it and try again.")
    if path.exists() and not os.access(path, os.W_OK):
        raise InputError(f"{path}: the file is read-only. Choose another name.")
    partial = path.parent / f".pmxl-{uuid.uuid4().hex}.part"
    try:
        partial.write_bytes(content)
        partial.replace(path)
    except OSError as error:
        raise InputError(
            f"{path}: cannot be written ({error.strerror}). "
            "Close it if it is open, or choose a folder that exists and that you may write to."
        ) from error
    finally:
        with contextlib.suppress(OSError):
            partial.unlink()


def refuse_output(path: Path, inputs: Iterable[Path], overwrite: bool) -> None:
    """To call before the work, which may take minutes."""
    if path.exists() and any(each.exists() and path.samefile(each) for each in inputs):
        raise InputError(f"{path}: this is an input, which is never changed. Choose another name.")
    if not overwrite:
        refuse_existing(path)


def refuse_existing(path: Path) -> None:
    if os.path.lexists(path):
        raise InputError(f"{path}: the file exists. Choose another name, or add --force.")


def _is_open_in_a_spreadsheet(path: Path) -> bool:
    # Only Windows stops the rename itself; elsewhere these lock files are the only sign.
    return any((path.parent / name).exists() for name in (f"~${path.name}", f".~lock.{path.name}#"))
