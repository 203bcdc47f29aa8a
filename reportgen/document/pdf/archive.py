"""What makes the PDF a PDF/A-3 and a PDF/UA: its metadata, its colours, its attachments."""

import io
import re
from collections.abc import Mapping
from html import escape
from pathlib import PurePath

from pikepdf import Array, AttachedFileSpec, Dictionary, Name, ObjectStreamMode, Pdf, Stream

from reportgen.resources import installed

_TYPES = {".json": "application/json", ".yaml": "application/yaml", ".yml": "application/yaml"}
_ALTERNATIVE = '<rdf:Alt><rdf:li xml:lang="x-default">{}</rdf:li></rdf:Alt>'
_PROPERTIES = {
    "Title": ("dc:title", _ALTERNATIVE),
    "Subject": ("dc:description", _ALTERNATIVE),
    "Author": ("dc:creator", "<rdf:Seq><rdf:li>{}</rdf:li></rdf:Seq>"),
    "Language": ("dc:language", "<rdf:Bag><rdf:li>{}</rdf:li></rdf:Bag>"),
    "Keywords": ("pdf:Keywords", "{}"),
    "Creator": ("xmp:CreatorTool", "{}"),
    "CreationDate": ("xmp:CreateDate", "{}"),
    "ModDate": ("xmp:ModifyDate", "{}"),
}
_PACKET = """<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/">
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/"
 xmlns:pdf="http://ns.adobe.com/pdf/1.3/" xmlns:xmp="http://ns.adobe.com/xap/1.0/">
{}
</rdf:Description>{}
</rdf:RDF>
</x:xmpmeta>
<?xpacket end="w"?>"""
# PDF/A wants a description of any property that it does not know, as is PDF/UA's.
_CLAIMS = """
<rdf:Description rdf:about="" xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/"
 xmlns:pdfuaid="http://www.aiim.org/pdfua/ns/id/"
 xmlns:pdfaExtension="http://www.aiim.org/pdfa/ns/extension/"
 xmlns:pdfaSchema="http://www.aiim.org/pdfa/ns/schema#"
 xmlns:pdfaProperty="http://www.aiim.org/pdfa/ns/property#">
<pdfaid:part>3</pdfaid:part><pdfaid:conformance>A</pdfaid:conformance>
<pdfuaid:part>1</pdfuaid:part>
<pdfaExtension:schemas><rdf:Bag><rdf:li rdf:parseType="Resource">
<pdfaSchema:schema>PDF/UA identification</pdfaSchema:schema>
<pdfaSchema:namespaceURI>http://www.aiim.org/pdfua/ns/id/</pdfaSchema:namespaceURI>
<pdfaSchema:prefix>pdfuaid</pdfaSchema:prefix>
<pdfaSchema:property><rdf:Seq><rdf:li rdf:parseType="Resource">
<pdfaProperty:name>part</pdfaProperty:name>
<pdfaProperty:valueType>Integer</pdfaProperty:valueType>
<pdfaProperty:category>internal</pdfaProperty:category>
<pdfaProperty:description>The part of ISO 14289 that the file follows</pdfaProperty:description>
</rdf:li></rdf:Seq></pdfaSchema:property>
</rdf:li></rdf:Bag></pdfaExtension:schemas>
</rdf:Description>"""


def archived(
    pdf: Pdf, info: Mapping[str, str], attachments: Mapping[str, bytes], conforms: bool
) -> bytes:
    """The file's bytes. It claims the two standards only if it `conforms`."""
    for key, value in info.items():
        pdf.docinfo[f"/{key}"] = value
    pdf.Root.Lang = info["Language"]
    pdf.Root.ViewerPreferences = Dictionary(DisplayDocTitle=True)
    properties = "\n".join(_property(key, info[key]) for key in _PROPERTIES if key in info)
    packet = _PACKET.format(properties, _CLAIMS if conforms else "")
    pdf.Root.Metadata = Stream(pdf, packet.encode(), Type=Name.Metadata, Subtype=Name.XML)
    profile = Stream(pdf, (installed("weasyprint") / "pdf" / "sRGB2014.icc").read_bytes(), N=3)
    intent = Dictionary(Type=Name.OutputIntent, S=Name.GTS_PDFA1, DestOutputProfile=profile)
    intent.OutputConditionIdentifier = "sRGB"
    pdf.Root.OutputIntents = Array([intent])
    pdf.Root.AF = Array()
    for name, content in attachments.items():
        _attach(pdf, name, content, info.get("ModDate", ""))
    pdf.save(
        file := io.BytesIO(),
        deterministic_id=True,
        min_version="1.7",
        fix_metadata_version=False,
        object_stream_mode=ObjectStreamMode.generate,
    )
    return file.getvalue()


def _property(key: str, value: str) -> str:
    name, form = _PROPERTIES[key]
    if key.endswith("Date"):
        value = re.sub(r"D:(....)(..)(..)(..)(..)(..)", r"\1-\2-\3T\4:\5:\6", value)
    text = re.sub(r"[\x00-\x08\x0b\x0c\x0e-\x1f]", " ", escape(value))
    return f"<{name}>{form.format(text)}</{name}>"


def _attach(pdf: Pdf, name: str, content: bytes, date: str) -> None:
    kind = _TYPES.get(PurePath(name).suffix.lower(), "application/octet-stream")
    file = AttachedFileSpec(pdf, content, filename=name, mime_type=kind, mod_date=date)
    file.obj.AFRelationship = Name.Data if name == "results.json" else Name.Source
    pdf.attachments[name] = file
    pdf.Root.AF.append(file.obj)
