"""The blocks of the study file, one module each."""
