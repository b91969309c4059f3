"""Where a drawing's nodes fall in a pane, and how large they are there."""

import math

from lca_core.views.drawing import Json
from lca_core.views.exports.shapes import Segment
from lca_core.views.exports.still import Still

_MOST_STRETCH = 1.18
_LARGEST_RADIUS = 17
_CLOSEST_ZOOM = 24  # as a radius: a query that touches little still shows its surroundings


class View:
    def __init__(self, drawing: Json, still: Still, size: complex) -> None:
        self.drawing, self.still, self.size = drawing, still, size
        self.is_stage = "radius" in drawing
        self.nodes = {n["id"]: n for n in (*still.shown(drawing["nodes"]), *still.guests(drawing))}
        self._origin, self._scale = self._fit_stage() if self.is_stage else self._fit_panel()
        self.roomy_radius = self._roomy_radius()
        least = 1.3 if drawing.get("cloud") else 2.5
        self.radius = max(least, min(_LARGEST_RADIUS, self.roomy_radius))

    def project(self, x: float, y: float) -> complex:
        return self._origin + complex(x * self._scale.real, y * self._scale.imag)

    def at(self, node: Json) -> complex:
        return self.project(node["x"], node["y"])

    def outline(self, node: Json) -> list[complex]:
        return [self.project(x, y) for x, y in node.get("region", ())]

    def shows(self, point: complex, margin: float = 0) -> bool:
        away = point - self.size / 2
        return (
            max(abs(away.real) - self.size.real / 2, abs(away.imag) - self.size.imag / 2) <= margin
        )

    def focused(self) -> list[Json]:
        return [self.nodes[name] for name in self.still.step.get("focus", ()) if name in self.nodes]

    def segments(self, start: str, end: str) -> list[Segment]:
        """A link that wraps around the picture is two stubs, each pointing off its own side."""
        if start not in self.nodes or end not in self.nodes:
            return []
        a, b = self.at(self.nodes[start]), self.at(self.nodes[end])
        if period := self.drawing.get("period"):
            lap, way = self.project(*period) - self._origin, b - a
            laps = round(way.real / lap.real), round(way.imag / lap.imag)
            if any(laps):
                way -= complex(laps[0] * lap.real, laps[1] * lap.imag)
                return [(a, a + 0.45 * way), (b, b - 0.45 * way)]
        return [(a, b)]

    def _fit_stage(self) -> tuple[complex, complex]:
        radius, nodes, sheet = (self.drawing.get(key, {}) for key in ("radius", "nodes", "sheet"))
        points = [(node["x"], node["y"]) for node in nodes]
        if sheet:  # by all of the film, so that its steps line up from slide to slide
            touched = {key for step in self.still.film["steps"] for key in step.get("changes", ())}
            part = [node for node in nodes if node["id"] in touched] or sheet["home"]
            points = [(node["x"], node["y"]) for node in part]
        xs, ys = zip(*points or [(0, 0)], strict=True)
        margin = 2 * radius * (3 if sheet else 2)
        room = self.size - complex(12, 30 if self.drawing.get("notes") else 6)
        across = room.real / (max(xs) - min(xs) + margin)
        down = room.imag / (max(ys) - min(ys) + margin)
        even = min(across, down, _CLOSEST_ZOOM / radius * (1 if sheet else 2))
        most = even * (1 if sheet else _MOST_STRETCH)
        scale = complex(min(across, most), min(down, most))
        middle = complex((min(xs) + max(xs)) * scale.real, (min(ys) + max(ys)) * scale.imag) / 2
        return 6 + 3j + (room - middle * 2) / 2, scale

    def _fit_panel(self) -> tuple[complex, complex]:
        has_axis, has_notes = "yTicks" in self.drawing, self.drawing.get("notes")
        before = complex(58 if has_axis else 30, 36)
        after = complex(20 if has_axis else 30, 44 if has_notes else 28)
        return before, self.size - before - after

    def _roomy_radius(self) -> float:
        x, y = self._scale.real, self._scale.imag
        columns: int = self.drawing.get("columns", 0)
        rows: int = self.drawing.get("rows", 0)
        if self.is_stage:
            return float(self.drawing["radius"] * min(x, y))
        if columns and rows:
            return 0.46 * min(x / columns, y / rows)
        return x * (
            0.72 / columns if columns else 0.15 / math.sqrt(len(self.drawing["nodes"]) or 1)
        )
