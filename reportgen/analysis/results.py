"""A whole study's results, and `results.json`."""

import json
import os
from dataclasses import asdict, dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from reportgen.analysis.fingerprint import content_fingerprint, file_fingerprint, fingerprint
from reportgen.analysis.scenario import ScenarioResult
from reportgen.analysis.serialise import plain
from reportgen.core.defaults import Record
from reportgen.core.message import Finding
from reportgen.core.version import VERSION
from reportgen.exchange.stored import RESULTS_FORMAT
from reportgen.study.decoding import read_text
from reportgen.study.loading import Study
from reportgen.study.prose import prose_files

if TYPE_CHECKING:
    from reportgen.analysis.changes import Changes
    from reportgen.analysis.esd import EsdResult
    from reportgen.analysis.esd.checklist import Check
    from reportgen.analysis.new_energy import NewEnergyResult
    from reportgen.analysis.risk import RiskResult
    from reportgen.analysis.structure import StructureResult


@dataclass(frozen=True, eq=False, repr=False)
class Results:
    """What `analyse` gives. `study`, `data` and `to_json` are public; the rest may change."""

    study: Study
    scenarios: tuple[ScenarioResult, ...]
    esd: "EsdResult"
    new_energy: "NewEnergyResult | None"
    risk: "RiskResult | None"
    structure: "StructureResult | None"
    records: tuple[Record, ...]
    checklist: "tuple[Check, ...]"
    changes: "Changes | None" = None

    @cached_property
    def data(self) -> dict[str, Any]:
        """The content of `results.json`."""
        chapters = {
            name: result.to_json() | {"findings": result.findings}
            for name, result in self._chapters.items()
        }
        entries = {
            "format": RESULTS_FORMAT,
            "program": {"name": "reportgen", "version": VERSION},
            "fingerprint": self.fingerprint,
            "tunnel": {"name": self.study.model.tunnel.name, "length_m": self.study.tunnel.length},
            "scenarios": [scenario.to_json() for scenario in self.scenarios],
            **self.esd.to_json(),
            **chapters,
            "findings": self.esd.findings,
            "checklist": [check.to_json() for check in self.checklist],
            "parameters": [asdict(record) for record in self.records],
            "inputs": {key: asdict(given) for key, given in self.study.inputs().items()},
            "input_files": self.input_files,
        }
        return dict(plain(entries))

    def to_json(self) -> str:
        """The text of `results.json`."""
        return self._json

    @property
    def runs(self) -> list[ScenarioResult]:
        """The scenarios and their sensitivities."""
        return [run for base in self.scenarios for run in (base, *base.sensitivities)]

    @property
    def findings(self) -> list[tuple[str, Finding]]:
        """Every finding of the calculations, after the name of what it concerns."""
        found = []
        for base in self.scenarios:
            found += [(base.id, finding) for finding in base.findings]
            known = {finding.code for finding in base.findings}
            for run in base.sensitivities:
                found += [(f"{base.id}/{run.id}", f) for f in run.findings if f.code not in known]
        for name, result in {"hazards": self.esd, **self._chapters}.items():
            found += [(name, finding) for finding in result.findings]
        return found

    @property
    def files(self) -> tuple[Path, ...]:
        """Every file that these results depend on, by its content or by its absence."""
        return (*self.study.sources, *self._data_files, *prose_files(self.study))

    @cached_property
    def input_files(self) -> dict[str, str]:
        """The content hash of each data file and text, by its path from the study."""
        hashes = {path: file_fingerprint(path) for path in self._data_files}
        for path in filter(Path.is_file, prose_files(self.study)):
            hashes[path] = content_fingerprint(read_text(path).encode())
        return {_from(self.study.folder, path): known for path, known in hashes.items() if known}

    @cached_property
    def fingerprint(self) -> str:
        """The same for the same values, however they were typed and in whichever order."""
        values = {key: plain(given.value) for key, given in self.study.inputs().items()}
        return fingerprint(sorted(values.items()), sorted(self.input_files.items()))

    @cached_property
    def _json(self) -> str:
        return json.dumps(self.data, ensure_ascii=False, indent=1, allow_nan=False) + "\n"

    @property
    def _chapters(self) -> dict[str, Any]:
        named = {"new_energy": self.new_energy, "risk": self.risk, "structure": self.structure}
        return {name: result for name, result in named.items() if result is not None}

    @property
    def _data_files(self) -> list[Path]:
        files = [*self.study.files, *self.esd.files, *(self.risk.files if self.risk else ())]
        files += [file for run in self.runs for file in run.files]
        return [file for file in dict.fromkeys(files) if file not in self.study.sources]


def _from(folder: Path, path: Path) -> str:
    try:
        return Path(os.path.relpath(path, folder)).as_posix()
    except ValueError:  # on another drive
        return path.name
