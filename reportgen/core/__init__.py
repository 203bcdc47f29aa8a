"""Physics and risk on SI floats and arrays. Temperatures are in kelvin."""
