"""From a run of this folder's decks to its CSV files: `python -m validation.fds.reduce RUN.smv`."""

import sys
from pathlib import Path

import numpy as np

from reportgen.core.constants import Array
from reportgen.core.fields import resample
from reportgen.exchange.fds.frames import open_frames
from reportgen.exchange.fds.output import open_output

_PLACES = np.array([160.0, 170, 180, 190, 210, 230, 250, 270, 290])
_AROUND = np.arange(-3.0, 4)  # m: a mean along x, since a frame holds eddies
_LEVELS = {"head": 2.0, "ceiling": 5.4}  # m
_QUANTITIES = {"temperature_c": "TEMPERATURE", "extinction_per_m": "SOOT EXTINCTION COEFFICIENT"}
_FRONT = 0.1  # 1/m, at the ceiling


def width_means(index: Path) -> tuple[Array, Array, dict[str, Array]]:
    """Times, positions, and each column (time, x)."""
    output = open_output(index)
    parts = {found.quantity: found.parts[0] for found in output.slices}
    gas, columns = output.meshes[0].gas(np.zeros(1)), {}
    for level, height in _LEVELS.items():
        for name, quantity in _QUANTITIES.items():
            part = parts[quantity]
            frames = open_frames(part)
            mean = (frames.values[frames.records] * gas).sum(axis=2) / gas.sum(axis=1)
            columns[f"{level}_{name}"] = resample(mean, part.points(2), [height])[..., 0]
    return frames.time, part.points(0), columns


def main(index: Path) -> None:
    time, x, columns = width_means(index)
    near = [resample(v, x, _PLACES[:, None] + _AROUND).mean(axis=-1) for v in columns.values()]
    values, fronts = [f"time_s,x_m,{','.join(columns)}"], ["time_s,front_m"]
    for frame, seconds in enumerate(time.round()):
        if seconds and seconds % 20 == 0:
            values += (
                f"{seconds:g},{at:g}," + ",".join(f"{v[frame, n]:.3g}" for v in near)
                for n, at in enumerate(_PLACES)
            )
        reached = x[columns["ceiling_extinction_per_m"][frame] >= _FRONT]
        if seconds % 10 == 0 and reached.size and reached[-1] < x[-1]:
            fronts.append(f"{seconds:g},{reached[-1]:.0f}")
    for suffix, lines in (("", values), ("-front", fronts)):
        path = Path(__file__).with_name(f"{index.stem}{suffix}.csv")
        path.write_text("\n".join(lines) + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
