"""Hourly counts under many headers. The expected flows, in veh/h, are worked out by hand."""

import datetime
import random
from contextlib import suppress

import openpyxl
import pytest

from reportgen.core.errors import InputError
from reportgen.exchange.sheets.files import read_sheets, split_text
from reportgen.exchange.sheets.traffic import Selection, traffic_in

TWO_WAY = {"lanes": ("forward", "backward")}
ONE = {"forward": {"car": 900, "hgv": 100}}
TWO = {**ONE, "backward": {"car": 450, "hgv": 50}}


def day(header, cells, hour="{h}"):
    rows = (f"{hour.format(h=h, end=h + 1)};{cells}".replace("@", str(h)) for h in range(24))
    return "\n".join([header, *rows])


def read(text, **choice):
    return traffic_in([split_text(text, "day.csv")], Selection(**choice))


def hourly(found):
    return {
        way: {kind: round(flow * 3600, 6) for kind, flow in flows.items()}
        for way, flows in found.flows.items()
    }


def forward(**flows):
    return {"forward": {"car": 900, "hgv": 100, **flows}}


READ = [
    ("hour;flow [veh/h];HGV share [%]", "1000;10", ONE),
    ("Trafic 2036\nHeure;Débit (véh/h);PL (%)", "1000;10", ONE),
    ("Tranche horaire;Tous véhicules;% PL", "1 000;10", ONE),
    ("Heure;VL (véh);PL (véh)", "900;100", ONE),
    ("Heure;VL;% PL", "900;10", ONE),
    ("Heure;Débit horaire;Taux de PL", "1000;10", ONE),
    ("Hour;Volume (vph);HGV", "1000;10 %", ONE),
    ("Heure;Débit;PL\nh;véh/h;-", "1000;100", ONE),
    ("Heure;Débit;PL\n-;-;%", "1000;10", ONE),
    ("h;véh/h;%\nHeure;Débit;PL", "1000;10", ONE),
    ("Heure;Débit;PL [-]", "1000;0,1", ONE),
    ("Heure;Débit (véh.j-1);PL (‰)", "24000;100", ONE),
    ("Heure;Débit moyen jour ouvré;% PL", "1000;10", ONE),
    ("Heure;Total;dont PL", "1000;100", ONE),
    ("Heure;VL;PL;Total;% PL", "900;100;1000;10", ONE),
    ("Heure;Voie 1;Voie 2;% PL", "600;400;10", ONE),
    ("Heure;VL;PL rigides;PL articulés", "900;30;70", ONE),
    ("Heure;VL;PL;Bus", "900;100;20", forward(bus=20)),
    ("Heure;VL;PL;Cars", "900;100;20", forward(coach=20)),
    ("Heure;VL;PL;dont autocars", "900;120;20", forward(coach=20)),
    # What is among the HGVs is taken out of them: 125 - 20 - 5 and 120 - 20.
    ("Heure;VL;PL;dont bus;dont autocars", "900;125;20;5", forward(bus=20, coach=5)),
    ("Heure;VL;PL y compris bus;Bus", "900;120;20", forward(bus=20)),
    ("Hour;Buses;Cars;HGV (incl. buses)", "20;900;120", forward(bus=20)),
    ("Heure;VL;PL (dont bus);Bus", "900;120;20", forward(bus=20)),
    ("Heure;VL;PL;PL dont bus", "900;120;20", forward(bus=20)),
    ("Heure;VL;PL hors bus;Bus", "900;100;20", forward(bus=20)),
    ("Heure;VL (< 3,5 t);P.L. (> 3,5 t)", "900;100", ONE),
    ("Heure;Trafic moyen (v/h);Taux de PL en %", "1000;10", ONE),
    ("Heure;Sens 1;PL (pourcent)\nh;/h;", "1000;10", ONE),
    ("Heure;Débit;Pourcentage de PL (-)", "1000;0,1", ONE),
    ("Heure;Débit;Part PL (1)", "1000;0,1", ONE),
    ("Heure;Cars;PL;Total", "900;100;1000", ONE),
    (";Poste 12;Janvier 2024\nHeure;VL;PL", "900;100", ONE),
    (";Tunnel du Nord;Source DIR\nHeure;VL;PL", "900;100", ONE),
    ("Heure;TV sens 1;dont PL;TV sens 2;dont PL", "1000;100;500;50", TWO),
    ("Heure;Sens 1;Sens 2;dont PL", "1000;500;150", TWO),
    ("Heure;Total;% PL;Bus articulés", "1000;10;20", forward(car=880, **{"articulated-bus": 20})),
    ("Hour;Cars;Trucks;Buses;Coaches", "900;100;20;5", forward(bus=20, coach=5)),
    ("Hour;Cars;LGVs;Heavy goods vehicles", "900;50;100", forward(van=50)),
    ("Heure;2RM;Véhicules légers;VUL;Poids lourds", "7;900;50;100", forward(van=50, motorcycle=7)),
    ("Heure;Sens 1 VL;Sens 1 2RM;Sens 1 PL", "900;7;100", forward(motorcycle=7)),
    ("Heure;Voie 1 sens 1;Voie 2 sens 1;Sens 2;% PL", "600;400;500;10", TWO),
    ("Heure;Sens 2 (véh/h);Sens 1 (véh/h);% PL", "500;1000;10", TWO),
    ("Heure;Sens1;Sens2 vers Lyon;Taux PL", "1000;500;10 %", TWO),
    ("Heure;Vers Paris (sens 1);Vers Lyon (sens 2);PL", "1000;500;150", TWO),
    ("Hour;Direction 1 (to Leeds);Direction 2 to York;HGV %", "1000;500;10", TWO),
    ("Heure;VL sens 1;PL sens 1;VL sens 2;PL sens 2;Total", "900;100;450;50;1500", TWO),
    ("hour;cars_forward;hgv_forward;cars_backward;hgv_backward", "900;100;450;50", TWO),
    ("Heure;TV S1;% PL S1;TV S2;% PL S2;2 sens", "1000;10;500;10;1500", TWO),
    (";Sens 1;;Sens 2;;\nHeure;VL;PL;VL;PL;Total", "900;100;450;50;1500", TWO),
    ("Heure;Sens 1;;Sens 2;;Total\n;VL;PL;VL;PL;", "900;100;450;50;1500", TWO),
    ("Heure;Sens 1;Sens 1;Sens 2;Sens 2\n;VL;PL;VL;PL", "900;100;450;50", TWO),
    (";;Sens 1;;;Sens 2;\nHeure;VL;PL;TV;VL;PL;TV", "900;100;1000;450;50;500", TWO),
    ("Heure;VL sens 1;VL sens 2;PL", "900;450;150", TWO),
    (";Direction 1 (to M25);;Direction 2;\nHour;Cars;HGV;Cars;HGV", "900;100;450;50", TWO),
    (";Sens 1;;Sens 2;\nHeure;Débit;% PL;Débit;% PL", "1000;10;500;10", TWO),
    (";VL;;PL;\nHeure;Sens 1;Sens 2;Sens 1;Sens 2", "900;450;100;50", TWO),
]


