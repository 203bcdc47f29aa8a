# The results that each text was written against. `reportgen approve` writes this file.
# If they move, the report marks the text "to be re-read" until it is approved again.
- texts: [summary.md]
  results:
    scenarios.S: {users: 29, incapacitated: 0, inside: 0, borderline: 2, lost_fans: B1}
    game.scenarios.S.reference: {users: 29, incapacitated: 0, inside: 0, borderline: 2, lost_fans: B1}
    game: {}
    new_energy.scenarios.S: {users_reached: 0, relief_zone: true, runaway_zone: false}
    structure: {within_target: true, fires.any.within_target: true, fires.any.design.holds: true, casualties.within_target: true, governing fire: any}
- texts: [summary.md, risk.md]
  results:
    risk.event_trees.flood: {fatalities_per_year: 0.002, most fatalities: 2}
    risk.simulation: {fatalities_per_year: 0.0, if_inside_die_per_year: 2.55, casualty target: met}
