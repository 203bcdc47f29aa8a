"""Safety reports for road tunnels, from one study file."""
