# The results that each text was written against. `reportgen approve` writes this file.
# If they move, the report marks the text "to be re-read" until it is approved again.
- texts: [summary.md, synthesis.md, provisions.md, improvements.md, operator.md, game.md, scenarios/E1.md]
  results:
    scenarios.E1: {users: 177, incapacitated: 0, inside: 0, borderline: 0, incapacitated_if_mixed: 0, inside_if_mixed: 0, lost_fans: none}
    scenarios.E1.sensitivities.alerts-ignored: {users: 177, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    scenarios.E1.sensitivities.bus: {users: 241, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    scenarios.E1.sensitivities.late-ventilation: {users: 177, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
- texts: [summary.md, synthesis.md, provisions.md, improvements.md, operator.md, game.md, scenarios/E2.md]
  results:
    scenarios.E2: {users: 33, incapacitated: 0, inside: 0, borderline: 0, incapacitated_if_mixed: 0, inside_if_mixed: 0, lost_fans: none}
    scenarios.E2.sensitivities.alerts-ignored: {users: 33, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    scenarios.E2.sensitivities.late-ventilation: {users: 33, incapacitated: 0, inside: 0, borderline: 2, lost_fans: none}
- texts: [summary.md, synthesis.md, provisions.md, improvements.md, operator.md, game.md, scenarios/W1.md]
  results:
    scenarios.W1: {users: 180, incapacitated: 0, inside: 0, borderline: 0, incapacitated_if_mixed: 0, inside_if_mixed: 0, lost_fans: none}
    scenarios.W1.sensitivities.alerts-ignored: {users: 180, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
- texts: [summary.md, synthesis.md, provisions.md, improvements.md, operator.md, game.md, scenarios/W2.md]
  results:
    scenarios.W2: {users: 456, incapacitated: 0, inside: 0, borderline: 0, incapacitated_if_mixed: 0, inside_if_mixed: 0, lost_fans: none}
    scenarios.W2.sensitivities.alerts-ignored: {users: 456, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    scenarios.W2.sensitivities.long-hesitation: {users: 456, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    scenarios.W2.sensitivities.large: {users: 456, incapacitated: 32, inside: 0, borderline: 2, causes: radiation and temperature, lost_fans: none}
- texts: [summary.md, synthesis.md, provisions.md, improvements.md, operator.md, game.md, scenarios/W3.md]
  results:
    scenarios.W3: {users: 150, incapacitated: 0, inside: 0, borderline: 2, incapacitated_if_mixed: 0, inside_if_mixed: 0, lost_fans: none}
    scenarios.W3.sensitivities.alerts-ignored: {users: 150, incapacitated: 0, inside: 0, borderline: 2, lost_fans: none}
- texts: [summary.md, game.md]
  results:
    game.scenarios.E1.reference: {users: 177, incapacitated: 0, inside: 0, borderline: 0, incapacitated_if_mixed: 0, inside_if_mixed: 0, lost_fans: none}
    game.scenarios.E1.sensitivities.alerts-ignored.reference: {users: 177, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    game.scenarios.E1.sensitivities.bus.reference: {users: 241, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    game.scenarios.E1.sensitivities.late-ventilation.reference: {users: 177, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    game.scenarios.E2.reference: {users: 33, incapacitated: 1, inside: 0, borderline: 0, incapacitated_if_mixed: 0, inside_if_mixed: 0, causes: radiation, lost_fans: none}
    game.scenarios.E2.sensitivities.alerts-ignored.reference: {users: 33, incapacitated: 1, inside: 0, borderline: 0, causes: radiation, lost_fans: none}
    game.scenarios.E2.sensitivities.late-ventilation.reference: {users: 33, incapacitated: 5, inside: 0, borderline: 1, causes: temperature, lost_fans: none}
    game.scenarios.W1.reference: {users: 180, incapacitated: 0, inside: 0, borderline: 0, incapacitated_if_mixed: 0, inside_if_mixed: 0, lost_fans: none}
    game.scenarios.W1.sensitivities.alerts-ignored.reference: {users: 180, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    game.scenarios.W2.reference: {users: 456, incapacitated: 0, inside: 0, borderline: 0, incapacitated_if_mixed: 12, inside_if_mixed: 0, lost_fans: none}
    game.scenarios.W2.sensitivities.alerts-ignored.reference: {users: 456, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    game.scenarios.W2.sensitivities.long-hesitation.reference: {users: 456, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
    game.scenarios.W2.sensitivities.large.reference: {users: 456, incapacitated: 32, inside: 0, borderline: 1, causes: radiation and temperature, lost_fans: none}
    game.scenarios.W3.reference: {users: 150, incapacitated: 0, inside: 0, borderline: 2, incapacitated_if_mixed: 0, inside_if_mixed: 0, lost_fans: none}
    game.scenarios.W3.sensitivities.alerts-ignored.reference: {users: 150, incapacitated: 0, inside: 0, borderline: 2, lost_fans: none}
    game: {}
- texts: [summary.md, hazards.md, scenario-choice.md, synthesis.md]
  results:
    triggers.T1: {frequency_class: A, severity: II}
    triggers.T2: {frequency_class: B, severity: II}
    triggers.T3: {frequency_class: C, severity: I}
    triggers.T4: {frequency_class: C, severity: III}
    triggers.T5: {frequency_class: D, severity: IV}
- texts: [summary.md, tunnel.md, functions.md, synthesis.md, provisions.md, improvements.md, operator.md, game.md]
  results:
    rules: {not assessed: none}
    rules.exits-urban: {verdict: departure, compensated: true, tubes.east.verdict: departure, tubes.west.verdict: departure}
    rules.steep-gradient: {verdict: to-justify, compensated: true, tubes.east.verdict: to-justify, tubes.west.verdict: to-justify}
    rules.longitudinal-ventilation: {verdict: to-justify, compensated: true, tubes.east.verdict: to-justify, tubes.west.verdict: to-justify}
- texts: [summary.md, risk.md]
  results:
    risk.simulation: {fatalities_per_year: 0.00455, acceptance line 1: not above, if_inside_die_per_year: 0.00455, tubes.east.fatalities_per_year: 0.00285, tubes.east.acceptance line 1: not above, tubes.west.fatalities_per_year: 0.00171, tubes.west.acceptance line 1: not above}
- texts: [limits.md]
  results: {}
