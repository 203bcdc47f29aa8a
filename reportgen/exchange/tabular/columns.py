"""The quantities that a table of fields may hold."""

from reportgen.core.constants import ZERO_CELSIUS
from reportgen.study.sheets.curves import TIME
from reportgen.study.sheets.labels import Column

POSITION = Column(
    "x,position,abscisse,distance,chainage,pm,pk,position x,abscisse x", "m", "m", -1e6, 1e6
)
TEMPERATURE = Column("temperature,t,temp", "K", "°C", ZERO_CELSIUS - 60, ZERO_CELSIUS + 2200)
EXTINCTION = Column("extinction,k,opacite,opacity,light extinction,ext", "1/m", "1/m", 0, 1000)
SOOT = Column("soot,soot density,suie,suies,masse suies,densite suies", "kg/m³", "mg/m³", 0, 0.1)
VISIBILITY = Column("visibility,visibilite,distance visibilite", "m", "m", 1e-3, 1e9)
CO = Column("co,carbon monoxide,monoxyde carbone", "", "ppm", 0, 0.2)
CO2 = Column("co2,carbon dioxide,dioxyde carbone", "", "%", 0, 0.5)
RADIATION = Column(
    "radiation,rayonnement,flux,heat flux,radiative flux,radiant flux,radiant heat flux,"
    "radiative heat flux,flux radiatif,flux rayonne,flux rayonnement,flux chaleur",
    "W/m²",
    "kW/m²",
    0,
    2e6,
)
VELOCITY = Column("velocity,vitesse,speed,u,v", "m/s", "m/s", -100, 100)
FLOW = Column("flow,debit,flow rate", "m³/s", "m³/s", -2e4, 2e4)

AXES = (TIME, POSITION)
QUANTITIES = (TEMPERATURE, EXTINCTION, SOOT, VISIBILITY, CO, CO2, RADIATION, VELOCITY, FLOW)
