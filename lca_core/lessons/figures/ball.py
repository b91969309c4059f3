"""All that Luby's rounds could depend on, against what a query saw of it in those rounds."""

from lca_core.errors import InputError
from lca_core.instances.base import Graph
from lca_core.lessons.claims import state_at
from lca_core.lessons.shot import Shot
from lca_core.scenes.drawing import vertex_subject
from lca_core.scenes.layouts.window import is_drawn_whole
from lca_core.scenes.outlines import DASHED, around_vertices, titled
from lca_core.scenes.types import Film, Outline
from lca_core.wording import count

_LINKS_A_ROUND = 2  # one to hear of heads, and one to hear who was selected


def ball(query: Shot) -> Shot:
    link, trace, shown = query.link, query.trace, query.film
    graph = link.oracle().instance if link else None
    is_graph = isinstance(graph, Graph) and is_drawn_whole(graph)
    if not (is_graph and trace and trace.problem == "mis") or shown.get("isCut"):
        raise InputError("A ball needs a query of mis, on a graph that is drawn whole.")
    assert isinstance(graph, Graph)
    rounds = int(str(trace.parameters["rounds"]))
    inside = rim = {trace.query}
    for _ in range(min(graph.n, _LINKS_A_ROUND * rounds)):
        rim = {u for v in rim for u in graph.neighbors(v)} - inside
        inside = inside | rim
    # Later rounds in the trace are those of other vertices, in the search for a component.
    own = enumerate(trace.events, 1)
    last = max((n for n, e in own if e.kind.startswith("luby.") and not e.depth), default=0)
    seen = shown["steps"][last]["counters"]["vertices seen"]
    around = around_vertices("ball", graph, sorted(inside))
    outline: Outline = {"id": "ball", "pairs": [*around["pairs"], *around["ties"]]}
    state = {key: style for key, style in state_at(shown, last).items() if "#" not in key}
    film: Film = {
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
        "styles": shown["styles"] | titled(DASHED, "the ball", "rule"),
        "legend": [*shown["legend"], DASHED],
        "outlines": [outline],
        "chapters": [],
        "listings": [],
    }
    return Shot(query.stage, film, link)
