# The results that each text was written against. `reportgen approve` writes this file.
# If they move, the report marks the text "to be re-read" until it is approved again.
- texts: [summary.md]
  results:
    scenarios.S: {users: 29, incapacitated: 0, inside: 0, borderline: 2, lost_fans: B1}
    game.scenarios.S.reference: {users: 29, incapacitated: 0, inside: 0, borderline: 2, lost_fans: B1}
    game: {}
- texts: [summary.md, risk.md]
  results:
    risk.simulation: {fatalities_per_year: 0.0, if_inside_die_per_year: 2.55, casualty target: met}
