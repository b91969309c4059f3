"""The narrator of each problem."""

from lca_core.views.narration.coloring import ColoringNarrator
from lca_core.views.narration.narrator import Narrator

NARRATORS: dict[str, type[Narrator]] = {"coloring": ColoringNarrator}
