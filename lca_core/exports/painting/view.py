"""Where a drawing's nodes fall in a pane, and how large they are there."""

import math

from lca_core.exports.painting.cast import in_play, leads
from lca_core.exports.painting.elements import Box, Segment
from lca_core.exports.painting.folding import Fold
from lca_core.exports.painting.framing import close_up, home
from lca_core.exports.painting.snapshot import Snapshot, has_names
from lca_core.exports.painting.theme import SIZES
from lca_core.scenes.types import Drawing, SceneNode

_ROOM_FOR_NAMES = 36  # on each side of a stage


class View:
    """One that `is_reference` is for looking things up: it has all of the drawing, all named."""

    def __init__(
        self, drawing: Drawing, snapshot: Snapshot, size: complex, is_reference: bool = False
    ) -> None:
        self.drawing, self.snapshot, self.size = drawing, snapshot, size
        self.area, self.is_reference = Box(size / 2, size), is_reference
        self.is_stage = "radius" in drawing
        self.nodes = {
            n["id"]: n for n in (*snapshot.shown(drawing["nodes"]), *snapshot.guests(drawing))
        }
        self.names_stand_beside = snapshot.names_stand_beside(drawing)
        self.leads, self.in_play = leads(snapshot.step), in_play(drawing, snapshot)
        self.rings = snapshot.rings if self.is_stage else {}
        self.fades = bool(
            drawing.get("isDense")
            and "root" in snapshot.film
            and snapshot.focus
            and not is_reference
        )
        self.is_close_up = False
        self._origin, self._scale = self._fit_stage() if self.is_stage else self._fit_panel()
        self.roomy_radius = self._roomy_radius()
        folded = SIZES.folded.beside if self.names_stand_beside else SIZES.folded.inside
        is_folded = drawing.get("isTree") and drawing["columns"] > folded.fromColumns
        least = folded.radius if is_folded else 1.3 if drawing.get("cloud") else 2.5
        self.radius = max(least, min(self._largest_radius(), self.roomy_radius))
        self.fold: Fold | None = None
        if is_folded:
            self.fold = self._folded(folded.mostNodes)

    def project(self, x: float, y: float) -> complex:
        return self._origin + complex(x * self._scale.real, y * self._scale.imag)

    def unproject(self, pixel: complex) -> complex:
        away = pixel - self._origin
        return complex(away.real / self._scale.real, away.imag / self._scale.imag)

    def at(self, node: SceneNode) -> complex:
        own = self.project(node["x"], node["y"])
        return self.fold.open.get(node["id"], own) if self.fold else own

    def radius_of(self, node: SceneNode) -> float:
        """From far out, what the sentence names still has a shape."""
        is_lead = self.is_stage and node["id"] in self.leads and "root" in self.snapshot.film
        return max(self.radius, SIZES.radius.smallestLead) if is_lead else self.radius

    def outline(self, node: SceneNode) -> list[complex]:
        return [self.project(x, y) for x, y in node.get("region", ())]

    def shows(self, point: complex, margin: float = 0) -> bool:
        away = point - self.size / 2
        return (
            max(abs(away.real) - self.size.real / 2, abs(away.imag) - self.size.imag / 2) <= margin
        )

    def is_open(self, name: str) -> bool:
        return not self.fold or name in self.fold.open

    def is_faded(self, name: str) -> bool:
        asked = self.snapshot.film.get("root"), self.snapshot.film.get("rootEnd")
        return self.fades and name not in asked and name not in self.in_play

    def focused(self) -> list[SceneNode]:
        found = (name for name in self.snapshot.focus if name in self.nodes and self.is_open(name))
        return [self.nodes[name] for name in found]

    def segments(self, start: str, end: str) -> list[Segment]:
        """A link that wraps around the picture is two stubs, each pointing off its own side."""
        if start not in self.nodes or end not in self.nodes:
            return []
        if self.fold and not self.is_open(end) and end not in self.fold.passed:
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
        drawing, snapshot = self.drawing, self.snapshot
        side = _ROOM_FOR_NAMES if has_names(drawing) else 6
        room = self.size - complex(2 * side, 30 if drawing.get("hasCaptions") else 6)
        middle, scale = home(drawing, snapshot, room)
        far = min(scale.real, scale.imag)
        if not self.is_reference and (
            frame := close_up(drawing, snapshot, self.size, far, has_names(drawing))
        ):
            self.is_close_up, (middle, scale) = True, frame
        return self.size / 2 - complex(middle.real * scale.real, middle.imag * scale.imag), scale

    def _fit_panel(self) -> tuple[complex, complex]:
        has_axis, has_captions = "yTicks" in self.drawing, self.drawing.get("hasCaptions")
        before = complex(70 if has_axis else 30, 36)
        after = complex(20 if has_axis else 30, 44 if has_captions else 28)
        room = self.size - before - after
        down = room.imag / self.drawing.get("height", 1)
        return before + 1j * (room.imag - down), complex(room.real, down)

    def _largest_radius(self) -> float:
        largest = SIZES.radius.largest
        if not self.is_stage and self.drawing.get("hasCaptions"):
            return float(largest.withCaptions)
        usual = largest.stage if self.is_stage else largest.other
        return float(largest.beside if self.names_stand_beside else usual)

    def _roomy_radius(self) -> float:
        x, y = self._scale.real, self._scale.imag
        columns: int = self.drawing.get("columns", 0)
        rows: int = self.drawing.get("rows", 0)
        if self.is_stage:
            share = 0.75 if self.names_stand_beside else 1
            return float(share * self.drawing["radius"] * min(x, y))
        if columns and rows:
            return 0.46 * min(x / columns, y / rows)
        return x * (
            0.72 / columns if columns else 0.15 / math.sqrt(len(self.drawing["nodes"]) or 1)
        )

    def _folded(self, most: int) -> Fold:
        parents = {edge["to"]: edge["from"] for edge in self.drawing["edges"]}
        places = {name: self.at(node) for name, node in self.nodes.items()}
        fold = Fold(parents, places, SIZES.inRadii.foldedGap * self.radius)
        fold.open_leads(self.leads, self.project(0, 0).real, self.project(1, 0).real)
        fold.open_others(most)
        return fold
