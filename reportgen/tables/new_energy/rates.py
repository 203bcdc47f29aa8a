"""CETU-INERIS: probabilities, rates and users exposed."""

from collections.abc import Iterator
from itertools import groupby

from reportgen.analysis.headcount import whole_people
from reportgen.analysis.new_energy import NewEnergyResult
from reportgen.analysis.new_energy.labels import CARRIER, EVENT
from reportgen.analysis.new_energy.reach import ExposedUsers, Reach
from reportgen.core.new_energy.rates import GASES, PAPER_PENETRATIONS
from reportgen.language import Language
from reportgen.tables.table import Cell, Column, Table, table


def tables(energy: NewEnergyResult, lang: Language) -> Iterator[Table]:
    if energy.rates:
        yield _carriers(energy, lang)
        yield _rates(energy, lang)
    if energy.against_penetration:
        yield _against_penetration(energy, lang)
    if energy.exposure:
        yield _exposure(energy, lang)


def _carriers(energy: NewEnergyResult, lang: Language) -> Table:
    block = energy.block
    columns = (
        Column(lang.tr("Carrier")),
        Column(lang.tr("Penetration, cars"), "n", "%"),
        Column(lang.tr("Penetration, HGVs"), "n", "%"),
        Column(lang.tr("Ignition at once, pᵢ"), "n"),
        Column(lang.tr("Ignition of the cloud, pₑ"), "n"),
        Column(lang.tr("Failure of the device, pᵣ"), "n"),
    )
    chances = {gas: block.chances(gas) for gas in GASES}
    numbers = {str(k): (v.ignition, v.cloud_ignition, v.relief_failure) for k, v in chances.items()}
    rows: Iterator[tuple[Cell, ...]] = (
        (
            lang.say(CARRIER[carrier]),
            100 * block.penetration_of(carrier, "car"),
            100 * block.penetration_of(carrier, "hgv"),
            *numbers.get(carrier, (None, None, None)),
        )
        for carrier in energy.carriers
        if carrier in block.penetration
    )
    caption = lang.tr("Penetration and probabilities of each carrier")
    return table("new-energy-carriers", caption, columns, rows)


def _rates(energy: NewEnergyResult, lang: Language) -> Table:
    unit, yearly = lang.tr("per 10⁸ veh·km"), energy.fleet.vehicle_km is not None
    columns = [Column(lang.tr("Carrier")), Column(lang.tr("Phenomenon"))]
    columns += [Column(name, "sci3", unit) for name in (lang.tr("Cars"), lang.tr("HGVs"))]
    if yearly:
        names = lang.tr("Cars"), lang.tr("HGVs"), lang.tr("Cars and HGVs")
        columns += [Column(name, "sci3", lang.tr("per year")) for name in names]
    hgvs = {(r.carrier, r.phenomenon): r for r in energy.rates if r.vehicle == "hgv"}
    rows: list[tuple[Cell, ...]] = []
    for car in (rate for rate in energy.rates if rate.vehicle == "car"):
        hgv = hgvs[car.carrier, car.phenomenon]
        labels = lang.say(CARRIER[car.carrier]), lang.say(EVENT[car.phenomenon])
        years = car.per_year, hgv.per_year, energy.fleet.per_year(car.rate + hgv.rate)
        rows.append((*labels, car.rate, hgv.rate, *(years if yearly else ())))
    note = lang.tr(
        "The veh·km are those of all traffic. The ordinary fires of these vehicles take the place "
        "of other vehicles' fires: they are not an added risk."
    )
    caption = lang.tr("Rates by carrier, vehicle and phenomenon (CETU-INERIS)")
    return table("new-energy-rates", caption, columns, rows, note=note, grouped=True, style="dense")


def _against_penetration(energy: NewEnergyResult, lang: Language) -> Table:
    yearly = energy.fleet.vehicle_km is not None
    unit = lang.tr("per year") if yearly else lang.tr("per 10⁸ veh·km")
    columns = [Column(lang.tr("Carrier")), Column(lang.tr("Phenomenon"))]
    columns += [Column(lang.number(share, ".0%"), "sci3", unit) for share in PAPER_PENETRATIONS]
    lines = groupby(energy.against_penetration, lambda rate: (rate.carrier, rate.phenomenon))
    rows = (
        (
            lang.say(CARRIER[carrier]),
            lang.say(EVENT[phenomenon]),
            *(rate.per_year if yearly else rate.rate for rate in rates),
        )
        for (carrier, phenomenon), rates in lines
    )
    caption = lang.tr("Cars and HGVs together, at three penetrations")
    return table("new-energy-penetration", caption, columns, rows, grouped=True, style="dense")


def _exposure(energy: NewEnergyResult, lang: Language) -> Table:
    columns = (
        Column(lang.tr("Carrier")),
        Column(lang.tr("Phenomenon")),
        Column(lang.tr("Reach"), ".0f", "m"),
        Column(lang.tr("Origin of the reach")),
        Column(lang.tr("Users, this tunnel"), align="right"),
        Column(lang.tr("Users, as published"), align="right"),
    )
    pairs = groupby(energy.exposure, lambda each: (each.carrier, each.phenomenon))
    rows = (_exposure_row(car, hgv, lang) for _, (car, hgv) in pairs)
    note = ""
    if "lng" in energy.carriers:
        note = lang.tr(
            "The published range for the rupture of an LNG car's tank exceeds that of an HGV, "
            "whose tank is far larger. It is quoted as printed, and looks doubtful."
        )
    caption = lang.tr("Users exposed to lethal effects in a standing queue")
    return table("new-energy-users", caption, columns, rows, note=note, grouped=True)


def _exposure_row(car: ExposedUsers, hgv: ExposedUsers, lang: Language) -> tuple[Cell, ...]:
    published = _span(*car.published, lang)
    if hgv.published != car.published:
        other = _span(*hgv.published, lang)
        published = lang.tr("car {car}; HGV {hgv}", car=published, hgv=other)
    low, high = map(whole_people, car.users)
    return (
        lang.say(CARRIER[car.carrier]),
        lang.say(EVENT[car.phenomenon]),
        car.reach.distance if car.reach else None,
        _origin(car.reach, lang),
        _span(low, high, lang) if car.reach else None,
        published,
    )


def _origin(reach: Reach | None, lang: Language) -> str:
    if reach is None:
        return lang.tr("None published")
    if reach.basis == "scaled":
        return lang.tr("Scaled to “{tank}”", tank=reach.tank)
    return "CETU-INERIS" if reach.basis == "published" else lang.tr("This study")


def _span(low: float, high: float, lang: Language) -> str:
    return lang.number(low) if low == high else lang.tr("{low:n} to {high:n}", low=low, high=high)