@pytest.mark.parametrize(("header", "cells", "flows"), READ, ids=[row[0] for row in READ])
def test_every_column_is_understood(header, cells, flows):
    found = read(day(header, cells), lanes=tuple(flows))
    assert hourly(found) == flows
    assert not list(found.account.findings)


@pytest.mark.parametrize(("header", "cells", "flows"), READ, ids=[row[0] for row in READ])
def test_a_change_in_any_column_changes_the_flows_or_is_told(header, cells, flows):
    for place, cell in enumerate(cells.split(";")):
        changed = cells.split(";")
        changed[place] = "0,2" if cell == "0,1" else str(int(cell[0]) % 8 + 1) + cell[1:]
        found = read(day(header, ";".join(changed)), lanes=tuple(flows))
        assert hourly(found) != flows or list(found.account.findings), place


@pytest.mark.parametrize(
    "other", ["Vitesse VL (km/h)", "Autres", "Taux d'occupation", "Total (uvp/h)", "Amendes PL", ""]
)
def test_a_column_that_is_left_out_is_named(other):
    found = read(day(f"Heure;VL;{other};PL", "900;70;100"))
    assert hourly(found) == ONE
    assert [use.header for use in found.account.uses if not use.meaning] == [other or "#3"]
    assert [finding.code for finding in found.account.findings] == ["table-column-unused"]


