"""How each state is drawn. Shape, outline or a mark always says the same as color.

Colors are names from the palette in assets/player/styles/palette.css, which has both themes. See
`Style` in assets/player/types.js for the fields.
"""

from typing import Unpack
from zlib import crc32

from lca_core.scenes.types import Style
from lca_core.traces.events import State

SLOT_COLORS = 7
HEAT_LEVELS = 6
PARTNER = "partner"
COLOR_STYLES = tuple(f"color {number}" for number in range(1, 10))  # the last is for all the rest
_COLOR_SHAPES = ("circle", "square", "diamond", "hexagon", "pentagon")
_COIN: Style = {"turns": True}


def _solid(title: str, shape: str, color: str) -> Style:
    return {"title": title, "shape": shape, "fill": color, "text": "on-solid"}


def _hollow(name: str, color: str, weight: float, **more: Unpack[Style]) -> Style:
    plain: Style = {"title": name, "shape": "circle", "fill": "surface", "text": "ink"}
    return {**plain, "stroke": color, "width": weight, **more}


def _ruled_out(title: str) -> Style:
    return _hollow(title, "muted", 1.8, shape="diamond", fill="faint", size=0.92)


def _edge(name: str, color: str, weight: float, **more: Unpack[Style]) -> Style:
    return _hollow(name, color, weight, shape="tile", fill=f"{color}-wash") | more


STYLES: dict[str, Style] = {
    "untouched": {"title": "never touched", "shape": "circle", "fill": "faint", "size": 0.5},
    "seen": _hollow("seen", "line", 1.2, text="muted"),
    "in tree": _hollow("in the tree", "ink", 2.6),
    "red": _solid("red", "circle", "red") | _COIN,
    "blue": _solid("blue", "square", "blue") | _COIN,
    "frozen": _hollow("frozen", "amber-ink", 2, fill="amber-soft", dash=[3, 2.4]),
    "frozen again": _hollow("frozen again", "amber-ink", 2.2, fill="amber-soft", shape="hexagon"),
    "true": _solid("true", "square", "blue") | _COIN,
    "false": _solid("false", "circle", "red") | _COIN,
    "in set": _solid("in the set", "square", "blue"),
    "out of set": _ruled_out("not in the set"),
    "undecided": _hollow("undecided so far", "ink", 2.6),
    "heads": _hollow("heads", "amber-ink", 2.2, fill="amber-soft", shape="hexagon") | _COIN,
    "conflict": _hollow("conflict", "red", 2.4, fill="red-soft", shape="hexagon", dash=[3, 2]),
    "survivor": _hollow("survives", "violet", 2.4, fill="violet-soft", dash=[4, 2.4]),
    "fail": _solid("FAIL", "hexagon", "ink") | {"text": "surface"},
    # A color's number is always written on its vertex, and the first few differ in shape as well.
    **{
        name: _solid(name, _COLOR_SHAPES[place % 5], f"color-{place + 1}")
        | _COIN
        | ({"figure": str(place + 1)} if name != COLOR_STYLES[-1] else {"title": "a later color"})
        for place, name in enumerate(COLOR_STYLES)
    },
    # A slot's color only helps the eye along; its number is always written.
    **{
        f"slot {i}": _hollow("has a slot", "ink", 1.2, shape="square", fill=f"slot-{i}")
        for i in range(SLOT_COLORS)
    },
    **{
        f"heat {i}": _hollow("", "line", 0.8, fill=f"heat-{i}", text="ink" if i < 4 else "surface")
        for i in range(HEAT_LEVELS)
    },
    "edge untouched": _edge("never touched", "faint", 1, text=None, size=0.55),
    "edge seen": _edge("seen", "line", 1.3, text="muted"),
    "edge dangerous": _edge("dangerous", "amber", 3.2, mark="!"),
    "edge settled": _edge("settled", "green", 1.5, mark="✓", text="muted"),
    "edge survives": _edge("survives", "violet", 2.6, dash=[7, 4]),
    "edge violated": _edge("violated", "red", 3.2, mark="×"),
    "edge at fault": _edge("at fault", "red", 3.2, mark="×", dash=[5, 3]),
    "gauge": {"title": "filling toward danger", "stroke": "amber", "width": 3.2},
    "link": {"stroke": "line", "width": 1.4},
    "link untouched": {"stroke": "faint", "width": 1.2},
    "link distant": {"stroke": "faint", "width": 1.1},
    "link kept": {"stroke": "ink", "width": 2.4},
    "link pruned": {"stroke": "muted", "width": 2, "dash": [4, 4]},
    "link conflict": {"stroke": "red", "width": 3},
    "link lifeline": {"stroke": "faint", "width": 5},
    "literal true": {"title": "true literal", "stroke": "green", "width": 3.6},
    "link surviving": {"title": "in the component", "stroke": "violet", "width": 2.6},
    # For plug-ins, whose states can be anything.
    "yes": _solid("true", "square", "blue"),
    "no": _ruled_out("false"),
    PARTNER: _solid("names a neighbor", "hexagon", "blue"),
    **{
        f"value {i}": _hollow("a value", "ink", 1.2, shape="square", fill=f"slot-{i}")
        for i in range(SLOT_COLORS)
    },
    "edge yes": _edge("true", "green", 2.6, mark="✓"),
    "edge no": _edge("false", "red", 2.6, mark="×"),
    "edge value": _edge("has a value", "violet", 2.6),
    "link yes": {"title": "link: true", "stroke": "blue", "width": 5},
    "link no": {"title": "link: false", "stroke": "red", "width": 2, "dash": [4, 4]},
    "link value": {"title": "link: a value", "stroke": "violet", "width": 3.2},
    "link in": {"title": "in the subgraph", "stroke": "blue", "width": 2},
    "link out": {"title": "left out", "stroke": "red", "width": 1.6, "dash": [3, 4]},
    "link asked": {"title": "the link asked", "stroke": "ink", "width": 5},
    "link fail": {"title": "FAIL", "stroke": "red", "width": 5, "dash": [3, 3]},
}
LINK_STYLES = ("link in", "link out", "link value")  # of answers


# Before the first query nothing is lit, so the untouched instance is drawn stronger.
INVITING = {
    "untouched": STYLES["untouched"] | {"fill": "line", "size": 0.62},
    "edge untouched": STYLES["edge untouched"] | {"stroke": "stub"},
    "link untouched": STYLES["link untouched"] | {"stroke": "stub"},
}


def color_style(color: int) -> str:
    return COLOR_STYLES[min(color, len(COLOR_STYLES)) - 1]


def edge_style(state: State) -> str:
    return f"edge {state}"


def any_style(state: State) -> str:
    """The style of a plug-in's state. It depends on nothing else, so all queries show it alike."""
    if isinstance(state, bool):
        return _truth(state)
    if state in ("red", "blue"):
        return str(state)
    return f"value {(state if isinstance(state, int) else crc32(state.encode())) % SLOT_COLORS}"


def any_edge_style(state: State) -> str:
    return f"edge {_truth(state)}"


def any_link_style(state: State) -> str:
    return f"link {_truth(state)}"


def _truth(state: State) -> str:
    return ("yes" if state else "no") if isinstance(state, bool) else "value"
