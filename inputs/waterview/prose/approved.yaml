# The results that each text was written against. `reportgen approve` writes this file.
# If they move, the report marks the text "to be re-read" until it is approved again.
- texts: [summary.md, risk.md]
  results:
    risk.event_trees.illustration: {fatalities_per_year: 0.757}
    risk.ventilation_choice: {lower_risk: extraction}
    risk.simulation: {fatalities_per_year: 0.00286, acceptance line 1: not above}
    risk.simulation.variants.extraction: {fatalities_per_year: 5.73e-05, ratio: 0.02, acceptance line 1: not above, the study's risk: not above}
    risk.simulation.variants.section-means: {fatalities_per_year: 0.00576, ratio: 2.01, acceptance line 1: not above, the study's risk: above}
    risk.simulation.variants.extraction-section-means: {fatalities_per_year: 0.00172, ratio: 0.601, acceptance line 1: not above, the study's risk: not above}
    risk.simulation.uncertainty: {acceptance line 1: above}
- texts: [tunnel.md]
  results: {}
