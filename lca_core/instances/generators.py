"""The table of generators, and their spelling: `ring:edges=300,k=19`."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from lca_core.errors import InputError
from lca_core.instances import conversions, random_graphs
from lca_core.instances.base import Graph, Instance
from lca_core.instances.lattices import Cycle, Grid, Honeycomb, Torus
from lca_core.options import Option, check_options, parse_assignments
from lca_core.wording import listing, quote

SEED = Option("seed", "Seed of the instance", default=0, least=0)
_ROWS = Option("rows", "Rows", default=4)
_COLUMNS = Option("columns", "Columns", default=6)
_SIDE = Option("side", "Rows and columns", "Short for equal rows and columns.")
_EDGES = Option("edges", "Edges", default=24)


@dataclass(frozen=True)
class Generator:
    """Builds a graph. With `k` or `overlap`, its nodes become the edges of a hypergraph."""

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
            "Random, bounded degree",
            random_graphs.bounded_degree,
            (
                replace(_EDGES, most=random_graphs.MAX_VERTICES),
                Option("d", "Edges that an edge meets (d)", default=3, least=0, most=100),
                SEED,
            ),
            "hypergraph",
        ),
    )
}


def spell(name: str, values: Mapping[str, object]) -> str:
    return f"{name}:" + ",".join(f"{option}={value}" for option, value in values.items())


def parse(spelling: str) -> tuple[Generator, dict[str, str]]:
    name, _, rest = spelling.partition(":")
    if name not in GENERATORS:
        raise InputError(
            f"There is no generator {quote(name)}. "
            f"The generators are {listing(sorted(GENERATORS), len(GENERATORS))}."
        )
    return GENERATORS[name], parse_assignments(rest.split(",") if rest.strip() else ())


def generate(spelling: str) -> Instance:
    """
    >>> grid = generate("grid:rows=4,columns=6,k=6")
    >>> grid.kind, grid.n, grid.edge_count, grid.d
    ('hypergraph', 106, 24, 4)
    """
    generator, given = parse(spelling)
    options = [*generator.options, conversions.K, conversions.OVERLAP]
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
    if values or generator.kind != "graph":
        return conversions.to_hypergraph(graph, values)
    return graph
