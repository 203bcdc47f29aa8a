import pytest

from tools.chromium import MISSING, chromium, find_chromium


@pytest.fixture(scope="module")
def browser():
    if not find_chromium():
        pytest.skip(MISSING)
    with chromium() as started:
        yield started


@pytest.fixture
def complaints():
    """Errors of scripts, and refusals of the page's policy. A test takes out those it expects."""
    heard = []
    yield heard
    assert not heard


@pytest.fixture
def page(browser, complaints):
    page = browser.new_page(viewport={"width": 1280, "height": 720})
    page.set_default_timeout(30_000)
    page.on("pageerror", lambda error: complaints.append(str(error)))
    page.on("console", lambda m: "Security Policy" in m.text and complaints.append(m.text))
    yield page
    page.close()
