# The Memorial Tunnel, West Virginia, as fitted for the full-scale fire tests of 1993-95.
#
# Real: the tube, the jet fans, and the heat release and fan schedules of tests 607 and 615B
# (Memorial Tunnel Fire Ventilation Test Program; data published by NIST).
# Fitted on nine of the tests: the entry loss and the fans' efficiency.
# Hypothetical: the traffic, the exits and the operator's times. Nobody was in the tunnel.
format: 1

report:
  title: Two full-scale fire tests, with hypothetical traffic
  language: en
  figures: printed
  author: Example supplied with reportgen
  reference: ESD-MEM-001
  date: 2026-12-14
  revision: A

tunnel:
  name: Memorial Tunnel
  portals: {start: North portal, end: South portal}
  length: 854 m
  area: 60 m²
  perimeter: 29.5 m
  height: 7.9 m
  width: 8.8 m
  slope: -3.2 %
  sections: # a fan room lowers the ceiling at each portal
    - {from: 0 m, to: 21 m, area: 37 m², perimeter: 26 m, height: 4.3 m}
    - {from: 833 m, to: 854 m, area: 37 m², perimeter: 26 m, height: 4.3 m}
  lanes: {forward: 2} # hypothetical: one-way, the way the fans blow
  exits: [285 m, 570 m] # hypothetical
  guidance: {flashing_lights: true} # hypothetical
  friction_factor: 0.025
  entry_loss: 3.2 # also stands for the fans, pans and instruments that cluttered the tube

traffic:
  hypothetical:
    description: Hypothetical southbound traffic; the tests had none
    speed: 70 km/h
    forward: {car: 900 veh/h, hgv: 100 veh/h}

ventilation:
  jet_fans: # all eight banks, though these two tests run only four
    - {name: bank-1, at: 95 m, count: 3, flow: 42.9 m³/s, speed: 34.4 m/s, efficiency: 0.9}
    - {name: bank-2, at: 190 m, count: 3, flow: 42.9 m³/s, speed: 34.4 m/s, efficiency: 0.9}
    - {name: bank-3, at: 284 m, count: 3, flow: 42.9 m³/s, speed: 34.4 m/s, efficiency: 0.9}
    - {name: bank-4, at: 380 m, count: 3, flow: 42.9 m³/s, speed: 34.4 m/s, efficiency: 0.9}
    - {name: bank-5, at: 474 m, count: 3, flow: 42.9 m³/s, speed: 34.4 m/s, efficiency: 0.9}
    - {name: bank-6, at: 564 m, count: 3, flow: 42.9 m³/s, speed: 34.4 m/s, efficiency: 0.9}
    - {name: bank-7, at: 666 m, count: 3, flow: 42.9 m³/s, speed: 34.4 m/s, efficiency: 0.9}
    - {name: bank-8, at: 758 m, count: 3, flow: 42.9 m³/s, speed: 34.4 m/s, efficiency: 0.9}
  plans: # as the fans were switched during each test
    test-607:
      - {after: 0 s, jet_fans: {bank-1: 0, bank-2: 0, bank-3: 0, bank-5: 3}}
      - {after: 450 s, jet_fans: {bank-1: 0, bank-2: 0, bank-3: 0, bank-5: 2}}
      - {after: 570 s, jet_fans: {bank-1: 0, bank-2: 0, bank-3: 0, bank-5: 3}}
      - {after: 910 s, jet_fans: {bank-1: 0, bank-2: 1, bank-3: 0, bank-5: 2}}
      - {after: 940 s, jet_fans: {bank-1: 0, bank-2: 2, bank-3: 0, bank-5: 1}}
      - {after: 970 s, jet_fans: {bank-1: 0, bank-2: 3, bank-3: 0, bank-5: 0}}
      - {after: 1340 s, jet_fans: {bank-1: 0, bank-2: 2, bank-3: 0, bank-5: 0}}
      - {after: 1345 s, jet_fans: {bank-1: 1, bank-2: 2, bank-3: 0, bank-5: 0}}
      - {after: 1365 s, jet_fans: {bank-1: 1, bank-2: 1, bank-3: 1, bank-5: 0}}
    test-615B:
      - {after: 0 s, jet_fans: {bank-1: 2, bank-2: 2, bank-3: 2}}
      - {after: 720 s, jet_fans: {bank-1: 2, bank-2: 2, bank-3: 1}}
      - {after: 1200 s, jet_fans: {bank-1: 2, bank-2: 2, bank-3: 2}}

