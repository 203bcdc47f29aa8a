"""The model of section means: one value of each quantity in each cell."""
