"""A whole study's results, and `results.json`."""

import os
from dataclasses import asdict, dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pydantic_core import to_json

from reportgen.analysis.scenario import ScenarioResult
from reportgen.analysis.serialise import plain
from reportgen.core.defaults import Record
from reportgen.core.message import Finding
from reportgen.core.version import VERSION
from reportgen.exchange.sheets.account import Account
from reportgen.exchange.stored import RESULTS_FORMAT
from reportgen.files.ledger import Ledger
from reportgen.study.loading import Study
from reportgen.work.fingerprint import fingerprint
from reportgen.work.reuse import reused

if TYPE_CHECKING:
    from reportgen.analysis.comparing.changes import Changes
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
    input_findings: tuple[Finding, ...]  # on the study file: unread keys and contradictions
    ledger: Ledger  # all that was read or looked for, from the study file on
    prose_hashes: dict[Path, str]
    changes: "Changes | None" = None
    left_out: tuple[Path, ...] = ()  # texts that the report takes as not written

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
            "tunnel": _tunnel_json(self.study),
            "scenarios": (),  # holds their place
            **self.esd.to_json(),
            **chapters,
            "findings": (*self.esd.findings, *self.table_findings, *self.input_findings),
            "checklist": [check.to_json() for check in self.checklist],
            "parameters": [asdict(record) for record in self.records],
            "inputs": {key: asdict(given) for key, given in self.study.inputs().items()},
            "input_files": self.input_files,
            "tables_read": [account.to_json() for account in self.tables_read],
        }
        return {**plain(entries), "scenarios": list(map(_scenario_json, self.scenarios))}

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
        found += [("study", finding) for finding in self.input_findings]
        return found + [("tables", finding) for finding in self.table_findings]

    @cached_property
    def tables_read(self) -> list[Account]:
        """What became of each column of the tables of traffic, fire curves and fields."""
        fields = (account for run in self.runs for account in run.source.tables)
        return list(dict.fromkeys((*self.study.tables_read, *fields)))

    @property
    def table_findings(self) -> list[Finding]:
        """Those that no scenario gives, such as of a table that only the risk uses."""
        told = [finding for run in self.runs for finding in run.findings]
        found = (finding for account in self.tables_read for finding in account.findings)
        return [finding for finding in dict.fromkeys(found) if finding not in told]

    @cached_property
    def input_files(self) -> dict[str, str]:
        """The content hash of each data file and text, by its path from the study."""
        others = {*self.study.sources, *self.prose_hashes}
        data = {path: known for path, known in self.ledger.hashes.items() if path not in others}
        return {_from(self.study.folder, p): h for p, h in (data | self.prose_hashes).items()}

    @cached_property
    def fingerprint(self) -> str:
        """The same for the same values, however they were typed and in whichever order."""
        values = {key: plain(given.value) for key, given in self.study.inputs().items()}
        return fingerprint(sorted(values.items()), sorted(self.input_files.items()))

    @cached_property
    def _json(self) -> str:
        # The standard library indents in pure Python, which is slow. `plain` has refused NaN.
        return to_json(self.data, indent=1).decode() + "\n"

    @property
    def _chapters(self) -> dict[str, Any]:
        named = {"new_energy": self.new_energy, "risk": self.risk, "structure": self.structure}
        return {name: result for name, result in named.items() if result is not None}


def _tunnel_json(study: Study) -> dict[str, Any]:
    """Twin tubes have the length of the longest."""
    tubes = [
        {
            "id": each.tube.id,
            "name": each.tube.name,
            "length_m": each.tunnel.length,
            "traffic_share": each.tube.share,
        }
        for each in study.tubes
        if study.twin
    ]
    length = max(each.tunnel.length for each in study.tubes)
    return {"name": study.model.tunnel.name, "length_m": length, "tubes": tubes}


@reused
def _scenario_json(scenario: ScenarioResult) -> Any:
    return plain(scenario.to_json())


def _from(folder: Path, path: Path) -> str:
    try:
        return Path(os.path.relpath(path, folder)).as_posix()
    except ValueError:  # on another drive
        return path.name
