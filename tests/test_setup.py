import networkx as nx
import pytest

from lca_core import load
from pages.controls.setup import Upload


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
