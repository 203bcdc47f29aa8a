# An invented urban tunnel: twin tubes, an entry ramp into one and an exit ramp out of the other.
# The urban example explains the format; the comments here cover what this one adds.
format: 1

report:
  title: Specific hazard investigation
  language: en
  figures: printed
  invented: true
  client: Invented owner
  author: Example supplied with reportgen
  reference: ESD-INT-001
  date: 2026-12-14
  revision: A
  revisions:
    - {revision: A, date: 2026-12-14, change: First issue}

tunnel: # what both tubes share, on the same x
  name: Kestrel Quay tunnel
  portals: {start: West portal, end: East portal}
  length: 1400 m
  area: 62 m²
  perimeter: 33.6 m
  height: 5.6 m
  width: 11.2 m
  sections:
    - {from: 0 m, to: 300 m, slope: -3 %}
    - {from: 1000 m, to: 1400 m, slope: 2.5 %}
  exits: {every: 200 m} # cross-passages
  guidance: {flashing_lights: true, chevrons: true}
  tubes:
    east:
      name: Eastbound
      lanes: {forward: 2}
      branches: # positions in a ramp run from its junction up to its own portal
        - name: Quay entry
          at: 520 m
          length: 280 m
          area: 38 m²
          perimeter: 25 m
          height: 5 m
          slope: 4.5 %
          lanes: {in: 1}
      ventilation: # merged over the shared block, except that a list replaces
        jet_fans:
          - &A
            name: A
            at: 120 m
            count: 4
            thrust: 800 N
            rated_temperature: 200 °C # lost after that long in hotter gas, or at once at 400 °C
            rated_time: 120 min
          - &B {<<: *A, name: B, at: 260 m}
          - &C {<<: *A, name: C, at: 1120 m}
          - &D {<<: *A, name: D, at: 1280 m}
          - {<<: *A, name: R, in: Quay entry, at: 220 m, count: 3, thrust: 600 N}
        plans:
          flowing: # a negative count blows down the ramp, which keeps smoke off its queue
            zones:
              - {from: 0 m, to: 1400 m, steps: [{jet_fans: {A: 4, B: 4, C: 4, D: 4, R: -3}}]}
              - in: Quay entry # a fire in the ramp: draw the air down it
                from: 0 m
                to: 280 m
                steps: [{jet_fans: {C: 4, D: 4, R: -3}}]
          congested:
            zones:
              - from: 0 m
                to: 1400 m
                steps:
                  - air_speed: {target: 1.5 m/s, fans: [A, B, C, D]}
                  - after: 15 min
                    air_speed: {target: 3.5 m/s, fans: [A, B, C, D]}
                    jet_fans: {R: -3}
              - in: Quay entry # a speed has the sign of the ramp: with its traffic is negative
                from: 0 m
                to: 280 m
                steps:
                  - air_speed: {target: -1.5 m/s}
                  - {after: 15 min, air_speed: {target: -3.5 m/s}}
    west:
      name: Westbound
      lanes: {backward: 2}
      branches:
        - name: Quay exit
          at: 560 m
          length: 240 m
          area: 38 m²
          perimeter: 25 m
          height: 5 m
          slope: 5 %
          lanes: {out: 1}
      ventilation:
        jet_fans: [*A, *B, *C, *D]
        plans:
          flowing: [{jet_fans: {A: -4, B: -4, C: -4, D: -4}}]
          congested:
            zones:
              - from: 0 m
                to: 1400 m
                steps:
                  - air_speed: {target: -1.5 m/s}
                  - {after: 15 min, air_speed: {target: -3.5 m/s}}
              - in: Quay exit
                from: 0 m
                to: 240 m
                steps:
                  - air_speed: {target: 1.5 m/s}
                  - {after: 15 min, air_speed: {target: 3.5 m/s}}

model: {smoke: layered}

traffic: # each tube takes its own direction and its own ramp
  peak:
    description: Free-flowing peak hour
    year: 2039
    speed: 70 km/h
    forward: {car: 2000 veh/h, hgv: 140 veh/h}
    entering: {Quay entry: {car: 700 veh/h, hgv: 60 veh/h}}
    backward: {car: 2600 veh/h, hgv: 190 veh/h}
    leaving: {Quay exit: 25 %}
  tailback:
    description: Standing traffic from portal to portal
    year: 2039
    congested: true
    speed: 10 km/h
    forward: {car: 1300 veh/h, hgv: 90 veh/h}
    entering: {Quay entry: {car: 400 veh/h, hgv: 30 veh/h}}
    backward: {car: 1700 veh/h, hgv: 120 veh/h}
    leaving: {Quay exit: 25 %}

