"""What the three-phase problems share for teaching."""

from functools import partial

from lca_core.engine.oracle import Oracle
from lca_core.problems.three_phase import worksheet
from lca_core.problems.three_phase.assignment import SETTLED, Rules
from lca_core.problems.three_phase.global_run import sweep
from lca_core.problems.three_phase.narration import ThreePhaseNarrator
from lca_core.problems.three_phase.questions import QUESTIONS
from lca_core.scenes.components import Component, Results, components, edges_among
from lca_core.scenes.goals import LARGEST_TREE, Goal, ends_in, watchable
from lca_core.scenes.presets import Preset
from lca_core.scenes.teaching import Switch, Teaching

# With at most 2 edges left over, about one seed in ten drops a Phase 2 attempt for a class to see.
SMALL_LEFTOVERS = {"max_residual": 2}
_RARE = "Inside the theorem this is very rare: try a teaching preset."
_RESERVE = Switch(
    {"reserve": 2},
    "Keep a reserve in each edge, for edges of uneven size",
    on="Reserve 2",
    off="The paper's rule",
)
_GOALS = (
    Goal("A vertex that ends in Phase 1", ends_in(1), watchable),
    Goal("A vertex that ends in Phase 2", ends_in(2), watchable, _RARE),
    Goal("A vertex that ends in Phase 3", ends_in(3), watchable, _RARE),
    Goal(
        "A Phase 2 attempt that is dropped",
        lambda result: result.failure is None and result.stats.get("attempts", 0) > 1,
        watchable,
        _RARE,
    ),
    LARGEST_TREE,
)
_GLOSSARY = {
    "dangerous": (
        "An unsettled edge that has k₁ values, or with a reserve, only that many vertices "
        "without one. Its other vertices freeze."
    ),
    "reserve": "How many open vertices an unsettled edge holds back for the later phases.",
    "settled": (
        "An edge that has both colors (a clause: a true literal). Nothing can spoil it any more."
    ),
}


def three_phase_teaching(narrator: type[ThreePhaseNarrator], *presets: Preset) -> Teaching:
    return Teaching(
        narrator=narrator,
        presets=presets,
        switch=_RESERVE,
        goals=_GOALS,
        questions=QUESTIONS,
        glossary=_GLOSSARY,
        worksheet=partial(worksheet.exercise, narrator.rules),
        survivors=partial(_surviving_edges, narrator.rules),
        sweep=sweep(narrator.rules),
        has_coins_alone=True,
    )


def _surviving_edges(rules: Rules, oracle: Oracle, results: Results) -> list[Component]:
    """A vertex whose query ran out of budget in Phase 1 is left out."""
    known = {v: result for v, result in results.items() if result.phase > 1 or not result.failure}
    coins = {
        v: rules.values.index(r.answer)
        for v, r in known.items()
        if r.phase == 1 and r.answer is not None
    }
    probes, alive = oracle.problem.probes(oracle.instance, 0), set[int]()
    for edge, members in edges_among(oracle, known).items():
        marks = 0
        for v in coins.keys() & members:
            marks |= rules.mark(probes, edge, v, coins[v])
        if marks != SETTLED:
            alive.add(edge)
    return components(alive, ([e for e in probes.edges_of(v) if e in alive] for v in known))
