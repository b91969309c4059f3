"""All that Luby's rounds could depend on, against what a query saw of it in those rounds."""

from lca_core.engine.oracle import Oracle
from lca_core.errors import InputError
from lca_core.instances.base import Graph
from lca_core.scenes.drawing import vertex_subject
from lca_core.scenes.layouts.window import is_drawn_whole
from lca_core.scenes.outlines import DASHED, around_vertices, titled
from lca_core.scenes.styles import STYLES
from lca_core.scenes.teaching import teaching_of
from lca_core.scenes.types import Film, Outline, Style
from lca_core.traces.replay import SEEN, Replay
from lca_core.wording import count

_STYLES: dict[str, Style] = {
    DASHED: titled(DASHED, "the ball", "rule")[DASHED] | {"size": 1.5},  # so that it has no holes
    SEEN: STYLES["in tree"] | {"title": "seen"},
}
_LINKS_A_ROUND = 2  # one to hear of heads, and one to hear who was selected


def ball(oracle: Oracle, vertex: str | None) -> Film:
    graph, narrator = oracle.instance, teaching_of(oracle.problem).narrator
    if oracle.problem.name != "mis" or vertex is None or not is_drawn_whole(graph):
        raise InputError("A ball needs a query of mis, on a graph that is drawn whole.")
    trace = oracle.ask(graph.index_of(vertex), record=True).trace
    assert trace and isinstance(graph, Graph)
    rounds = oracle.settings["rounds"]
    inside = rim = {trace.query}
    for _ in range(min(graph.n, _LINKS_A_ROUND * rounds)):
        rim = {u for v in rim for u in graph.neighbors(v)} - inside
        inside = inside | rim
    # Later rounds in the trace are those of other vertices, in the search for a component.
    replay, events = Replay(trace), enumerate(trace.events, 1)
    replay.seek(max((n for n, e in events if e.kind[:5] == "luby." and not e.depth), default=0))
    seen = len(replay.vertices)
    state = {vertex_subject(v): narrator.style(own) for v, own in replay.vertices.items()}
    around = around_vertices("ball", graph, sorted(inside))
    outline: Outline = {"id": "ball", "pairs": [*around["pairs"], *around["ties"]]}
    return {
        "still": True,
        "steps": [
            {
                "lead": f"{count(rounds, 'round')} could depend on {count(len(inside), 'vertex')}.",
                "text": f"To replay {'it' if rounds == 1 else 'them'}, the query saw {seen:,}.",
                "counters": {"in the ball": len(inside), "vertices seen": seen},
                "changes": state | {"ball": DASHED},
                "tags": {vertex_subject(trace.query): "asked"},
            }
        ],
        "styles": narrator.styles | _STYLES,
        "legend": [*narrator.legend, DASHED],
        "outlines": [outline],
        "chapters": [],
        "listings": [],
    }
