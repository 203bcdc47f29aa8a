"""Word and Excel files are zip archives, which would otherwise carry the clock's time."""

import datetime
import io
import re
import zipfile

EARLIEST = datetime.datetime(1980, 1, 1, tzinfo=datetime.UTC)  # that a zip archive can record
_DATES = re.compile(rb"(<dcterms:(?:created|modified)[^>]*>)[^<]*")


def restamp(archive: bytes, made: datetime.datetime | None) -> bytes:
    moment = max(made or EARLIEST, EARLIEST)
    stamp = moment.strftime("%Y-%m-%dT%H:%M:%SZ").encode()
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(archive)) as source, zipfile.ZipFile(result, "w") as target:
        for name in source.namelist():
            content = source.read(name)
            if name == "docProps/core.xml":
                content = _DATES.sub(lambda found: found[1] + stamp, content)
            entry = zipfile.ZipInfo(name, EARLIEST.timetuple()[:6])
            target.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return result.getvalue()
