"""In HTML a text's notes follow it. In print each goes to the foot of the page that calls it."""

from xml.etree.ElementTree import Element

# The notes come numbered: a part does not know how many its chapter has had.
CSS = """.footnote { float: footnote } .footnote > p:first-child { display: inline }
::footnote-call { content: "\\2060" } ::footnote-marker { content: "" }"""


def to_foot_of_page(root: Element) -> set[str]:
    """Move each note to its first call, and give their ids."""
    moved = set()
    parents = {child: parent for parent in root.iter() for child in parent}
    for aside in root.findall(".//aside[@class='footnotes']"):
        notes, inside = aside[0], set(aside.iter())
        for number, note in enumerate(list(notes), int(notes.get("start", 1))):
            calls = root.iterfind(f".//a[@href='#{note.get('id')}']")
            call = next((call for call in calls if call not in inside), None)
            if call is None:
                note.set("style", f"counter-set: list-item {number}")
                continue
            notes.remove(note)
            first = note[0] if len(note) and note[0].tag == "p" else note
            first.text = f"{number}. {first.text or ''}"
            note.tag, note.tail, call.tail = "span", call.tail, None
            note.set("class", "footnote")
            parents[call].insert(list(parents[call]).index(call) + 1, note)
            moved.add(note.attrib["id"])
        if not len(notes):
            parents[aside].remove(aside)
    return moved
