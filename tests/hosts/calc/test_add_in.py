"""The extension in a newer Calc: its help, its upgrade, its removal, and the doctor's trial."""

import math

import pytest
from pytest import approx

from pmxl.errors import PmxlError
from pmxl.functions import REGISTRY
from pmxl.hosts.calc import extension, program, trial
from pmxl.hosts.calc.installation import checks, install, uninstall
from tests.support.office import Office, has_add_in
from tests.support.office_processes import change_settings

WIZARD = """
listed = remote.service("com.sun.star.sheet.FunctionDescriptions")
entries = [{field.Name: field.Value for field in listed.getByName(name)} for name in names]
result = [
    [entry["Description"], [[each.Name, each.Description] for each in entry["Arguments"]]]
    for entry in entries
]
"""
EXTENSIONS = """
manager = remote.context.getByName("/singletons/com.sun.star.deployment.ExtensionManager")
added = manager.getDeployedExtensions("user", manager.createAbortChannel(), None)
result = [each.Identifier.Value for each in added]
for each in added if disable else ():
    manager.disableExtension(each, manager.createAbortChannel(), None)
"""


@pytest.fixture
def needs_add_in():
    if not has_add_in():
        pytest.skip("needs a LibreOffice newer than 25.2: see .ci/calc/run")


def problems(profile):
    return [check.finding for check in checks(profile.root) if check.state == "problem"]


def test_the_function_wizard_has_every_function_and_argument(needs_add_in, office):
    listed = office.evaluate(WIZARD, names=list(REGISTRY))
    for function, (summary, arguments) in zip(REGISTRY.values(), listed, strict=True):
        assert summary == function.summary
        assert arguments == [
            [each.name, each.help if each.optional else f"Required. {each.help}"]
            for each in function.arguments
        ]


RANKS = "PM_RANKS(A1:A3,B1:B3)"


def ranks_by(book, formula):
    """Its statuses are in E2:E4."""
    book.set("A1", [[100, "F"], [200, "R"], [300, "F"]])
    book.enter("D1:H4", f"{{={formula}}}")
    assert book.rows("E2:E4") == [["F"], ["R"], ["F"]]


def answers(book, *formulas):
    for row, formula in enumerate(formulas, 1):
        book.enter(f"J{row}", formula)
    return [book.value(f"J{row}") for row in range(1, len(formulas) + 1)]


def test_text_in_a_table_with_numbers_is_ordinary_text(book, request):
    ranks_by(book, RANKS)
    reason = "Calc misjudges text in an add-in's table. Once it does not, drop the doctor's note."
    request.applymarker(pytest.mark.xfail(has_add_in(), reason=reason, strict=True))
    assert answers(book, '=E2="F"', '=COUNTIF(E2:E4,"F")') == [1, 2]


def test_the_doctor_s_remedies_for_text_work(needs_add_in, book):
    ranks_by(book, RANKS)
    assert answers(book, '=EXACT(E2,"F")', "=EXACT(E2,E3)", '=E2&""="F"') == [1, 0, 1]
    ranks_by(book, f'_xlfn.LET(_xlpm.t,{RANKS},IF(ISTEXT(_xlpm.t),_xlpm.t&"",_xlpm.t))')
    lookups = ('=COUNTIF(E2:E4,"F")', '=VLOOKUP("R",E2:F4,2,0)')
    assert answers(book, '=E2="F"', "=E2=E3", *lookups) == [1, 0, 2, 200]


def test_basic_functions_are_reported_replaced_and_removed(needs_add_in, profile, monkeypatch):
    with monkeypatch.context() as as_before:  # as pmxl 0.2.0 did, or this one in an older Calc
        as_before.setattr(program, "takes_add_in", lambda _: False)
        install(profile.root)
    assert "needs pmxl's extension" in problems(profile)[0]
    if program.version(program.require_program()) >= (26, 8):
        assert 'shows "#MACRO?"' in problems(profile)[1]

    install(profile.root)
    assert problems(profile) == []
    assert "Function PM_" not in profile.module.read_text(encoding="utf-8")

    uninstall(profile.root)
    left = {path.relative_to(profile.root).parts[1] for path in profile.root.rglob("*pmxl*")}
    assert left <= {"pack", "extensions"}  # LibreOffice's own backups and temporary files
    with Office(profile=profile.root) as office:
        assert office.evaluate(EXTENSIONS, disable=False) == []


def test_a_new_function_arrives_with_the_next_install(needs_add_in, profile, monkeypatch):
    with monkeypatch.context() as older:
        older.setattr(extension, "REGISTRY", {n: f for n, f in REGISTRY.items() if n != "PM_CDF"})
        install(profile.root)
    assert "another version" in problems(profile)[0]
    install(profile.root)
    assert len(profile.extension_folders()) == 1
    with Office(profile=profile.root) as office, office.new() as book:
        book.enter("A1", "=PM_CDF({1,100},100)")
        assert book.value("A1") == approx(1 - math.exp(-1))


def test_a_disabled_extension_is_reported_and_enabled_again(needs_add_in, installed):
    with Office(profile=installed.root) as office:
        assert office.evaluate(EXTENSIONS, disable=True) == [extension.IDENTIFIER]
    assert "needs pmxl's extension" in problems(installed)[0]
    install(installed.root)
    assert problems(installed) == []


def test_nothing_is_changed_under_a_running_libreoffice(needs_add_in, profile):
    with Office(profile=profile.root):
        with pytest.raises(PmxlError, match="it is running, so nothing was changed"):
            install(profile.root)
        assert not profile.has_traces()


def test_the_doctor_leaves_a_running_libreoffice_alone(installed):
    with Office(profile=installed.root) as office, office.new() as book:
        assert problems(installed) == []
        assert book.sheets() == ["Sheet1"]


def test_the_trial_catches_a_wrong_number(installed):
    change_settings(installed.folder, command=["/bin/sh", "-c", "while read x; do echo 0.5; done"])
    fault = trial.first_fault(program.require_program(), installed)
    assert fault == 'in an .xlsx file, PM_CDF shows "0.5" where 0.0952 is right'


def test_the_trial_catches_a_formula_that_is_lost_on_saving(profile, monkeypatch):
    if program.version(program.require_program()) < (26, 8):
        pytest.skip("only LibreOffice 26.8 is known to lose Basic functions")
    monkeypatch.setattr(program, "takes_add_in", lambda _: False)
    install(profile.root)
    with Office(profile=profile.root) as office:  # or the formula would fail before it is saved
        office.change_setting("Common/Security/Scripting", "MacroSecurityLevel", 0)
    fault = trial.first_fault(program.require_program(), profile)
    assert fault.startswith('Calc saves =PM_CDF(C1:D1,A1) in an .xlsx file as "0.095')
