import pytest

from lca_core.runs.examples import find_example
from tests.samples import GRID, PRESETS, TEACHINGS, answers, oracle

GOALS = {problem: TEACHINGS[problem].goals for problem in PRESETS}


@pytest.mark.parametrize(
    ("problem", "goal"),
    [(problem, goal) for problem, goals in GOALS.items() for goal in goals],
    ids=lambda value: getattr(value, "label", value),
)
@pytest.mark.slow
def test_every_goal_is_found_on_the_opening_preset(problem, goal):
    preset = PRESETS[problem][0]
    asked = oracle(problem, preset.source, preset.seed, **preset.parameters)
    example = find_example(asked, goal, range(asked.instance.n))
    assert goal.is_met(
        asked.reseeded(example.seed).ask(asked.instance.index_of(example.result.vertex))
    )
    assert (example.seed == preset.seed) == any(map(goal.is_met, answers(asked)))


def test_the_largest_tree_is_the_largest():
    asked = oracle("coloring", GRID, 5)
    example = find_example(asked, GOALS["coloring"][-1], range(asked.instance.n))
    assert example.result.stats["tree"] == max(r.stats["tree"] for r in answers(asked))


def test_a_hopeless_search_ends():
    example = find_example(oracle("coloring", [{1}]), GOALS["coloring"][1], [0])
    assert (example.result, example.seeds) == (None, 500)
