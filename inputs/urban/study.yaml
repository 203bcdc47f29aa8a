# An invented urban tunnel: one tube, one-way traffic, jet fans.
#
# Only `format` and `tunnel` are required; a chapter appears when its block does.
# Every quantity has a unit, typed the French or the English way (1 520 m; 5,6 m; 62 m2; 1 min 30 s).
# Inside { } or [ ] a comma separates items, so write decimals with a point there.
# x runs from the start portal (0) to the end portal, and time 0 is ignition.
# A text is either plain, or {fr: ..., en: ...} for a report in both languages.
# Your own analysis goes in Markdown under prose/; `reportgen check` lists what is missing.
format: 1

report:
  title: {fr: Étude spécifique des dangers, en: Specific hazard investigation}
  language: fr
  figures: printed
  invented: true # says so on the cover; remove it for a real tunnel
  client: {fr: Maître d'ouvrage fictif, en: Invented owner}
  author: {fr: Exemple fourni avec reportgen, en: Example supplied with reportgen}
  reference: ESD-URB-001
  date: 2026-12-14
  revision: B
  revisions:
    - revision: A
      date: 2026-10-05
      change: {fr: Première émission, en: First issue}
    - revision: B
      date: 2026-12-14
      change: {fr: Ajout de la comparaison GAME, en: GAME comparison added}

tunnel:
  name: {fr: Tunnel des Coteaux d'Aubrelle, en: Coteaux d'Aubrelle tunnel}
  portals:
    start: {fr: Tête ouest, en: West portal}
    end: {fr: Tête est, en: East portal}
  length: 1 520 m
  area: 62 m²
  perimeter: 33,6 m # roadway included
  height: 5,6 m
  width: 11,2 m
  slope: -0,5 % # positive when rising towards the end portal
  sections: # stretches that differ in slope, area, perimeter or height
    - {from: 0 m, to: 380 m, slope: -3.5 %}
    - {from: 960 m, to: 1520 m, slope: 2.5 %}
  lanes: {forward: 2} # add `backward` for two-way traffic
  exits: [190 m, 380 m, 570 m, 760 m, 1080 m, 1230 m, 1380 m] # or {every: 200 m}
  guidance: {flashing_lights: true, chevrons: true} # with the exits, these set C in d = C/K

# Smoke in layers, read at 2 m. Without this line, `section-mean` mixes it over the whole section.
model: {smoke: layered}

# Hourly flows by type (car, hgv, bus, articulated-bus, coach), ten years after opening.
# CETU 2023 advises two cases at most, and buses only in a sensitivity.
traffic:
  pointe:
    description: {fr: Heure de pointe fluide, en: Free-flowing peak hour}
    year: 2038
    speed: 70 km/h
    forward: {car: 2 650 veh/h, hgv: 190 veh/h}
  bouchon:
    description: {fr: Remontée de file depuis l'échangeur est, en: Tailback from the east junction}
    year: 2038
    congested: true # the tube is full on both sides of the fire
    speed: 10 km/h
    forward: {car: 1 700 veh/h, hgv: 120 veh/h}

ventilation:
  jet_fans: # flow and speed are those of one fan
    - {name: B1, at: 110 m, count: 3, flow: 20 m³/s, speed: 34 m/s}
    - {name: B2, at: 230 m, count: 3, flow: 20 m³/s, speed: 34 m/s}
    - {name: B3, at: 470 m, count: 3, flow: 20 m³/s, speed: 34 m/s}
    - {name: B4, at: 620 m, count: 3, flow: 20 m³/s, speed: 34 m/s}
    - {name: B5, at: 1170 m, count: 3, flow: 20 m³/s, speed: 34 m/s}
    - {name: B6, at: 1300 m, count: 3, flow: 20 m³/s, speed: 34 m/s}
    - {name: B7, at: 1420 m, count: 3, flow: 20 m³/s, speed: 34 m/s}
  # A plan's steps count from the scenario's `timeline.ventilation`, and change what they name.
  # The mountain example shows extraction through dampers.
  plans:
    fluide: # by the fire's zone, so as to spare the banks nearest to it
      zones:
        - from: 0 m
          to: 380 m
          steps: [{jet_fans: {B3: 3, B4: 3, B5: 3, B6: 3, B7: 3}}]
        - from: 380 m
          to: 960 m
          steps: [{jet_fans: {B1: 3, B2: 3, B5: 3, B6: 3, B7: 3}}]
        - from: 960 m
          to: 1520 m
          steps: [{jet_fans: {B1: 3, B2: 3, B3: 3, B4: 3}}]
    congestion: # slow air while people walk out, then fast air for the fire service
      - {after: 0 s, air_speed: {target: 1.5 m/s}}
      - {after: 15 min, air_speed: {target: 3.5 m/s}}

# What the tunnel has and how it is run. A built-in key needs no name (docs/esd.md lists them).
# The rules read these facts; one that is left out makes its rules "not established".
reference_state:
  status: new # or existing
  urban: true
  trans_european: true
  opening_year: 2028 # or the year in which the authorisation is renewed
  equipment:
    exits:
      description:
        fr: Sas en surpression, donnant sur le tube voisin ou sur un escalier
        en: Pressurised lobbies that lead to the other tube or to a stairway
    lighting:
      description:
        fr: Éclairage continu, renforcé en entrée
        en: Continuous, and brighter at the entrance
    safety-lighting:
      description:
        fr: Un luminaire sur quatre secouru ; plots de jalonnement sur les deux piédroits
        en: One lamp in four on back-up power; marker lights on both walls
    cameras:
      description:
        fr: Couverture complète du tube, des issues et des têtes
        en: Cover the whole tube, the exits and the portals
    incident-detection:
      description:
        fr: Par analyse d'images ; signale véhicule arrêté, piéton, fumée et congestion
        en: From the cameras; reports a stopped vehicle, a pedestrian, smoke and congestion
    air-sensors:
      description:
        fr: CO, opacité et trois sections d'anémomètres pour réguler le courant d'air
        en: CO, opacity, and three sets of anemometers for the control of the air speed
    emergency-stations:
      spacing: 140 m # the widest gap
      description:
        fr: Poste d'appel d'urgence et deux extincteurs
        en: Emergency telephone and two extinguishers
    closure:
      description:
        fr: Feux et barrières à la tête ouest, télécommandés
        en: Lights and barriers at the west portal, remotely controlled
    message-signs:
      description:
        fr: En amont de la tête ouest et dans le tube
        en: Before the west portal and in the tube
    radio:
      description:
        fr: Réseaux des secours et stations FM, avec incrustation de messages
        en: Rescue networks and FM stations, with voice break-in
    sirens:
      description:
        fr: Audibles dans tout le tube, véhicule fermé
        en: Audible throughout the tube, from inside a closed vehicle
    hydrants:
      spacing: 190 m
      description: {fr: Conduite maillée en eau, en: Charged ring main}
    drainage:
      description:
        fr: Caniveau à fente, regards siphoïdes et fosse au point bas
        en: Slot drain, flame traps and a sump at the low point
    backup-power:
      description:
        fr: Deux arrivées indépendantes et onduleurs
        en: Two independent supplies and uninterruptible units
    access-metering: # a key of your own needs a name
      name: {fr: Régulation d'accès, en: Access metering}
      description:
        fr: Retient le trafic avant la tête ouest dès qu'une file remonte vers le tunnel
        en: Holds traffic before the west portal once a tailback nears the tunnel
  organisation:
    control-centre:
      description:
        fr: Surveillance humaine permanente ; une commande unique lance la séquence incendie
        en: Staffed at all times; a single command starts the fire sequence
    traffic-rules:
      description:
        fr: 70 km/h ; pas de dépassement pour les PL ; marchandises dangereuses interdites
        en: 70 km/h; no overtaking by HGVs; no dangerous goods
    patrols:
      description:
        fr: Une équipe en permanence sur la rocade
        en: One crew on the ring road at all times
    fire-service:
      description:
        fr: Centre de secours à 4 km ; accès par la tête ouest et par le tube voisin
        en: Station 4 km away; access by the west portal and by the other tube
    response-plan:
      description:
        fr: Consignes par type d'événement et conditions minimales d'exploitation
        en: Instructions for each kind of event, and minimum operating conditions
    exercises:
      description:
        fr: Un exercice par an avec les services de secours
        en: One exercise a year with the rescue services
    maintenance:
      description: {fr: Une fermeture de nuit par mois, en: One night closure a month}
  # Under the key of each rule that is not met, or that calls for a justification.
  departures:
    exits-urban:
      reason:
        fr: Le passage sous la rivière interdit tout escalier ou rameau entre 760 m et 1 080 m.
        en: The crossing under the river rules out any stairway or passage from 760 m to 1,080 m.
      compensation:
        fr: >-
          Sirènes d'évacuation et chevrons lumineux dans tout le tube, pour que les usagers
          partent plus tôt et trouvent l'issue dans la fumée.
        en: >-
          Evacuation sirens and lit chevrons throughout the tube, so that users set off sooner
          and find the exit in smoke.
    steep-gradient:
      reason:
        fr: La rampe d'entrée doit passer sous un collecteur existant.
        en: The entry ramp has to pass under an existing sewer.
      compensation:
        fr: >-
          Vitesse limitée à 70 km/h, dépassement interdit aux poids lourds et accélérateurs
          dimensionnés pour vaincre l'effet cheminée de la rampe.
        en: >-
          A limit of 70 km/h, no overtaking by HGVs, and jet fans sized to overcome the ramp's
          chimney effect.
    longitudinal-ventilation:
      reason:
        fr: Le bâti et la rivière ne laissent aucune place à une gaine ni à un puits d'extraction.
        en: The buildings and the river leave no room for an extraction duct or shaft.
      compensation:
        fr: >-
          Régulation d'accès pour rendre la congestion rare, et désenfumage en deux phases
          lorsqu'elle survient.
        en: >-
          Access metering to make congestion rare, and smoke control in two phases when it occurs.

# The means that serve each safety function, by the keys above.
functions:
  means:
    prevent:
      main: [traffic-rules, lighting, access-metering, maintenance]
      supporting: [message-signs, patrols, control-centre]
    detect:
      main: [incident-detection, cameras, control-centre]
      supporting: [air-sensors, emergency-stations, patrols, backup-power]
    alert:
      main: [closure, sirens, radio, message-signs, control-centre]
      supporting: [emergency-stations, response-plan, backup-power]
    evacuate:
      main: [exits, guidance, ventilation, safety-lighting, control-centre]
      supporting: [sirens, air-sensors, drainage, emergency-stations, backup-power]
    rescue:
      main: [fire-service, hydrants, response-plan, exercises]
      supporting: [exits, ventilation, radio, patrols, control-centre, backup-power]
    recover:
      main: [patrols, maintenance]
      supporting: [drainage, response-plan, control-centre]

hazards:
  # Step 1: the hazard list. Each gives a trigger below, or says why it is set aside.
  identified:
    - id: collision
      name: {fr: Accident, en: Collision}
      description:
        fr: Choc arrière en queue de bouchon ou heurt d'un piédroit ; blessés, voies bloquées.
        en: A shunt at the back of a queue or a wall struck; injuries and blocked lanes.
    - id: fire
      name: {fr: Incendie de véhicule, en: Vehicle fire}
      description:
        fr: Défaut mécanique ou électrique, ou suite d'un choc ; fumées, chaleur et gaz toxiques.
        en: A mechanical or electrical fault, or a collision; smoke, heat and toxic gases.
    - id: breakdown
      name: {fr: "Panne, objet sur la chaussée", en: Breakdown or debris}
      description:
        fr: Obstacle sur une voie, en l'absence de bande d'arrêt d'urgence.
        en: An obstacle in a lane, with no hard shoulder.
      set_aside:
        fr: Sans effet propre sur les personnes ; compté parmi les causes d'accident.
        en: Harms nobody by itself; counted among the causes of collisions.
    - id: dangerous-goods
      name: {fr: Marchandises dangereuses, en: Dangerous goods}
      description:
        fr: Feu de nappe, explosion ou rejet toxique.
        en: A pool fire, an explosion or a toxic release.
      set_aside:
        fr: Transport interdit dans l'ouvrage ; un itinéraire de surface est signalé.
        en: Banned from the tunnel; a surface route is signed.
    - id: flooding
      name: {fr: Inondation, en: Flooding}
      description:
        fr: Orage ou crue ; accumulation d'eau au point bas.
        en: A storm or high water; ponding at the low point.
      set_aside:
        fr: Phénomène lent, qui laisse le temps de fermer le tunnel.
        en: Slow enough for the tunnel to be closed in time.
    - id: power-loss
      name: {fr: Perte d'alimentation électrique, en: Loss of power}
      description:
        fr: Perte de l'éclairage normal et de la ventilation.
        en: Normal lighting and ventilation are lost.
      set_aside:
        fr: Alimentation doublée ; sa perte entraîne la fermeture du tunnel.
        en: The supply is doubled, and its loss closes the tunnel.

  # Step 2: frequency = rate × veh·km a year × share. The severity, I to V, is your judgement.
  # An existing tunnel can use its own `record` of events: see the mountain example.
  year: 2038
  daily_traffic: # annual average, in this tube
    car: 28 600 veh/day
    hgv: 2 200 veh/day
    bus: 160 veh/day
    coach: 40 veh/day
  triggers:
    - id: E1
      name: {fr: Accident sans incendie, en: Collision without fire}
      hazard: collision
      national: accident # or car-fire, hgv-fire
      severity: II
      basis:
        fr: Conséquences limitées aux véhicules impliqués, comme à l'air libre.
        en: Only the vehicles involved are harmed, as on the open road.
    - id: E2
      name: {fr: Incendie de VL, en: Car fire}
      hazard: fire
      national: car-fire
      severity: II
      basis:
        fr: Puissance modérée, mais tout le tube peut être enfumé en aval.
        en: A moderate fire, though smoke can fill the whole tube downstream.
    - id: E3
      name: {fr: Incendie de PL maîtrisé, en: HGV fire put out early}
      hazard: fire
      national: hgv-fire
      share: 65 %
      severity: I
      basis:
        fr: Éteint avant de gagner le chargement. Les parts de E3 à E6 sont des hypothèses.
        en: Put out before it reaches the load. The shares of E3 to E6 are assumptions.
    - id: E4
      name: {fr: Incendie de PL développé, en: Developed HGV fire}
      hazard: fire
      national: hgv-fire
      share: 29 %
      severity: III
      basis:
        fr: Dangereux pour les usagers pris dans les fumées.
        en: Dangerous to users caught in the smoke.
    - id: E5
      name: {fr: Incendie de PL très combustible, en: HGV fire with a high fire load}
      hazard: fire
      national: hgv-fire
      share: 4 %
      severity: IV
      basis:
        fr: Peut dépasser la capacité du désenfumage et gagner d'autres véhicules.
        en: Can overwhelm the smoke control and spread to other vehicles.
    - id: E6
      name: {fr: Collision suivie d'un incendie de PL, en: Collision then HGV fire}
      hazard: fire
      national: hgv-fire
      share: 2 %
      severity: IV
      basis:
        fr: Des véhicules restent immobilisés en aval du foyer.
        en: Vehicles are left standing downstream of the fire.
    - id: E7
      name: {fr: Incendie de bus ou d'autocar, en: Bus or coach fire}
      hazard: fire
      national: hgv-fire
      vehicles: [bus, coach] # the traffic to which the rate applies
      severity: III
      basis:
        fr: Taux des PL, faute de taux propre ; puissance couverte par E4.
        en: The HGV rate, for want of its own; E4 covers its heat release.
  buses:
    fr: >-
      Une ligne express régulière emprunte le tunnel. Les scénarios de base sont sans bus ;
      un bus est ajouté en étude de sensibilité, en trafic fluide et en congestion.
    en: >-
      A scheduled express line uses the tunnel. The base scenarios have no bus; one is added as a
      sensitivity, both in free-flowing traffic and in congestion.

# Step 3: four to eight scenarios, each a trigger in its context. Each lasts 30 min by default.
# Curves: car-8, van-15, hgv-empty, hgv-30, hgv-100, tanker-200, bus, articulated-bus, coach,
# or points such as [[0 s, 0 MW], [10 min, 30 MW]].
# `fields: {fds: case.smv}` or `fields: {csv: file}` replaces the smoke model by your own results.
scenarios:
  - id: S1
    title: {fr: Feu de VL en trafic fluide, en: Car fire in free-flowing traffic}
    trigger: E2
    reason:
      fr: L'incendie le plus fréquent, que le système doit gérer sans difficulté.
      en: The most frequent fire, which the system should handle with ease.
    fire: {at: 680 m, curve: car-8}
    traffic: pointe
    ventilation: fluide
    timeline: &nominal # from ignition; what is left out never happens
      detection: 1 min
      closure: 2 min
      ventilation: 2 min
      sirens: 2 min 30 s
      lights: 2 min 30 s
      rescue: 15 min
    sensitivities:
      - alerts-ignored # mandatory wherever sirens or lights are what alerts people

  - id: S2
    title: {fr: Feu de PL en trafic fluide, en: HGV fire in free-flowing traffic}
    trigger: E4
    reason:
      fr: L'incendie de dimensionnement, au milieu du trafic habituel, avec une longue file.
      en: The design fire, in the usual traffic, with a long queue.
    fire: {at: 1040 m, curve: hgv-30}
    traffic: pointe
    ventilation: fluide
    timeline: *nominal # the same times as above
    sensitivities:
      - alerts-ignored
      - {kind: bus, at: 990 m}

  - id: S3
    title:
      fr: Feu de PL en descente, vent contraire
      en: HGV fire on the down ramp, against the wind
    trigger: E4
    reason:
      fr: La pente et le vent poussent les fumées vers la file ; montre l'apport du désenfumage.
      en: Slope and wind drive the smoke towards the queue; shows what smoke control achieves.
    fire: {at: 340 m, curve: hgv-30}
    air: {portal_pressure: -30 Pa} # start portal minus end portal
    traffic: pointe
    ventilation: fluide
    timeline: *nominal
    sensitivities:
      - alerts-ignored
      - {kind: late-ventilation, delay: 5 min}

  - id: S4
    title: {fr: Feu de PL en congestion, en: HGV fire in congestion}
    trigger: E4
    reason:
      fr: Des usagers sont bloqués en aval du foyer, là où les issues sont le plus éloignées.
      en: Users are held downstream of the fire, where the exits are furthest apart.
    fire: {at: 800 m, curve: hgv-30}
    traffic: bouchon
    ventilation: congestion
    timeline: # no `closure`: the tube is already full
      {detection: 1 min, ventilation: 2 min, sirens: 2 min 30 s, lights: 2 min 30 s, rescue: 15 min}
    sensitivities:
      - alerts-ignored
      - long-hesitation
      - {kind: bus, at: 860 m}
      - nearby-exit
      - dose
      - id: hydrogene # a free sensitivity changes any key of its scenario
        title: {fr: PL à hydrogène, en: Hydrogen HGV}
        set: {fire.venting_tank: {vehicle: hgv, at: 5 min}} # its tanks vent into the fire

  - id: S5
    title: {fr: Feu de PL de 100 MW, en: 100 MW HGV fire}
    trigger: E5
    reason:
      fr: Pousse le désenfumage à sa limite, avec une puissance rare et un vent contraire.
      en: Takes the smoke control to its limit, with a rare heat release and an adverse wind.
    fire: {at: 520 m, curve: hgv-100}
    air: {portal_pressure: -15 Pa}
    traffic: pointe
    ventilation: fluide
    timeline: *nominal
    sensitivities:
      - alerts-ignored
      - id: sans-ventilation
        title: {fr: Désenfumage en panne, en: Smoke control fails}
        set: {ventilation: null, timeline.ventilation: null} # null removes a key

  - id: S6
    title: {fr: Collision et feu de PL à croissance rapide, en: Collision and fast-growing HGV fire}
    trigger: E6
    reason:
      fr: Quelques véhicules accidentés restent en aval, du côté où les fumées sont poussées.
      en: A few damaged vehicles stay downstream, on the side to which the smoke is blown.
    fire:
      at: 1100 m
      curve: [[0 s, 0 MW], [5 min, 30 MW], [60 min, 30 MW]]
    traffic: pointe
    vehicles: # placed by hand, and there from time 0
      - {at: 1110 m, type: car}
      - {at: 1130 m, type: car, people: 3}
      - {at: 1160 m, type: hgv}
    ventilation: fluide
    timeline: *nominal
    sensitivities:
      - alerts-ignored
      - long-hesitation

# The tunnel that would meet the rules, without the compensating measures. The same scenarios
# are run on it. `set` changes this study by dotted key; `file` would name another study.
game:
  description:
    fr: >-
      Le tunnel de référence a une issue de plus, à 920 m, et ses issues n'ont que des feux flash :
      il n'a ni sirènes ni chevrons.
    en: >-
      The reference tunnel has one more exit, at 920 m, and its exits have flashing lights only:
      it has neither sirens nor chevrons.
  set:
    tunnel.exits: [190 m, 380 m, 570 m, 760 m, 920 m, 1080 m, 1230 m, 1380 m]
    tunnel.guidance.chevrons: false
    scenarios.S1.timeline.sirens: null
    scenarios.S2.timeline.sirens: null
    scenarios.S3.timeline.sirens: null
    scenarios.S4.timeline.sirens: null
    scenarios.S5.timeline.sirens: null
    scenarios.S6.timeline.sirens: null

# Reliability of the roof in a fire, after Spehl. The resistance is that of the cold section;
# a fire with a `heating` reduces it by the strength that the steel loses.
structure:
  member:
    fr: dalle de couverture, en flexion à mi-portée.
    en: roof slab, in bending at mid-span.
  resistance: {mean: 1450 kN·m/m, deviation: 120 kN·m/m}
  load: {mean: 640 kN·m/m, deviation: 65 kN·m/m}
  lining: {thickness: 800 mm, cover: 65 mm}
  fires: # they exclude one another, and share the target of 1e-6 /year equally
    - name: vl
      title: {fr: Feu de VL, en: Car fire}
      frequency: 0.32 /year
    - name: pl
      title: {fr: Feu de PL, en: HGV fire}
      frequency: 0.035 /year
      heating: {curve: iso-834, duration: 2 h}
    - name: pl-majeur
      title: {fr: Feu de PL de forte puissance, en: Major HGV fire}
      frequency: 2.2e-3 /year
      heating: {curve: increased-hydrocarbon, duration: 2 h} # or {scenario: S5}
  evacuation: {maximum: 15 min}
  rescue: {maximum: 20 min}

# Hydrogen, natural gas and battery vehicles. The rates per year and the share of HGVs come from
# hazards.daily_traffic. docs/new-energy.md lists every parameter that can be overridden.
new_energy:
  penetration: {hydrogen: 2 %, cng: 2 %, lng: 0 %, battery: 25 %} # shares of the vehicles
  hgv_penetration: {cng: 8 %, lng: 4 %, battery: 5 %} # where HGVs differ from cars
  hydrogen_tanks: # `orifice` is the diameter of the relief device
    - {name: {fr: VL, en: Car}, volume: 52 L, pressure: 700 bar, orifice: 1.8 mm}
    - {name: {fr: PL, en: HGV}, volume: 135 L, pressure: 350 bar, orifice: 4 mm}
