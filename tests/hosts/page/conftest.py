import os
import shutil

import pytest

from tests.support.marionette import firefox
from tests.support.page import BUILT, ChromiumTab, FirefoxTab, chromium


def needed(*programs):
    """The browser's path. Without it or a current page, a test skips, unless CI requires it."""
    program = next(filter(None, map(shutil.which, programs)), None)
    if not BUILT.exists():
        reason = "the page is not built: python run.py page.build"
    elif not program:
        reason = f"{programs[0]} is not on PATH"
    elif max(map(os.path.getmtime, BUILT.parents[1].glob("pmxl/**/*.py"))) > BUILT.stat().st_mtime:
        reason = "the page is older than pmxl: python run.py page.build"
    else:
        return program
    assert not os.environ.get("PMXL_REQUIRE_PAGE"), reason
    pytest.skip(reason)


@pytest.fixture(scope="module")
def browser():
    with chromium(needed("chromium")) as launched:
        yield launched


@pytest.fixture
def tab(browser, tmp_path):
    """The page in Chromium. Whatever a test does, the page may ask for nothing outside itself."""
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        opened = ChromiumTab(context.new_page(), tmp_path)
        opened.visit(BUILT)
        yield opened
    assert not [url for url in opened.requests if not url.startswith(opened.allowed)]
    assert not opened.errors


@pytest.fixture
def firefox_tab(tmp_path):
    with firefox(needed("firefox-esr", "firefox"), tmp_path / "profile", tmp_path) as marionette:
        opened = FirefoxTab(marionette, tmp_path)
        opened.visit(BUILT)
        yield opened


@pytest.fixture(params=["tab", "firefox_tab"], ids=["Chromium", "Firefox"])
def each_tab(request):
    return request.getfixturevalue(request.param)
