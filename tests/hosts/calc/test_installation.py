"""Install, uninstall and doctor, on private profiles."""

import math
import re
import sys

import pytest
import xlsxwriter

from pmxl.errors import PmxlError
from pmxl.hosts.calc import basic, program
from pmxl.hosts.calc.installation import checks, install, uninstall
from pmxl.hosts.calc.profile import Profile
from tests.support.office import Office, has_add_in
from tests.support.office_processes import change_settings

ADD_OWN_MACRO = """
libraries = remote.service("com.sun.star.script.ApplicationScriptLibraryContainer")
libraries.loadLibrary("Standard")
libraries.getByName("Standard").insertByName(name, source)
"""
HIGHEST_MACRO_SECURITY = ("Common/Security/Scripting", "MacroSecurityLevel", 3)
ALWAYS_RECALCULATE = ("Calc/Formula/Load", "OOXMLRecalcMode", 0)
# In VBA's mode, which pmxl's own module uses, a range would not be an array.
OWN_MACRO = "Function KindOf(cells)\nKindOf = IIf(IsArray(cells), 1, 0)\nEnd Function"


def contents(profile):
    """The files that pmxl may touch. To add an extension, LibreOffice runs and updates its own."""
    files = {path: path.read_bytes() for path in profile.root.rglob("*") if path.is_file()}
    if not has_add_in():
        return files
    own = ("uno_packages", "extensions", "pack", "psprint", "registrymodifications.xcu")
    files = {path: content for path, content in files.items() if not set(own) & set(path.parts)}
    return files | profile.extension_files()


def problems(profile):
    return [check for check in checks(profile.root) if check.state == "problem"]


def test_install_edits_only_the_list_of_modules_and_uninstall_undoes_it_all(profile):
    before = contents(profile)
    install(profile.root)
    once = contents(profile)
    assert [path for path in before if once[path] != before[path]] == [profile.module_list]
    install(profile.root)
    assert contents(profile) == once
    uninstall(profile.root)
    assert contents(profile) == before
    assert "nothing was changed" in uninstall(profile.root)[0]


def test_own_macros_and_settings_live_beside_pmxl_and_outlast_it(installed, tmp_path):
    with Office(profile=installed.root) as office:
        office.evaluate(ADD_OWN_MACRO, name="Mine", source=OWN_MACRO)
        office.change_setting(*HIGHEST_MACRO_SECURITY)
        book = office.new()
        book.set("C1", 100)
        book.enter("A1", "=KindOf(C1:C2)")
        book.enter("B1", "=PM_CDF({1,100},C1)")
        book.save(tmp_path / "both.xlsx")
    assert [check.state for check in checks(installed.root)[:4]] == ["ok"] * 4

    install(installed.root)
    with Office(profile=installed.root) as office:
        book = office.open(tmp_path / "both.xlsx")
        book.set("C1", 200)
        book.recalculate()
        assert book.rows("A1:B1") == [pytest.approx([1, 1 - math.exp(-2)])]

    uninstall(installed.root)
    with Office(profile=installed.root) as office:
        book = office.open(tmp_path / "both.xlsx")
        book.recalculate()
        assert book.value("A1") == 1
        assert list(book.errors()) == ["Sheet1.B1"]
        assert office.call("toolbar_url", "Recalculate intervals") is None


def test_a_module_of_the_user_s_with_our_name_is_left_alone(profile):
    profile.module.write_text(OWN_MACRO)
    before = contents(profile)
    with pytest.raises(PmxlError, match='module of your own named "pmxl"'):
        install(profile.root)
    uninstall(profile.root)
    assert contents(profile) == before


def test_a_library_with_no_module_gets_ours(profile):
    listing = profile.module_list.read_text()
    profile.module_list.write_text(re.sub(r">\s*<library:element.*", "/>", listing, flags=re.S))
    install(profile.root)
    with Office(profile=profile.root) as office:
        book = office.new()
        book.enter("A1", "=PM_CDF({1,100},100)")
        assert book.value("A1") == pytest.approx(1 - math.exp(-1))


def test_a_damaged_list_of_modules_is_not_touched(profile):
    profile.module_list.write_text("<library:libr")
    with pytest.raises(PmxlError, match="list of your macros is damaged"):
        install(profile.root)
    assert profile.module_list.read_text() == "<library:libr"


def test_a_profile_that_cannot_be_written_gives_a_message(profile):
    profile.folder.write_text("a file in the folder's place")
    with pytest.raises(PmxlError, match="cannot be changed"):
        install(profile.root)
    assert not profile.lists_module()


