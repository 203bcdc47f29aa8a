# The results that each text was written against. `reportgen approve` writes this file.
# If they move, the report marks the text "to be re-read" until it is approved again.
- texts: [summary.md, synthesis.md, game.md]
  results:
    scenarios.N: {users: 38, incapacitated: 0, inside: 0, borderline: 2, incapacitated_if_mixed: 0}
- texts: [summary.md, synthesis.md, game.md, scenarios/S.md]
  results:
    scenarios.S: {users: 50, incapacitated: 2, inside: 27, borderline: 0, incapacitated_if_mixed: 5, causes: radiation}
    scenarios.S.sensitivities.alerts-ignored: {users: 50, incapacitated: 2, inside: 27, borderline: 0, causes: radiation}
- texts: [summary.md, game.md]
  results:
    game.scenarios.N.reference: {users: 38, incapacitated: 0, inside: 0, borderline: 2, incapacitated_if_mixed: 0}
    game.scenarios.S.reference: {users: 50, incapacitated: 2, inside: 6, borderline: 1, incapacitated_if_mixed: 0, causes: radiation}
    game.scenarios.S.sensitivities.alerts-ignored.reference: {users: 50, incapacitated: 2, inside: 6, borderline: 1, causes: radiation}
    game: {}
- texts: [summary.md, synthesis.md]
  results:
    triggers.T: {frequency_class: C}
- texts: [summary.md, tunnel.md, synthesis.md, game.md]
  results:
    rules.exits-urban: {verdict: departure, compensated: false}
    rules.steep-gradient: {verdict: to-justify, compensated: false}
- texts: [summary.md, new-energy.md]
  results:
    new_energy.scenarios.N: {users_reached: 0, relief_zone: false, runaway_zone: false}
    new_energy.scenarios.S: {users_reached: 0, relief_zone: true, runaway_zone: false}
    new_energy.scenarios.S.sensitivities.alerts-ignored: {users_reached: 0, relief_zone: true, runaway_zone: false}
- texts: [summary.md, risk.md]
  results:
    risk.event_trees.hgv: {fatalities_per_year: 0.00715}
    risk.simulation: {fatalities_per_year: 0.148, acceptance line 1: above}
- texts: [summary.md, structure.md]
  results:
    structure: {within_target: true, fires.short.within_target: true, fires.short.design.holds: true, fires.long.within_target: true, fires.long.design.holds: true}