reference_state: # described once, for both tubes
  status: new
  urban: true
  trans_european: true
  opening_year: 2029
  equipment:
    exits: {description: Pressurised cross-passages between the tubes; the ramps have none}
    lighting: {description: "Continuous, and brighter at the entrances and the junctions"}
    safety-lighting: {description: One lamp in four on back-up power; marker lights on both walls}
    cameras: {description: "Covers both tubes, the ramps, the cross-passages and the portals"}
    incident-detection:
      description: From the cameras; reports a stopped vehicle, a pedestrian, smoke and congestion
    air-sensors: {description: "CO, opacity, and anemometers on each side of each junction"}
    emergency-stations: {spacing: 140 m, description: Emergency telephone and two extinguishers}
    closure:
      description: Lights and barriers at the main entrances; lights alone at the head of the entry ramp
    message-signs: {description: Before each entrance and in both tubes}
    radio: {description: "Rescue networks and FM stations, with voice break-in"}
    sirens: {description: "Audible throughout the tubes and ramps, from inside a closed vehicle"}
    hydrants: {spacing: 200 m, description: Charged ring main}
    drainage: {description: "Slot drains, flame traps and a sump in each tube"}
    backup-power: {description: Two independent supplies and uninterruptible units}
    queue-control:
      name: Queue control
      description: Clears the junctions beyond the tunnel, and meters the entries, when a tailback nears it
  organisation:
    control-centre: {description: Staffed at all times; a single command closes both tubes and starts the fire sequence}
    traffic-rules: {description: 70 km/h; no overtaking by HGVs; no dangerous goods}
    patrols: {description: One crew on the expressway at all times}
    fire-service: {description: Station 3 km away; access by the other tube and the cross-passages}
    response-plan: {description: "Instructions for each kind of event, and minimum operating conditions"}
    exercises: {description: One exercise a year with the rescue services}
    maintenance: {description: One night closure of each tube a month}
  departures:
    exits-urban:
      reason: The ramps run between the piles of the quay, which leave no room for a stairway.
      compensation: Evacuation sirens and lit chevrons throughout, and jet fans in the entry ramp.
    steep-gradient:
      reason: The ramps have to reach the street before the quay's first crossroads.
      compensation: One lane in each ramp, and jet fans in the entry ramp against its chimney effect.
    longitudinal-ventilation:
      reason: The dock and the buildings above leave no room for an extraction duct or shaft.
      compensation: Queue control to make congestion rare, and smoke control in two phases when it occurs.

functions:
  means:
    prevent:
      main: [traffic-rules, lighting, queue-control, maintenance]
      supporting: [message-signs, patrols, control-centre]
    detect:
      main: [incident-detection, cameras, control-centre]
      supporting: [air-sensors, emergency-stations, patrols, backup-power]
    alert:
      main: [closure, sirens, radio, message-signs, control-centre]
      supporting: [emergency-stations, response-plan, backup-power]
    evacuate:
      main: [exits, guidance, ventilation, safety-lighting, control-centre]
      supporting: [sirens, air-sensors, drainage, backup-power]
    rescue:
      main: [fire-service, hydrants, response-plan, exercises]
      supporting: [exits, ventilation, radio, control-centre, backup-power]
    recover:
      main: [patrols, maintenance]
      supporting: [drainage, response-plan, control-centre]

hazards:
  identified:
    - id: collision
      name: Collision
      description: A side-swipe at the merge, a late turn at the diverge, or a shunt at the back of a queue.
    - id: fire
      name: Vehicle fire
      description: A mechanical or electrical fault, or a collision; smoke, heat and toxic gases.
    - id: wrong-way
      name: Wrong-way driver
      description: A vehicle comes down the exit ramp from the quay.
      set_aside: Harms nobody by itself; counted among the causes of collisions.
    - id: dangerous-goods
      name: Dangerous goods
      description: A pool fire, an explosion or a toxic release.
      set_aside: Banned from the tunnel; a surface route is signed.
    - id: flooding
      name: Flooding
      description: A surge tide over the quay, which would run down the ramps.
      set_aside: Forecast hours ahead, which leaves time to close the tunnel.
  year: 2039
  daily_traffic: {car: 58000 veh/day, hgv: 4200 veh/day, bus: 200 veh/day} # both tubes, ramps included
  triggers:
    - id: T1
      name: Collision without fire
      hazard: collision
      national: accident
      severity: II
      basis: Only the vehicles involved are harmed, as on the open road.
    - id: T2
      name: Car fire
      hazard: fire
      national: car-fire
      severity: II
      basis: A moderate fire, though smoke can fill the tube downstream and pass into a ramp.
    - id: T3
      name: HGV fire put out early
      hazard: fire
      national: hgv-fire
      share: 66 %
      severity: I
      basis: Put out before it reaches the load. The shares of T3 to T5 are assumptions.
    - id: T4
      name: Developed HGV fire
      hazard: fire
      national: hgv-fire
      share: 30 %
      severity: III
      basis: Dangerous to users caught in the smoke.
    - id: T5
      name: HGV fire with a high fire load
      hazard: fire
      national: hgv-fire
      share: 4 %
      severity: IV
      basis: Can overwhelm the smoke control and spread to other vehicles.
  buses: >-
    A scheduled line comes in by the entry ramp. The base scenarios have no bus; one is added in
    that ramp as a sensitivity of the fire at the merge.

