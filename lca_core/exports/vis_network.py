"""A graph from `networks` as a pyvis network, in the player's colors and shapes."""

import networkx as nx
from pyvis.network import Network

from lca_core.scenes.player_files import light_colors
from lca_core.scenes.styles import STYLES, any_link_style
from lca_core.wording import spelled

_SHAPES = {"circle": "dot", "tile": "box", "pentagon": "triangle"}


def network_of(graph: nx.Graph) -> Network:
    """Its lists are filled directly, since `add_node` and `add_edge` take quadratic time."""
    network = Network(cdn_resources="in_line")
    numbers = {node: number for number, node in enumerate(graph)}
    for node, facts in graph.nodes(data=True):
        style, label = STYLES[facts.get("style", "seen")], facts["label"]
        state = spelled(facts["state"]) if "state" in facts else ""
        is_value = "figure" in style or facts.get("style", "").startswith(("value", "slot", "part"))
        network.nodes.append(
            {
                "id": numbers[node],
                "label": f"{label}: {state}" if is_value else label,
                # pyvis takes all titles for HTML once one of them holds "href".
                "title": state.replace("href", "h\u200bref"),
                "shape": _SHAPES.get(style["shape"], style["shape"]),
                "size": 12,
                "borderWidth": style.get("width", 1),
                "color": {
                    "background": _css(style["fill"]),
                    "border": _css(style.get("stroke", style["fill"])),
                },
            }
        )
    network.node_ids = list(numbers.values())
    network.node_map = dict(enumerate(network.nodes))
    for one, other, facts in graph.edges(data=True):
        style = STYLES[any_link_style(facts["state"]) if "state" in facts else "link"]
        is_dashed = "dash" in style or facts.get("sign") is False
        look = {"color": _css(style["stroke"]), "width": style["width"], "dashes": is_dashed}
        network.edges.append({"from": numbers[one], "to": numbers[other], **look})
    return network


def _css(name: str | None) -> str:
    red, green, blue, alpha = bytes.fromhex(light_colors()[name or "surface"][1:].ljust(8, "f"))
    return f"rgba({red}, {green}, {blue}, {round(alpha / 255, 3)})"
