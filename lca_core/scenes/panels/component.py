"""A surviving component as a graph of its own, together with the settled things around it."""

import math
from collections.abc import Callable

from lca_core.instances.base import Point
from lca_core.scenes.drawing import DrawingBuilder
from lca_core.scenes.layouts.stress import stress_layout
from lca_core.scenes.panels.rows import Row, rows_drawing
from lca_core.scenes.types import DrawingOptions

_MOST_IN_PLACE = 40
_MOST_DRAWN = 18
_MOST_LINKS = 28


class ComponentPanel:
    """The pane keeps the `places` of the main picture, if it has all of them and they are few."""

    def __init__(
        self, title: str, subtitle: str, places: dict[str, Point], row: Callable[[int], Row]
    ) -> None:
        self._row = row
        self._fields: DrawingOptions = {"title": title, "subtitle": subtitle}
        self._places = places
        self._nodes: dict[str, tuple[str, int]] = {}
        self._links: dict[tuple[str, str], int] = {}
        self._joined: dict[str, int] = {}

    def reach(self, subject: str, label: str, step: int, origin: str | None = None) -> None:
        self._nodes.setdefault(subject, (label, step))
        if origin:
            self._links.setdefault((min(origin, subject), max(origin, subject)), step)

    def join(self, subject: str, step: int) -> None:
        self._joined[subject] = step

    def drawing(self) -> DrawingBuilder:
        subjects = list(self._nodes)
        if len(subjects) <= _MOST_IN_PLACE and all(s in self._places for s in subjects):
            places = [self._places[subject] for subject in subjects]
        elif len(subjects) <= _MOST_DRAWN and len(self._links) <= _MOST_LINKS:
            number = {subject: place for place, subject in enumerate(subjects)}
            links = [(number[a], number[b]) for a, b in self._links]
            places = stress_layout([1.0] * len(subjects), links, gap=1.5).tolist()
        else:
            rows = ((self._row(int(s[1:])), since) for s, (_, since) in self._nodes.items())
            listed = ((row, since) for row, since in rows if row.members)
            return rows_drawing(self._fields["title"], "as rows, the current ones first", listed)

        drawing = DrawingBuilder({**self._fields, "hasCaptions": True})
        for subject, place in zip(subjects, _fill_unit_square(places), strict=True):
            label, since = self._nodes[subject]
            drawing.add_node(subject, label, place, since=since, style="edge seen")
        for (a, b), since in self._links.items():
            drawing.add_edge(a, b, since=since)
            if a in self._joined and b in self._joined:
                drawing.add_edge(
                    a, b, since=max(self._joined[a], self._joined[b]), style="link surviving"
                )
        return drawing


def _fill_unit_square(places: list[Point]) -> list[Point]:
    xs, ys = [x for x, _ in places], [y for _, y in places]
    width, height = max(xs) - min(xs), max(ys) - min(ys)
    # A few nodes keep close, and a nearly straight row does not have its wobble blown up.
    step = min((math.dist(places[0], place) for place in places[1:]), default=1) or 1
    across = max(width * 1.15, 0.5 * height, 2.6 * step)
    down = max(height, 0.3 * width, 1.4 * step)
    left, top = min(xs) - (across - width) / 2, min(ys) - (down - height) / 2
    return [((x - left) / across, (y - top) / down) for x, y in places]
