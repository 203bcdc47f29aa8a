"""Tables and fields as DataFrames. A column's name ends in its unit, as in the CSV files."""

from typing import Any

import numpy as np
import pandas as pd

from reportgen.core.fields import Fields
from reportgen.notation.units import conversion
from reportgen.tables.table import Cell, Column, Number, Table

# Each quantity's unit in the core, then in the frame.
_QUANTITIES = {
    "temperature": ("K", "°C"),
    "extinction": ("1/m", "1/m"),
    "co": ("", "ppm"),
    "radiation": ("W/m²", "kW/m²"),
    "co2": ("", "ppm"),
    "velocity": ("m/s", "m/s"),
    "flow": ("m³/s", "m³/s"),
    "overhead_extinction": ("1/m", "1/m"),
}


def table_frame(table: Table) -> pd.DataFrame:
    """A column whose rows have units of their own is followed by a column of those."""
    series, units = [], {}
    for index, column in enumerate(table.columns):
        cells = [row[index] for row in table.rows]
        values = [cell.value if isinstance(cell, Number) else cell for cell in cells]
        series.append(_series(values, column.title))
        if unit := _unit(column):
            units[column.title] = unit
        own = [_own_unit(cell) for cell in cells]
        if set(own) - {"", unit}:
            series.append(pd.Series(own, name=f"{column.header} unit"))
    frame = pd.concat(series, axis="columns")
    frame.attrs = {"caption": table.caption, "note": table.note, "units": units}
    return frame


def fields_frame(fields: Fields) -> pd.DataFrame:
    time, x = np.meshgrid(fields.time, fields.x, indexing="ij")
    columns = {("time", "s"): time, ("x", "m"): x}
    for name, (held, unit) in _QUANTITIES.items():
        if (values := getattr(fields, name)) is not None:
            scale, offset = conversion(held, unit)
            columns[name, unit] = values * scale + offset
    frame = pd.DataFrame({f"{n} [{unit}]": each.ravel() for (n, unit), each in columns.items()})
    frame.attrs = {"units": {f"{name} [{unit}]": unit for name, unit in columns}}
    return frame


def _series(values: list[Any], name: str) -> "pd.Series[Any]":
    if any(isinstance(value, str) and value for value in values):
        return pd.Series(values, name=name)
    numbers = [np.nan if value is None or value == "" else value for value in values]
    return pd.Series(numbers, name=name)


def _own_unit(cell: Cell) -> str:
    return _unit(cell) if isinstance(cell, Number) else ""


def _unit(holder: Column | Number) -> str:
    return "s" if holder.spec.endswith("time") else holder.unit
