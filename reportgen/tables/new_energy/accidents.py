"""The outcomes of a hydrogen car's accident, and the two studies side by side."""

from collections.abc import Iterator

from reportgen.analysis.new_energy import NewEnergyResult
from reportgen.analysis.new_energy.accidents import Accidents, Variant
from reportgen.analysis.new_energy.labels import EVENT, FIRE_TYPE, LEE_RYU
from reportgen.analysis.new_energy.tanks import TankResult
from reportgen.core.new_energy.accident_tree import OUTCOMES
from reportgen.core.new_energy.rates import CETU_INERIS, PHENOMENA
from reportgen.language import Language
from reportgen.tables.table import Cell, Column, Number, Table, table


def tables(energy: NewEnergyResult, lang: Language) -> Iterator[Table]:
    if energy.accidents:
        yield _outcomes(energy.accidents, lang)
        yield _side_by_side(energy, energy.accidents, lang)


def _outcomes(accidents: Accidents, lang: Language) -> Table:
    columns = (
        Column(lang.tr("Assumption"), width=20),
        Column(lang.tr("Immediate ignition"), "n"),
        Column(lang.tr("Delayed ignition"), "n"),
        Column(lang.tr("Device fails"), "n"),
        *(Column(lang.say(EVENT[outcome]), ".3f", "%") for outcome in OUTCOMES),
    )
    rows: Iterator[tuple[Cell, ...]] = (
        (
            _name(variant, lang),
            variant.branching.immediate_ignition,
            variant.branching.delayed_ignition,
            variant.branching.relief_failure,
            *(100 * chance for chance in variant.outcomes.values()),
        )
        for variant in (accidents.base, *accidents.variants)
    )
    caption = lang.tr("Outcomes of a hydrogen car's accident (Lee and Ryu 2022)")
    note = lang.tr("Each row after the first changes one assumption of the tree.")
    return table("hydrogen-outcomes", caption, columns, rows, note=note, style="dense")


def _name(variant: Variant, lang: Language) -> str:
    if variant.fire_type:
        return lang.say(FIRE_TYPE[variant.fire_type])
    if variant.tank is not None:
        return lang.tr("Release of “{tank}”", tank=variant.tank)
    return lang.tr("Tree as drawn")


def _side_by_side(energy: NewEnergyResult, accidents: Accidents, lang: Language) -> Table:
    columns = (
        Column(lang.tr("Quantity")),
        Column(lang.tr("Phenomenon")),
        Column(CETU_INERIS, "sci"),
        Column(lang.say(LEE_RYU), "sci"),
    )
    failures = energy.block.hydrogen.relief_failure, accidents.base.branching.relief_failure
    rows = (
        (lang.tr("Probability in a fire"), lang.tr("Device fails"), *failures),
        *_chances(accidents, lang.tr("Probability per accident"), 1.0, lang),
        *_chances(accidents, lang.tr("Events a year, cars"), accidents.per_year, lang),
        *_distances(energy, energy.tanks[0], lang),
    )
    caption = lang.tr("A hydrogen car in the two studies")
    note = lang.tr(
        "CETU-INERIS rates are divided by the accident rate; its ruptures follow any fire, not "
        "only that of an accident. Its jet fire is one without a vehicle fire, whereas that of Lee "
        "and Ryu is the venting of a burning car."
    )
    return table("hydrogen-two-studies", caption, columns, rows, note=note, grouped=True)


def _chances(
    accidents: Accidents, name: str, times: float | None, lang: Language
) -> Iterator[tuple[Cell, ...]]:
    if times is not None:
        korean = accidents.base.outcomes
        for each in PHENOMENA:
            yield name, lang.say(EVENT[each]), times * accidents.french[each], times * korean[each]


def _distances(
    energy: NewEnergyResult, tank: TankResult, lang: Language
) -> Iterator[tuple[Cell, ...]]:
    name = lang.tr("Distance, “{tank}”", tank=tank.name)
    for effect, *pair in (
        (lang.tr("Longest flame"), energy.block.hydrogen_distances.flame, tank.flame_max),
        (lang.tr("Burst, to 14 kPa and to 16.5 kPa"), tank.scaled.burst, tank.blast.serious_injury),
        (
            lang.tr("Cloud from a burst, fireball"),
            tank.scaled.burst_cloud,
            tank.fireball_conservative,
        ),
    ):
        yield name, effect, *(Number(distance, ".1f", "m") for distance in pair)
