# The results that each text was written against. `reportgen approve` writes this file.
# If they move, the report marks the text "to be re-read" until it is approved again.
- texts: [summary.md, synthesis.md, provisions.md, improvements.md, operator.md, game.md, scenarios/test-607.md]
  results:
    scenarios.test-607: {users: 63, incapacitated: 0, inside: 0, borderline: 0, incapacitated_if_mixed: 0, inside_if_mixed: 0, lost_fans: none}
    scenarios.test-607.sensitivities.alerts-ignored: {users: 63, incapacitated: 0, inside: 0, borderline: 0, lost_fans: none}
- texts: [summary.md, synthesis.md, provisions.md, improvements.md, operator.md, game.md, scenarios/test-615B.md]
  results:
    scenarios.test-615B: {users: 63, incapacitated: 3, inside: 0, borderline: 0, incapacitated_if_mixed: 39, inside_if_mixed: 0, causes: radiation, lost_fans: none}
    scenarios.test-615B.sensitivities.alerts-ignored: {users: 63, incapacitated: 3, inside: 0, borderline: 0, causes: radiation, lost_fans: none}
- texts: [summary.md, scenario-choice.md, synthesis.md]
  results:
    triggers.E1: {frequency_class: D, severity: IV}
- texts: [summary.md, tunnel.md, synthesis.md, provisions.md, improvements.md, operator.md, game.md]
  results:
    rules: {not assessed: none}
- texts: [assumptions.md, limits.md]
  results: {}
