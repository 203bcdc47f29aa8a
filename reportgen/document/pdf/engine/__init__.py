"""All that rests on WeasyPrint's undocumented parts, which is why its version has a ceiling."""
