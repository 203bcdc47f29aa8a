"""Hydrogen, natural gas and battery vehicles, after CETU-INERIS and Lee and Ryu (2022)."""
