"""The one place that names the problems. Each is imported when it is first wanted."""

from pkgutil import resolve_name

from lca_core.engine import installed
from lca_core.engine.problem import Problem
from lca_core.errors import InputError
from lca_core.wording import listing, quote

# In the order of the menu, each with its place under lca_core.problems, as "module:NAME".
BUILT_IN = {
    "coloring": "coloring.algorithm:PROBLEM",
    "spare-coloring": "spare_coloring.algorithm:PROBLEM",
    "weak-coloring": "weak_coloring.algorithm:PROBLEM",
    "graph-coloring": "graph_coloring.problem:PROBLEM",
    "mis": "mis.algorithm:PROBLEM",
    "greedy-mis": "greedy_mis.algorithm:PROBLEM",
    "ghaffari-mis": "ghaffari_mis.algorithm:PROBLEM",
    "greedy-matching": "greedy_matching.algorithm:PROBLEM",
    "ksat": "ksat.algorithm:PROBLEM",
    "broadcast": "broadcast.algorithm:PROBLEM",
}
BUG_HUNTS = {
    "bug-1": "bug_hunts.algorithm:BUG_1",
    "bug-2": "bug_hunts.algorithm:BUG_2",
    "bug-3": "bug_hunts.algorithm:BUG_3",
}
BASELINES = {"ball": "ball.algorithm:PROBLEM"}  # for the race, and in no menu
# For each kind of instance: the problems that a user's file is offered, the richest first.
FOR_FILES = {
    "graph": ("weak-coloring", "graph-coloring", "mis"),
    "hypergraph": ("coloring", "spare-coloring"),
    "cnf": ("ksat",),
}
PRESETS_FOR_PLUGINS = {"graph": "greedy-mis", "hypergraph": "coloring", "cnf": "ksat"}
# The names of the first release. A plug-in may have had any other first, and keeps it.
_RESERVED = frozenset(("coloring", "mis", "greedy-mis", "ksat", "broadcast", *BUG_HUNTS))
_PLUGINS: dict[str, Problem] = {}


def built_in(name: str) -> Problem | None:
    place = (BUILT_IN | BUG_HUNTS | BASELINES).get(name)
    return resolve_name(f"lca_core.problems.{place}") if place else None


def plugins() -> dict[str, Problem]:
    """The plug-ins that are registered so far, by name."""
    return dict(_PLUGINS)


def offered(with_bug_hunts: bool = False) -> dict[str, Problem]:
    """The problems that a menu lists, in its order."""
    names = (*BUILT_IN, *_PLUGINS, *(BUG_HUNTS if with_bug_hunts else ()))
    return {name: problem_named(name) for name in names}


def register(problem: Problem) -> None:
    if problem.name in _RESERVED:
        raise InputError(f"{quote(problem.name)} is a built-in algorithm. Choose another name.")
    _PLUGINS[problem.name] = problem


def problem_named(name: str) -> Problem:
    if name not in _RESERVED and name not in _PLUGINS and name in installed.names():
        installed.load(name)
        if name not in _PLUGINS:
            raise InputError(f"The entry point {quote(name)} registers no algorithm of that name.")
    if problem := _PLUGINS.get(name) or built_in(name):
        return problem
    choices = listing(dict.fromkeys([*BUILT_IN, *_PLUGINS, *installed.names()]), 12, "or")
    raise InputError(f"There is no problem {quote(name)}. Choose {choices}.")


def title_of(name: str) -> str:
    """The title of a problem. A plug-in that is not loaded goes by its name."""
    problem = _PLUGINS.get(name) or built_in(name)
    return problem.title if problem else name
