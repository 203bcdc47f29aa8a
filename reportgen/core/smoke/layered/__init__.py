"""The layered model: eight width-averaged, hydrostatic layers in each cell."""
