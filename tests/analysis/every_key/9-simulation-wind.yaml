extends: 9-simulation.yaml
risk: {simulation: {air: {initial_velocity: null, imposed_velocity: 1 m/s}}}
