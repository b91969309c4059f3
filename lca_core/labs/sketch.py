"""A small drawing as SVG, which shows before any chart. assets/frame.css gives it its colors."""

from html import escape
from typing import Literal

Point = tuple[float, float]
Look = Literal["plain", "strong", "warm", "faint", "dashed"]
WIDTH, HEIGHT = 310, 148


class Sketch:
    """Later shapes cover earlier ones. The caption goes below y = 130."""

    def __init__(self) -> None:
        self._shapes: list[str] = []

    def link(self, start: Point, end: Point, look: Look = "plain") -> None:
        self._add("line", look, x1=start[0], y1=start[1], x2=end[0], y2=end[1])

    def box(
        self, center: Point, size: Point, look: Look, label: object = "", corner: float = 0
    ) -> None:
        (x, y), (width, height) = center, size
        left, top = x - width / 2, y - height / 2
        self._add("rect", look, x=left, y=top, width=width, height=height, rx=corner)
        if label != "":
            self._add("text", f"on-{look}", escape(str(label)), x=x, y=y)

    def dot(self, center: Point, look: Look, label: object = "", radius: float = 12) -> None:
        self.box(center, (2 * radius, 2 * radius), look, label, radius)

    def words(
        self, at: Point, text: str, anchor: Literal["start", "middle", "end"] = "middle"
    ) -> None:
        self._add("text", anchor, escape(text), x=at[0], y=at[1])

    def cells(self, corner: Point, side: int, cell: float, looks: dict[int, Look]) -> None:
        """A square grid, numbered row by row, in which only some cells are marked."""
        (left, top), width = corner, side * cell
        self.box((left + width / 2, top + width / 2), (width, width), "faint")
        for place, look in looks.items():
            row, column = divmod(place, side)
            center = (left + (column + 0.5) * cell, top + (row + 0.5) * cell)
            self.box(center, (cell - 1.5, cell - 1.5), look)

    def svg(self, caption: str) -> str:
        text = escape(caption)
        return (
            f'<svg class="app-sketch" viewBox="0 0 {WIDTH} {HEIGHT}" role="img" '
            f'aria-label="{text}">{"".join(self._shapes)}'
            f'<text x="{WIDTH // 2}" y="{HEIGHT - 9}">{text}</text></svg>'
        )

    def _add(self, tag: str, look: str, content: str = "", **measures: float) -> None:
        attributes = " ".join(f'{name}="{value:.4g}"' for name, value in measures.items())
        self._shapes.append(f'<{tag} class="{look}" {attributes}>{content}</{tag}>')
