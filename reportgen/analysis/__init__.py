"""Runs a study through the core."""
