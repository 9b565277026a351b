"""Setting Calc up for this user, and undoing that."""

import contextlib
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

from pmxl.errors import PmxlError
from pmxl.functions import REGISTRY
from pmxl.hosts.calc import basic, extension, headless, program
from pmxl.hosts.calc.bridge import EXTENSION_FILE
from pmxl.hosts.calc.diagnosis import checks, notes
from pmxl.hosts.calc.profile import Profile
from pmxl.hosts.calc.program import open_workbook
from pmxl.output import write_file

__all__ = ["checks", "install", "open_workbook", "uninstall"]

_RESTART = "LibreOffice seems to be running: the change takes effect once you quit it altogether."


def install(root: Path | None = None) -> list[str]:
    """Put the functions and the button in the profile at `root`; by default, this user's."""
    profile = Profile(root or program.default_profile())
    soffice = program.require_program()
    if problem := program.missing_part(soffice):
        raise PmxlError(f"LibreOffice: {problem}. {program.how_to_get_it()}")
    with _editing(profile):
        if not profile.module_list.exists():
            program.create_profile(profile.root)
        if not profile.module_list.exists():
            raise PmxlError(
                f"{profile.root}: LibreOffice keeps no macros here. Start it once and try again. "
                "Its Snap and Flatpak packages cannot run pmxl."
            )
        if profile.has_foreign_module():
            raise PmxlError(
                f'{profile.module}: you have a Basic module of your own named "{basic.MODULE}". '
                "Rename it in Tools > Macros, and try again."
            )
        wanted = extension.files_for(soffice)
        if profile.extension_files() != wanted:
            _require_closed(profile)
        for path, text in profile.files(has_add_in=bool(wanted)).items():
            path.parent.mkdir(parents=True, exist_ok=True)
            write_file(path, text.encode(), overwrite=True)
        profile.list_module()  # only now, so that Calc never lists a module that is not there
        if not wanted:
            _remove_extension(profile)
        elif profile.extension_files() != wanted:
            _add_extension(soffice, profile, wanted)
    return [
        f"Installed {len(REGISTRY)} PM_ functions and the pmxl toolbar "
        f"for LibreOffice Calc in {profile.root}.",
        *(f"Note: {note.finding}. {note.remedy}" for note in notes(soffice, profile)),
        _RESTART if profile.is_in_use() else 'Open a workbook with "pmxl open FILE".',
    ]


def uninstall(root: Path | None = None) -> list[str]:
    profile = Profile(root or program.default_profile())
    with _editing(profile):
        if not profile.has_traces():
            return ["pmxl is not installed in LibreOffice Calc; nothing was changed."]
        _remove_extension(profile)  # first, because it runs the module when LibreOffice starts
        if not profile.has_foreign_module():
            profile.unlist_module()
            profile.module.unlink(missing_ok=True)
        profile.toolbar.unlink(missing_ok=True)
        if profile.folder.exists():
            shutil.rmtree(profile.folder)
    removed = f"Removed pmxl from LibreOffice Calc in {profile.root}."
    return [removed, _RESTART] if profile.is_in_use() else [removed]


def _add_extension(soffice: Path, profile: Profile, files: dict[str, bytes]) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        package = Path(scratch, EXTENSION_FILE)
        package.write_bytes(extension.package(files))
        headless.run(soffice, profile.root, "add_extension", package.as_uri())
    profile.delete_unused_extensions()


def _remove_extension(profile: Profile) -> None:
    # If LibreOffice itself has been removed, nothing can take the extension off its list.
    if profile.extension_folders() and (soffice := program.find_program()):
        _require_closed(profile)
        headless.run(soffice, profile.root, "remove_extension", extension.IDENTIFIER)
        profile.delete_unused_extensions()


def _require_closed(profile: Profile) -> None:
    if profile.is_in_use():
        raise PmxlError(
            "LibreOffice: it is running, so nothing was changed. Close all its windows, and try "
            "again. If none is open, it did not end properly: start it once, and close it."
        )


@contextlib.contextmanager
def _editing(profile: Profile) -> Iterator[None]:
    try:
        yield
    except headless.HeadlessError as error:
        raise PmxlError(
            f"LibreOffice: pmxl's extension could not be added or removed ({error}). "
            "Start LibreOffice once, close it, and try again."
        ) from error
    except OSError as error:
        raise PmxlError(
            f"{error.filename or profile.root}: cannot be changed ({error.strerror}). "
            "Quit LibreOffice, check that the folder is yours, and try again."
        ) from error
