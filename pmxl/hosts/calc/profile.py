"""pmxl's files in a LibreOffice profile. Of the user's own, only the list of modules is edited."""

import json
import re
import shutil
import sys
from dataclasses import dataclass
from importlib import resources
from pathlib import Path

import pmxl
from pmxl.errors import PmxlError
from pmxl.hosts.calc import basic, bridge
from pmxl.hosts.calc.bridge.client import SETTINGS_FILE
from pmxl.output import write_file

CELL_SECONDS = 30
BUTTON_SECONDS = 300

_ENTRY = f' <library:element library:name="{basic.MODULE}"/>\n'.encode()
_ANY_ENTRY = re.compile(
    rb' ?<library:element\s+library:name="%b"\s*/>\r?\n?' % basic.MODULE.encode()
)
_ALWAYS_RECALCULATE = re.compile(rb'"OOXMLRecalcMode"[^>]*>\s*<value>0<')
_ENABLED_COMPONENTS = (
    "user/uno_packages/cache/registry/"
    "com.sun.star.comp.deployment.component.PackageRegistryBackend/unorc"
)
_END = b"</library:library>"


@dataclass(frozen=True)
class Profile:
    root: Path

    @property
    def folder(self) -> Path:
        """Wholly ours: the bridge, its settings and the worker's log."""
        return self.root / "user/pmxl"

    @property
    def module_list(self) -> Path:
        return self.root / "user/basic/Standard/script.xlb"

    @property
    def module(self) -> Path:
        return self.module_list.with_name(f"{basic.MODULE}.xba")

    @property
    def toolbar(self) -> Path:
        return self.root / "user/config/soffice.cfg/modules/scalc/toolbar/custom_toolbar_pmxl.xml"

    def is_in_use(self) -> bool:
        """Whether LibreOffice is running, or else crashed when it last did."""
        return (self.root / ".lock").exists()

    def recalculates_on_load(self) -> bool:
        """Whether the user has Calc always recalculate the .xlsx files that it opens."""
        settings = self.root / "user/registrymodifications.xcu"
        return settings.exists() and bool(_ALWAYS_RECALCULATE.search(settings.read_bytes()))

    def has_foreign_module(self) -> bool:
        return self.module.exists() and basic.SIGNATURE.encode() not in self.module.read_bytes()

    def has_traces(self) -> bool:
        """Whether any part of pmxl is here."""
        has_module = self.module.exists() and not self.has_foreign_module()
        has_files = self.folder.exists() or self.toolbar.exists()
        return has_module or has_files or bool(self.extension_folders())

    def extension_folders(self) -> list[Path]:
        """Where LibreOffice has unpacked our extension, whether it is enabled or not."""
        return list(self.root.glob(f"user/{bridge.EXTENSION_FOLDER}"))

    def extension_files(self) -> dict[str, bytes]:
        """The files of our extension by name. Empty if it is absent or disabled."""
        return {
            path.relative_to(folder).as_posix(): path.read_bytes()
            for folder in filter(self._is_enabled, self.extension_folders())
            for path in folder.rglob("*")
            if path.is_file()
        }

    def delete_unused_extensions(self) -> None:
        """LibreOffice leaves the files of a removed or replaced extension for a later start."""
        for folder in self.extension_folders():
            if not self._is_enabled(folder):
                shutil.rmtree(folder.parent)
                folder.parent.with_name(folder.parent.name.rstrip("_")).unlink(missing_ok=True)

    def _is_enabled(self, folder: Path) -> bool:
        listing = self.root / _ENABLED_COMPONENTS
        return listing.exists() and f"/{folder.parent.name}/".encode() in listing.read_bytes()

    def lists_module(self) -> bool:
        return self.module_list.exists() and bool(_ANY_ENTRY.search(self.module_list.read_bytes()))

    def list_module(self) -> None:
        if self.lists_module():
            return
        listing = self.module_list.read_bytes()
        # A library with no module is one self-closing tag.
        listing = re.sub(rb"(<library:library\b[^>]*)/>", rb"\1>\n" + _END, listing)
        if _END not in listing:
            raise PmxlError(
                f"{self.module_list}: LibreOffice's list of your macros is damaged. "
                "Restore it from a backup, or reset the profile in Help > Restart in Safe Mode."
            )
        write_file(self.module_list, listing.replace(_END, _ENTRY + _END), overwrite=True)

    def unlist_module(self) -> None:
        if self.lists_module():
            listing = _ANY_ENTRY.sub(b"", self.module_list.read_bytes())
            write_file(self.module_list, listing, overwrite=True)

    def bridge_files(self) -> dict[Path, str]:
        files = {
            self.folder / "pmxl_bridge" / source.name: source.read_text(encoding="utf-8")
            for source in resources.files(bridge).iterdir()
            if source.name.endswith(".py")
        }
        return files | {
            self.folder / "__main__.py": "from pmxl_bridge.beside import main\n\nmain()\n"
        }

    def files(self, *, has_add_in: bool) -> dict[Path, str]:
        """Everything that this copy of pmxl installs, but for the extension."""
        settings = {
            # -P: no module may come from the folder that Calc happens to be in.
            "command": [sys.executable, "-P", "-m", "pmxl.hosts.calc.worker"],
            "import_path": str(Path(pmxl.__file__).parents[1]),
            "cell_seconds": CELL_SECONDS,
            "button_seconds": BUTTON_SECONDS,
        }
        return self.bridge_files() | {
            self.folder / SETTINGS_FILE: json.dumps(settings, indent=2) + "\n",
            self.module: basic.module_xml(with_functions=not has_add_in),
            self.toolbar: basic.toolbar_xml(),
        }