def codes(found):
    return [finding.code for finding in found.account.findings]


@pytest.mark.parametrize("plain", [("VL;PL", "900;100"), ("Débit;% PL", "1000;10")])
@pytest.mark.parametrize(
    "other",
    [
        *("Cumul", "Cumulative total", "Total 2 sens", "PL 2 sens", "Voie 1", "Somme", "Nombre"),
        *("Total week-end", "Camions", "PL articulés", "Sens 1 fermé", "Sens 2 vers Lyon"),
    ],
)
@pytest.mark.parametrize("cell", ["600", "48000", "", "n.d."])
def test_no_other_column_displaces_the_plain_names(plain, other, cell):
    found = read(day(f"Heure;{plain[0]};{other}", f"{plain[1]};{cell}"))
    assert hourly(found) == ONE
    assert codes(found) in (["table-column-unused"], ["table-counts-disagree"])


@pytest.mark.parametrize("hole", ["", "n.d.", "-", "1.500"])
def test_a_hole_among_the_buses_counts_none_and_is_told(hole):
    text = day("Heure;VL;PL;Bus", f"900;100;{hole}").replace(
        f"\n7;900;100;{hole}", "\n7;900;100;20"
    )
    assert (hourly(found := read(text, hour=7)), codes(found)) == (forward(bus=20), [])
    assert hourly(found := read(text, hour=8)) == forward(bus=0)
    assert codes(found) == codes(read(text)) == ["table-count-missing"]


def test_buses_in_an_unknown_unit_are_told_as_missing():
    found = read(day("Heure;VL;PL;Bus (x10)", "900;100;2"))
    assert (hourly(found), codes(found)) == (ONE, ["table-column-unused", "table-count-missing"])


@pytest.mark.parametrize(
    ("header", "cells", "flows", "doubtful"),
    [
        ("Débit hors PL;PL", "900;100", ONE, "Débit hors PL"),
        ("Flow excl. HGV;HGV", "900;100 veh/h", ONE, "Flow excl. HGV"),
        ("TV;PL (véh/h);Cars", "1020;100;20", forward(coach=20), "Cars"),  # 1020 - 100 - 20
        ("VL;PL;Bus RATP", "900;100;20", forward(bus=20), "Bus RATP"),
        ("VL;PL;Bus 2045", "900;100;20", forward(bus=20), "Bus 2045"),
        ("VUL+VL;PL", "900;100", ONE, "VUL+VL"),
        ("Voie 1;% PL", "1000;10", ONE, "Voie 1"),
        ("Sens 1 (Nord);% PL", "1000;10", ONE, "Sens 1 (Nord)"),
        ("Sens 1;Sens 2 vers Lyon;PL (véh/h)", "1000;500;100", ONE, "PL (véh/h)"),
    ],
)
def test_a_guess_is_told(header, cells, flows, doubtful):
    found = read(day(f"Heure;{header}", cells))
    assert hourly(found) == flows
    (guess,) = found.account.doubts
    assert (guess.code, dict(guess.message.values)["header"]) == ("table-column-guessed", doubtful)


