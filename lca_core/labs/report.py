"""All experiments of a lab, for the command line."""

import json
from collections.abc import Mapping
from dataclasses import dataclass

from lca_core.labs.lab import Lab, Measured, Row, lab_named
from lca_core.options import Settings
from lca_core.progress import Progress

_MOST_ROWS = 24


@dataclass(frozen=True)
class LabReport:
    lab: Lab
    seed: int
    settings: Settings
    measured: dict[str, Measured]

    @classmethod
    def of(
        cls, name: str, given: Mapping[str, object], seed: int, progress: Progress
    ) -> "LabReport":
        lab = lab_named(name)
        settings = lab.settings(given)
        for experiment in lab.experiments:  # before any time is spent
            lab.check_time(experiment, settings)
        measured: dict[str, Measured] = {}

        def overall(share: float) -> None:
            progress((len(measured) + share) / len(lab.experiments))

        for experiment in lab.experiments:
            measured[experiment.name] = lab.measure(experiment, given, seed, overall)
        return cls(lab, seed, settings, measured)

    def as_json(self) -> str:
        facts = {name: fact for part in self.measured.values() for name, fact in part.facts.items()}
        tables = {name: part.rows for name, part in self.measured.items()}
        header = {"lab": self.lab.name, "seed": self.seed, "settings": self.settings}
        return json.dumps(header | facts | {"tables": tables}, allow_nan=False)

    def as_text(self) -> str:
        from lca_core.labs.exhibit import exhibit  # plotly is slow to import

        chosen = ", ".join(f"{name}={value}" for name, value in self.settings.items())
        parts = [f"{self.lab.question}\nseed={self.seed}, {chosen}"]
        for experiment in self.lab.experiments:
            measured = self.measured[experiment.name]
            notice = exhibit(self.lab, experiment, measured, self.settings).notice
            parts.append(f"== {experiment.title}\n{notice}\n\n{_aligned(measured.rows)}")
        return "\n\n".join(parts)


def _aligned(rows: list[Row]) -> str:
    names = [name for name in rows[0] if not name.endswith("link")]
    cells = [names, *([_spelled(row[name]) for name in names] for row in rows[:_MOST_ROWS])]
    widths = [max(map(len, cells_of_column)) for cells_of_column in zip(*cells, strict=True)]
    lines = ["  ".join(map(str.rjust, line, widths)) for line in cells]
    if len(rows) > _MOST_ROWS:
        lines.append(f"… and {len(rows) - _MOST_ROWS:,} more, which --json prints")
    return "\n".join(lines)


def _spelled(cell: object) -> str:
    return "-" if cell is None else f"{cell:.4g}" if isinstance(cell, float) else str(cell)
