# The results that each text was written against. `reportgen approve` writes this file.
# If they move, the report marks the text "to be re-read" until it is approved again.
- texts: [summary.md, risk.md]
  results:
    risk.fault_trees.alarm: {probability: 0.049}
    risk.event_trees.illustration: {fatalities_per_year: 0.757, most fatalities: 10}
    risk.ventilation_choice: {lower_risk: extraction, area: B}
    risk.simulation: {fatalities_per_year: 0.00286, acceptance line 1: not above, if_inside_die_per_year: 0.0477, casualty target: met, departs_from_proportional: false}
    risk.simulation.variants.extraction: {fatalities_per_year: 5.73e-05, acceptance line 1: not above, if_inside_die_per_year: 0.0846, casualty target: met, departs_from_proportional: false, ratio: 0.02, the study's risk: not above, difference established: true}
    risk.simulation.variants.section-means: {fatalities_per_year: 0.00576, acceptance line 1: not above, if_inside_die_per_year: 0.0721, casualty target: met, departs_from_proportional: true, ratio: 2.01, the study's risk: above, difference established: false}
    risk.simulation.variants.extraction-section-means: {fatalities_per_year: 0.00172, acceptance line 1: not above, if_inside_die_per_year: 0.0872, casualty target: met, departs_from_proportional: true, ratio: 0.601, the study's risk: not above, difference established: true}
    risk.simulation.uncertainty: {acceptance line 1: above, samples above line 1: some, most influential: risk.simulation.traffic.congested.share}
- texts: [tunnel.md]
  results: {}
