"""What the Python API adds to the commands: Python values in, DataFrames and Figures out."""