@pytest.mark.parametrize(
    "header",
    [
        *("Débit (véh/quart d'heure)", "Débit par file", "Flow (veh/h/ln)", "Flow (vphpl)"),
        *("Trafic (milliers de véh/h)", "Débit (x100 véh/h)", "Débit (u.v.p./h)", "Débit kvéh/h"),
        *("Débit (véh/h/sens)", "Débit 1/4 h", "VL en milliers", "VL x100", "Trafic deux sens"),
        *("Total hors motos", "Débit (éq. VL/h)", "Débit sens 1 (centaines)"),
    ],
)
def test_a_flow_in_an_unknown_unit_is_refused(header):
    with pytest.raises(InputError, match=r":1: .*is not understood as the vehicles of one hour"):
        read(day(f"Heure;{header};% PL", "1000;10"))


@pytest.mark.parametrize(
    ("header", "cars", "told"),
    [
        *((name, 7, []) for name in ("Heure (week-end)", "Heure début-fin", "Hour (start-end)")),
        *((name, 8, []) for name in ("Heure de fin", "Hour ending", "Heure (fin de période)")),
        ("Heure fin de semaine", 7, []),
        ("Heure (fin mars)", 7, ["table-column-guessed"]),
    ],
)
def test_hours_named_by_their_end(header, cars, told):
    """Row n holds n cars, and the hour from 7:00 ends at 8."""
    found = read(day(f"{header};VL;PL", "@;0"), hour=7)
    assert (hourly(found)["forward"]["car"], codes(found)) == (cars, told)


@pytest.mark.parametrize(
    "hour",
    [
        *("{h}", "{end}", "{h:02}:00", "{h}h-{end}h", "{h:02}:00-{h:02}:59", "de {h}h à {end}h"),
        *("{h}h00 – {h}h59", "[{h}h-{end}h[", "from {h}:00 to {end}:00", "12/03/2026 {h:02}:00"),
    ],
)
@pytest.mark.parametrize("last", ["Total journalier", "TMJA", "Average", "0h-24h"])
def test_hours_and_last_rows(hour, last):
    text = day("Heure;VL;PL", "@;0", hour) + f"\n{last};276;0"
    assert hourly(read(text, hour=7))["forward"]["car"] == 7
    assert hourly(read(text))["forward"]["car"] == 23


def test_only_the_peak_hours():
    text = "Hour;Cars;HGVs\n8-9 am;700;70\n5-6 pm;900;100"
    assert hourly(read(text, hour=17)) == ONE
    with pytest.raises(InputError, match="choose `hour` among 8, 17"):
        read(text, hour=5)


def test_the_study_names_the_directions():
    text = day("Heure;Italie-France;France-Italie;Total;% PL", "500;1000;1500;10")
    names = {"forward": "France-Italie", "backward": "Italie-France"}
    assert hourly(read(text, names=names, **TWO_WAY)) == TWO
    one_tube = read(day("Heure;Sens 1;Sens 2;% PL", "500;1000;10"), names={"forward": "Sens 2"})
    assert hourly(one_tube) == ONE
    text = day(";Nord;;Sud;\nHeure;VL;PL;VL;PL", "900;100;450;50")
    assert hourly(read(text, names={"forward": "Nord", "backward": "Sud"}, **TWO_WAY)) == TWO


def test_the_studys_share_takes_the_place_of_the_tables():
    found = read(day("Heure;Débit;% PL", "1000;30"), hgv_share=0.1)
    assert hourly(found) == ONE
    assert [use.header for use in found.account.uses if not use.meaning] == ["% PL"]


def test_a_workbook_with_merged_headers_and_clock_cells(tmp_path):
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.append(["Heure", "Sens 1", None, "Sens 2"])
    sheet.append([None, "VL", "PL", "VL", "PL"])
    for cells in ("A1:A2", "B1:C1", "D1:E1"):
        sheet.merge_cells(cells)
    for hour in range(24):
        sheet.append([datetime.time(hour), *([900, 100, 450, 50] if hour == 8 else [9, 1, 4, 1])])
    book.save(tmp_path / "day.xlsx")
    assert hourly(traffic_in(read_sheets(tmp_path / "day.xlsx"), Selection(**TWO_WAY))) == TWO


