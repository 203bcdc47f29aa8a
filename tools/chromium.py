"""The installed Chromium, headless and off the network. As a script, installs it with apt."""

import contextlib
import os
import shutil
import subprocess
import sys

_QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]
MISSING = "no Chromium on PATH; install one, or name it in REPORTGEN_CHROMIUM"


def find_chromium():
    names = (os.environ.get("REPORTGEN_CHROMIUM"), "chromium", "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, filter(None, names))), None)


@contextlib.contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=_QUIET)
        try:
            yield browser
        finally:
            browser.close()


if __name__ == "__main__" and not find_chromium():
    if shutil.which("apt-get"):
        apt = ["apt-get"] if os.geteuid() == 0 else ["sudo", "-n", "apt-get"]
        for words in (["update", "-q"], ["install", "-qy", "--no-install-recommends", "chromium"]):
            subprocess.run([*apt, *words], check=False)
    if not find_chromium():
        sys.exit(MISSING)
