"""How the page behaves: access, a phone's width, bad input, cancelling and unsaved work."""

import json

import pytest

from tests.support.logs import ORING
from tests.support.page import BUILT, ROOT, TRUCKS, copies_of_the_trucks

AXE = ROOT / "page" / "node_modules" / "axe-core" / "axe.min.js"
LAPTOP, PHONE = {"width": 1366, "height": 768}, {"width": 360, "height": 740}


def unfold(tab):
    while closed := tab.page.locator("main details.section:not([open]) > summary").all():
        closed[0].click()


def faults(tab):
    """What axe-core finds at both sizes, and whether the page is wider than the window."""
    found = []
    for size in (PHONE, LAPTOP):
        tab.page.set_viewport_size(size)
        tab.run("scrollTo(0, 0)")
        violations = tab.run("axe.run().then(results => results.violations)")
        found += [(each["id"], each["nodes"][0]["html"][:150]) for each in violations]
        if tab.run("document.documentElement.scrollWidth > innerWidth"):
            found.append(("too wide", size))
    return found


def warns_on_leaving(tab):
    return tab.run("!dispatchEvent(new Event('beforeunload', {cancelable: true}))")


def test_every_screen_passes_axe_and_fits_a_phone(tab):
    tab.run(AXE.read_text("utf-8") + ";0")
    assert faults(tab) == []
    tab.press("Try the example")
    tab.wait_for("//nav")
    for step in ("Setup", "Review", "Work list", "Save", "Plan", "Turbocharger"):
        tab.press(step)
        unfold(tab)
        assert faults(tab) == [], step
        assert tab.run("[...document.images].every(image => image.naturalWidth)"), step
    tab.enter("Failure cost", "a lot")
    assert faults(tab) == []


def test_it_works_by_keyboard_alone(tab):
    keyboard = tab.page.keyboard

    def reach(name, key="Tab"):
        for _ in range(60):
            keyboard.press(key)
            own = "(e => e.ariaLabel ?? e.labels?.[0]?.innerText ?? e.innerText)"
            if tab.run(f"{own}(document.activeElement)").startswith(name):
                return
        pytest.fail(f"{key} never reaches {name}")

    def use(name, key="Tab", text=""):
        reach(name, key)
        keyboard.type(text)
        keyboard.press("Enter")
        tab.wait_for("//nav")
        tab.settle()

    use("Try the example")
    use("Confirm this guess")
    assert tab.run("document.activeElement.innerText") == "✓ Answered"
    use("Plan", "Shift+Tab")
    assert tab.run("document.activeElement.tagName") == "H1"
    use("Turbocharger")
    use("Interval to try", text="3000")
    assert tab.table("Intervals compared")[-1][0] == "Your interval"
    assert tab.run("document.activeElement.value") == "3000"
    use("Save", "Shift+Tab")
    with tab.page.expect_download() as download:
        use("Save .toml")
    assert download.value.suggested_filename == "synthetic-trucks-setup.toml"
    tab.page.go_back()
    tab.wait_for("//h1[starts-with(., 'Turbocharger')]")


def test_the_users_text_stays_text(tab, tmp_path):
    names = ["<img src=x onerror=alert(1)>", "</text><b>軸受 & seal"]
    rows = [f'"{name}",{hours},{status}' for name in names for hours, status in ORING[1:60]]
    (log := tmp_path / "log.csv").write_text("\n".join(["component,hours,status", *rows]), "utf-8")
    tab.open(log)
    tab.press("Plan")
    for name in names:
        tab.enter(f"{name}, failure cost", "900")
        tab.enter(f"{name}, preventive cost", "100")
    assert {row[0] for row in tab.table("Summary")} >= set(names)
    assert tab.run("document.querySelectorAll('b, img:not(figure > img)').length") == 0
    assert tab.run("Promise.all([...document.images].map(image => image.decode()))") == [None]


def test_a_bad_figure_is_explained_and_can_be_undone(tab):
    tab.open(TRUCKS)
    tab.press("Plan")
    summary = tab.table("Summary")
    tab.enter("Turbocharger, failure cost", "4,500")
    assert "could be 4.5 or 4500" in tab.text("[role=alert]")
    assert tab.run("document.querySelector('[aria-invalid=true]').value") == "4,500"
    tab.press("Undo the change")
    assert (tab.text("[role=alert]"), tab.table("Summary")) == ("", summary)
    assert not tab.run("document.querySelector('[aria-invalid=true]')")


def test_files_that_cannot_be_used_are_refused_with_the_reason(tab, tmp_path):
    (large := tmp_path / "large.csv").write_bytes(b"1\n" * 15_500_000)
    tab.open(large)
    assert "31 MB is over this page's limit of 30 MB" in tab.text("[role=alert]")
    tab.press("Close")
    (empty := tmp_path / "empty.csv").touch()
    tab.open(empty)
    assert "empty.csv: it is empty" in tab.text()
    tab.press("Start again")
    tab.open(TRUCKS)
    assert "WO-240000" in tab.text()


def test_long_work_shows_progress_and_can_be_cancelled_with_nothing_lost(tab, tmp_path):
    large = copies_of_the_trucks(60, tmp_path)
    tab.open(TRUCKS)
    tab.press("Plan")
    tab.enter("Downtime cost", "500")
    summary = tab.table("Summary")

    tab.page.once("dialog", lambda dialog: dialog.accept())
    tab.give(large)
    tab.wait_for("//*[@role='status'][contains(., 'Reading trucks-60.csv')]")
    tab.press("Cancel")
    assert tab.text("[role=status]").startswith("Cancelled")
    tab.press("Review")
    tab.press("Plan")
    assert tab.table("Summary") == summary


def test_leaving_is_questioned_until_the_work_is_in_a_planner(tab):
    tab.open(TRUCKS)
    assert not warns_on_leaving(tab)
    tab.press("Plan")
    tab.enter("Downtime cost", "500")
    tab.press("Save")
    tab.save("Save .html: Report")

    with tab.page.expect_event("dialog") as dialog:
        tab.page.close(run_before_unload=True)
    assert dialog.value.type == "beforeunload"
    dialog.value.dismiss()
    tab.page.once("dialog", lambda dialog: dialog.dismiss())
    tab.press("Start again")

    tab.save("Save .xlsx: Planner workbook")
    tab.wait_for("//header[not(contains(., 'Not saved'))]")
    assert not warns_on_leaving(tab)


def test_it_holds_the_notice_of_every_package(tab):
    pins = (ROOT / "page" / "wheels.txt").read_text("utf-8").splitlines()
    versions = [line.split()[0].split("==")[1] for line in pins if not line.startswith("#")]
    versions += json.loads((ROOT / "page" / "package.json").read_bytes())["dependencies"].values()
    notices = tab.run("document.querySelector('footer pre').textContent")
    assert [version for version in versions if f" {version}" not in notices] == []
    assert ("release candidate" in tab.text("footer p")) == any("rc" in each for each in versions)
    assert BUILT.stat().st_size < 25e6, "too large to send by most e-mail"
