"""The tables that name the algorithms: the real ones, the faulty ones, and the user's own."""

from lca_core.algorithms import (
    broadcast,
    coloring,
    graph_coloring,
    greedy_mis,
    installed,
    ksat,
    mis,
    weak_coloring,
)
from lca_core.algorithms.faulty import no_last_deletion, own_vertex_first, reverse_breadth_first
from lca_core.algorithms.problem import Problem
from lca_core.errors import InputError
from lca_core.wording import listing, quote

PROBLEMS: dict[str, Problem] = {
    module.PROBLEM.name: module.PROBLEM
    for module in (coloring, weak_coloring, graph_coloring, mis, greedy_mis, ksat, broadcast)
}
FAULTY: dict[str, Problem] = {
    module.PROBLEM.name: module.PROBLEM
    for module in (no_last_deletion, reverse_breadth_first, own_vertex_first)
}
_PLUGINS: dict[str, Problem] = {}
# A plug-in may have been given any other name before a built-in was, and it keeps that name.
_RESERVED = frozenset(("coloring", "mis", "greedy-mis", "ksat", "broadcast", *FAULTY))


def plugins() -> dict[str, Problem]:
    """Those that are registered so far."""
    return dict(_PLUGINS)


def register(plugin: Problem) -> None:
    if plugin.name in _RESERVED:
        raise InputError(f"{quote(plugin.name)} is a built-in algorithm. Choose another name.")
    _PLUGINS[plugin.name] = plugin


def problem_named(name: str) -> Problem:
    if name in _RESERVED or name in _PLUGINS:
        return (PROBLEMS | FAULTY | _PLUGINS)[name]
    offered = installed.names()
    if name not in offered:
        if name in PROBLEMS:
            return PROBLEMS[name]
        choices = listing(dict.fromkeys([*PROBLEMS, *_PLUGINS, *offered]), most=12, last="or")
        raise InputError(f"There is no problem {quote(name)}. Choose {choices}.")
    installed.load(name)
    if name not in _PLUGINS:
        raise InputError(f"The entry point {quote(name)} registers no algorithm of that name.")
    return _PLUGINS[name]


def title_of(name: str) -> str:
    """Also for the name in a trace of a plug-in that is not loaded."""
    problem = (PROBLEMS | FAULTY | _PLUGINS).get(name)
    return problem.title if problem else name
