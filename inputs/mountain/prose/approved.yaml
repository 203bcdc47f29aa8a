# The results that each text was written against. `reportgen approve` writes this file.
# If they move, the report marks the text "to be re-read" until it is approved again.
- texts: [summary.md, summary.en.md, synthesis.md, synthesis.en.md, provisions.md, provisions.en.md, improvements.md, improvements.en.md, operator.md, operator.en.md, game.md, game.en.md, scenarios/M1.md, scenarios/M1.en.md]
  results:
    scenarios.M1: {users: 108, incapacitated: 0, inside: 0, borderline: 0, incapacitated_if_mixed: 0, inside_if_mixed: 0, lost_fans: none}
    scenarios.M1.sensitivities.alerts-ignored: {users: 108, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    scenarios.M1.sensitivities.nearby-exit: {users: 108, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
- texts: [summary.md, summary.en.md, synthesis.md, synthesis.en.md, provisions.md, provisions.en.md, improvements.md, improvements.en.md, operator.md, operator.en.md, game.md, game.en.md, scenarios/M2.md, scenarios/M2.en.md]
  results:
    scenarios.M2: {users: 38, incapacitated: 0, inside: 0, borderline: 0, incapacitated_if_mixed: 0, inside_if_mixed: 0, lost_fans: none}
    scenarios.M2.sensitivities.alerts-ignored: {users: 38, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    scenarios.M2.sensitivities.late-ventilation: {users: 38, incapacitated: 1, inside: 0, borderline: 9, causes: temperature, lost_fans: none}
- texts: [summary.md, summary.en.md, synthesis.md, synthesis.en.md, provisions.md, provisions.en.md, improvements.md, improvements.en.md, operator.md, operator.en.md, game.md, game.en.md, scenarios/M3.md, scenarios/M3.en.md]
  results:
    scenarios.M3: {users: 120, incapacitated: 0, inside: 0, borderline: 0, incapacitated_if_mixed: 2, inside_if_mixed: 0, lost_fans: none}
    scenarios.M3.sensitivities.alerts-ignored: {users: 120, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    scenarios.M3.sensitivities.long-hesitation: {users: 120, incapacitated: 0, inside: 0, borderline: 2, lost_fans: none}
    scenarios.M3.sensitivities.bus: {users: 199, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
- texts: [summary.md, summary.en.md, synthesis.md, synthesis.en.md, provisions.md, provisions.en.md, improvements.md, improvements.en.md, operator.md, operator.en.md, game.md, game.en.md, scenarios/M4.md, scenarios/M4.en.md]
  results:
    scenarios.M4: {users: 39, incapacitated: 0, inside: 0, borderline: 0, incapacitated_if_mixed: 2, inside_if_mixed: 0, lost_fans: none}
    scenarios.M4.sensitivities.alerts-ignored: {users: 39, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    scenarios.M4.sensitivities.vent-faible: {users: 39, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
- texts: [summary.md, summary.en.md, synthesis.md, synthesis.en.md, provisions.md, provisions.en.md, improvements.md, improvements.en.md, operator.md, operator.en.md, game.md, game.en.md, scenarios/M5.md, scenarios/M5.en.md]
  results:
    scenarios.M5: {users: 38, incapacitated: 3, inside: 0, borderline: 1, incapacitated_if_mixed: 14, inside_if_mixed: 0, causes: radiation, lost_fans: none}
    scenarios.M5.sensitivities.alerts-ignored: {users: 38, incapacitated: 3, inside: 0, borderline: 1, causes: radiation, lost_fans: none}
    scenarios.M5.sensitivities.long-hesitation: {users: 38, incapacitated: 16, inside: 0, borderline: 3, causes: radiation and temperature, lost_fans: none}
    scenarios.M5.sensitivities.dose: {users: 38, incapacitated: 3, inside: 0, borderline: 2, causes: radiation, lost_fans: none}
- texts: [summary.md, summary.en.md, game.md, game.en.md]
  results:
    game.scenarios.M1.reference: {users: 108, incapacitated: 0, inside: 0, borderline: 0, incapacitated_if_mixed: 0, inside_if_mixed: 0, lost_fans: none}
    game.scenarios.M1.sensitivities.alerts-ignored.reference: {users: 108, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    game.scenarios.M1.sensitivities.nearby-exit.reference: {users: 108, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    game.scenarios.M2.reference: {users: 38, incapacitated: 0, inside: 0, borderline: 0, incapacitated_if_mixed: 0, inside_if_mixed: 0, lost_fans: none}
    game.scenarios.M2.sensitivities.alerts-ignored.reference: {users: 38, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    game.scenarios.M2.sensitivities.late-ventilation.reference: {users: 38, incapacitated: 9, inside: 0, borderline: 5, causes: temperature, lost_fans: none}
    game.scenarios.M3.reference: {users: 120, incapacitated: 0, inside: 0, borderline: 0, incapacitated_if_mixed: 2, inside_if_mixed: 0, lost_fans: none}
    game.scenarios.M3.sensitivities.alerts-ignored.reference: {users: 120, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    game.scenarios.M3.sensitivities.long-hesitation.reference: {users: 120, incapacitated: 0, inside: 0, borderline: 2, lost_fans: none}
    game.scenarios.M3.sensitivities.bus.reference: {users: 199, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    game.scenarios.M4.reference: {users: 39, incapacitated: 0, inside: 0, borderline: 0, incapacitated_if_mixed: 2, inside_if_mixed: 0, lost_fans: none}
    game.scenarios.M4.sensitivities.alerts-ignored.reference: {users: 39, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    game.scenarios.M4.sensitivities.vent-faible.reference: {users: 39, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    game.scenarios.M5.reference: {users: 38, incapacitated: 3, inside: 0, borderline: 3, incapacitated_if_mixed: 14, inside_if_mixed: 0, causes: radiation, lost_fans: none}
    game.scenarios.M5.sensitivities.alerts-ignored.reference: {users: 38, incapacitated: 3, inside: 0, borderline: 3, causes: radiation, lost_fans: none}
    game.scenarios.M5.sensitivities.long-hesitation.reference: {users: 38, incapacitated: 17, inside: 0, borderline: 2, causes: radiation and temperature, lost_fans: none}
    game.scenarios.M5.sensitivities.dose.reference: {users: 38, incapacitated: 3, inside: 0, borderline: 5, causes: radiation, lost_fans: none}
    game: {}
- texts: [summary.md, summary.en.md, hazards.md, hazards.en.md, scenario-choice.md, scenario-choice.en.md, synthesis.md, synthesis.en.md]
  results:
    triggers.E1: {frequency_class: A, severity: III}
    triggers.E2: {frequency_class: B, severity: II}
    triggers.E3: {frequency_class: C, severity: I}
    triggers.E4: {frequency_class: D, severity: III}
    triggers.E6: {frequency_class: D, severity: IV}
- texts: [summary.md, summary.en.md, hazards.md, hazards.en.md, scenario-choice.md, scenario-choice.en.md, synthesis.md, synthesis.en.md, scenarios/M5.md, scenarios/M5.en.md]
  results:
    triggers.E5: {frequency_class: E, severity: V}
- texts: [summary.md, summary.en.md, tunnel.md, tunnel.en.md, functions.md, functions.en.md, synthesis.md, synthesis.en.md, provisions.md, provisions.en.md, improvements.md, improvements.en.md, operator.md, operator.en.md, game.md, game.en.md]
  results:
    rules: {not assessed: none}
    rules.exits-rural: {verdict: departure, compensated: true}
    rules.steep-gradient: {verdict: to-justify, compensated: true}
    rules.hydrants: {verdict: departure, compensated: true}
- texts: [limits.md, limits.en.md]
  results: {}
