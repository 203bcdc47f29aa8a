"""The HTML around the report. It is no template, so that no theme can lift its policy."""

from dataclasses import dataclass
from html import escape

_POLICY = (
    "default-src 'none'; img-src 'self' file:; font-src 'self' file:; style-src 'unsafe-inline'"
)


@dataclass(frozen=True)
class Page:
    language: str
    title: str
    css: str

    def around(self, body: str) -> str:
        return (
            f'<!DOCTYPE html>\n<html lang="{self.language}">\n<head>\n<meta charset="utf-8">\n'
            f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n'
            f"<title>{escape(self.title)}</title>\n<style>\n{self.css}</style>\n</head>\n"
            f"<body>\n{body}\n</body>\n</html>\n"
        )
