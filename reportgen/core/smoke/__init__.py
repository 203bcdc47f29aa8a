"""The smoke models. `run.simulate_smoke` chooses one; the modules here serve both."""
