"""Compiled: convection and radiation between the layers and the walls.

Radiation is one downward and one upward stream in each column, in W per metre of tube. What the
gas loses the walls gain, so that no limit on either can create heat.
"""

import math

from reportgen.core.compiled import independent
from reportgen.core.constants import AIR_HEAT_CAPACITY, GRAVITY, STEFAN_BOLTZMANN, Array
from reportgen.core.smoke.arrays import WallModes
from reportgen.core.smoke.jit import kernel
from reportgen.core.smoke.layered.arrays import LAYERS, LayerGas, Physics, Strata, Walls
from reportgen.core.smoke.walls import surface_resistance

_GREY = 0.8 * STEFAN_BOLTZMANN  # with the emissivity of smoke and walls
_DIFFUSE = 1.66  # the mean path through a slab, over its thickness
_CLEAR_AIR = 0.06  # 1/m
_FREE = 0.05  # of g'·H: the square of the speed at which buoyancy sweeps a wall
_COLD_FILM = 30.0  # W/m²/K, which only steadies the walls' update
_ROAD = LAYERS  # its row among the walls
_EMISSION, _ABSORPTANCE = range(2)  # rows of the optics


@kernel
def convection(
    physics: Physics, gas: float, wall_rise: float, speed: float, height: float
) -> float:
    """St·ρ·c_p·√(u² + 0.05·g·H·|ΔT|/T)·ΔT in W/m², from a layer at the temperature `gas`."""
    film = physics.stanton_number * physics.density * AIR_HEAT_CAPACITY * physics.temperature
    gap, inverse = gas - physics.temperature - wall_rise, 1 / gas
    sweep = speed * speed + _FREE * GRAVITY * height * abs(gap) * inverse
    return film * inverse * math.sqrt(sweep) * gap


@kernel
def optics_of(
    physics: Physics, step: float, gas: float, burnt: float, thickness: float
) -> tuple[float, float]:
    """A layer's emission and absorptance. Flames are thinned, lest they overcool in a step."""
    ambient, stiff = physics.temperature * physics.temperature, physics.heat_density / (8 * step)
    depth = _DIFFUSE * (physics.absorption * burnt + _CLEAR_AIR) * thickness
    depth *= 1 + depth / 2  # with the last line, close to 1 - exp(-depth)
    glow = _GREY * (gas * gas) * (gas * gas)
    return glow - _GREY * ambient * ambient, min(depth / (1 + depth), stiff * thickness / glow)


@kernel
def convect(
    strata: Strata,
    physics: Physics,
    gas: LayerGas,
    walls: Walls,
    speed: Array,
    step: float,
    optics: Array,
) -> None:
    """Puts what each layer gains, in W/m, in `gas.growth`. Prepares `optics`."""
    for k in range(LAYERS):
        for i in independent(len(strata.length)):
            hot = physics.temperature / (1 - gas.deficit.value[k, i])
            flux = convection(physics, hot, walls.rise[k, i], speed[k, i], strata.height[i])
            walls.heating[k, i] = flux * strata.wall[k, i]
            gas.growth[k, i] = -walls.heating[k, i]
            optics[_EMISSION, k, i], optics[_ABSORPTANCE, k, i] = optics_of(
                physics, step, hot, gas.burnt.value[k, i], strata.thickness[k, i]
            )
    for i in independent(len(strata.length)):
        hot = physics.temperature / (1 - gas.deficit.value[0, i])
        flux = convection(physics, hot, walls.rise[_ROAD, i], speed[0, i], strata.height[i])
        walls.heating[_ROAD, i] = flux * strata.wall[_ROAD, i]
        gas.growth[0, i] -= walls.heating[_ROAD, i]


@kernel
def radiate_down(
    strata: Strata, head: Array, walls: Walls, optics: Array, gain: Array, rays: Array
) -> None:
    """In each layer the gas replaces a share of the stream by its own, then the side walls do.

    Where the section narrows upwards, the roof sends its own stream down.
    """
    for i in independent(len(strata.length)):
        rays[i] = walls.overhead[i] = 0.0
    for k in range(LAYERS - 1, -1, -1):
        for i in independent(len(strata.length)):
            width, per_width, glow = (
                strata.width[k, i],
                strata.per_width[k, i],
                walls.emission[k, i],
            )
            roof = (width - strata.width[k + 1, i]) * glow
            ray = rays[i] + roof
            absorbed = optics[_ABSORPTANCE, k, i] * (ray - width * optics[_EMISSION, k, i])
            side = min(strata.thickness[k, i], width) * ((ray - absorbed) * per_width - glow)
            rays[i] = ray - absorbed - side
            gain[k, i] += absorbed
            walls.heating[k, i] += side - roof
            walls.overhead[i] += head[k, i] * rays[i] * per_width


@kernel
def radiate_up(strata: Strata, walls: Walls, optics: Array, gain: Array, rays: Array) -> None:
    """The road takes what came down, and sends its own stream up, of which each roof stops some.

    It crosses a layer as in `radiate_down`. A kernel shared by both slows a run by an eighth.
    """
    for i in independent(len(strata.length)):
        road = strata.width[0, i] * walls.emission[_ROAD, i]
        walls.heating[_ROAD, i] += rays[i] - road
        rays[i] = road
    for k in range(LAYERS):
        for i in independent(len(strata.length)):
            width, per_width, glow = (
                strata.width[k, i],
                strata.per_width[k, i],
                walls.emission[k, i],
            )
            absorbed = optics[_ABSORPTANCE, k, i] * (rays[i] - width * optics[_EMISSION, k, i])
            side = min(strata.thickness[k, i], width) * ((rays[i] - absorbed) * per_width - glow)
            ray = rays[i] - absorbed - side
            roof = ray * (width - strata.width[k + 1, i]) * per_width
            rays[i] = ray - roof
            gain[k, i] += absorbed
            walls.heating[k, i] += side + roof


@kernel
def absorb(strata: Strata, walls: Walls, step: float) -> float:
    """Gives the heat that the walls took in the step."""
    taken = 0.0
    for k in range(LAYERS + 1):
        for i in independent(len(strata.length)):
            walls.absorbed[k, i] += step * walls.heating[k, i]
            taken += walls.heating[k, i] * strata.length[i]
    return taken * step


@kernel
def warm_walls(
    strata: Strata,
    physics: Physics,
    lining: WallModes,
    walls: Walls,
    hottest: Array,
    since: float,
    pace: Array,
) -> None:
    """The surface moves as if implicitly, or an insulating lining would overshoot its gas."""
    ambient, resistance = physics.temperature, surface_resistance(lining, since)
    for i in independent(len(strata.length)):
        gas = ambient / (1 - hottest[i])
        pace[i] = 1 / (1 + resistance * (_COLD_FILM + 4 * _GREY * gas * gas * gas))
    for k in range(LAYERS + 1):
        for i in independent(len(strata.length)):
            absorbed = walls.absorbed[k, i] * strata.per_wall[k, i]
            surface = lining.resistance / since * absorbed
            for mode in range(len(lining.rates)):
                kept = 1 / (1 + lining.rates[mode] * since)
                own = kept * (walls.modes[mode, k, i] + lining.gains[mode] * absorbed)
                walls.modes[mode, k, i] = own
                surface += own
            rise = walls.rise[k, i] + pace[i] * (surface - walls.rise[k, i])
            wall = ambient + rise
            walls.emission[k, i] = (
                _GREY * rise * (wall + ambient) * (wall * wall + ambient * ambient)
            )
            walls.rise[k, i], walls.absorbed[k, i] = rise, 0.0
