"""Compiled: the net flow of air through the legs, which both models solve in the same way."""
