"""One step of a film, with all the changes up to it applied."""

import re

from lca_core.errors import InputError
from lca_core.views.drawing import Json
from lca_core.wording import shorten

_LONGEST_LABEL = 16


def is_long_number(label: str) -> bool:
    """Such labels would bury the picture, and no one reads them."""
    return bool(re.match(r"[a-z]?\d{6}", label))


class Still:
    def __init__(self, film: Json, index: int) -> None:
        steps = film["steps"]
        if not 0 <= index < len(steps):
            raise InputError(f"There is no step {index:,}: they run from 0 to {len(steps) - 1:,}.")
        self.film, self.index = film, index
        self.step: Json = steps[index]
        self.looks: dict[str, Json] = film["looks"]
        self.state: dict[str, str] = {}
        for step in steps[: index + 1]:
            self.state.update(step.get("changes", ()))

    @property
    def panel(self) -> Json | None:
        panels: list[Json] | None = self.film.get("panels")
        return panels[self.step.get("panel", 0)] if panels else None

    def shown(self, items: list[Json]) -> list[Json]:
        return [item for item in items if item.get("since", 0) <= self.index]

    def guests(self, drawing: Json) -> list[Json]:
        guest = drawing.get("guests", {}).get(str(self.index))
        return [guest] if guest else []

    def stubs(self, node: Json) -> list[float]:
        """The angles, from straight up, of those that have grown so far."""
        steps = node.get("stubs", ())
        return [
            (place - (len(steps) - 1) / 2) * min(0.3, 1.5 / len(steps))
            for place, since in enumerate(steps)
            if since <= self.index
        ]

    def look_name(self, node: Json) -> str:
        return node.get("pinned") or self.state.get(node["id"]) or node.get("look") or "untouched"

    def look(self, node: Json) -> Json:
        return self.looks[self.look_name(node)]

    def link_name(self, edge: Json) -> str:
        changed = (self.state.get(key) for key in edge.get("keys", ()))
        usual: str = edge.get("look", "link untouched" if "keys" in edge else "link")
        return next(filter(None, changed), usual)

    def label(self, node: Json) -> str:
        text: str = self.state.get(f"{node['id']}#label") or node["label"]
        label = shorten(text, 40 if is_long_number(text) else _LONGEST_LABEL)
        mark = self.look(node).get("mark")
        return f"{label} {mark}" if mark else label

    def is_root(self, node: Json) -> bool:
        return bool(node["id"] == self.film.get("root"))
