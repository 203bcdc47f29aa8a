"""Fire Dynamics Simulator: its results in, its input files out."""
