"""Pictures that only lessons have. A lesson's link names one with `figure`.

Three show exact arithmetic as rows of bars: why trees are small, and why a coloring exists. The
ball and the solution by hand are drawn on the instance.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from math import e, factorial

from lca_core.engine.oracle import Oracle
from lca_core.errors import InputError
from lca_core.instances.base import Graph, Hypergraph
from lca_core.lessons.shot import Fields, Shot, captioned, number_in
from lca_core.options import parse_spelled
from lca_core.runs.whole import WholeRun
from lca_core.scenes.components import edges_among
from lca_core.scenes.drawing import Json, edge_subject, vertex_subject
from lca_core.scenes.layouts.window import is_drawn_whole
from lca_core.scenes.outlines import DASHED, around_vertices, titled
from lca_core.scenes.styles import STYLES
from lca_core.scenes.teaching import teaching_of
from lca_core.scenes.types import Film, Outline, Style
from lca_core.traces.replay import SEEN, Replay
from lca_core.views.stills import solution
from lca_core.wording import count, listing, quote, spelled

_LONGEST = 10
_MOST_HELD = 8
_DOUBLINGS = 6
_BALL_STYLES: dict[str, Style] = {
    DASHED: titled(DASHED, "the ball", "rule")[DASHED] | {"size": 1.5},  # so that it has no holes
    SEEN: STYLES["in tree"] | {"title": "seen"},
}
_LINKS_A_ROUND = 2  # one to hear of heads, and one to hear who was selected
_VIOLATED = "edge violated"


def chart(axis: str, columns: Sequence[object], current: int | None, *rows: Json) -> Json:
    """Rows of bars over one axis. See `Chart` in assets/player/types.js."""
    return {"axis": axis, "columns": list(map(str, columns)), "current": current, "rows": rows}


def row(
    title: str,
    values: Sequence[float],
    *,
    shown: int | None = None,
    top: float | None = None,
    limit: float | None = None,
    texts: Sequence[str] = (),
) -> Json:
    """A row of bars, of which the first `shown` stand.

    A bar above `top` is cut there, and `limit` is drawn as a line.
    """
    top = top or max(values) or 1
    bars = [
        {
            "text": texts[place] if texts else brief(value),
            "height": round(min(1, value / top), 4),
            "isOver": limit is not None and value >= limit,
        }
        for place, value in enumerate(values[:shown])
    ]
    line = {} if limit is None else {"limit": {"text": brief(limit), "height": limit / top}}
    return {"title": title, "bars": bars, **line}


def brief(value: float) -> str:
    """A number in few digits.

    >>> [brief(value) for value in (262144, 2.667, 0.0722, 0.00001, 0)]
    ['262,144', '2.7', '0.072', '0.00001', '0']
    """
    if value >= 10 or not value:
        return f"{value:,.0f}"
    return f"{value:.{1 - math.floor(math.log10(value))}f}".rstrip("0").rstrip(".")


def paths(fields: Fields) -> Shot:
    """How many paths of up to `t` vertices fall in rank, if each vertex has `d` neighbors ahead."""
    d, t = number_in(fields, "d", 1, 6), number_in(fields, "t", 1, _LONGEST)
    lengths = range(1, _LONGEST + 1)
    numbers, orders = [d ** (n - 1) for n in lengths], [factorial(n) for n in lengths]
    falling = [number / order for number, order in zip(numbers, orders, strict=True)]
    bars = chart(
        "t, the vertices in a path",
        lengths,
        t - 1,
        row(f"Paths from the vertex asked: {d} times as many with each step", numbers, shown=t),
        row(
            "× the chance that ranks fall all along one: 1/t!",
            [1 / order for order in orders],
            shown=t,
            texts=[f"1/{order:,}" if order > 1 else "1" for order in orders],
        ),
        row("= the falling paths to expect", falling, shown=t),
    )
    lead = f"At most {count(numbers[t - 1], 'path')} of {count(t, 'vertex')}."
    text = f"Expect {brief(falling[t - 1])} to fall in rank."
    if t == _LONGEST:
        text += f" All lengths together give {(e**d - 1) / d:.1f}, however large the graph is."
    return captioned(lead, text, {"paths": numbers[t - 1], "orders": orders[t - 1]}, chart=bars)


def risks(fields: Fields) -> Shot:
    """The risks of 2^`doublings` edges, each meeting `d` others with `k3` coins to toss."""
    d, held = number_in(fields, "d", 1, 20), number_in(fields, "k3", 2, _MOST_HELD)
    place = number_in(fields, "doublings", 1, _DOUBLINGS) - 1
    edges, odds = [2**n for n in range(1, _DOUBLINGS + 1)], 2 ** (held - 1)
    near = [min(number, d + 1) / odds for number in edges]
    bars = chart(
        "edges in the component",
        edges,
        place,
        row(
            "The risks of all edges, added up", [n / odds for n in edges], shown=place + 1, limit=1
        ),
        row("The risks of one edge and those that it meets", near, shown=place + 1, top=2),
    )
    lead = f"{count(edges[place], 'edge')}, each spoiled with chance 1/{odds}."
    total = edges[place] / odds
    verdict = "below 1, so some coloring spoils none" if total < 1 else "which proves nothing"
    text = f"The risks add up to {brief(total)}, {verdict}."
    return captioned(lead, text, {"edges": edges[place]}, chart=bars)


def held_back(fields: Fields) -> Shot:
    """The Local Lemma's condition, for edges that meet `d` others and have `k3` vertices left."""
    d, held = number_in(fields, "d", 1, 20), number_in(fields, "k3", 1, _MOST_HELD)
    numbers = range(1, _MOST_HELD + 1)
    odds = [2 ** (n - 1) for n in numbers]
    loads = [e * (d + 1) / each for each in odds]
    bars = chart(
        "k₃, the vertices that each edge holds back",
        numbers,
        held - 1,
        row(
            "p, the most that an edge risks if coins color them",
            [1 / each for each in odds],
            shown=held,
            texts=[f"1/{each}" if each > 1 else "1" for each in odds],
        ),
        row(f"The lemma's test: 2.72 × p × {d + 1} edges", loads, shown=held, limit=1),
    )
    load = loads[held - 1]
    lead = "A coloring must exist." if load <= 1 else "No promise."
    text = f"With d = {d} and k₃ = {held}, e·p·(d + 1) is {brief(load)}. The lemma needs at most 1."
    return captioned(lead, text, {"odds": odds[held - 1]}, chart=bars)


