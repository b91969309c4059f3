"""Small instances and traces that several test modules share."""

from functools import cache
from urllib.parse import parse_qsl

import networkx as nx
from hypothesis import strategies as st

from lca_core import load, query
from lca_core.engine.oracle import Oracle
from lca_core.engine.registry import BUG_HUNTS, BUILT_IN, built_in
from lca_core.instances.formulas import StoredFormula
from lca_core.instances.stored import StoredHypergraph
from lca_core.options import parse_spelled
from lca_core.scenes.teaching import teaching_of

PROBLEMS = {name: built_in(name) for name in BUILT_IN}
FAULTY = {name: built_in(name) for name in BUG_HUNTS}
TEACHINGS = {name: teaching_of(problem) for name, problem in (PROBLEMS | FAULTY).items()}
PRESETS = {name: TEACHINGS[name].presets for name in PROBLEMS}
GRID = "grid:rows=4,columns=6,k=6"
# Edges of one to four vertices, with odd cycles of pairs, and a vertex in no proper edge.
UNEVEN = [{1, 2}, {2, 3}, {1, 3}, {3, 4, 5}, {5, 6, 7, 8}, {2, 5}, {1, 5}, {3, 5}, {4}, {9}, {7, 8}]
seeds = st.integers(0, 10**6)


@st.composite
def hypergraphs(draw):
    """Uneven, repeated and one-vertex edges, and isolated vertices."""
    ids = [str(v) for v in range(draw(st.integers(1, 14)))]
    edge = st.lists(st.sampled_from(ids), min_size=1, max_size=6, unique=True)
    return StoredHypergraph(draw(st.lists(edge, max_size=10)), ids)


@st.composite
def graphs(draw):
    """Often disconnected, with isolated vertices."""
    graph = nx.empty_graph(draw(st.integers(1, 12)))
    ends = st.sampled_from(list(graph))
    graph.add_edges_from(
        (u, v) for u, v in draw(st.lists(st.tuples(ends, ends), max_size=24)) if u != v
    )
    return graph


def as_networkx(graph):
    built = nx.empty_graph(graph.n)
    built.add_edges_from(graph.rows())
    return built


def oracle(problem, source, seed=0, **parameters):
    return Oracle(problem, load(source), seed, parameters)


def follow(link):
    """The query that a lab's row links to, asked as a user's script would."""
    fields = dict(parse_qsl(link))
    place = fields["problem"], fields["source"], fields["vertex"]
    return query(*place, seed=int(fields["seed"]), parameters=parse_spelled(fields.get("set", "")))


def tapes(asked):
    return [asked.tape(v) for v in range(asked.instance.n)]


def answers(asked):
    return [asked.ask(v) for v in range(asked.instance.n)]


_RUNS = [
    ("coloring", GRID, {"max_residual": 2}),
    ("coloring", GRID, {"max_residual": 0, "attempts": 2}),
    ("coloring", GRID, {"max_component": 1}),
    ("coloring", GRID, {"budget": 900}),
    ("coloring", "random:edges=8,d=3,k=4", {"max_residual": 9}),
    ("coloring", "random:edges=6,d=3,k=3", {"max_residual": 9}),
    (
        "coloring",
        [{1, 2, 3}, {1, 4, 5}, {1, 6, 7}, {2, 4, 6}, {2, 5, 7}, {3, 4, 7}],
        {"max_residual": 9},
    ),
    ("coloring", [{1}, {1, 2, 3}, {4, 5}], {}),
    *(
        ("ksat", GRID, limits)
        for limits in (
            {"k1": 2},
            {"max_residual": 0, "attempts": 1},
            {"max_component": 1},
            {"budget": 500},
        )
    ),
    ("ksat", StoredFormula([[3, 4, -2], [3], [1], [-3, -2, -1]], 5), {}),
    ("ksat", StoredFormula([[1], [-1]], 1), {}),
    *(
        ("mis", "grid:side=6", limits)
        for limits in ({"rounds": 6}, {"rounds": 1}, {}, {"budget": 500})
    ),
    *(("coloring", "random:edges=6,d=3,k=3", {"reserve": reserve}) for reserve in (2, 3)),
    ("coloring", [{1, 2}, {2, 3}, {1, 3}, {3, 4, 5, 6}], {"reserve": 2}),
    ("ksat", "cnf:clauses=7,d=3,k=3", {"reserve": 2, "max_residual": 1}),
    ("ksat", StoredFormula([[1, 2], [1, -2], [-1, 3], [3, 4, 5]], 5), {"reserve": 3}),
    ("weak-coloring", "named:name=florentine", {}),
    ("weak-coloring", "named:name=petersen", {"reserve": 4, "max_residual": 1}),
    ("weak-coloring", "geometric:n=14,degree=2", {"reserve": 1}),
    (
        "weak-coloring",
        nx.Graph([(0, 5), (0, 4), (0, 2), (1, 2), (1, 6), (2, 5), (2, 4)]),
        {"reserve": 7},
    ),
    (
        "weak-coloring",
        nx.Graph([(0, 6), (0, 4), (1, 2), (1, 4), (2, 6), (2, 4), (2, 5), (2, 3)]),
        {"reserve": 2},
    ),
    ("weak-coloring", "grid", {"budget": 400}),
    ("graph-coloring", "named:name=florentine", {"colors": 2}),
    ("graph-coloring", "named:name=florentine", {"colors": 2, "strategy": "rivals"}),
    ("graph-coloring", "grid", {"budget": 150}),
    *(("spare-coloring", UNEVEN, {"strategy": s}) for s in ("whole-tree", "rivals")),
    ("spare-coloring", "random:edges=8,d=3,k=3", {"colors": 1, "strategy": "rivals"}),
    ("spare-coloring", "grid:side=4,k=4", {"budget": 300}),
    ("mis", "path:n=1", {"rounds": 1}),
    *(("broadcast", "grid:side=5", limits) for limits in ({"rounds": 50}, {"budget": 900})),
    ("broadcast", "cycle:n=12", {"rounds": 9}),
    *(("greedy-mis", "geometric:n=30", {"strategy": s}) for s in ("whole-tree", "lowest-first")),
    ("greedy-mis", "grid", {"budget": 200}),
    ("greedy-matching", "geometric:n=14,degree=2", {}),
    ("greedy-matching", "named:name=florentine", {"budget": 400}),
    ("ghaffari-mis", "geometric:n=14,degree=5", {"rounds": 3}),
    ("ghaffari-mis", "path:n=3", {"budget": 150}),
]


@cache
def varied_traces():
    """A trace for each new set of event kinds, so that together they hold every kind."""
    traces = {}
    for problem, source, parameters in _RUNS:
        for seed in range(9):
            asked = oracle(problem, source, seed, **parameters)
            for vertex in range(0, asked.instance.n, 1 + asked.instance.n // 40):
                trace = asked.ask(vertex, record=True).trace
                traces.setdefault((problem, frozenset(e.kind for e in trace.events)), trace)
    return list(traces.values())


def state_at(film, index):
    """The style of each subject at a step."""
    steps = film["steps"][: index + 1]
    return {key: value for step in steps for key, value in step.get("changes", {}).items()}
