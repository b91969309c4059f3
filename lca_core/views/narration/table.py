"""The narrator of each problem."""

from lca_core.views.narration.broadcast import BroadcastNarrator
from lca_core.views.narration.coloring import ColoringNarrator
from lca_core.views.narration.faulty import FaultyColoringNarrator, FaultyMisNarrator
from lca_core.views.narration.greedy_mis import GreedyNarrator
from lca_core.views.narration.ksat import KsatNarrator
from lca_core.views.narration.mis import MisNarrator
from lca_core.views.narration.narrator import Narrator
from lca_core.views.narration.plugin import PluginNarrator

NARRATORS: dict[str, type[Narrator]] = {
    "coloring": ColoringNarrator,
    "mis": MisNarrator,
    "greedy-mis": GreedyNarrator,
    "ksat": KsatNarrator,
    "broadcast": BroadcastNarrator,
    "bug-1": FaultyMisNarrator,
    "bug-2": FaultyColoringNarrator,
    "bug-3": FaultyMisNarrator,
}


def narrator_for(problem: str) -> type[Narrator]:
    """Any other name is a plug-in's, which need not be loaded."""
    return NARRATORS.get(problem, PluginNarrator)