scenarios:
  - id: E1
    tube: east
    title: HGV fire just past the merge
    trigger: T4
    reason: The queue backs up through the junction and fills the ramp, which rises like a chimney.
    fire: {at: 560 m, curve: hgv-30}
    traffic: peak
    ventilation: flowing
    timeline: &east
      detection: 1 min
      closure: 2 min
      branch_closure: {Quay entry: 3 min} # drivers are slower to obey lights without a barrier
      ventilation: 2 min
      sirens: 2 min 30 s
      lights: 2 min 30 s
      rescue: 12 min
    sensitivities:
      - alerts-ignored
      - {kind: bus, in: Quay entry, at: 40 m}
      - {kind: late-ventilation, delay: 5 min}

  - id: E2
    tube: east
    title: HGV fire in the entry ramp
    trigger: T4
    reason: The slope draws the smoke up over the ramp's queue, and the fans send it into the main tube.
    fire: {in: Quay entry, at: 60 m, curve: hgv-30}
    traffic: peak
    ventilation: flowing
    timeline: *east
    sensitivities:
      - alerts-ignored
      - {kind: late-ventilation, delay: 5 min}

  - id: W1
    tube: west
    title: Car fire before the diverge
    trigger: T2
    reason: The most frequent fire, with the exit ramp on the side to which the smoke is blown.
    fire: {at: 720 m, curve: car-8}
    traffic: peak
    ventilation: flowing
    timeline: &west
      detection: 1 min
      closure: 2 min
      ventilation: 2 min
      sirens: 2 min 30 s
      lights: 2 min 30 s
      rescue: 12 min
    sensitivities: [alerts-ignored]

  - id: W2
    tube: west
    title: HGV fire at the diverge, in congestion
    trigger: T4
    reason: Users are held downstream of the fire, both in the main tube and in the exit ramp.
    fire: {at: 590 m, curve: hgv-30}
    traffic: tailback
    ventilation: congested
    timeline: {detection: 1 min, ventilation: 2 min, sirens: 2 min 30 s, lights: 2 min 30 s, rescue: 12 min}
    sensitivities:
      - alerts-ignored
      - long-hesitation
      - {id: large, title: 100 MW fire, set: {fire.curve: hgv-100}}

  - id: W3
    tube: west
    title: 100 MW HGV fire, against the wind
    trigger: T5
    reason: Takes the smoke control to its limit, with a rare heat release and a west wind.
    fire: {at: 900 m, curve: hgv-100}
    air: {wind: {start: 6 m/s}, outside_temperature: 5 °C}
    traffic: peak
    ventilation: flowing
    timeline: *west
    sensitivities: [alerts-ignored]

game:
  description: >-
    The reference tunnel has a stairway in each ramp, and its exits have flashing lights only: it has
    neither sirens nor chevrons.
  set:
    tunnel.tubes.east.branches.Quay entry.exits: [100 m]
    tunnel.tubes.west.branches.Quay exit.exits: [40 m]
    tunnel.guidance.chevrons: false
    scenarios.E1.timeline.sirens: null
    scenarios.E2.timeline.sirens: null
    scenarios.W1.timeline.sirens: null
    scenarios.W2.timeline.sirens: null
    scenarios.W3.timeline.sirens: null

# Fires are placed in each tube and ramp by its vehicle-kilometres. The waterview example goes further.
risk:
  simulation:
    name: Tunnel studied
    fires: 0.58 /year # the triggers T2, T4 and T5
    sizes:
      - {share: 96.4 %, curve: car-8}
      - {share: 3.2 %, curve: hgv-30}
      - {share: 0.4 %, curve: hgv-100}
    positions: 16 # in each tube; few, to keep the example quick
    cell_size: 25 m
    traffic:
      - {name: tailback, share: 3 %, plan: congested}
      - {name: peak, share: rest}
    ventilation: {plan: flowing, reliability: 98 %}
    timeline:
      {closure: 2 min, branch_closure: {Quay entry: 3 min}, ventilation: 2 min, sirens: 2 min 30 s, lights: 2 min 30 s}
    acceptance: [dutch]
