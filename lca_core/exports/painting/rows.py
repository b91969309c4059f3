"""Edges as rows of their vertices or literals, as in the player's rows.js."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lca_core.exports.painting import elements
from lca_core.exports.painting.cast import leads
from lca_core.exports.painting.snapshot import Snapshot
from lca_core.exports.painting.text import measure
from lca_core.exports.painting.theme import SIZES
from lca_core.scenes.types import Drawing, SceneRow, Style

_SAMPLE = 60
_PLAIN: Style = {"fill": "faint-wash", "stroke": "faint", "text": "muted"}


class _Chip(NamedTuple):
    subject: str  # none for the count of what is left out
    text: str
    is_true: bool = False

    @property
    def width(self) -> float:
        size: float = SIZES.rows.text
        return max(1.7 * size, measure(self.text, size) + 0.6 * size)


class Rows:
    def __init__(self, drawing: Drawing, snapshot: Snapshot) -> None:
        self.snapshot, self.table = snapshot, drawing["table"]
        self.nodes = {node["id"]: node for node in drawing["nodes"]}
        self.leads = set(leads(snapshot.step))

    def paint(self, size: complex) -> Iterator[str]:
        rows = sorted(self.snapshot.shown(self.table), key=self._urgency, reverse=True)
        if not rows:
            return
        # From a fixed sample of all rows, so that the columns stay where they are.
        sample = self.table[:: math.ceil(len(self.table) / _SAMPLE)]
        head = min(
            SIZES.rows.longestHead,
            max(_Chip("", self.snapshot.name(r)).width + SIZES.rows.text for r in sample),
        )
        lengths = sorted(_length(self._chips(row)) for row in sample)
        usual = head + lengths[int(0.85 * (len(lengths) - 1))] + 1.6 * SIZES.rows.text
        columns = max(1, int(size.real / usual))
        width, height = (
            size.real / columns,
            int((size.imag - 1.4 * SIZES.rows.text) / SIZES.rows.line),
        )
        column = line = shown = 0
        while column < columns and shown < len(rows):
            corner = complex(column * width, line * SIZES.rows.line)
            parts, lines = self._row(rows[shown], corner, head, width, height - line)
            yield from parts
            shown, line = shown + 1, line + lines
            if line == height:
                column, line = column + 1, 0
        if shown < len(rows):
            at = complex(4, height * SIZES.rows.line + 0.7 * SIZES.rows.text)
            yield elements.text(
                f"and {len(rows) - shown:,} more", at, SIZES.rows.text, "muted", "start"
            )

    def _urgency(self, row: SceneRow) -> tuple[bool, bool, bool, bool, float]:
        name, focus = row["id"], self.snapshot.focus
        holds_first = bool(focus) and focus[0] in row["members"]
        weight = self._style(name).get("width", 0)
        return [name] == focus[:1], name in self.leads, name in focus, holds_first, weight

    def _style(self, subject: str) -> Style:
        style = self.snapshot.styles.get(self.snapshot.state.get(subject, ""), {})
        return style if style.get("text") else _PLAIN

    def _chips(self, row: SceneRow) -> list[_Chip]:
        snapshot, chips = self.snapshot, []
        signs: Sequence[bool | None] = row.get("signs") or [None] * len(row["members"])
        for name, sign in zip(row["members"], signs, strict=True):
            if node := self.nodes.get(name):
                text = ": ".join(filter(None, (snapshot.name(node), snapshot.figure(node))))
                is_true = snapshot.state.get(name) == str(sign).lower()
                chips.append(_Chip(name, "¬" * (sign is False) + text, is_true))
        return chips

    def _row(
        self, row: SceneRow, corner: complex, head: float, width: float, most: int
    ) -> tuple[list[str], int]:
        """Its elements, and how many lines they take."""
        name, focus = row["id"], self.snapshot.focus
        words = filter(None, (self.snapshot.name(row), self._style(name).get("mark")))
        title = _Chip(name, " ".join(words))
        head = max(head, title.width)
        is_current = name in focus and len(focus) <= SIZES.rows.mostLinesInFocus
        most = min(most, SIZES.rows.mostLinesInFocus if is_current else 1)
        lines = self._flow(row, width - head - SIZES.rows.text, most)
        size = complex(width - 4, len(lines) * SIZES.rows.line - 1)
        is_highlighted = name in focus and len(focus) <= SIZES.rows.mostHighlighted
        parts = [elements.box(corner + size / 2, size, 5, {"fill": "focus-soft"})] * is_highlighted
        parts += self._chip(title, corner + 2, head)
        for place, line in enumerate(lines):
            at = corner + complex(head + 0.7 * SIZES.rows.text, place * SIZES.rows.line)
            for chip in line:
                parts += self._chip(chip, at, chip.width)
                at += chip.width + 3
        return parts, len(lines)

    def _flow(self, row: SceneRow, room: float, most: int) -> list[list[_Chip]]:
        """As many of its vertices as fit, those that are named first, and a count of the rest."""
        chips = self._chips(row)
        if _length(chips) > room:
            chips.sort(key=lambda chip: chip.subject not in self.leads)
        lines: list[list[_Chip]] = [[]]
        left = len(chips) + row.get("more", 0)
        for chip in chips:
            rest = [_Chip("", f"+{left}")] * (len(lines) == most and left > 1)
            if lines[-1] and _length([*lines[-1], chip, *rest]) > room:
                if len(lines) == most:
                    break
                lines.append([])
            lines[-1].append(chip)
            left -= 1
        lines[-1] += [_Chip("", f"+{left}")] * (left > 0)
        return lines

    def _chip(self, chip: _Chip, corner: complex, width: float) -> Iterator[str]:
        """Its corners say what the node's shape does: round for a circle, and else sharp."""
        style, is_vertex = self._style(chip.subject), chip.subject.startswith("v")
        center, size = (
            corner + complex(width, SIZES.rows.line - 1) / 2,
            complex(width, SIZES.rows.line - 5),
        )
        is_round = style.get("shape", "circle" * is_vertex) == "circle"
        box = center, size, size.imag / 2 if is_round else 3
        if chip.subject:
            yield elements.box(*box, {"fill": "surface"}) + elements.box(*box, style, 0.7)
        if chip.is_true:
            start = corner + 1j * (SIZES.rows.line - 1.4)
            yield elements.lines([(start, start + width)], self.snapshot.styles["literal true"])
        if is_vertex and [chip.subject] == self.snapshot.focus[:1]:
            yield elements.box(*box, {"stroke": "ink", "width": 2.4})
        yield elements.text(chip.text, center, SIZES.rows.text, style["text"] or "ink")


def _length(chips: list[_Chip]) -> float:
    return sum(chip.width + 3 for chip in chips)
