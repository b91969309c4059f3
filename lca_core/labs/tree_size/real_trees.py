"""The trees of real greedy MIS queries, beside the ideal tree of the same degree."""

from collections import Counter
from dataclasses import dataclass

from lca_core.engine.oracle import Oracle
from lca_core.instances.generators import generate
from lca_core.labs.intervals import mean_of, share_of
from lca_core.labs.lab import Measured, Run
from lca_core.labs.tree_law import mean_size, size_law, tail_of
from lca_core.links import Link
from lca_core.options import Settings

_PROBLEM, _PARAMETERS = "greedy-mis", {"strategy": "whole-tree"}
_SECONDS_A_RANK = 7e-5


@dataclass(frozen=True)
class RealGraph:
    source: str
    degree: int


GRAPHS = {
    "cycle": RealGraph("cycle:n=1000000", 2),
    "random-3": RealGraph("shuffled:n=1000000,d=3", 3),
    "random-4": RealGraph("shuffled:n=1000000,d=4", 4),
    "torus": RealGraph("torus:side=1000", 4),
}


def seconds_to_ask(settings: Settings) -> float:
    degree = GRAPHS[settings["graph"]].degree
    ranks = mean_size(degree - 1, degree) * (degree - 1) + 2
    return float(settings["queries"] * ranks * _SECONDS_A_RANK)


def measure_real_trees(run: Run) -> Measured:
    """One row for each size that occurred, with a link to the first query of that size."""
    graph, queries = GRAPHS[run.settings["graph"]], run.settings["queries"]
    oracle = Oracle(_PROBLEM, generate(graph.source), run.seed, _PARAMETERS)
    generator = run.generator("vertices")
    sizes: list[int] = []
    examples: dict[int, str] = {}
    for _ in run.each(range(queries)):
        result = oracle.ask(int(generator.integers(oracle.instance.n)))
        sizes.append(result.stats["tree"])
        examples.setdefault(sizes[-1], result.vertex)

    same_degree = tail_of(size_law(graph.degree - 1, graph.degree))
    bound = tail_of(size_law(graph.degree))
    rows, as_large = [], queries
    for size, times in sorted(Counter(sizes).items()):
        rows.append(
            {
                "size": size,
                **share_of(as_large, queries),
                "exact": float(same_degree[size]) if size < len(same_degree) else 0.0,
                "bound": float(bound[size]) if size < len(bound) else 0.0,
                "link": str(Link(_PROBLEM, graph.source, run.seed, _PARAMETERS, examples[size])),
            }
        )
        as_large -= times
    exact_mean = mean_size(graph.degree - 1, graph.degree)
    return Measured(rows, {**mean_of(sizes, "graph_mean", 1), "graph_exact_mean": exact_mean})
