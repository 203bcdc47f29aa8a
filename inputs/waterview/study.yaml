# Longitudinal ventilation or smoke extraction, and how far apart the exits?
#
# Lines marked "paper" come from a published risk analysis on the Waterview Connection (Auckland).
# Everything else is assumed for this example and does not describe the tunnel as built.
format: 1

report:
  title: "Ventilation and exit spacing: an example on assumed data"
  author: Example supplied with reportgen
  date: 2026-12-14
  revision: A
  language: en
  figures: printed

tunnel:
  name: Waterview Connection
  length: 2.5 km                      # paper
  lanes: {forward: 3}                 # paper: one-way. One tube of three lanes is assumed
  area: 80 m²
  perimeter: 37 m
  height: 6.5 m
  sections:                           # down, level, then up
    - {from: 0 m, to: 700 m, slope: -3 %}
    - {from: 1800 m, to: 2500 m, slope: 3 %}
  exits: {every: 350 m}               # paper
  guidance: {flashing_lights: true, chevrons: true}

traffic:
  flowing:                            # paper: 90,000 vehicles a day, which is 3,750 an hour
    description: Mean hour of the day
    speed: 80 km/h
    forward: {car: 3450 veh/h, hgv: 300 veh/h}
  congested:
    description: Standing traffic from portal to portal
    congested: true
    speed: 10 km/h
    forward: {car: 3450 veh/h, hgv: 300 veh/h}

# Both systems are described here; each design uses one plan.
ventilation:
  jet_fans:
    - {name: bank-1, at: 150 m, count: 6, flow: 40 m³/s, speed: 33 m/s}
    - {name: bank-2, at: 400 m, count: 6, flow: 40 m³/s, speed: 33 m/s}
    - {name: bank-3, at: 2100 m, count: 6, flow: 40 m³/s, speed: 33 m/s}
    - {name: bank-4, at: 2350 m, count: 6, flow: 40 m³/s, speed: 33 m/s}
  extraction:
    - {name: duct, from: 0 m, to: 2500 m, dampers: {every: 50 m}}   # paper: 50 m to 100 m
  plans:
    longitudinal:                     # paper: about 3 m/s
      - air_speed: {target: 3 m/s}
    extraction:                       # paper: smoke is held within about 200 m
      - extraction: {duct: {flow: 240 m³/s, within: 100 m}}
        air_speed: {target: 0 m/s}    # air then comes from both sides

model:
  smoke: layered                      # two variants below repeat the designs on section means

risk:
  # An assumed fault tree. Its result is the probability that sirens and lights stay off.
  fault_trees:
    - id: alarm
      name: No alarm to users
      gate: or
      parts:
        - name: Fire not detected
          gate: and
          parts:
            - {name: Cameras miss it, probability: 15 %}
            - {name: Heat cable misses it, probability: 10 %}
        - {name: Operator does not act, probability: 3 %}
        - name: Controllers down
          at_least: 2
          parts: [{name: Controller, probability: 4 %, count: 3}]

  # paper: its figure 1, whose numbers it declares fictional. It shows how a tree is written.
  event_trees:
    - id: illustration
      name: Fictional 5 MW fire
      frequency: 0.5 /year
      branches:
        - name: Ventilation works
          probability: 90 %
          branches:
            - {name: Congested, probability: 5 %, fatalities: 3}
            - {name: Free flow, probability: rest, fatalities: 1}
        - name: Ventilation fails
          probability: rest
          branches:
            - {name: Congested, probability: 5 %, fatalities: 10}
            - {name: Free flow, probability: rest, fatalities: 5}

  # paper: its own model, with its cases C and D. Fatalities are assumed linear in spacing.
  ventilation_choice:
    fires: 0.31 /year                 # 0.06 from collisions and 0.25 from technical faults
    congestion: 2 %
    reliability: {longitudinal: 98 %, extraction: 96 %}
    exit_spacings: [100 m, 200 m, 350 m, 500 m]

  # The same question with computed consequences. The cases are every combination of
  # 6 fires × 20 positions × 2 traffic cases × 2 pressures × ventilation × alarm working or not.
  simulation:
    name: Longitudinal
    fires: 0.31 /year                 # paper
    sizes:                            # paper: peaks and shares. The growth is assumed
      - {share: 90 %, curve: [[0 min, 0 MW], [5 min, 5 MW]]}        # the last power holds
      # With one growth for all the 30 MW fires, the result would hang on whether a single row of
      # cars is just over a threshold or just under.
      - {share: 3.3 %, name: "30 MW, slow", curve: [[0 min, 0 MW], [13 min, 30 MW]]}
      - {share: 3.3 %, name: "30 MW, medium", curve: [[0 min, 0 MW], [10 min, 30 MW]]}
      - {share: 3.3 %, name: "30 MW, fast", curve: [[0 min, 0 MW], [7 min, 30 MW]]}
      - {share: 0.09 %, curve: [[0 min, 0 MW], [10 min, 50 MW]]}
      - {share: 0.01 %, curve: [[0 min, 0 MW], [10 min, 100 MW]]}
    positions: 20
    traffic:
      - {name: congested, share: 2 %}                               # paper
      - {name: flowing, share: rest}
    portal_pressures:
      - {pressure: -15 Pa, share: 50 %}
      - {pressure: 15 Pa, share: rest}
    ventilation: {plan: longitudinal, reliability: 98 %}            # paper
    alarm: {reliability: {fault_tree: alarm}}
    timeline: {closure: 3 min, ventilation: 3 min, sirens: 4 min, lights: 4 min}
    cell_size: 25 m                   # coarse, to keep the example quick

    acceptance: [dutch]
    casualty_target: 1e-3 /year       # an example: the target is the owner's to set

    variants:
      - id: extraction
        name: Extraction
        set:
          risk.simulation.ventilation: {plan: extraction, reliability: 96 %}   # paper
      - id: section-means
        name: Longitudinal, section means
        set: {model.smoke: section-mean}
      - id: extraction-section-means
        name: Extraction, section means
        set:
          model.smoke: section-mean
          risk.simulation.ventilation: {plan: extraction, reliability: 96 %}
    exit_spacings: [100 m, 200 m, 350 m, 500 m]

    # Any number of the study can be uncertain. Fewer positions keep the samples quick, but the
    # inputs as written must give about the same risk on them: the report prints both.
    uncertainty:
      samples: 16
      positions: 10
      inputs:
        - key: risk.simulation.fires
          name: Fires a year
          distribution: log-normal    # low and high are its 5 % and 95 % fractiles
          low: 0.15 /year
          high: 0.6 /year
        - key: risk.simulation.traffic.congested.share
          name: Share of fires in congestion
          distribution: triangular
          low: 0.5 %
          mode: 2 %
          high: 5 %
        - {key: risk.simulation.ventilation.reliability, name: Reliability of ventilation, low: 96 %, high: 99.5 %}
        - {key: evacuation.hesitation, name: Time from alert to setting off, low: 60 s, high: 180 s}