# Apart from the jet fans, the rest of the safety system is hypothetical.
reference_state:
  status: existing
  urban: false
  trans_european: false
  equipment:
    exits: {description: "Hypothetical; two, which split the tube in three"}
    cameras: {description: Hypothetical; they show the fire within a minute}
    closure: {description: Hypothetical; lights and a barrier at the north portal}
    sirens: {description: Hypothetical; audible throughout the tube}
  organisation:
    control-centre: {description: Hypothetical; staffed at all times}
    traffic-rules: {description: "Hypothetical; 70 km/h, no buses"}
    fire-service: {description: Hypothetical; it plays no part within the time studied}
    maintenance: {description: Hypothetical}

functions:
  means:
    prevent: {main: [traffic-rules, maintenance]}
    detect: {main: [cameras, control-centre]}
    alert: {main: [closure, sirens], supporting: [control-centre]}
    evacuate: {main: [exits, guidance, ventilation], supporting: [sirens]}
    rescue: {main: [fire-service], supporting: [ventilation]}
    recover: {main: [maintenance]}

hazards:
  identified:
    - id: fire
      name: Vehicle fire
      description: The pans of fuel oil that burned in the tests stand for a burning HGV.
  daily_traffic: {car: 9000 veh/day, hgv: 1000 veh/day} # hypothetical
  triggers:
    - id: E1
      name: HGV fire
      hazard: fire
      national: hgv-fire
      severity: IV
      basis: French national rate on the hypothetical traffic; the severity is that of the larger fire.
  buses: The hypothetical traffic rules admit none.

scenarios:
  - id: test-607
    title: About 15 MW, fans running from the start
    reason: A moderate fire in air that already flows away from the queue.
    trigger: E1
    duration: 25 min
    fire:
      at: 615 m
      curve: [
        [0 s, 0.0 MW], [60 s, 11.2 MW], [120 s, 12.8 MW], [180 s, 13.1 MW],
        [240 s, 15.1 MW], [300 s, 18.7 MW], [360 s, 17.0 MW], [420 s, 15.2 MW],
        [480 s, 14.0 MW], [540 s, 14.6 MW], [600 s, 15.3 MW], [660 s, 13.1 MW],
        [720 s, 12.2 MW], [780 s, 13.8 MW], [840 s, 14.0 MW], [900 s, 12.7 MW],
        [960 s, 12.4 MW], [1020 s, 13.1 MW], [1080 s, 13.7 MW], [1140 s, 15.5 MW],
        [1200 s, 15.3 MW], [1260 s, 15.8 MW], [1320 s, 16.4 MW], [1380 s, 16.6 MW],
        [1440 s, 16.4 MW], [1500 s, 15.6 MW],
      ]
    air: {temperature: 9 °C, initial_velocity: 2.8 m/s}
    traffic: hypothetical
    model: &as-tested
      smoke: layered
      car_drag_area: 0 m² # so that the air flows as in the test, which had no traffic
      hgv_drag_area: 0 m²
    ventilation: test-607
    timeline: &times # only the fans' time is the test's
      detection: 1 min
      closure: 2 min
      ventilation: 0 s
      sirens: 3 min
      lights: 3 min
    probes: &loops [105 m, 320 m, 508 m, 681 m, 723 m, 834 m] # the instrument loops
    sensitivities: [alerts-ignored]

  - id: test-615B
    title: About 100 MW, fans started after two minutes
    reason: A very large fire whose smoke climbs towards the queue until the fans turn it round.
    trigger: E1
    duration: 25 min
    fire:
      at: 615 m
      curve: [
        [0 s, 0.0 MW], [60 s, 22.2 MW], [120 s, 30.3 MW], [180 s, 40.6 MW],
        [240 s, 80.3 MW], [300 s, 89.1 MW], [360 s, 91.5 MW], [420 s, 95.3 MW],
        [480 s, 99.4 MW], [540 s, 98.7 MW], [600 s, 96.8 MW], [660 s, 99.4 MW],
        [720 s, 103.6 MW], [780 s, 104.1 MW], [840 s, 100.5 MW], [900 s, 89.9 MW],
        [960 s, 83.7 MW], [1020 s, 84.7 MW], [1080 s, 86.1 MW], [1140 s, 85.9 MW],
        [1200 s, 83.6 MW], [1260 s, 83.9 MW], [1320 s, 88.6 MW], [1380 s, 94.7 MW],
        [1440 s, 99.2 MW], [1500 s, 84.0 MW],
      ]
    air: {temperature: 11 °C, initial_velocity: -0.6 m/s}
    traffic: hypothetical
    model: *as-tested
    ventilation: test-615B
    timeline: {<<: *times, ventilation: 125 s}
    probes: *loops
    sensitivities: [alerts-ignored]
