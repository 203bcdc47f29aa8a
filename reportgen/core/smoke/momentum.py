"""Compiled: the volume flow along the tube, and the pressures that change it.

One number, the momentum ∫ρ·u dx, holds the flow's state: the rest follows from continuity.
Each pressure pushes towards +x when positive, and comes with its stiffness, -d(pressure)/d(flow).
"""

from reportgen.core.constants import GRAVITY
from reportgen.core.smoke.arrays import Model, Physics, Schedule, State, Tube
from reportgen.core.smoke.jit import kernel
from reportgen.core.smoke.sources import between, bracket


@kernel
def expand(tube: Tube, physics: Physics, state: State) -> None:
    """The flow that heat and ducts give if none passes the start portal."""
    flow = state.flow[0] = 0.0
    for i in range(len(tube.volume)):
        heat = state.fire_heat[i] - state.wall_flux[i] * tube.wall_area[i]
        flow += heat / physics.heat_density + state.supply[i] - state.extraction[i]
        state.flow[i + 1] = flow


@kernel
def add_flow(state: State, flow: float) -> None:
    for face in range(len(state.flow)):
        state.flow[face] += flow


@kernel
def momentum_of(tube: Tube, physics: Physics, state: State) -> tuple[float, float]:
    """The momentum, and the inertia: its change per m³/s added everywhere."""
    momentum = inertia = 0.0
    for i in range(len(tube.volume)):
        weight = (1 - state.deficit[i + 1]) * tube.inertance[i]
        momentum += weight * (state.flow[i] + state.flow[i + 1]) / 2
        inertia += weight
    return physics.density * momentum, physics.density * inertia


@kernel
def entering_flow(tube: Tube, state: State, direction: float) -> float:
    """The flow at the upwind portal; without a direction, that through the fire."""
    flow: float = (state.flow[tube.first_burning] + state.flow[tube.last_burning + 1]) / 2
    if direction != 0:
        flow = state.flow[0 if direction > 0 else len(tube.volume)]
    return flow


@kernel
def set_flow(tube: Tube, physics: Physics, state: State, momentum: float) -> float:
    """The flow that has this momentum, unless one is imposed. Gives the inertia."""
    expand(tube, physics, state)
    own, inertia = momentum_of(tube, physics, state)
    through = (momentum - own) / inertia
    if physics.imposed:
        through = physics.given_flow - entering_flow(tube, state, physics.given_flow)
    add_flow(state, through)
    return inertia


@kernel
def cold_flow(state: State, face: int) -> float:
    """The mass flow through a face, in m³/s of ambient air, with what the layers swap."""
    before, after = state.deficit[face], state.deficit[face + 1]
    carried = state.flow[face] * (1 - (before if state.flow[face] > 0 else after))
    flow: float = carried + state.exchange[face] * (after - before)
    return flow


@kernel
def fire_velocity(tube: Tube, state: State) -> float:
    both_ends = cold_flow(state, tube.first_burning) + cold_flow(state, tube.last_burning + 1)
    return both_ends / (2 * tube.fire_area)


@kernel
def portal_loss(inflow: float, area: float, deficit: float, entry: float) -> tuple[float, float]:
    """Over the ambient density; it opposes `inflow`."""
    factor = (entry if inflow > 0 else 1 - deficit) * abs(inflow) / (area * area)
    return factor * inflow / 2, factor


@kernel
def portal_pressure(tube: Tube, physics: Physics, state: State) -> tuple[float, float]:
    last, entry = len(tube.volume), tube.entry_loss
    start, start_stiffness = portal_loss(state.flow[0], tube.start_area, state.deficit[1], entry)
    end, end_stiffness = portal_loss(-state.flow[last], tube.end_area, state.deficit[last], entry)
    pressure = physics.portal_pressure + physics.density * (end - start)
    return pressure, physics.density * (start_stiffness + end_stiffness)


@kernel
def tube_pressure(model: Model, state: State, row: int) -> tuple[float, float]:
    """Friction, section changes, stopped vehicles, supplied air to bring to speed, buoyancy."""
    tube, pressure, stiffness = model.tube, 0.0, 0.0
    for i in range(len(tube.volume)):
        flow, deficit = (state.flow[i] + state.flow[i + 1]) / 2, state.deficit[i + 1]
        forward, backward = tube.forward_resistance[i], tube.backward_resistance[i]
        per_square = tube.per_area[i] * tube.per_area[i]
        parked = model.vehicles.stopped[row, i] * per_square * tube.per_area[i] / 2
        drag = (1 - deficit) * ((forward if flow > 0 else backward) + parked) * abs(flow)
        mixing = state.supply[i] * per_square
        pressure += GRAVITY * deficit * tube.rise[i] - (drag + mixing) * flow
        stiffness += 2 * drag + mixing
    return model.physics.density * pressure, model.physics.density * stiffness