def test_a_running_libreoffice_must_be_restarted(profile, monkeypatch):
    monkeypatch.setattr(program, "takes_add_in", lambda _: False)
    (profile.root / ".lock").touch()
    assert "quit it" in install(profile.root)[-1]
    assert "quit it" in uninstall(profile.root)[-1]


def test_without_libreoffice_install_says_where_to_get_it(monkeypatch, tmp_path):
    monkeypatch.setattr(program, "find_program", lambda: None)
    with pytest.raises(PmxlError, match=r"not found\. Install it"):
        install(tmp_path / "profile")
    assert not (tmp_path / "profile").exists()
    assert [check.state for check in checks(tmp_path / "profile")] == ["note"]


def test_a_libreoffice_without_python_is_refused(monkeypatch, tmp_path):
    for name in ("soffice", "soffice.bin", "libsclo.so"):
        (tmp_path / name).touch()
    monkeypatch.setattr(program, "find_program", lambda: tmp_path / "soffice")
    remedy = "python3-uno" if sys.platform == "linux" else "libreoffice.org"
    with pytest.raises(PmxlError, match=rf"Python support is missing.*{remedy}"):
        install(tmp_path / "profile")


def test_doctor_does_not_count_an_unused_host_as_a_problem(profile):
    assert [check.state for check in checks(profile.root)] == ["ok", "note"]


@pytest.mark.parametrize(
    ("damage", "finding"),
    [
        (Profile.unlist_module, "missing from your list of macros"),
        (lambda profile: profile.toolbar.unlink(), "custom_toolbar_pmxl.xml is missing"),
        (
            lambda profile: profile.module.write_text(
                basic.module_xml(with_functions=True).replace("PmxlExecute", "Old")
            ),
            "pmxl.xba is damaged, or comes from another version",
        ),
        (
            lambda profile: change_settings(
                profile.folder, command=[sys.executable, "-c", "import numpie"]
            ),
            "does not answer: ModuleNotFoundError: No module named 'numpie'",
        ),
    ],
    ids=["unlisted", "no toolbar", "old module", "broken Python"],
)
def test_doctor_names_the_damage_and_its_remedy_mends_it(installed, damage, finding):
    healthy = contents(installed)
    damage(installed)
    [problem] = [check for check in problems(installed) if finding in check.finding]
    assert "pmxl install calc" in problem.remedy
    install(installed.root)
    assert contents(installed) == healthy


def test_an_old_calc_gets_a_note_until_it_recalculates_on_load(installed, monkeypatch, tmp_path):
    assert program.version(program.require_program()) >= (7, 0)
    is_new = has_add_in()
    monkeypatch.setattr(program, "takes_add_in", lambda _: is_new)
    monkeypatch.setattr(program, "version", lambda _: (25, 2))
    assert "Recalculation on File Load" not in " ".join(install(installed.root))
    monkeypatch.setattr(program, "version", lambda _: (7, 4))
    assert "Recalculation on File Load" in " ".join(install(installed.root))

    with xlsxwriter.Workbook(tmp_path / "own.xlsx") as own:
        front, back = own.add_worksheet("Front"), own.add_worksheet("Back")
        front.write("A1", 100)
        back.write_array_formula("A1:A2", "=PM_UPTIME({1,1},Front!A1*{1;2})", None, 1)
        front.write_formula("B1", "=Back!A1", None, 1)
    with Office(profile=installed.root) as office:
        office.change_setting(*ALWAYS_RECALCULATE)
    with Office(profile=installed.root) as office:
        book = office.open(tmp_path / "own.xlsx")
        book.set("A1", 1)
        assert book.value("B1") == pytest.approx(1 - math.exp(-1))
    assert "Recalculation on File Load" not in " ".join(install(installed.root))


def test_no_helper_that_a_formula_could_call_hands_its_arguments_to_a_program():
    """Calc lets any workbook call these without asking, even the Private ones."""
    routines = re.findall(
        r"(?:Function|Sub) (\w+)\((.*?)\)(.*?)\nEnd ",
        basic.module_source(with_functions=True),
        re.S,
    )
    starters = {
        name: parameters
        for name, parameters, body in routines
        if re.search(r"\b(Shell|Kill|activate|connect)\b", body)
    }
    assert starters == {"PmxlNewJob": "", "PmxlBesideCalc": "", "PmxlConnection": ""}
