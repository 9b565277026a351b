"""The built page in a real browser, used as a person would: by the words on its controls."""

import contextlib
import json
from pathlib import Path

from tests.support.marionette import PATIENCE_SECONDS, when_written

ROOT = Path(__file__).resolve().parents[2]
BUILT = ROOT / "dist" / "pmxl.html"
TRUCKS = ROOT / "pmxl" / "examples" / "trucks.csv"

_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


class Tab:
    """A subclass clicks, types, waits and runs scripts in its own browser."""

    allowed = ("file:", "data:", "blob:")
    """How the addresses begin that the page may ask for."""

    def settle(self):
        self.wait_for("//main[@aria-busy='false']")

    def press(self, name):
        named = f'normalize-space()="{name}" or @aria-label="{name}"'
        self.click(f"//*[self::button or self::summary][{named}]")
        self.settle()

    def enter(self, label, text):
        labelled = f'@aria-label="{label}" or @id=//label[starts-with(., "{label}")]/@for'
        self.type(f"//input[{labelled}]", text)
        self.settle()

    def open(self, path):
        self.give(path)
        self.wait_for(f"//main[contains(., 'From {path.name}')] | //*[contains(@class, 'serious')]")
        self.settle()

    def text(self, selector="main"):
        return self.run(f"document.querySelector({json.dumps(selector)}).innerText")

    def table(self, name):
        rows = f"document.querySelectorAll('[aria-label=\"{name}\"] tbody tr')"
        return self.run(f"[...{rows}].map(row => [...row.cells].map(cell => cell.innerText))")


class ChromiumTab(Tab):
    def __init__(self, page, downloads):
        self.page, self._downloads = page, downloads
        self.requests, self.errors = [], []
        page.set_default_timeout(PATIENCE_SECONDS * 1000)
        page.context.on("request", lambda request: self.requests.append(request.url[:100]))
        page.on("pageerror", self.errors.append)

    def visit(self, path):
        self.page.goto(path.as_uri())

    def click(self, xpath):
        self.page.locator(f"xpath={xpath}").first.click()

    def type(self, xpath, text):
        self.page.locator(f"xpath={xpath}").fill(text)
        self.page.keyboard.press("Enter")

    def wait_for(self, xpath):
        self.page.locator(f"xpath={xpath}").first.wait_for(state="attached")

    def run(self, expression):
        return self.page.evaluate(expression)

    def give(self, *paths):
        """Dropped on the window, as from a file manager."""
        data = {"items": [], "files": list(map(str, paths)), "dragOperationsMask": 1}
        session = self.page.context.new_cdp_session(self.page)
        for step in ("dragEnter", "dragOver", "drop"):
            session.send(
                "Input.dispatchDragEvent", {"type": step, "x": 200, "y": 300, "data": data}
            )

    def save(self, button):
        with self.page.expect_download() as download:
            self.press(button)
        download.value.save_as(path := self._downloads / download.value.suggested_filename)
        return path


class FirefoxTab(Tab):
    _ENTER = "\ue007"

    def __init__(self, marionette, downloads):
        self._firefox, self._downloads = marionette, downloads

    def visit(self, path):
        self._firefox.send("Navigate", url=path.as_uri())

    def click(self, xpath):
        element = self._firefox.element(xpath)
        # Firefox would scroll it to the window's edge, where a message may cover it.
        found = f"document.evaluate({json.dumps(xpath)}, document).iterateNext()"
        self.run(f"{found}.scrollIntoView({{block: 'center'}})")
        self._firefox.send("ElementClick", id=element)

    def type(self, xpath, text):
        """Into an empty field."""
        self._send_keys(xpath, text + self._ENTER)

    def wait_for(self, xpath):
        self._firefox.element(xpath)

    def run(self, expression):
        return self._firefox.send("ExecuteScript", script=f"return {expression}", args=[])

    def give(self, path):
        """Chosen in the file dialog, since WebDriver cannot drag from outside the window."""
        self._send_keys("//input[@type='file']", str(path))

    def save(self, button):
        self.press(button)
        self.wait_for("//*[@role='status'][contains(., 'downloads')]")
        when_written(path := self._downloads / self.text("[role=status]").partition(" is in ")[0])
        return path

    def _send_keys(self, xpath, keys):
        self._firefox.send("ElementSendKeys", id=self._firefox.element(xpath), text=keys)


def copies_of_the_trucks(count, folder):
    """A larger synthetic export: the same orders on `count` times as many machines."""
    header, *rows = TRUCKS.read_text("utf-8").splitlines()
    copies = [r.replace("HT", f"F{n}HT").replace("WO", f"W{n}") for n in range(count) for r in rows]
    path = folder / f"trucks-{count}.csv"
    path.write_text("\n".join([header, *copies]), "utf-8")
    return path


@contextlib.contextmanager
def chromium(program):
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=_QUIET)
