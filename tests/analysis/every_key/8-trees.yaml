extends: tube.yaml
risk:
  fault_trees:
    - id: fans
      name: Fans
      at_least: 1
      parts:
        - {name: Power, probability: 10 %}
        - {name: Too few, at_least: 2, parts: [{name: Fan, probability: 50 %, count: 3}]}
  event_trees:
    - id: fire
      frequency: 0.5 /year
      branches:
        - {name: Fails, probability: 10 %, fatalities: 4}
        - {name: Works, probability: rest, outcome: Safe}
  ventilation_choice:
    fires: 0.31 /year
    congestion: 2 %
    reliability: {longitudinal: 98 %, extraction: 96 %}
    exit_spacing: 300 m
    exit_spacings: [100 m, 200 m]
    sizes:
      - &size
        power: 5 MW
        share: 90 %
        works_flowing: 1
        fails_flowing: 2
        longitudinal_congested: 3
        extraction_congested: 4
        fails_congested: 5
      - {<<: *size, power: 30 MW, share: rest, fails_flowing: 9}
