import pytest

DIRECTION, WEIGHTS = "Ignored the direction of the links.", "Ignored the weights of the links."


@pytest.mark.parametrize(
    ("sections", "warnings"),
    [
        ("*Arcs\n*Edges\n1 2 1\n01\t3 c Blue", ()),
        ('*arcs :1 "likes"\n1 2\n*ARCS\n2: 1 3 0.5', (DIRECTION, WEIGHTS)),
        ("*Edgeslist\n1 2 -3\n2", ()),
        ("*Arcslist\n1 2 3", (DIRECTION,)),
        ("*Matrix\n0 1 1.0\n1 0\n0\n1 0.0 0", ()),
        ("*Matrix\n0 2 1\n0 0 0\n0 0 0", (DIRECTION, WEIGHTS)),
        (
            "*Edges\n1 2\n1 3\n*Partition p\n*Vertices 3\n1\n1\n2",
            ("Ignored the data under *Partition.",),
        ),
        (
            "*Edges 3\n1 2\n1 3",
            ("*Edges announces more links than it has, so the file may be cut off.",),
        ),
    ],
)
def test_sections(read, links, sections, warnings):
    graph = read(f"% note\n*Network n\n*Vertices 3\n{sections}")
    assert (links(graph), graph.warnings) == (["1-2", "1-3"], warnings)


def test_vertex_lines_may_be_missing(read, positions):
    graph = read('*Vertices 5\n4 "A "B", C" 0.1 0.2 0.5 box\n2 plain ic Red\n1 "1"\n3')
    assert (graph.n, graph.labels) == (5, {"4": 'A "B", C', "2": "plain"})
    assert positions(graph) == {"4": (0.1, 0.2)}


def test_vertices_on_one_spot_have_no_coordinates(read, positions):
    assert positions(read("*vertices 2\n1 a 0.0 0.0 ellipse\n2 b 0.0 0.0 ellipse")) == {}


def test_a_two_mode_matrix_is_a_rectangle(read, links):
    assert links(read("*Vertices 5 2\n*Matrix\n1 0 1\n0 1 0")) == ["1-3", "1-5", "2-4"]


def test_numbering_from_zero(read, contents):
    graph = read("*Vertices 2\n0 a\n1 b\n*Edges\n0 1")
    assert contents(graph) == ("graph", ["0", "1"], [["0", "1"]])


@pytest.mark.parametrize(
    ("rest", "cause"),
    [
        ("999999999999", "line 1: too large, with 999,999,999,999 vertices"),
        ("5000\n*Matrix", "line 2: too large, with 25,000,000 entries"),
        ("many", "line 1: *Vertices must be followed by their number"),
        ('2\n1 "a', "line 2: the quote of this label is never closed"),
        ("2\n*Edges\n1 3", "line 3: '3' is not a vertex number: they run from 1 to 2"),
        ("2\n*Edges\n1", "line 3: a link needs two vertices"),
        ("2\n*Matrix\n0 1 1", "line 2: the matrix has 3 of its 4 entries"),
        ("1\n*Matrix\n0 1", "line 3: the matrix has more than its 1 entry"),
        ("1\n*Matrix\nx", "line 3: 'x' is not a number"),
        ("2\n*Hyperedges", "line 2: the section '*hyperedges' cannot be read"),
    ],
)
def test_refusals(refusal, rest, cause):
    assert cause in refusal(f"*Vertices {rest}")
