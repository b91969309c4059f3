"""How each state is drawn. Shape, outline or a mark always says the same as color.

Colors are names from the palette in assets/player/player.css, which has both themes. See
`Look` in assets/player/types.js for the fields.
"""

from lca_core.traces.events import State
from lca_core.views.drawing import Json


def _solid(title: str, shape: str, color: str) -> Json:
    return {"title": title, "shape": shape, "fill": color, "text": "on-solid"}


def _hollow(title: str, stroke: str, width: float, **more: object) -> Json:
    plain = {"title": title, "shape": "circle", "fill": "surface", "text": "ink"}
    return {**plain, "stroke": stroke, "width": width, **more}


def _edge(title: str, color: str, width: float, **more: object) -> Json:
    return _hollow(title, color, width, **{"shape": "tile", "fill": f"{color}-wash", **more})


LOOKS: dict[str, Json] = {
    "untouched": {"title": "never touched", "shape": "circle", "fill": "faint", "size": 0.5},
    "seen": _hollow("seen", "line", 1.2, text="muted"),
    "in tree": _hollow("in the tree", "ink", 2.6),
    "red": _solid("red", "circle", "red"),
    "blue": _solid("blue", "square", "blue"),
    "frozen": _hollow("frozen", "amber-ink", 2, fill="amber-soft", dash=[3, 2.4]),
    "frozen again": _hollow("frozen again", "amber-ink", 2.2, fill="amber-soft", shape="hexagon"),
    "edge untouched": _edge("never touched", "faint", 1, text=None, size=0.55),
    "edge seen": _edge("seen", "line", 1.3, text="muted"),
    "edge dangerous": _edge("dangerous", "amber", 3.2, mark="!"),
    "edge settled": _edge("settled", "green", 1.5, mark="✓", text="muted"),
    "edge survives": _edge("survives", "violet", 2.6, dash=[7, 4]),
    "edge violated": _edge("violated", "red", 3.2, mark="×"),
    "link": {"stroke": "line", "width": 1.4},
    "link untouched": {"stroke": "faint", "width": 1.2},
    "link kept": {"stroke": "ink", "width": 2.4},
    "link pruned": {"stroke": "muted", "width": 2, "dash": [4, 4]},
    "link surviving": {"stroke": "violet", "width": 2.6},
}


# With nothing lit yet, the instance need not stand back.
INVITING_LOOKS = LOOKS | {
    "untouched": LOOKS["untouched"] | {"fill": "line", "size": 0.62},
    "edge untouched": LOOKS["edge untouched"] | {"stroke": "stub"},
    "link untouched": LOOKS["link untouched"] | {"stroke": "stub"},
}


def vertex_look(state: State) -> str:
    return str(state).lower()


def edge_look(state: State) -> str:
    return f"edge {state}"
