"""The parameters that this study's chapter used, for the annex."""

from collections.abc import Iterator, Sequence

from reportgen.analysis.new_energy.fleet import SHARED_RATES, Fleet
from reportgen.core.defaults import Record
from reportgen.core.message import N_
from reportgen.core.new_energy.rates import CETU_INERIS, GASES, Carrier
from reportgen.study.blocks.new_energy import NewEnergy
from reportgen.study.model import StudyModel
from reportgen.study.reading.parameters import records_in

_OF_QUEUE = ("spacing", "car_occupancy", "hgv_occupancy")
_FOR_TANKS = ("gas", "flames", "event_tree", "ignition", "relief_device")


def records_used(
    model: StudyModel, block: NewEnergy, carriers: Sequence[Carrier], fleet: Fleet
) -> Iterator[Record]:
    if fleet.shares_from == "paper":
        label = N_("Share of HGVs in the traffic")
        yield Record("new_energy.hgv_share", label, 100 * fleet.hgvs, "%", CETU_INERIS, "cited")
    queue = records_in(model, "evacuation", "evacuation")
    yield from (record for record in queue if record.key.rpartition(".")[2] in _OF_QUEUE)
    replaced = {f"new_energy.{key}" for key in _replaced(model, block)}
    inherited = {key.replace("new_energy.causes.", "hazards.national_rates.") for key in replaced}
    yield from (r for r in records_in(model, "hazards", "hazards") if r.key in inherited)
    for group in _groups(block, carriers):
        records = records_in(block, group, f"new_energy.{group}")
        yield from (record for record in records if record.key not in replaced)


def _groups(block: NewEnergy, carriers: Sequence[Carrier]) -> Iterator[str]:
    yield "causes"
    yield from (gas for gas in GASES if gas in carriers)
    if "hydrogen" in carriers:
        yield "hydrogen_distances"
    yield from ("burst_times", "smoke_triggers", "venting")
    if block.hydrogen_tanks:
        yield from _FOR_TANKS


def _replaced(model: StudyModel, block: NewEnergy) -> Iterator[str]:
    """The defaults whose place another input takes."""
    if model.hazards:
        keys = (f"causes.{name}" for name in SHARED_RATES)
        yield from (key for key in keys if not block.gave(key))
    if block.fire_type:
        yield "event_tree.relief_failure"
    if block.release_rate:
        yield from ("event_tree.immediate_ignition", "event_tree.delayed_ignition")