PLAIN = day("hour;flow;hgv [%]", "900;10")
REFUSED = [
    (PLAIN.replace("\n7;900;10", ""), "no row for the hour from 7:00"),
    (PLAIN.replace("\n7;", "\n7:15;"), ":9: .*whole hour"),
    (PLAIN.replace("\n7;", "\n7h-9h;"), ":9: .*whole hour"),
    (day("hour;flow", "9", "{h}:00-{h}:15"), ":2: .*whole hour"),
    (PLAIN + "\n7;1;10", "repeats line 9"),
    (PLAIN.replace("7;900;10", "7;1.500;10.5").replace(";", "\t"), ":9: .*1500 or 1.5000"),
    (day("hour;flow;hgv share", "900;0,8"), "without a unit"),
    (day("hour;flow;hgv", "900;10"), "without a unit"),
    (day("hour;backward", "9"), "add 'forward"),
    (day("hour;flow;hgv [veh/h]", "9;10"), "more HGVs than vehicles"),
    (day("hour;flow;hgv [%];bacward", "900;10;400"), "did you mean 'backward"),
    (day("hour;flow (veh/h/lane);hgv [%]", "900;10"), "add 'flow"),
    (day("Heure;VL;PL;dont bus", "90;10;20"), "exceeds the column that includes it"),
    (day("Heure;Débit;% PL\n;véh/15 min;", "900;10"), "not understood"),
    (day("Heure;Débit (véh/quart d'heure)", "270"), "not understood as the vehicles"),
    (day("Heure;VL;PL (u.v.p.)", "900;360"), "not understood as the HGVs"),
    (day("Heure;VL;PL;Bus", "900;;20"), ":2: .*empty"),
    (day("Heure;VL;PL;VL;PL", "9;1;9;1"), "count the same vehicles"),
    (day("Heure;France-Italie;Italie-France;Total;% PL", "9;5;14;10"), "none is backward"),
    (day("Heure;Sens 1;Vers Lyon;% PL", "9;5;10"), "none is backward"),
    (day("Heure;VL Nord;PL Nord;VL Sud;PL Sud", "9;1;9;1"), "backward: Sud"),
]


@pytest.mark.parametrize(("text", "words"), REFUSED, ids=[words for _, words in REFUSED])
def test_doubtful_traffic_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        read(text, **TWO_WAY)


@pytest.mark.parametrize(
    "other",
    [
        *("Reverse", "Reversed", "Reverse direction", "Opposite", "Opposite direction", "Return"),
        *("Inverse", "Sens inverse", "Sens opposé", "Sens contraire", "Autre sens", "Sens retour"),
        *("Reverse flow (veh/h)", "Decreasing chainage"),
    ],
)
def test_the_names_of_the_other_direction(other):
    text = day(f"Hour;Forward;{other};HGV %", "1000;500;10")
    assert (hourly(found := read(text, **TWO_WAY)), codes(found)) == (TWO, [])
    assert (hourly(found := read(text)), codes(found)) == (ONE, ["table-column-unused"])


@pytest.mark.parametrize(
    ("header", "cells", "choice", "words"),
    [
        ("Northbound;Southbound;Total", "600;400;1000", {}, "'Total'.*may include 'Northbound'"),
        ("Total;Vers Lyon", "1000;400", {}, "'Total'.*may include 'Vers Lyon'"),
        ("Total;Reverse", "1000;400", {}, "'Total'.*may include 'Reverse'"),
        ("Paris-Lyon;Lyon-Paris;Débit", "600;400;1000", {}, "sum of 'Paris-Lyon', 'Lyon-Paris'"),
        ("Forward;Southbound", "600;400,5", TWO_WAY, "none is backward"),
        ("VL Nord;Bus Sud", "600;20", {}, "'Bus Sud'.*seems to name a direction"),
        ("VL Nord;Bus Sud", "600;20", {"names": {"forward": "Nord"}}, "'Bus Sud'.*seems to name"),
        ("Sens 1;Sens 2;Bus Sud", "600;400;20", TWO_WAY, "'Bus Sud'.*seems to name a direction"),
    ],
)
def test_an_unknown_direction_is_neither_merged_nor_dropped(header, cells, choice, words):
    with pytest.raises(InputError, match=f"{words}.*forward: Nord"):
        read(day(f"Heure;{header}", cells), hgv_share=0.1, **choice)


