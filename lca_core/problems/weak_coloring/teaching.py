"""Weak coloring in the app. It has no huge preset, since on a lattice it is not local."""

from dataclasses import replace

from lca_core.problems.three_phase.teaching import three_phase_teaching
from lca_core.problems.weak_coloring.narration import WeakColoringNarrator
from lca_core.scenes.presets import (
    REAL_GRAPHS,
    SPARSE_GRAPHS,
)

_SHARED = three_phase_teaching(WeakColoringNarrator, *REAL_GRAPHS, *SPARSE_GRAPHS)
_GLOSSARY = {
    "neighborhood": (
        "A vertex together with its neighbors. In weak coloring, each needs both colors."
    ),
}
TEACHING = replace(_SHARED, switch=None, glossary={**_SHARED.glossary, **_GLOSSARY})
