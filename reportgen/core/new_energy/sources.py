"""How the two studies are cited."""

from reportgen.core.message import N_

CETU_INERIS = "CETU-INERIS"
LEE_RYU = N_("Lee and Ryu 2022")
