"""Numbers, units, dates and names, as people type them."""