@kernel
def fire_pressure(tube: Tube, physics: Physics, state: State) -> tuple[float, float]:
    """ζ·(ρ₀·u²/2)·ΔT/T₀ with ΔT = Q/(ρ₀·u·A·c_p), which is linear in u."""
    heat = 0.0
    for i in range(tube.first_burning, tube.last_burning + 1):
        heat += state.fire_heat[i]
    per_speed = physics.fire_loss * physics.density * heat / physics.heat_density / tube.fire_area
    return -per_speed * fire_velocity(tube, state) / 2, per_speed / (2 * tube.fire_area)


@kernel
def stream_drag(
    tube: Tube, state: State, rear: float, front: float, speed: float
) -> tuple[float, float]:
    """Of vehicles that drive between `rear` and `front`, per kg/m³ and m² of drag area a metre."""
    pressure = stiffness = 0.0
    for i in range(len(tube.volume)):
        length = max(min(front, tube.faces[i + 1]) - max(rear, tube.faces[i]), 0.0)
        slip = speed - (state.flow[i] + state.flow[i + 1]) / 2 * tube.per_area[i]
        drag = (1 - state.deficit[i + 1]) * length * tube.per_area[i] * abs(slip)
        pressure += drag * slip / 2
        stiffness += drag * tube.per_area[i]
    return pressure, stiffness


@kernel
def piston_pressure(model: Model, state: State, row: int, weight: float) -> tuple[float, float]:
    vehicles = model.vehicles
    pressure = stiffness = 0.0
    for stream in range(len(vehicles.speed)):
        rear = between(vehicles.rear, row, weight, stream)
        front = between(vehicles.front, row, weight, stream)
        if front > rear:
            push, firmness = stream_drag(model.tube, state, rear, front, vehicles.speed[stream])
            pressure += vehicles.drag[stream] * push
            stiffness += vehicles.drag[stream] * firmness
    return model.physics.density * pressure, model.physics.density * stiffness


@kernel
def fan_thrust(schedule: Schedule, state: State, bank: int) -> tuple[float, float]:
    """One fan's η·ρ·q·u_jet/A and η·ρ·q·u/A, over the ambient density."""
    i, weight = schedule.bank_cell[bank], schedule.bank_weight[bank]
    deficit = (1 - weight) * state.deficit[i + 1] + weight * state.deficit[i + 2]
    flow = ((1 - weight) * state.flow[i] + state.flow[i + 1] + weight * state.flow[i + 2]) / 2
    drawn = (1 - deficit) * schedule.bank_flow[bank]
    return drawn * schedule.bank_speed[bank], drawn * flow * schedule.bank_per_area[bank]


@kernel
def fan_pressures(model: Model, state: State, time: float) -> tuple[float, float, float]:
    """That of the fans at set counts; then the controlled ones' jet and intake terms, all on."""
    schedule, density = model.schedule, model.physics.density
    row, weight = bracket(schedule.time, time)
    pressure = jets = intakes = 0.0
    for bank in range(len(schedule.bank_cell)):
        jet, intake = fan_thrust(schedule, state, bank)
        running = between(schedule.fans, row, weight, bank)
        controlled = between(schedule.controlled, row, weight, bank)
        pressure += running * jet - abs(running) * intake
        jets += controlled * jet
        intakes += controlled * intake
    return density * pressure, density * jets, density * intakes


@kernel
def passive_pressure(model: Model, state: State, row: int, weight: float) -> tuple[float, float]:
    """Everything but the jet fans, `weight` of the way from output time `row` to the next."""
    portals = portal_pressure(model.tube, model.physics, state)
    walls = tube_pressure(model, state, row + 1 if weight > 0 else row)
    fire = fire_pressure(model.tube, model.physics, state)
    piston = piston_pressure(model, state, row, weight)
    return portals[0] + walls[0] + fire[0] + piston[0], portals[1] + walls[1] + fire[1] + piston[1]


@kernel
def command_for(pressure: float, jets: float, intakes: float) -> float:
    """The share of the controlled fans, from -1 to 1, that comes nearest to giving `pressure`."""
    available = jets - intakes if pressure > 0 else jets + intakes
    return max(-1.0, min(pressure / available, 1.0)) if available > 0 else 0.0


@kernel
def flow_to_target(model: Model, state: State, time: float) -> float:
    """The flow that the speed control wants added."""
    row, weight = bracket(model.schedule.time, time)
    targets = model.schedule.target
    target: float = targets[row] + weight * (targets[row + 1] - targets[row])
    return (target - fire_velocity(model.tube, state)) * model.tube.fire_area
