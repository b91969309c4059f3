"""The public functions."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from typing import TYPE_CHECKING, Any

from lca_core.engine.alterations import by_index
from lca_core.engine.oracle import Oracle, Result
from lca_core.errors import InputError
from lca_core.formats.choices import Reading, UnsureError
from lca_core.formats.source import open_source
from lca_core.instances.adapters import from_networkx, from_sets
from lca_core.instances.base import Instance
from lca_core.instances.search import by_id_alone
from lca_core.runs.audit.report import Report
from lca_core.runs.batch import USUAL_SAMPLES, ask_all
from lca_core.traces.trace import Trace

if TYPE_CHECKING:
    import networkx as nx
    from pyvis.network import Network

    from lca_core.runs.estimates import Estimate


def load(
    source: Any,
    *,
    kind: str | None = None,
    rows: str | None = None,
    columns: Sequence[str | int] | None = None,
    header: bool | None = None,
    skip: int | None = None,
    separator: str | None = None,
    sheet: str | int | None = None,
) -> Instance:
    """An instance from a file, a generator's spelling, a networkx graph or a list of sets.

    `kind` ("graph", "hypergraph" or "cnf") settles how to read an ambiguous file. Of a table,
    `rows` says what they are ("links", "neighbors", "hyperedges", "incidences", "clauses",
    "matrix" or "ends"), and `columns` which hold the ids, by name or counted from 1. `skip`
    counts lines at the top. Whatever is left out is worked out, or else the file is refused.

    >>> load("ring:edges=300,k=19").n
    5400
    """
    reading = Reading(kind, header, sheet, skip, separator, columns, rows)
    if isinstance(source, str | os.PathLike):
        try:
            return open_source(source, reading)
        except UnsureError as doubt:
            hint = (
                "Each flag is an argument of load: --rows links is rows='links', and --as is kind."
            )
            raise InputError(f"{doubt} {hint}") from None
    for name, value in reading._asdict().items():
        if value is not None:
            raise InputError(f"{name} applies only to files{' and generators' * (name == 'kind')}.")
    if isinstance(source, Instance):
        return source
    return from_networkx(source) if hasattr(source, "is_directed") else from_sets(source)


def query(
    problem: str,
    source: object,
    vertex: object,
    *,
    seed: int = 0,
    parameters: Mapping[str, object] | None = None,
    alter: Mapping[tuple[object, str], object] | None = None,
    trace: bool = False,
) -> Result:
    """Answer one question by looking only near `vertex`.

    Answers under one seed fit together, whatever was asked before. `source` is anything that
    `load` takes; load it once if you ask often. `alter` sets coins and ranks by hand, as in
    `{(47, "rank"): 0.01, (47, "coin 0"): 1}`.

    >>> result = query("coloring", "grid:rows=4,columns=6,k=6", 47, seed=1, trace=True)
    >>> result.answer in ("red", "blue"), result.trace.answer == result.answer
    (True, True)
    """
    oracle = _oracle(problem, source, seed, parameters, alter)
    return oracle.ask(oracle.number_of(vertex, by_id_alone), record=trace)


def solve(
    problem: str,
    source: object,
    *,
    seed: int = 0,
    parameters: Mapping[str, object] | None = None,
    alter: Mapping[tuple[object, str], object] | None = None,
    vertices: Iterable[object] | None = None,
    workers: int = 1,
    executor: Executor | None = None,
) -> Iterator[Result]:
    """Ask `vertices`, or all in index order, each with a query of its own.

    The queries run here, in `workers` new processes, or on any `executor`. Results stream.

    >>> sorted({result.answer for result in solve("coloring", [{1, 2, 3, 4, 5, 6}])})
    ['blue', 'red']
    """
    oracle = _oracle(problem, source, seed, parameters, alter)
    every = oracle.problem.asks.every(oracle.instance)
    asked = every if vertices is None else map(oracle.number_of, vertices)
    return ask_all(oracle, asked, workers, executor)


def estimate(
    problem: str,
    source: object,
    *,
    samples: int = USUAL_SAMPLES,
    seed: int = 0,
    parameters: Mapping[str, object] | None = None,
    workers: int = 1,
    executor: Executor | None = None,
) -> "Estimate":
    """Ask random vertices, to learn how common each answer is among all of them.

    The seed fixes both the solution and the vertices that are asked.

    >>> taken = estimate("greedy-mis", "cycle:n=1000000000000", samples=100).shares["true"]
    >>> taken.low < 0.432 < taken.high
    True
    """
    from lca_core.runs import estimates  # a query need not wait for it

    oracle = _oracle(problem, source, seed, parameters, None)
    return estimates.estimate_of(oracle, estimates.ask_samples(oracle, samples, workers, executor))


def check(
    problem: str,
    source: object = None,
    *,
    seed: int = 0,
    parameters: Mapping[str, object] | None = None,
    effort: float = 1,
) -> Report:
    """Search for answers that are invalid, depend on earlier queries, or cost more as n grows.

    The search covers instances of its own, and `source` if there is one. `effort` multiplies its
    work. The report is true if nothing was found.
    """
    from lca_core.runs.audit.run import audit  # a query need not wait for it

    instance = None if source is None else load(source)
    return audit(problem, instance, seed, parameters, effort=effort)


def save(
    source: object, path: str | os.PathLike[str], results: Iterable[Result] | None = None
) -> list[str]:
    """Write an instance in the format that the extension names, with `results` where they fit.

    Returns a sentence for each thing that the format cannot hold, or that other programs will miss.
    """
    from lca_core.formats.writing import write_file  # the formats are slow to import

    instance = load(source)
    solution = None
    if results is not None:
        answers = {instance.index_of(result.vertex): result.answer for result in results}
        if len(answers) < instance.n:
            raise InputError(f"results has {len(answers):,} of the {instance.n:,} answers.")
        solution = [answers[vertex] for vertex in range(instance.n)]
    return write_file(instance, path, solution)


def to_networkx(
    source: object, results: Iterable[Result] | None = None, *, step: int | None = None
) -> "nx.Graph":
    """What a `Trace` has seen after `step` events, or an instance with the `results` of `solve`.

    Nodes are ids, with a `label` and a `state`. A hyperedge is a node `("edge", id)`.

    >>> trace = query("greedy-mis", "cycle:n=1000000", 5, trace=True).trace
    >>> to_networkx(trace).nodes["5"]["state"] == trace.answer
    True
    """
    from lca_core.exports import networks  # networkx is slow to import

    if isinstance(source, Result):
        raise InputError("Give the trace of a result, which query makes with trace=True.")
    if isinstance(source, Trace) and results is None:
        return networks.graph_of_step(source, step)
    if isinstance(source, Trace) or step is not None:
        raise InputError("A trace takes a step, and an instance takes results.")
    return networks.graph_of_solution(load(source), results)


def to_pyvis(
    source: object, results: Iterable[Result] | None = None, *, step: int | None = None
) -> "Network":
    """The same as `to_networkx`, as a pyvis network in the player's colors and shapes."""
    from lca_core.exports.networks import network_of  # networkx is slow to import

    return network_of(to_networkx(source, results, step=step))


def _notebook_view(trace: Trace) -> str:
    from lca_core.exports.html import frame  # a query need not wait for it

    return frame(trace)


Trace.notebook_view = _notebook_view


def _oracle(
    problem: str,
    source: object,
    seed: int,
    parameters: Mapping[str, object] | None,
    alter: Mapping[tuple[object, str], object] | None,
) -> Oracle:
    oracle = Oracle(problem, load(source), seed, parameters)
    return oracle.altered(by_index(oracle.instance, alter)) if alter else oracle
