"""The narrator of each problem."""

from lca_core.algorithms.problem import Problem
from lca_core.traces.trace import Trace, is_of_plugin
from lca_core.views.narration.broadcast import BroadcastNarrator
from lca_core.views.narration.coloring import ColoringNarrator
from lca_core.views.narration.faulty import FaultyColoringNarrator, FaultyMisNarrator
from lca_core.views.narration.graph_coloring import GraphColoringNarrator
from lca_core.views.narration.greedy_mis import GreedyNarrator
from lca_core.views.narration.ksat import KsatNarrator
from lca_core.views.narration.mis import MisNarrator
from lca_core.views.narration.narrator import Narrator
from lca_core.views.narration.plugin import PluginNarrator
from lca_core.views.narration.weak_coloring import WeakColoringNarrator

NARRATORS: dict[str, type[Narrator]] = {
    "coloring": ColoringNarrator,
    "weak-coloring": WeakColoringNarrator,
    "graph-coloring": GraphColoringNarrator,
    "mis": MisNarrator,
    "greedy-mis": GreedyNarrator,
    "ksat": KsatNarrator,
    "broadcast": BroadcastNarrator,
    "bug-1": FaultyMisNarrator,
    "bug-2": FaultyColoringNarrator,
    "bug-3": FaultyMisNarrator,
}


def narrator_for(problem: Problem) -> type[Narrator]:
    return NARRATORS[problem.name] if problem.family else PluginNarrator


def narrator_of(trace: Trace) -> type[Narrator]:
    """A plug-in's need not be loaded."""
    return PluginNarrator if is_of_plugin(trace) else NARRATORS[trace.problem]
