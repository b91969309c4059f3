"""One step of a film, with all the changes up to it applied."""

import re
from typing import TypeVar

from lca_core.errors import InputError
from lca_core.scenes.types import Drawing, Film, SceneEdge, SceneNode, SceneRow, Style

_Item = TypeVar("_Item", SceneNode, SceneEdge, SceneRow)
_LONGEST_INSIDE = 3  # letters


def is_long_number(label: str) -> bool:
    """Such labels would bury the picture, and no one reads them."""
    return bool(re.match(r"[a-z]?\d{6}", label))


def has_names(drawing: Drawing) -> bool:
    """Whether some vertex is called by a word that is too long to go inside it."""
    labels = (n["label"] for n in drawing["nodes"] if n.get("subject", n["id"]).startswith("v"))
    return any(len(t) > _LONGEST_INSIDE and not re.fullmatch(r"[A-Z]?\d+", t) for t in labels)


class Snapshot:
    def __init__(self, film: Film, index: int) -> None:
        steps = film["steps"]
        if not 0 <= index < len(steps):
            raise InputError(f"There is no step {index:,}: they run from 0 to {len(steps) - 1:,}.")
        self.film, self.index = film, index
        self.step = steps[index]
        self.styles = film["styles"]
        self.focus: list[str] = list(self.step.get("focus", ()))
        self.rings = film.get("rings", {})
        self.state: dict[str, str] = {}
        for step in steps[: index + 1]:
            self.state.update(step.get("changes", ()))

    @property
    def panel(self) -> Drawing | None:
        panels = self.film.get("panels")
        return panels[self.step.get("panel", 0)] if panels else None

    def ever_changed(self) -> set[str]:
        return {key for step in self.film["steps"] for key in step.get("changes", ())}

    def names_stand_beside(self, drawing: Drawing) -> bool:
        """Names are too long to go inside, or numbers of colors are written there."""
        return has_names(drawing) or any("figure" in self.styles[n] for n in self.film["legend"])

    def titles_on(self, stage: Drawing) -> set[str | None]:
        """Those of the styles that are on screen."""
        names = {style for key, style in self.state.items() if style and "#" not in key}
        gauges = (share for key, share in self.state.items() if key.endswith("#gauge"))
        if "table" not in stage and any(float(share or 0) for share in gauges):
            names.add("gauge")
        if any("style" not in node and node["id"] not in self.state for node in stage["nodes"]):
            names.add("untouched")
        return {self.styles[name].get("title") for name in names}

    def shown(self, items: list[_Item]) -> list[_Item]:
        return [item for item in items if item.get("since", 0) <= self.index]

    def guests(self, drawing: Drawing) -> list[SceneNode]:
        guest = drawing.get("guests", {}).get(str(self.index))
        return [guest] if guest else []

    def stubs(self, node: SceneNode) -> list[float]:
        """The angles, from straight up, of those that have grown so far."""
        steps = node.get("stubs", ())
        return [
            (place - (len(steps) - 1) / 2) * min(0.3, 1.5 / len(steps))
            for place, since in enumerate(steps)
            if since <= self.index
        ]

    def style_name(self, node: SceneNode) -> str:
        return node.get("pinned") or self.state.get(node["id"]) or node.get("style") or "untouched"

    def style(self, node: SceneNode) -> Style:
        return self.styles[self.style_name(node)]

    def link_name(self, edge: SceneEdge) -> str:
        changed = (self.state.get(key) for key in edge.get("keys", ()))
        usual = edge.get("style", "link untouched" if "keys" in edge else "link")
        return next(filter(None, changed), usual)

    def name(self, item: SceneNode | SceneRow) -> str:
        """Of a node or a row."""
        return self.state.get(f"{item['id']}#label") or item["label"]

    def label(self, node: SceneNode) -> str:
        mark = self.style(node).get("mark")
        return f"{self.name(node)} {mark}" if mark else self.name(node)

    def figure(self, node: SceneNode) -> str:
        """What is written on a node in the place of its name."""
        return self.style(node).get("figure") or self.state.get(f"{node['id']}#figure", "")

    def is_root(self, node: SceneNode) -> bool:
        return node["id"] in (self.film.get("root"), self.film.get("rootEnd"))
