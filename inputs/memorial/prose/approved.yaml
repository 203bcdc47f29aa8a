# The results that each text was written against. `reportgen approve` writes this file.
# If they move, the report marks the text "to be re-read" until it is approved again.
- texts: [summary.md, synthesis.md, provisions.md, improvements.md, operator.md, game.md, scenarios/test-607.md]
  results:
    scenarios.test-607: {users: 63, incapacitated: 0, inside: 0, borderline: 3, incapacitated_if_mixed: 0}
    scenarios.test-607.sensitivities.alerts-ignored: {users: 63, incapacitated: 0, inside: 0, borderline: 3}
- texts: [summary.md, synthesis.md, provisions.md, improvements.md, operator.md, game.md, scenarios/test-615B.md]
  results:
    scenarios.test-615B: {users: 63, incapacitated: 3, inside: 0, borderline: 2, incapacitated_if_mixed: 39, causes: radiation}
    scenarios.test-615B.sensitivities.alerts-ignored: {users: 63, incapacitated: 3, inside: 0, borderline: 2, causes: radiation}
- texts: [summary.md, scenario-choice.md, synthesis.md]
  results:
    triggers.E1: {frequency_class: D, severity: IV}
- texts: [tunnel.md, assumptions.md, limits.md]
  results: {}
