# The results that each text was written against. `reportgen approve` writes this file.
# If they move, the report marks the text "to be re-read" until it is approved again.
- texts: [summary.md, summary.en.md, synthesis.md, synthesis.en.md, provisions.md, provisions.en.md, improvements.md, improvements.en.md, operator.md, operator.en.md, game.md, game.en.md, scenarios/S1.md, scenarios/S1.en.md]
  results:
    scenarios.S1: {users: 183, incapacitated: 0, inside: 0, borderline: 0, incapacitated_if_mixed: 0, inside_if_mixed: 0, lost_fans: none}
    scenarios.S1.sensitivities.alerts-ignored: {users: 183, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
- texts: [summary.md, summary.en.md, synthesis.md, synthesis.en.md, provisions.md, provisions.en.md, improvements.md, improvements.en.md, operator.md, operator.en.md, game.md, game.en.md, scenarios/S2.md, scenarios/S2.en.md]
  results:
    scenarios.S2: {users: 206, incapacitated: 0, inside: 0, borderline: 0, incapacitated_if_mixed: 0, inside_if_mixed: 0, lost_fans: none}
    scenarios.S2.sensitivities.alerts-ignored: {users: 206, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    scenarios.S2.sensitivities.bus: {users: 269, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
- texts: [summary.md, summary.en.md, synthesis.md, synthesis.en.md, provisions.md, provisions.en.md, improvements.md, improvements.en.md, operator.md, operator.en.md, game.md, game.en.md, scenarios/S3.md, scenarios/S3.en.md]
  results:
    scenarios.S3: {users: 102, incapacitated: 0, inside: 0, borderline: 0, incapacitated_if_mixed: 0, inside_if_mixed: 0, lost_fans: none}
    scenarios.S3.sensitivities.alerts-ignored: {users: 102, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    scenarios.S3.sensitivities.late-ventilation: {users: 102, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
- texts: [summary.md, summary.en.md, synthesis.md, synthesis.en.md, provisions.md, provisions.en.md, improvements.md, improvements.en.md, operator.md, operator.en.md, game.md, game.en.md, scenarios/S4.md, scenarios/S4.en.md, structure.md, structure.en.md]
  results:
    scenarios.S4: {users: 456, incapacitated: 0, inside: 0, borderline: 0, incapacitated_if_mixed: 9, inside_if_mixed: 0, lost_fans: none}
    scenarios.S4.sensitivities.alerts-ignored: {users: 456, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
- texts: [summary.md, summary.en.md, synthesis.md, synthesis.en.md, provisions.md, provisions.en.md, improvements.md, improvements.en.md, operator.md, operator.en.md, game.md, game.en.md, scenarios/S4.md, scenarios/S4.en.md]
  results:
    scenarios.S4.sensitivities.long-hesitation: {users: 456, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    scenarios.S4.sensitivities.bus: {users: 520, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    scenarios.S4.sensitivities.nearby-exit: {users: 456, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    scenarios.S4.sensitivities.dose: {users: 456, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    scenarios.S4.sensitivities.hydrogene: {users: 456, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
- texts: [summary.md, summary.en.md, synthesis.md, synthesis.en.md, provisions.md, provisions.en.md, improvements.md, improvements.en.md, operator.md, operator.en.md, game.md, game.en.md, scenarios/S5.md, scenarios/S5.en.md]
  results:
    scenarios.S5: {users: 156, incapacitated: 0, inside: 0, borderline: 2, incapacitated_if_mixed: 0, inside_if_mixed: 0, lost_fans: none}
    scenarios.S5.sensitivities.alerts-ignored: {users: 156, incapacitated: 0, inside: 0, borderline: 2, lost_fans: none}
    scenarios.S5.sensitivities.sans-ventilation: {users: 156, incapacitated: 21, inside: 0, borderline: 11, causes: temperature, lost_fans: none}
- texts: [summary.md, summary.en.md, synthesis.md, synthesis.en.md, provisions.md, provisions.en.md, improvements.md, improvements.en.md, operator.md, operator.en.md, game.md, game.en.md, scenarios/S6.md, scenarios/S6.en.md]
  results:
    scenarios.S6: {users: 215, incapacitated: 0, inside: 0, borderline: 0, incapacitated_if_mixed: 0, inside_if_mixed: 0, lost_fans: none}
    scenarios.S6.sensitivities.alerts-ignored: {users: 215, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    scenarios.S6.sensitivities.long-hesitation: {users: 215, incapacitated: 5, inside: 0, borderline: 0, causes: radiation, lost_fans: none}
- texts: [summary.md, summary.en.md, game.md, game.en.md]
  results:
    game.scenarios.S1.reference: {users: 183, incapacitated: 0, inside: 0, borderline: 0, incapacitated_if_mixed: 0, inside_if_mixed: 0, lost_fans: none}
    game.scenarios.S1.sensitivities.alerts-ignored.reference: {users: 183, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    game.scenarios.S2.reference: {users: 206, incapacitated: 0, inside: 0, borderline: 0, incapacitated_if_mixed: 0, inside_if_mixed: 0, lost_fans: none}
    game.scenarios.S2.sensitivities.alerts-ignored.reference: {users: 206, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    game.scenarios.S2.sensitivities.bus.reference: {users: 269, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    game.scenarios.S3.reference: {users: 102, incapacitated: 0, inside: 0, borderline: 0, incapacitated_if_mixed: 0, inside_if_mixed: 0, lost_fans: none}
    game.scenarios.S3.sensitivities.alerts-ignored.reference: {users: 102, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    game.scenarios.S3.sensitivities.late-ventilation.reference: {users: 102, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    game.scenarios.S4.reference: {users: 456, incapacitated: 0, inside: 0, borderline: 0, incapacitated_if_mixed: 12, inside_if_mixed: 0, lost_fans: none}
    game.scenarios.S4.sensitivities.alerts-ignored.reference: {users: 456, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    game.scenarios.S4.sensitivities.long-hesitation.reference: {users: 456, incapacitated: 0, inside: 0, borderline: 3, lost_fans: none}
    game.scenarios.S4.sensitivities.bus.reference: {users: 520, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    game.scenarios.S4.sensitivities.nearby-exit.reference: {users: 456, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    game.scenarios.S4.sensitivities.dose.reference: {users: 456, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    game.scenarios.S4.sensitivities.hydrogene.reference: {users: 456, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    game.scenarios.S5.reference: {users: 156, incapacitated: 0, inside: 0, borderline: 2, incapacitated_if_mixed: 0, inside_if_mixed: 0, lost_fans: none}
    game.scenarios.S5.sensitivities.alerts-ignored.reference: {users: 156, incapacitated: 0, inside: 0, borderline: 2, lost_fans: none}
    game.scenarios.S5.sensitivities.sans-ventilation.reference: {users: 156, incapacitated: 65, inside: 0, borderline: 26, causes: temperature, lost_fans: none}
    game.scenarios.S6.reference: {users: 215, incapacitated: 0, inside: 0, borderline: 0, incapacitated_if_mixed: 0, inside_if_mixed: 0, lost_fans: none}
    game.scenarios.S6.sensitivities.alerts-ignored.reference: {users: 215, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    game.scenarios.S6.sensitivities.long-hesitation.reference: {users: 215, incapacitated: 5, inside: 0, borderline: 0, causes: radiation, lost_fans: none}
    game: {}
- texts: [summary.md, summary.en.md, hazards.md, hazards.en.md, scenario-choice.md, scenario-choice.en.md, synthesis.md, synthesis.en.md]
  results:
    triggers.E1: {frequency_class: A, severity: II}
    triggers.E2: {frequency_class: B, severity: II}
    triggers.E3: {frequency_class: C, severity: I}
    triggers.E4: {frequency_class: C, severity: III}
    triggers.E5: {frequency_class: D, severity: IV}
    triggers.E6: {frequency_class: E, severity: IV}
    triggers.E7: {frequency_class: D, severity: III}
- texts: [summary.md, summary.en.md, tunnel.md, tunnel.en.md, functions.md, functions.en.md, synthesis.md, synthesis.en.md, provisions.md, provisions.en.md, improvements.md, improvements.en.md, operator.md, operator.en.md, game.md, game.en.md]
  results:
    rules: {not assessed: none}
    rules.exits-urban: {verdict: departure, compensated: true}
    rules.steep-gradient: {verdict: to-justify, compensated: true}
    rules.longitudinal-ventilation: {verdict: to-justify, compensated: true}
- texts: [summary.md, summary.en.md, new-energy.md, new-energy.en.md]
  results:
    new_energy.scenarios.S1: {users_reached: 0, relief_zone: false, runaway_zone: false}
    new_energy.scenarios.S1.sensitivities.alerts-ignored: {users_reached: 0, relief_zone: false, runaway_zone: false}
    new_energy.scenarios.S2: {users_reached: 0, relief_zone: false, runaway_zone: false}
    new_energy.scenarios.S2.sensitivities.alerts-ignored: {users_reached: 0, relief_zone: false, runaway_zone: false}
    new_energy.scenarios.S2.sensitivities.bus: {users_reached: 0, relief_zone: false, runaway_zone: false}
    new_energy.scenarios.S3: {users_reached: 0, relief_zone: false, runaway_zone: false}
    new_energy.scenarios.S3.sensitivities.alerts-ignored: {users_reached: 0, relief_zone: false, runaway_zone: false}
    new_energy.scenarios.S3.sensitivities.late-ventilation: {users_reached: 0, relief_zone: true, runaway_zone: false}
    new_energy.scenarios.S4: {users_reached: 0, relief_zone: false, runaway_zone: false}
    new_energy.scenarios.S4.sensitivities.alerts-ignored: {users_reached: 0, relief_zone: false, runaway_zone: false}
    new_energy.scenarios.S4.sensitivities.long-hesitation: {users_reached: 0, relief_zone: false, runaway_zone: false}
    new_energy.scenarios.S4.sensitivities.bus: {users_reached: 0, relief_zone: false, runaway_zone: false}
    new_energy.scenarios.S4.sensitivities.nearby-exit: {users_reached: 0, relief_zone: false, runaway_zone: false}
    new_energy.scenarios.S4.sensitivities.dose: {users_reached: 0, relief_zone: false, runaway_zone: false}
    new_energy.scenarios.S4.sensitivities.hydrogene: {users_reached: 0, relief_zone: false, runaway_zone: false}
    new_energy.scenarios.S5: {users_reached: 0, relief_zone: true, runaway_zone: true}
    new_energy.scenarios.S5.sensitivities.alerts-ignored: {users_reached: 0, relief_zone: true, runaway_zone: true}
    new_energy.scenarios.S5.sensitivities.sans-ventilation: {users_reached: 0, relief_zone: true, runaway_zone: true}
    new_energy.scenarios.S6: {users_reached: 0, relief_zone: false, runaway_zone: false}
    new_energy.scenarios.S6.sensitivities.alerts-ignored: {users_reached: 0, relief_zone: false, runaway_zone: false}
    new_energy.scenarios.S6.sensitivities.long-hesitation: {users_reached: 0, relief_zone: false, runaway_zone: false}
- texts: [summary.md, summary.en.md, structure.md, structure.en.md]
  results:
    structure: {within_target: true, fires.vl.within_target: true, fires.vl.design.holds: true, fires.pl.within_target: true, fires.pl.design.holds: true, fires.pl-majeur.within_target: true, fires.pl-majeur.design.holds: true, evacuation.within_maximum: true, rescue.within_maximum: true, governing fire: pl-majeur, scenarios.S1.evacuation time: met, scenarios.S1.rescue time: met, scenarios.S2.evacuation time: met, scenarios.S2.rescue time: met, scenarios.S3.evacuation time: met, scenarios.S3.rescue time: met, scenarios.S4.evacuation time: met, scenarios.S4.rescue time: met, scenarios.S5.evacuation time: met, scenarios.S5.rescue time: met, scenarios.S6.evacuation time: met, scenarios.S6.rescue time: met}
- texts: [limits.md, limits.en.md]
  results: {}
