# An invented mountain tunnel: one tube, two-way traffic, smoke extraction through dampers.
# The urban example explains the format; the comments here cover what this one adds.
format: 1

report:
  title: {fr: Étude spécifique des dangers, en: Specific hazard investigation}
  language: fr
  figures: printed
  invented: true
  client: {fr: Maître d'ouvrage fictif, en: Invented owner}
  author: {fr: Exemple fourni avec reportgen, en: Example supplied with reportgen}
  reference: ESD-MON-001
  date: 2026-12-14
  revision: A
  revisions:
    - revision: A
      date: 2026-12-14
      change:
        fr: Actualisation pour le renouvellement de l'autorisation
        en: Update for the renewal of the authorisation

tunnel:
  name: {fr: Tunnel du Col de Sarvelle, en: Col de Sarvelle tunnel}
  portals:
    start: {fr: Tête nord, en: North portal}
    end: {fr: Tête sud, en: South portal}
  length: 3 040 m
  area: 48 m² # under the false ceiling
  perimeter: 29 m
  height: 4,9 m
  width: 10 m
  altitude: 1 250 m # thins the air
  slope: 3,2 %
  sections:
    - {from: 2200 m, to: 3040 m, slope: -1 %}
  lanes: {forward: 1, backward: 1}
  exits: [400 m, 800 m, 1200 m, 1700 m, 2200 m, 2640 m]
  guidance: {flashing_lights: true, chevrons: true}

model: {smoke: layered}

traffic:
  courant:
    description: {fr: Heure moyenne de jour ouvré, en: Mean daytime hour of a working day}
    year: 2037
    speed: 70 km/h
    forward: {car: 200 veh/h, hgv: 35 veh/h}
    backward: {car: 190 veh/h, hgv: 35 veh/h}
  hiver:
    description: {fr: Trentième heure de l'année, en: Thirtieth busiest hour of the year}
    year: 2037
    speed: 60 km/h
    forward: {car: 850 veh/h, hgv: 20 veh/h}
    backward: {car: 450 veh/h, hgv: 15 veh/h}

ventilation:
  jet_fans:
    - {name: N1, at: 120 m, count: 4, flow: 16 m³/s, speed: 35 m/s}
    - {name: N2, at: 260 m, count: 4, flow: 16 m³/s, speed: 35 m/s}
    - {name: S1, at: 2780 m, count: 4, flow: 16 m³/s, speed: 35 m/s}
    - {name: S2, at: 2920 m, count: 4, flow: 16 m³/s, speed: 35 m/s}
  extraction: # without dampers, the flow would be spread along the zone
    - {name: gaine, from: 20 m, to: 3020 m, dampers: {every: 100 m}}
  supply:
    - {name: air-frais, from: 0 m, to: 3040 m}
  normal: # what runs before the fire
    supply: {air-frais: 40 m³/s}
  plans:
    # One plan for a fire anywhere: open the dampers around it, and run the jet fans that are far
    # from it so that the air comes in from both sides.
    extraction:
      zones:
        - from: 0 m
          to: 600 m
          steps:
            - supply: {air-frais: 0 m³/s}
              extraction: {gaine: {flow: 130 m³/s, within: 200 m}}
              air_speed: {target: 0 m/s, fans: [S1, S2]}
        - from: 600 m
          to: 2440 m
          steps:
            - supply: {air-frais: 0 m³/s}
              extraction: {gaine: {flow: 130 m³/s, within: 200 m}}
              air_speed: {target: 0 m/s} # with every bank
        - from: 2440 m
          to: 3040 m
          steps:
            - supply: {air-frais: 0 m³/s}
              extraction: {gaine: {flow: 130 m³/s, within: 200 m}}
              air_speed: {target: 0 m/s, fans: [N1, N2]}

reference_state:
  status: existing
  urban: false
  trans_european: true
  opening_year: 2027 # that of the renewal
  equipment:
    exits:
      description:
        fr: Abris en surpression, reliés à l'extérieur par la gaine d'air frais
        en: Pressurised shelters, linked to the outside by the fresh-air duct
    lighting:
      description:
        fr: Éclairage continu, renforcé aux deux têtes
        en: Continuous, and brighter at both portals
    safety-lighting:
      description:
        fr: Circuit secouru et plots de jalonnement sur les deux piédroits
        en: A circuit on back-up power, and marker lights on both walls
    cameras:
      description:
        fr: Couverture complète du tube, des abris et des plates-formes
        en: Cover the whole tube, the shelters and the approaches
    incident-detection:
      description:
        fr: Par analyse d'images ; signale véhicule arrêté, piéton et fumée
        en: From the cameras; reports a stopped vehicle, a pedestrian and smoke
    fire-detection:
      description:
        fr: Câble thermométrique, qui localise le foyer pour le choix des trappes
        en: A heat-sensing cable, which locates the fire for the choice of dampers
    air-sensors:
      description:
        fr: CO, opacité et cinq sections d'anémomètres
        en: CO, opacity, and five sets of anemometers
    emergency-stations:
      spacing: 200 m
      description:
        fr: Poste d'appel d'urgence et deux extincteurs
        en: Emergency telephone and two extinguishers
    closure:
      description:
        fr: Feux et barrières aux deux têtes, télécommandés
        en: Lights and barriers at both portals, remotely controlled
    message-signs:
      description:
        fr: Sur les deux routes d'accès et dans le tube
        en: On both approach roads and in the tube
    radio:
      description:
        fr: Réseaux des secours et stations FM, avec incrustation de messages
        en: Rescue networks and FM stations, with voice break-in
    sirens:
      description:
        fr: Audibles dans tout le tube, véhicule fermé
        en: Audible throughout the tube, from inside a closed vehicle
    hydrants:
      spacing: 300 m
      description:
        fr: Conduite hors gel, alimentée par un réservoir à la tête sud
        en: A frost-proof main, fed by a tank at the south portal
    fire-protection:
      description:
        fr: Faux plafond et cloison entre les gaines
        en: The false ceiling and the wall between the ducts
    backup-power:
      description:
        fr: Une arrivée par versant et onduleurs
        en: One supply from each valley, and uninterruptible units
    thermal-gate:
      name: {fr: Portiques thermographiques, en: Thermal gates}
      description:
        fr: Arrêtent avant chaque tête les poids lourds en surchauffe
        en: Stop overheating HGVs before either portal
  organisation:
    control-centre:
      description:
        fr: À la tête nord, avec une surveillance humaine permanente
        en: At the north portal, staffed at all times
    traffic-rules:
      description:
        fr: 70 km/h ; dépassement et marchandises dangereuses interdits
        en: 70 km/h; no overtaking and no dangerous goods
    first-response:
      name: {fr: Équipe de première intervention, en: First-response crew}
      description:
        fr: Présente en permanence à la tête nord, avec un engin porteur d'eau
        en: Always at the north portal, with an appliance that carries its own water
    fire-service:
      description:
        fr: Un centre de secours dans chaque vallée, à environ 25 min
        en: One station in each valley, about 25 min away
    response-plan:
      description:
        fr: Consignes par type d'événement et conditions minimales d'exploitation
        en: Instructions for each kind of event, and minimum operating conditions
    exercises:
      description:
        fr: Un exercice par an avec les services de secours
        en: One exercise a year with the rescue services
    maintenance:
      description:
        fr: Essai mensuel des trappes et de la régulation du courant d'air
        en: A monthly test of the dampers and of the air speed control
  rules: # your own, beside the built-in ones: at_most, at_least, needs, or your finding as met
    fire-location:
      text:
        fr: Localisation automatique du foyer pour commander les trappes
        en: Automatic location of the fire, to work the dampers
      source: {fr: Programme du maître d'ouvrage, en: The owner's brief}
      needs: fire-detection
  departures:
    exits-rural:
      reason:
        fr: La qualité du rocher a limité le nombre d'abris creusés lors de la rénovation.
        en: Poor rock limited the number of shelters dug during the refurbishment.
      compensation:
        fr: Sirènes d'évacuation et chevrons lumineux dans tout le tube.
        en: Evacuation sirens and lit chevrons throughout the tube.
    hydrants:
      reason:
        fr: Les niches incendie datent de la construction.
        en: The hydrant recesses date from the tunnel's construction.
      compensation:
        fr: Équipe de première intervention sur place, avec sa propre réserve d'eau.
        en: A first-response crew on site, with its own water.
    steep-gradient:
      reason:
        fr: Le profil en long est celui de l'ouvrage existant.
        en: The gradient is that of the existing tunnel.
      compensation:
        fr: >-
          Portiques thermographiques, dépassement interdit et régulation du courant d'air contre
          l'effet cheminée.
        en: Thermal gates, no overtaking, and air speed control against the chimney effect.

functions:
  means:
    prevent:
      main: [traffic-rules, thermal-gate, lighting, maintenance]
      supporting: [message-signs, control-centre]
    detect:
      main: [incident-detection, fire-detection, cameras, control-centre]
      supporting: [air-sensors, emergency-stations, backup-power]
    alert:
      main: [closure, sirens, radio, message-signs, control-centre]
      supporting: [emergency-stations, response-plan, backup-power]
    evacuate:
      main: [exits, guidance, ventilation, safety-lighting, control-centre]
      supporting: [sirens, air-sensors, fire-detection, fire-protection, backup-power]
    rescue:
      main: [first-response, fire-service, hydrants, response-plan, exercises]
      supporting: [exits, ventilation, radio, fire-protection, control-centre, backup-power]
    recover:
      main: [maintenance, fire-protection]
      supporting: [response-plan, control-centre]

hazards:
  identified:
    - id: collision
      name: {fr: Accident, en: Collision}
      description:
        fr: Choc frontal après un déport, ou choc arrière sur un poids lourd lent dans la rampe.
        en: Head-on after a drift across the line, or into a slow HGV on the climb.
    - id: fire
      name: {fr: Incendie de véhicule, en: Vehicle fire}
      description:
        fr: Moteur échauffé par la montée, freins, ou suite d'un choc ; usagers des deux côtés.
        en: An engine hot from the climb, brakes, or a collision; users on both sides.
    - id: breakdown
      name: {fr: "Panne, objet sur la chaussée", en: Breakdown or debris}
      description:
        fr: Obstacle qui incite à emprunter la voie opposée.
        en: An obstacle that tempts drivers into the opposite lane.
      set_aside:
        fr: Sans effet propre sur les personnes ; compté parmi les causes d'accident.
        en: Harms nobody by itself; counted among the causes of collisions.
    - id: dangerous-goods
      name: {fr: Marchandises dangereuses, en: Dangerous goods}
      description:
        fr: Feu de nappe, explosion ou rejet toxique.
        en: A pool fire, an explosion or a toxic release.
      set_aside:
        fr: Transport interdit dans l'ouvrage, et contrôlé aux portiques.
        en: Banned from the tunnel, and checked at the gates.
    - id: avalanche
      name: {fr: Avalanche ou verglas aux têtes, en: Avalanche or ice at a portal}
      description:
        fr: Route coupée en sortie, et véhicules arrêtés dans le tube.
        en: The road is cut beyond the portal, and vehicles stop in the tube.
      set_aside:
        fr: Les têtes sont sous galerie, et le tunnel est fermé préventivement.
        en: The portals are under galleries, and the tunnel is closed as a precaution.

  year: 2037
  daily_traffic: # both directions together
    car: 6 500 veh/day
    hgv: 820 veh/day
    coach: 45 veh/day
  triggers:
    - id: E1
      name: {fr: Accident sans incendie, en: Collision without fire}
      hazard: collision
      national: accident
      # With ten events or more, the tunnel's own record replaces the national rate.
      record: {events: 23, period: 12 years, daily_traffic: 5 900 veh/day}
      severity: III
      basis:
        fr: Un choc frontal peut être mortel, mais ne touche que les véhicules impliqués.
        en: A head-on collision can kill, but only in the vehicles involved.
    - id: E2
      name: {fr: Incendie de VL, en: Car fire}
      hazard: fire
      national: car-fire
      record: {events: 2, period: 12 years, daily_traffic: 5 200 veh/day}
      severity: II
      basis:
        fr: Puissance modérée au regard du débit d'extraction.
        en: A moderate fire for the extraction's flow.
    - id: E3
      name: {fr: Incendie de PL maîtrisé, en: HGV fire put out early}
      hazard: fire
      national: hgv-fire
      share: 67 %
      severity: I
      basis:
        fr: Éteint avant de gagner le chargement. Les parts de E3 à E5 sont des hypothèses.
        en: Put out before it reaches the load. The shares of E3 to E5 are assumptions.
    - id: E4
      name: {fr: Incendie de PL développé, en: Developed HGV fire}
      hazard: fire
      national: hgv-fire
      share: 30 %
      severity: III
      basis:
        fr: Des usagers sont arrêtés de part et d'autre du foyer.
        en: Users are stopped on both sides of the fire.
    - id: E5
      name: {fr: Incendie de PL très combustible, en: HGV fire with a high fire load}
      hazard: fire
      national: hgv-fire
      share: 3 %
      severity: V
      basis:
        fr: Croît plus vite que l'extraction ne se met en place, et peut gagner les véhicules des deux files.
        en: Grows faster than the extraction is brought in, and can spread along both queues.
    - id: E6
      name: {fr: Incendie d'autocar, en: Coach fire}
      hazard: fire
      national: hgv-fire
      vehicles: [coach]
      severity: IV
      basis:
        fr: De nombreux passagers sont au foyer même. Taux des PL, faute de taux propre.
        en: Many passengers are at the fire itself. The HGV rate, for want of its own.
  buses:
    fr: >-
      Des autocars desservent les stations, surtout les samedis d'hiver. Les scénarios de base
      sont sans autocar ; un autocar est ajouté en étude de sensibilité de l'incendie de PL hivernal.
    en: >-
      Coaches serve the resorts, above all on winter Saturdays. The base scenarios have no coach;
      one is added as a sensitivity of the winter HGV fire.

scenarios:
  - id: M1
    title: {fr: Feu de VL en pointe hivernale, en: Car fire at the winter peak}
    trigger: E2
    reason:
      fr: L'incendie le plus fréquent, au moment où le tunnel est le plus chargé.
      en: The most frequent fire, when the tunnel is at its busiest.
    fire: {at: 560 m, curve: car-8}
    air: {temperature: 5 °C}
    traffic: hiver
    ventilation: extraction
    timeline: &nominal
      detection: 1 min
      closure: 2 min
      ventilation: 2 min
      sirens: 2 min 30 s
      lights: 2 min 30 s
      rescue: 10 min
    sensitivities: [alerts-ignored, nearby-exit]

  - id: M2
    title: {fr: Feu de PL au milieu du tunnel, en: HGV fire in mid-tunnel}
    trigger: E4
    reason:
      fr: L'incendie de dimensionnement, en trafic courant, là où les abris sont le plus éloignés.
      en: The design fire, in everyday traffic, where the shelters are furthest apart.
    fire: {at: 1300 m, curve: hgv-30}
    traffic: courant
    ventilation: extraction
    timeline: *nominal
    sensitivities:
      - alerts-ignored
      - {kind: late-ventilation, delay: 5 min}

  - id: M3
    title: {fr: Feu de PL en pointe hivernale, en: HGV fire at the winter peak}
    trigger: E4
    reason:
      fr: Le tirage naturel de l'hiver s'ajoute à la pente, et les files sont les plus longues.
      en: The winter's natural draught adds to the slope, and the queues are at their longest.
    fire: {at: 1800 m, curve: hgv-30}
    air: {temperature: 5 °C, portal_pressure: 60 Pa}
    traffic: hiver
    ventilation: extraction
    timeline: *nominal
    sensitivities:
      - alerts-ignored
      - long-hesitation
      - {kind: bus, type: coach, at: 1850 m}

  - id: M4
    title: {fr: Feu de PL près de la tête sud, en: HGV fire near the south portal}
    trigger: E4
    reason:
      fr: Un vent du sud pousse les fumées vers l'intérieur ; seules les batteries nord servent.
      en: A south wind drives the smoke inwards; only the north banks are used.
    fire: {at: 2720 m, curve: hgv-30}
    air: {portal_pressure: -50 Pa}
    traffic: courant
    ventilation: extraction
    timeline: *nominal
    sensitivities:
      - alerts-ignored
      - id: vent-faible
        title: {fr: Vent du sud plus faible, en: Weaker south wind}
        set: {air.portal_pressure: -35 Pa}

  - id: M5
    title: {fr: Feu de PL de 100 MW dans la rampe, en: 100 MW HGV fire on the climb}
    trigger: E5
    reason:
      fr: Pousse l'extraction et la régulation du courant d'air à leur limite.
      en: Takes the extraction and the air speed control to their limit.
    fire: {at: 1340 m, curve: hgv-100}
    air: {portal_pressure: 30 Pa}
    traffic: courant
    ventilation: extraction
    timeline: *nominal
    sensitivities: [alerts-ignored, long-hesitation, dose]

game:
  description:
    fr: >-
      Le tunnel de référence a sept abris, distants de 400 m au plus, et des poteaux d'incendie tous les
      250 m. Ses abris n'ont que des feux flash : il n'a ni sirènes ni chevrons.
    en: >-
      The reference tunnel has seven shelters, at most 400 m apart, and hydrants every 250 m.
      The shelters have flashing lights only: it has neither sirens nor chevrons.
  set:
    tunnel.exits: [400 m, 800 m, 1200 m, 1540 m, 1880 m, 2240 m, 2640 m]
    tunnel.guidance.chevrons: false
    reference_state.equipment.hydrants.spacing: 250 m
    scenarios.M1.timeline.sirens: null
    scenarios.M2.timeline.sirens: null
    scenarios.M3.timeline.sirens: null
    scenarios.M4.timeline.sirens: null
    scenarios.M5.timeline.sirens: null
