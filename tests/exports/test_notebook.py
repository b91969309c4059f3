import networkx as nx

from lca_core import query


def outside_the_frame(*asked, **options):
    """What an untrusted notebook keeps."""
    return query(*asked, trace=True, **options).trace._repr_html_().partition("</iframe>")[2]


def test_the_answer_shows_without_the_player():
    shown = outside_the_frame("coloring", "grid:rows=4,columns=6,k=6", 14, seed=1)
    assert "Vertex 14 is red." in shown and "trust this notebook" in shown
    assert "FAIL" in outside_the_frame("coloring", "grid", 14, parameters={"budget": 5})


def test_ids_stay_text():
    shown = outside_the_frame("mis", nx.Graph([("<img>", "b")]), "<img>")
    assert "&lt;img&gt;" in shown and "<img" not in shown
