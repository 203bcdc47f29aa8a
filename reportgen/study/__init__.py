"""The study file: YAML to checked models to the core's SI inputs."""
