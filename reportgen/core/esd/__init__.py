"""The frame of the specific hazard investigation: reference rules and trigger events."""
