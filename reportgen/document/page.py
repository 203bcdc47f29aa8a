"""The HTML around the report. It is no template, so that no theme can lift its policy."""

import base64
import hashlib
from dataclasses import dataclass
from html import escape

from reportgen.resources import TEMPLATES

_POLICY = (
    "default-src 'none'; img-src 'self' file:; font-src 'self' file:; style-src 'unsafe-inline'"
)


@dataclass(frozen=True)
class Page:
    language: str
    title: str
    css: str

    def around(self, body: str, script: str = "", style: str = "", served: bool = False) -> str:
        """The policy lets `script` run, and no other. A `served` page may call its server."""
        policy = _POLICY + "; connect-src 'self'" * served
        if script:
            digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
            policy += f"; script-src 'sha256-{digest}'; base-uri 'none'; form-action 'none'"
            script = f'<script type="module">{script}</script>\n'
        return (
            f'<!DOCTYPE html>\n<html lang="{self.language}">\n<head>\n<meta charset="utf-8">\n'
            f'<meta http-equiv="Content-Security-Policy" content="{policy}">\n'
            f"<title>{escape(self.title)}</title>\n<style>\n{style}{self.css}</style>\n"
            f"{script}</head>\n<body>\n{body}\n</body>\n</html>\n"
        )


def browser_file(*names: str) -> str:
    """Our scripts or style sheets, end to end."""
    return "".join((TEMPLATES / "browser" / name).read_text(encoding="utf-8") for name in names)