def test_directions_in_rows_are_refused_even_if_their_counts_agree():
    one, other = (day("Heure;Sens;VL;PL", f"{way};900;100") for way in (1, 2))
    assert hourly(read(one)) == ONE
    with pytest.raises(InputError, match=r"'Sens'.*different directions"):
        read(f"{one}\n{other}", **TWO_WAY)


DAYS = [
    *("Lundi;Mardi;Mercredi", "Lun.;Mar.;Mer.", "Monday;Tuesday;Wednesday", "Mon;Tue;Wed"),
    *("12/03/2026;13/03/2026;14/03/2026", "2026-03-12;2026-03-13;2026-03-14", "J1;J2;J3"),
    *("Jour 1;Jour 2;Jour 3", "Week 1;Week 2;Week 3", "Janvier;Février;Mars", "Jan;Feb;Mar"),
    *("12 mars;13 mars;14 mars", "Débit lundi;Débit mardi;Débit mercredi"),
]


@pytest.mark.parametrize("days", DAYS)
def test_a_total_over_days_is_refused(days):
    """The last two also cover days that the table leaves out."""
    for name, total in {"Débit": "3 000", "Sens 1": "3000", "Total": "7000", "TV": "30000"}.items():
        with pytest.raises(InputError, match=f"day.csv:1: '{name}': adds up several days; .*mean"):
            read(day(f"Heure;{days};{name}", f"900;1000;1100;{total}"), hgv_share=0.1)


@pytest.mark.parametrize("mean", ["Moyenne", "Average (3 days)", "Débit moyen", "Total"])
def test_a_mean_over_days_is_read(mean):
    assert (
        hourly(read(day(f"Heure;Lundi;Mardi;Mercredi;{mean};% PL", "900;1000;1100;1000;10"))) == ONE
    )


@pytest.mark.parametrize(
    ("header", "cells", "words"),
    [
        ("Heure;Mo;Di;Mi;Do;Fr;Total", "90;100;110;100;120;520", "sum of 'Mo', 'Di', 'Mi', …"),
        ("Heure;Jours ouvrés;Week-end;Total", "2500;1000;3500", "sum of 'Jours ouvrés'"),
        ("Heure;VL 2023;VL 2024;VL", "100;200;300", "sum of 'VL 2023', 'VL 2024'"),
        (";Lundi;;Mardi;;Total;\nHeure;VL;PL;VL;PL;VL;PL", "9;1;8;2;17;3", "'Total VL': adds up"),
        ("Heure;Total week-end", "900", "adds up several days"),
        ("Heure;Total jours ouvrés", "900", "adds up several days"),
        ("Heure;VL hebdomadaire", "900", "adds up several days"),
        ("Hour;Forward total Mon-Fri", "900", "adds up several days"),
        ("Cumul de la semaine\nHeure;Débit", "900", ":1: 'Cumul de la semaine' speaks of a total"),
        ("Heure;Jour;Débit", "Total 7 jours;900", ":2: 'Total 7 jours' speaks of a total"),
    ],
)
def test_other_totals_that_may_not_be_of_one_hour(header, cells, words):
    with pytest.raises(InputError, match=words):
        read(day(header, cells), hgv_share=0.1)


