"""Install Pango and HarfBuzz-Subset where that needs no password; else say how to."""

import os
import shutil
import subprocess
import sys

from reportgen.document.pdf.layout import DEBIAN_PACKAGES, INSTALL_PANGO


def present(library: str = "pango") -> bool:
    """Return whether a build would find this library. Only a new process can look again."""
    load = "from reportgen.document.pdf.layout import load_engine; load_engine()"
    probe = [sys.executable, "-c", f"{load}; from weasyprint.text import ffi; assert ffi.{library}"]
    return subprocess.run(probe, capture_output=True, check=False).returncode == 0


def installers() -> list[list[str]]:
    if shutil.which("apt-get"):
        apt = ["apt-get"] if os.geteuid() == 0 else ["sudo", "-n", "apt-get"]
        return [[*apt, "update", "-q"], [*apt, "install", "-qy", *DEBIAN_PACKAGES.split()]]
    return [["brew", "install", "pango"]]


if __name__ == "__main__" and not present("harfbuzz_subset"):
    for command in installers():
        if shutil.which(command[0]):
            subprocess.run(command, check=False)
    if not present():
        sys.exit(INSTALL_PANGO)
    if not present("harfbuzz_subset"):
        print("PDFs will be slower without HarfBuzz-Subset (Debian: libharfbuzz-subset0).")
