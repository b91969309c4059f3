from dataclasses import replace

import networkx as nx
import pytest

from lca_core import load
from lca_core.analysis.presets import PRESETS
from pages.controls.setup import Setup, Upload


@pytest.mark.parametrize(
    ("source", "wanted", "chosen"),
    [
        ("grid", "coloring", "coloring"),
        (nx.path_graph(3), "ksat", "coloring"),
        ("grid:side=1000", "coloring", "mis"),
        ("grid:side=1000", "broadcast", "broadcast"),
        ("ring", "mis", "coloring"),
        ("cnf", "mis", "ksat"),
    ],
)
def test_an_upload_opens_under_a_problem_that_suits_it(source, wanted, chosen):
    assert Upload("file", load(source)).problem(wanted) == chosen


def test_only_what_was_chosen_follows_to_another_instance():
    setup = Setup.of("ksat", PRESETS["ksat"][0])
    assert "max_residual" in setup.parameters
    assert setup.chosen_parameters == {"k1": 2, "k2": 1}
    assert replace(setup, parameters={"max_residual": 7}).chosen_parameters == {"max_residual": 7}