@pytest.mark.parametrize(
    "title",
    [
        *("7-day totals", "5-day total", "Seven-day total", "Vehicles per week"),
        *("Véhicules par semaine", "Cumul du 3 au 9 mars", "Total 03/03/2025 - 09/03/2025"),
    ],
)
def test_a_title_that_speaks_of_several_days_is_refused(title):
    with pytest.raises(InputError, match="speaks of a total over several days"):
        read(day(f"{title}\nHeure;VL;PL", "900;100"))


@pytest.mark.parametrize(
    "title",
    [
        *("Trafic total - semaine 12 - jeudi", "Total traffic, Tuesday of week 12"),
        *("Total 03/03/2025", "Comptage du 3 au 9 mars", "Moyenne hebdomadaire"),
    ],
)
def test_a_title_of_one_day_or_of_no_total_is_read(title):
    found = read(day(f"{title}\nHeure;VL;PL", "900;100"))
    assert (hourly(found), codes(found)) == (ONE, [])


def test_a_sum_is_found_despite_a_hole_and_a_slip():
    rows = [f"{h};{10 * h};{300 - h};{300 + 9 * h}" for h in range(24)]
    rows[:2] = ["0;;300;300", "1;10;299;390"]
    found = read("\n".join(["Heure;L;M;Total", *rows]), hgv_share=0.1)
    assert "table-column-guessed" in codes(found)


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Heure;A;B;Autre;Total", "400;600;7;1000"),
        ("Heure;V1;V2;V3;V4;Total", "240;260;270;230;1000"),
        ("Trafic hebdomadaire\nHeure;Débit", "1000"),
        ("Heure;Total;A;% PL;B;% PL B", "1000;400;10;600;10"),
        ("Heure;Classe 1;Classe 2;Classe 3;Classe 4;Total", "800;100;60;40;1000"),
    ],
)
def test_a_sum_of_columns_unlike_days_is_read_with_a_doubt(header, cells):
    found = read(day(header, cells), hgv_share=0.1)
    assert hourly(found) == ONE and "table-column-guessed" in codes(found)


def test_a_table_without_directions_serves_a_tube_that_runs_backward():
    found = read(day("Heure;VL;PL", "900;100"), lanes=("backward",))
    assert hourly(found) == {"backward": ONE["forward"]}


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Heure;VL (classe 1);PL (classe 2);Total", "900;100;1000"),
        ("Heure;Voie 1;Voie 2;Bande d'arrêt;Total", "600;390;10;1000"),
        ("Heure;VL lundi;PL lundi;Total", "900;100;1000"),
        ("Heure;Débit;Samedi;Dimanche", "1000;400;300"),
        ("Heure;Total jour ouvré", "1000"),
        ("Trafic total, moyenne de la semaine\nHeure;Total", "1000"),
        ("Trafic total, mars 2024\nHeure;Total", "1000"),
        ("Heure;PL 3.5-7.5 t;PL 7.5-44 t;Total", "30;70;1000"),
        ("Comptage hebdomadaire\nHeure;Total", "1000"),
    ],
)
def test_totals_of_one_hour(header, cells):
    assert hourly(read(day(header, cells), hgv_share=0.1)) == ONE


def test_days_in_rows_are_refused():
    monday, total = day("Heure;Jour;Débit", "Lundi;500"), day("Heure;Jour;Débit", "Total;3500")
    with pytest.raises(InputError, match="repeats line 2 with another value"):
        read(f"{monday}\n{total}", hgv_share=0.1)


def test_any_damage_gives_flows_or_an_input_error():
    draw, accepted = random.Random(8), 0
    for _ in range(400):
        text = day(*draw.choice(READ)[:2])
        place = draw.randrange(90)
        piece = draw.choice([*'\n;,."\t -e0=[(%:h', "", "1e999"])
        with suppress(InputError):
            found = read(text[:place] + piece + text[place + draw.randrange(3) :])
            assert all(flow >= 0 for flows in found.flows.values() for flow in flows.values())
            accepted += 1
    assert 0 < accepted < 400
