"""The quantities that a table of fields may hold."""

from functools import partial

from reportgen.core.constants import ZERO_CELSIUS
from reportgen.core.message import N_
from reportgen.exchange.sheets.curves import TIME
from reportgen.exchange.sheets.labels import KnownColumn

_in_the_air = partial(KnownColumn, in_the_air=True)
_gas = partial(_in_the_air, beside="massique masse mass y molaire molar mole level content inhale")

POSITION = KnownColumn(
    "x,position,abscisse,distance,chainage,pm,pk,pr,position x,abscisse x,point metrique,"
    "point kilometrique",
    "m",
    "m",
    -1e6,
    1e6,
    N_("Position"),
)
TEMPERATURE = _in_the_air(
    "temperature,t,temp",
    "K",
    "°C",
    ZERO_CELSIUS - 60,
    ZERO_CELSIUS + 2200,
    N_("Temperature"),
    beside="seche dry bulb respire",
)
EXTINCTION = _in_the_air(
    "extinction,k,opacite,opacity,light extinction,ext",
    "1/m",
    "1/m",
    0,
    1000,
    N_("Extinction"),
    beside="lumineuse optique optical",
)
SOOT = _in_the_air(
    "soot,soot density,suie,suies,masse suies,densite suies", "kg/m³", "mg/m³", 0, 0.1, N_("Soot")
)
VISIBILITY = _in_the_air(
    "visibility,visibilite,distance visibilite", "m", "m", 1e-3, 1e9, N_("Visibility")
)
CO = _gas("co,carbon monoxide,monoxyde carbone,yco", "", "ppm", 0, 0.2, N_("CO"), molar_mass=28.01)
CO2 = _gas(
    "co2,carbon dioxide,dioxyde carbone,yco2",
    "",
    "%",
    0,
    0.5,
    N_("CO₂"),
    optional=True,
    molar_mass=44.01,
)
RADIATION = _in_the_air(
    "radiation,rayonnement,flux,heat flux,radiative flux,radiant flux,radiant heat flux,"
    "radiative heat flux,flux radiatif,flux rayonne,flux rayonnement,flux chaleur",
    "W/m²",
    "kW/m²",
    0,
    2e6,
    N_("Radiation"),
    beside="recu recue incident incidente received total eclairement irradiance densite density "
    "usager usagers par les un sur vers subi percu personnes on to by users people occupants gauge",
    unless="hrr puissance surfacique emis integr",
    optional=True,
)
VELOCITY = KnownColumn(
    "velocity,vitesse,speed,u,v", "m/s", "m/s", -100, 100, N_("Air velocity"), in_the_air=True
)
FLOW = KnownColumn("flow,debit,flow rate", "m³/s", "m³/s", -2e4, 2e4, N_("Air flow"))

AXES = (TIME, POSITION)
QUANTITIES = (TEMPERATURE, EXTINCTION, SOOT, VISIBILITY, CO, CO2, RADIATION, VELOCITY, FLOW)
