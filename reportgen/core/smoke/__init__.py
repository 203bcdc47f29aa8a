"""The 1D transient model of air flow and smoke."""