def ball(oracle: Oracle, vertex: str | None) -> Film:
    """All that Luby's rounds could depend on, against what a query saw of it in those rounds."""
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
        "styles": narrator.styles | _BALL_STYLES,
        "legend": [*narrator.legend, DASHED],
        "outlines": [outline],
        "chapters": [],
        "listings": [],
    }


def by_hand(run: WholeRun, paint: str, over_coins: bool) -> Film:
    """A solution in which some answers are given by hand, as the problem's checker judges it.

    `paint` is spelled as in 14=red;17=blue. Other vertices keep their answers, or take their coins.
    """
    oracle = run.oracle
    answers = {vertex: result.answer for vertex, result in run.results.items()}
    if over_coins and teaching_of(oracle.problem).has_coins_alone:
        answers = {vertex: oracle.tape(vertex)["coins"][0] for vertex in answers}
    known = {spelled(answer): answer for answer in answers.values() if answer is not None}
    for name, value in parse_spelled(paint).items():
        if value not in known:
            raise InputError(f"It cannot paint {quote(value)}. Choose {listing(known, last='or')}.")
        answers[oracle.instance.index_of(name)] = known[value]
    results = {
        v: result if answers[v] is None else replace(result, answer=answers[v], failure=None)
        for v, result in run.results.items()
    }
    own = replace(run, results=results)
    film = solution(own)
    step, faults = film["steps"][0], {frozenset(fault.vertices) for fault in own.violations}
    step |= {"counters": {"violations": len(own.violations)}, "tags": {}}
    edges = edges_among(oracle, results) if isinstance(oracle.instance, Hypergraph) else {}
    if broken := [edge for edge, members in edges.items() if frozenset(members) in faults]:
        step["changes"] |= dict.fromkeys(map(edge_subject, broken), _VIOLATED)
        step["focus"] = []
    elif not (faults or own.failures):
        step["text"] = f"The checker finds no fault in these {count(len(results), 'answer')}."
    return film | {"history": {}, "legend": [*film["legend"], _VIOLATED]}
