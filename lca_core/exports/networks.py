"""A step of a trace, or a solution, as a networkx graph or a pyvis network."""

from collections.abc import Iterable
from itertools import islice
from typing import TYPE_CHECKING

import networkx as nx

from lca_core.engine.oracle import Result
from lca_core.engine.verification import verified
from lca_core.errors import InputError
from lca_core.instances.base import Graph, Hypergraph, Instance
from lca_core.instances.formulas import Formula
from lca_core.options import Option
from lca_core.scenes.player_files import light_colors
from lca_core.scenes.styles import STYLES, any_link_style, any_style, edge_style
from lca_core.scenes.teaching import teaching_in
from lca_core.traces.events import State
from lca_core.traces.excerpt import excerpt_of
from lca_core.traces.replay import SEEN, Replay
from lca_core.traces.trace import Trace
from lca_core.wording import spelled

if TYPE_CHECKING:
    from pyvis.network import Network

_EDGE = "edge"
_MOST = 3_000_000
_PYVIS_SHAPES = {"circle": "dot", "tile": "box", "pentagon": "triangle"}


def graph_of_step(trace: Trace, step: int | None) -> nx.Graph:
    """The graph of what the query has seen by that step."""
    trace = verified(trace)
    last = len(trace.events)
    step = last if step is None else int(Option("step", "", least=0, most=last).check(step))
    replay, seen, events = Replay(trace), excerpt_of(trace), trace.events[:step]
    replay.seek(step)
    graph, id_of = nx.Graph(problem=trace.problem, step=step), seen.names.id_of
    narrator = teaching_in(trace).narrator
    for vertex, state in replay.vertices.items():
        style = SEEN if state == SEEN else narrator.style(state)
        _add_vertex(graph, seen, vertex, state=state, style=_known(style, state))
    if isinstance(seen, Hypergraph):
        probed = {edge for event in events for edge in event.probed_edges}
        for edge, state in replay.edges.items():
            style = edge_style(state) if edge_style(state) in STYLES else edge_style("value")
            members = seen.vertices_of(edge) if edge in probed else ()
            _add_edge(graph, seen, edge, members, state=state, style=style)
        return graph
    lists = {vertex.index: vertex.probe or () for vertex in trace.vertices}
    for event in events:
        links: list[tuple[int, ...]] = [(v, u) for v in event.probed_vertices for u in lists[v]]
        links += (lookup.link for lookup in event.lookups if lookup.link)
        graph.add_edges_from((id_of(u), id_of(v)) for u, v in links)
        if "link_state" in event.facts:
            graph.add_edge(*map(id_of, event.facts["link"]), state=event.facts["link_state"])
    return graph


def graph_of_solution(instance: Instance, results: Iterable[Result] | None) -> nx.Graph:
    """The graph of the vertices that `results` are about, or without results, of all."""
    graph, most = nx.Graph(), _MOST
    answered = list(islice(results, most + 1)) if results is not None else None
    if (instance.n if answered is None else len(answered)) > most:
        raise InputError(f"That is too large for networkx. Give at most {most:,} results.")
    ends = (end for result in answered or () for end in result.link or [result.vertex])
    vertices = dict.fromkeys(
        range(instance.n) if answered is None else map(instance.index_of, ends)
    )
    for vertex in vertices:
        _add_vertex(graph, instance, vertex)
    if isinstance(instance, Hypergraph):
        for edge in dict.fromkeys(e for vertex in vertices for e in instance.edges_of(vertex)):
            members = [vertex for vertex in instance.vertices_of(edge) if vertex in vertices]
            _add_edge(graph, instance, edge, members, style=edge_style(SEEN))
    else:
        assert isinstance(instance, Graph)
        links = ((v, u) for v in vertices for u in instance.neighbors(v) if u in vertices)
        graph.add_edges_from(tuple(map(instance.names.id_of, link)) for link in links)
    for result in answered or ():
        answer = result.answer
        found = {"state": "FAIL" if answer is None else answer, "probes": result.probes}
        if result.link:
            graph.edges[result.link].update(found)
        else:
            style = "fail" if answer is None else any_style(answer)
            graph.nodes[result.vertex].update(found, style=style)
    return graph


def _known(style: str, state: State) -> str:
    return style if style in STYLES else any_style(state)


def _add_vertex(graph: nx.Graph, instance: Instance, vertex: int, **facts: object) -> None:
    place = instance.position(vertex)
    facts |= {"pos": place} if place else {}
    facts |= {"bipartite": 0} if isinstance(instance, Hypergraph) else {}
    graph.add_node(instance.names.id_of(vertex), label=instance.name_of(vertex), **facts)


def _add_edge(
    graph: nx.Graph, instance: Hypergraph, edge: int, members: Iterable[int], **facts: object
) -> None:
    """Add a hyperedge as a node of its own. Its key is a pair, since a vertex may share its id."""
    node = _EDGE, instance.edge_names.id_of(edge)
    graph.add_node(node, label=instance.edge_name_of(edge), bipartite=1, **facts)
    signs = instance.signs_of(edge) if isinstance(instance, Formula) else ()
    sign_of = dict(zip(instance.vertices_of(edge), signs, strict=False))
    for vertex in members:
        sign = {"sign": sign_of[vertex]} if vertex in sign_of else {}
        graph.add_edge(node, instance.names.id_of(vertex), **sign)


def network_of(graph: nx.Graph) -> "Network":
    """One of the graphs above as a pyvis network, in the player's colors and shapes."""
    from pyvis.network import Network  # it is slow to import

    # The lists are filled directly, since `add_node` and `add_edge` take quadratic time.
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
                "shape": _PYVIS_SHAPES.get(style["shape"], style["shape"]),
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
