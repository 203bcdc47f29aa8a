"""Word and Excel files are zip archives, which would otherwise carry the clock's time."""

import datetime
import io
import re
import zipfile
from collections.abc import Collection

EARLIEST = datetime.datetime(1980, 1, 1, tzinfo=datetime.UTC)  # that a zip archive can record
_DATES = re.compile(rb"(<dcterms:(?:created|modified)[^>]*>)[^<]*")


def restamp(archive: bytes, made: datetime.datetime | None) -> bytes:
    """Return the archive dated `made`, or at the earliest date if there is none."""
    stamp = max(made or EARLIEST, EARLIEST).strftime("%Y-%m-%dT%H:%M:%SZ").encode()
    return rewritten(archive, ["docProps/core.xml"], _DATES, rb"\g<1>" + stamp)


def rewritten(
    archive: bytes, names: Collection[str], pattern: re.Pattern[bytes], replacement: bytes
) -> bytes:
    """Return the archive with `pattern` replaced in the files of these `names`."""
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(archive)) as source, zipfile.ZipFile(result, "w") as target:
        for name in source.namelist():
            content = source.read(name)
            if name in names:
                content = pattern.sub(replacement, content)
            entry = zipfile.ZipInfo(name, EARLIEST.timetuple()[:6])
            target.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return result.getvalue()
