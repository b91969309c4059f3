"""The nodes themselves, as in the player's glyphs.js: shape, ring and halo."""

from collections.abc import Iterator

from lca_core.exports.painting import elements
from lca_core.exports.painting.elements import Box
from lca_core.exports.painting.text import measure
from lca_core.exports.painting.theme import SIZES
from lca_core.exports.painting.view import View
from lca_core.scenes.types import SceneNode, Style


class Glyph:
    def __init__(self, view: View, node: SceneNode) -> None:
        self.view, self.node = view, node
        snapshot, radius = view.snapshot, view.radius_of(node)
        self.at, self.radius, self.style = view.at(node), radius, snapshot.style(node)
        self.label, self.figure = snapshot.label(node), snapshot.figure(node)
        is_tile = self.style["shape"] == "tile" and self.style.get("text")
        is_beside = view.names_stand_beside and not is_tile and "region" not in node
        is_muted = is_beside and self.style.get("text") == "muted"
        self.reach = radius * self.style.get("size", 1) * (0.72 if is_muted else 1)
        self.half_width = self._tile_width() if is_tile else 0
        self.text = self.figure or ("" if is_beside or not self.style.get("text") else self.label)
        usual = radius * (1.3 if self.figure and is_beside else 0.9 if is_tile else 1.05)
        if "region" in node and node["id"] in view.leads:  # or it would be written twice
            usual = max(usual, SIZES.text.readable)
        room = 4.6 * radius if "region" in node else 2 * (self.half_width or radius) - 0.2 * radius
        size = min(usual, room / measure(self.text, 1, is_bold=True)) if self.text else 0
        self.text_size = size if size >= max(SIZES.text.smallest, 0.6 * usual) else 0
        self.name_size = 0 if self.figure else self.text_size  # 0 unless its name is inside
        ring = f"e{node['id'][1:]}"
        self.ring_style = (
            snapshot.styles.get(snapshot.state.get(ring, "")) if ring in view.rings else None
        )
        reach = SIZES.inRadii.ring.beside if view.names_stand_beside else SIZES.inRadii.ring.inside
        self.ring_reach = radius * reach if self.ring_style else 0

    @property
    def box(self) -> Box:
        reach = max(self.reach, 0.85 * self.ring_reach)
        width = max(2 * (self.half_width or reach), measure(self.text, self.text_size, True))
        return Box(self.at, complex(width, 2 * reach))

    def ring(self) -> str:
        """The state of a vertex with its neighbors."""
        if not self.ring_style:
            return ""
        style = self.ring_style | {"shape": "circle"}
        return self._faded(elements.shape(self.at, self.ring_reach, style))

    def body(self) -> Iterator[str]:
        parts = []
        if "region" not in self.node:
            if self.view.is_faded(self.node["id"]):  # or links would show through
                backing: Style = {"shape": self.style["shape"], "fill": "surface"}
                yield elements.shape(self.at, self.reach, backing, self.half_width)
            parts.append(elements.shape(self.at, self.reach, self.style, self.half_width))
        if self.text_size:
            color = self.style.get("text") or "ink"
            parts.append(elements.text(self.text, self.at, self.text_size, color, is_bold=True))
        yield self._faded("".join(parts))

    def halo(self, style: Style, factor: float) -> str:
        shape = "tile" if self.style["shape"] == "tile" else "circle"
        radius = max(self.radius * factor, self.radius + 4)
        half_width = self._tile_width() + 0.8 * (radius - self.radius)
        return elements.shape(self.at, radius, style | {"shape": shape}, half_width)

    def _tile_width(self) -> float:
        radius = self.radius
        needed = measure(self.label, 0.9 * radius, is_bold=True) / 2 + 0.35 * radius
        widest = (1.6 if self.view.is_stage else 3.4) * radius
        return float(max(SIZES.inRadii.tile.width * radius, min(needed, widest)))

    def _faded(self, parts: str) -> str:
        return elements.faded(
            parts, SIZES.opacity.fadedNode if self.view.is_faded(self.node["id"]) else 1
        )


def dot(view: View, node: SceneNode) -> str:
    """For a node that is folded away."""
    style = view.snapshot.style(node)
    color = style["stroke" if "dash" in style else "fill"]
    return elements.shape(
        view.at(node),
        SIZES.radius.dot,
        {"fill": "stub" if color in ("faint", "surface") else color},
    )
