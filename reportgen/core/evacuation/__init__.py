"""Who stops where, when they set off, and how their walk ends."""
