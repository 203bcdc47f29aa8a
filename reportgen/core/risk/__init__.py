"""Quantitative risk: the published ventilation model, and risk from simulated fires."""
