"""The table of generators, and their spelling: `ring:edges=300,k=19`."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from lca_core.errors import InputError
from lca_core.instances import conversions, networkx_graphs
from lca_core.instances.base import Graph, Instance
from lca_core.instances.formulas import SIGNS, Signed
from lca_core.instances.lattices import ComputedGraph, Cycle, Grid, Honeycomb, Shuffled, Torus, Tree
from lca_core.options import Option, check_options, parse_assignments
from lca_core.wording import listing, quote

SEED = Option("seed", "Seed of the instance", default=0, least=0)
_ROWS = Option("rows", "Rows", default=4)
_COLUMNS = Option("columns", "Columns", default=6)
_SIDE = Option("side", "Rows and columns", "Short for equal rows and columns.")
_EDGES = Option("edges", "Edges", default=24)
_N = Option("n", "Vertices", default=60)
_STORED_N = replace(_N, most=networkx_graphs.MAX_VERTICES)
_D = Option("d", "Degree (d)", "In a hypergraph, how many edges an edge meets.", 3, 0, 100)
_MEAN_DEGREE = Option("degree", "Mean degree", default=4, least=0, most=100)
EXPONENTS = range(2, 13)


@dataclass(frozen=True)
class Generator:
    """Builds a graph. With `k` or `overlap` that becomes a hypergraph; with `signs`, a formula."""

    name: str
    title: str
    build: Callable[..., Graph]  # takes the values of `options`, in their order
    options: tuple[Option, ...]
    kind: str = "graph"  # what it makes when no option says


GENERATORS = {
    generator.name: generator
    for generator in (
        Generator("grid", "Grid", Grid, (_ROWS, _COLUMNS)),
        Generator("ring", "Ring", Cycle, (replace(_EDGES, least=3),), "hypergraph"),
        Generator("hex", "Hexagonal lattice", Honeycomb, (_ROWS, replace(_COLUMNS, default=7))),
        Generator("torus", "Torus", Torus, (replace(_ROWS, least=3), replace(_COLUMNS, least=3))),
        Generator(
            "random",
            "Random hypergraph",
            networkx_graphs.bounded_degree,
            (replace(_EDGES, most=_STORED_N.most), _D, SEED),
            "hypergraph",
        ),
        Generator(
            "cnf",
            "Random formula",
            networkx_graphs.bounded_degree,
            (Option("clauses", "Clauses", default=24, most=_STORED_N.most), _D, SEED),
            "cnf",
        ),
        Generator(
            "shuffled", "Random-looking, any size", Shuffled, (_N, replace(_D, most=20), SEED)
        ),
        Generator("path", "Path", Tree, (_N,)),
        Generator("cycle", "Cycle", Cycle, (replace(_N, least=3),)),
        Generator("tree", "Tree", Tree, (_N, Option("children", "Children", default=2, most=99))),
        Generator("regular", "Random regular", networkx_graphs.regular, (_STORED_N, _D, SEED)),
        Generator(
            "geometric",
            "Random geometric",
            networkx_graphs.geometric,
            (_STORED_N, _MEAN_DEGREE, SEED),
        ),
        Generator(
            "smallworld",
            "Small world",
            networkx_graphs.small_world,
            (_STORED_N, _MEAN_DEGREE, Option("rewire", "Share rewired", "", 0.1, 0.0, 1.0), SEED),
        ),
        Generator(
            "named",
            "Named graph",
            networkx_graphs.named_graph,
            (Option("name", "Name", default="petersen", choices=networkx_graphs.NAMES),),
        ),
    )
}
# The options that every generator takes, in the order of a full spelling.
SHAPING = (conversions.K, conversions.OVERLAP, SIGNS)


def spell(name: str, values: Mapping[str, object]) -> str:
    return f"{name}:" + ",".join(f"{option}={value}" for option, value in values.items())


def parse(spelling: str) -> tuple[Generator, dict[str, str]]:
    """The generator that a spelling names, and its options as text."""
    name, _, rest = spelling.partition(":")
    if name not in GENERATORS:
        raise InputError(
            f"There is no generator {quote(name)}. "
            f"The generators are {listing(sorted(GENERATORS), len(GENERATORS))}."
        )
    return GENERATORS[name], parse_assignments(rest.split(",") if rest.strip() else ())


def generate(spelling: str) -> Instance:
    """The instance that a spelling such as `ring:edges=300,k=19` describes.

    >>> grid = generate("grid:rows=4,columns=6,k=6")
    >>> grid.kind, grid.n, grid.edge_count, grid.d
    ('hypergraph', 106, 24, 4)
    """
    generator, given = parse(spelling)
    options = [*generator.options, *SHAPING]
    if options[0].name == "rows":
        options.append(replace(_SIDE, least=options[0].least))
    values = check_options(options, given, f"the generator {generator.name}")
    if "side" in values:
        if given.keys() & {"rows", "columns"}:
            raise InputError("Give either side, or rows and columns.")
        values["rows"] = values["columns"] = values.pop("side")

    shape = {option.name: values.pop(option.name) for option in generator.options}
    graph = generator.build(*shape.values())
    graph.recipe, graph.format = spell(generator.name, shape), "generator"
    if not values and generator.kind == "graph":
        return graph
    hypergraph = conversions.to_hypergraph(graph, values)
    if "signs" in values or generator.kind == "cnf":
        return Signed(hypergraph, values.get("signs", 0))
    return hypergraph


def is_computed(instance: Instance) -> bool:
    """Whether a generator computes it on demand, so that it can have any size."""
    graph = getattr(instance, "skeleton", None) or instance
    return isinstance(graph, ComputedGraph) and instance.recipe is not None


def nearest_exponent(instance: Instance) -> int:
    return max(EXPONENTS[0], min(EXPONENTS[-1], round(math.log10(instance.n))))


def resized(instance: Instance, exponent: int) -> str:
    """The spelling of the same instance with about 10^exponent vertices.

    A graph gets just that many where it can.

    >>> resized(generate("torus"), 7)
    'torus:rows=2500,columns=4000'
    """
    assert instance.recipe
    generator, text = parse(instance.recipe)
    values: dict[str, object] = dict(text)
    nodes = 10**exponent
    if "k" in text:
        per_edge = int(text["k"]) - instance.d * int(text["overlap"]) / 2
        nodes = max(3, round(nodes / per_edge))
    if "rows" in text:
        rows = math.isqrt(nodes * 5 // 8 if nodes != math.isqrt(nodes) ** 2 else nodes)
        values |= {"rows": max(3, rows), "columns": max(3, round(nodes / max(3, rows)))}
    else:
        block = int(text["d"]) + 1 if generator.name == "shuffled" else 1
        values[generator.options[0].name] = max(1, round(nodes / block)) * block
    return spell(generator.name, values)
