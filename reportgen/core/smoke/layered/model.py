"""A case put into the arrays of the layered loop."""

import math

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import AIR_HEAT_CAPACITY, Array
from reportgen.core.smoke.ambient import ambient_density, gas_of
from reportgen.core.smoke.arrays import TOTALS, Equipment, Loops
from reportgen.core.smoke.cells import Cells
from reportgen.core.smoke.layered.arrays import (
    LAYERS,
    Content,
    Faces,
    History,
    LayerGas,
    Model,
    Motion,
    Physics,
    Scratch,
    Shares,
    Sites,
    State,
    Strata,
    Walls,
)
from reportgen.core.smoke.layered.geometry import (
    Columns,
    build_faces,
    build_mouths,
    build_shares,
    build_strata,
)
from reportgen.core.smoke.lining import build_lining
from reportgen.core.smoke.piston import heavy_share
from reportgen.core.smoke.results import Start
from reportgen.core.smoke.storage import aligned, aligned_rows
from reportgen.core.smoke.times import build_burning

_JET_REACH = 12.0  # hydraulic diameters that a jet stirs
_LIGHT_HEIGHT, _HEAVY_HEIGHT = 1.5, 4.0  # m, of vehicles (indicative)


def build_model(case: Case, start: Start, columns: Columns) -> Model:
    cells, strata, heavy = start.cells, build_strata(columns), heavy_share(case)
    burning_leg = cells.leg(case.fire.leg).cells
    sites = Sites(
        cells.fire_share,
        burning_leg.start,
        burning_leg.stop,
        *_jets(case, cells),
        build_mouths(columns, start.plant.junctions),
    )
    shares = build_shares(columns, [(_LIGHT_HEIGHT, 1 - heavy), (_HEAVY_HEIGHT, heavy)])
    return Model(
        start.plant,
        Strata(*map(_stored, strata)),
        Shares(*map(_stored, shares)),
        Faces(*map(_stored, build_faces(columns, strata))),
        sites,
        _physics(case),
        build_lining(case.smoke),
        build_burning(case.fire.curve, case.duration),
    )


def _stored(values: Array) -> Array:
    rows = aligned_rows(values.size // values.shape[-1], values.shape[-1], 0)
    rows[:, : values.shape[-1]] = values
    return rows if values.ndim > 1 else rows[0, : len(values)]


def _jets(case: Case, cells: Cells) -> tuple[Array, Array]:
    banks, injectors = case.ventilation.jet_fans, case.ventilation.injectors
    places = [(bank.leg, bank.at, 1.0) for bank in banks]
    places += [(each.leg, each.at, math.copysign(1, math.cos(each.angle))) for each in injectors]
    zones = np.zeros((len(places), 2, cells.size))
    for zone, (name, at, heading) in zip(zones, places, strict=True):
        leg = cells.leg(name)
        reach, faces = heading * _JET_REACH * leg.tube.main.hydraulic_diameter, leg.grid.faces
        for way, end in enumerate((at + reach, at - reach)):
            low, high = sorted((at, end))
            zone[way, leg.cells] = np.diff(np.clip(faces, low, high)) / np.diff(faces)
    momentum = [bank.flow * bank.speed for bank in banks] + [1 / each.area for each in injectors]
    return zones, np.array(momentum, float)


def _physics(case: Case) -> Physics:
    """Every number is made a float, since an int would be compiled for anew."""
    temperature, settings, density = case.air.temperature, case.smoke, ambient_density(case)
    return Physics(
        temperature=float(temperature),
        density=density,
        heat_density=density * AIR_HEAT_CAPACITY * temperature,
        convected_share=1.0 - settings.heat_lost_at_fire,
        stanton_number=float(settings.stanton_number),
        absorption=settings.smoke_absorption * gas_of(case).extinction,
        flame_deficit=1 - temperature / settings.ceiling_flame_temperature,
        wind_intake=float(settings.wind_intake),
        mixing_length=float(settings.mixing_length),
        wall_shear=float(settings.wall_shear),
        heat_damping=float(settings.heat_damping),
        momentum_damping=float(settings.momentum_damping),
        time_step=float(settings.time_step),
        layer_drag=float(settings.layer_drag),
    )


def cold_state(model: Model, loops: Loops, equipment: Equipment) -> State:
    """The steady flow starts at one speed in all the layers."""
    size = len(model.strata.length)

    def zeros(count: int, rows: int = LAYERS) -> Array:
        return aligned_rows(count * rows, size + 1, 0).reshape(count, rows, -1)

    velocity, mass_flow, flow, speed, braking, pull, growth, drawn = zeros(8)
    area = model.faces.area[:, : size - 1]
    section = area.sum(axis=0)
    mean = np.divide(loops.flow, section, out=np.zeros(size - 1), where=section > 0)
    velocity[:, 1:size] = (area > 0) * mean
    mass_flow[:, 1:size] = flow[:, : size - 1] = mean * area
    upflow, mass_upflow, heat_swap, momentum_swap = zeros(4, LAYERS + 1)
    wall_rise, absorbed, heating, emission = zeros(4, LAYERS + 1)
    mean_deficit, stirring, overhead = aligned(3, size, 0)
    modes = zeros(len(model.lining.rates), LAYERS + 1)
    flows = (velocity, mass_flow, flow, upflow, mass_upflow)
    return State(
        loops,
        equipment,
        LayerGas(Content(*zeros(2)), Content(*zeros(2)), growth, drawn, mean_deficit),
        Motion(*flows, speed, braking, pull, heat_swap, momentum_swap, stirring, np.zeros(1)),
        Walls(wall_rise, modes, absorbed, heating, emission, overhead),
        Scratch(zeros(3, LAYERS + 1), zeros(5), aligned_rows(4, size, 0)),
        np.zeros(TOTALS),
    )


def empty_history(size: int, time: Array) -> History:
    rows = len(time)
    rise, burnt = np.empty((2, rows, LAYERS, size), np.float32)
    by_face, by_cell = np.empty((rows, size - 1)), np.empty((rows, size))
    sums = np.empty(rows), np.empty((rows, 2)), np.empty((rows, TOTALS))
    return History(time, rise, burnt, by_face, by_cell, *sums)
