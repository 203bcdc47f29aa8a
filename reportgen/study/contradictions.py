"""Timelines and positions that the rest of the study puts in doubt. They are used as given."""

from collections.abc import Iterator, Mapping

from reportgen.core.chainage import Chainage
from reportgen.core.message import N_, Finding, Message
from reportgen.study.blocks.scenario import TimelineBlock
from reportgen.study.model import StudyModel
from reportgen.study.reading.positions import other_reading
from reportgen.study.text.inputs import Input

# Each action, and the provision of `reference_state` that it takes.
_ACTIONS = {
    "closure": (N_("the closure of the tube"), "closure"),
    "ventilation": (N_("the start of the ventilation plan"), None),
    "sirens": (N_("the start of the sirens"), "sirens"),
    "lights": (N_("the start of the guidance lights"), None),
    "rescue": (N_("the arrival of the rescue services"), "fire-service"),
}


def contradictions(timeline: TimelineBlock, study: StudyModel) -> Iterator[Finding]:
    provisions = study.reference_state.provisions if study.reference_state else {}
    for key, (label, needed) in _ACTIONS.items():
        if (time := getattr(timeline, key)) is None:
            continue
        already_running = key == "ventilation" and time == 0
        if time < (timeline.detection or 0) and not already_running:
            message = Message(
                "The timeline has {action} at T₀ + {time:exact-time}, before the fire is "
                "detected at T₀ + {detection:exact-time}. The calculation takes both as given.",
                action=Message(label),
                time=time,
                detection=timeline.detection,
            )
            yield Finding("before-detection", message)
        if needed in provisions and not provisions[needed].present:
            message = Message(
                "The timeline has {action}, but the reference state says that “{key}” is not "
                "present. The calculation follows the timeline.",
                action=Message(label),
                key=needed,
            )
            yield Finding("provision-absent", message)


def doubtful_positions(
    inputs: Mapping[str, Input], chainage: Chainage, length: float
) -> Iterator[Finding]:
    for key, given in inputs.items():
        is_number = isinstance(given.value, float)
        if is_number and (x := other_reading(given.typed, chainage, length)) is not None:
            message = Message(
                "In {key}, “{typed}” is counted from the start portal. As a chainage it would be "
                "{x:n} m from that portal: write it in metres, or as the other chainages are.",
                key=key,
                typed=given.typed,
                x=x,
            )
            yield Finding("position-ambiguous", message)
