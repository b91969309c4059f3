"""What holds for all five formats."""

import random
import re

import pytest

from lca_core.errors import InputError
from lca_core.formats import limits
from lca_core.formats.document import Document
from lca_core.formats.markup.markup_formats import FORMATS

# The path 1-2-3, where 1 is labelled Zoë, beside the isolated 4.
SAMPLES = {
    "graphml": """<?xml version="1.0"?>
<graphml><key id="l" attr.name="label"/>
<graph><node id="1"><data key="l">Zoë</data></node>
<node id="2"><data key="d"><y:Geometry x="1" y="2"/></data></node><node id="3"/><node id="4"/>
<edge source="1" target="2"/>
<edge source="2" target="3"><data key="weight">1</data></edge></graph>
</graphml>
""",
    "gexf": """<gexf><graph><nodes>
<node id="1" label="Zoë"><viz:position x="1" y="2"/></node>
<node id="2"/><node id="3"/><node id="4"/></nodes>
<edges><edge source="1" target="2"/><edge source="2" target="3"/></edges></graph>
</gexf>
""",
    "gml": """Creator "me"
graph [
 node [ id 1 label "Zoë" graphics [ x 1 y 2 ] ]
 node [ id 2 ] node [ id 3 ] node [ id 4 ]
 edge [ source 1 target 2 ] edge [ source 2 target 3 ]
]
""",
    "dot": """graph g {
 1 [label="Zo" + "ë", pos="1,2"]; 4 /* alone */
 2:p -- subgraph s { 1 <3> }
}
""",
    "pajek": """*Vertices 4
1 "Zoë" 0.1 0.2
*Edges
1 2 1
*Edgeslist
2 3
""",
}
EXTENSIONS = (".graphml", ".gexf", ".gml", ".gv", ".net")
NESTED = {
    "graphml": lambda n: f"<graphml><graph>{'<a>' * (n - 2)}{'</a>' * (n - 2)}</graph></graphml>",
    "gexf": lambda n: f"<gexf><graph>{'<a>' * (n - 2)}{'</a>' * (n - 2)}</graph></gexf>",
    "gml": lambda n: "graph [" + " a [" * (n - 1) + "]" * n,
    "dot": lambda n: "graph " + "{" * n + "}" * n,
}


@pytest.mark.parametrize("format", SAMPLES)
@pytest.mark.parametrize(
    ("name", "encoding", "line_end"),
    [("data.txt", "utf-8", "\n"), ("a.csv", "utf-16", "\r\n"), ("a.gml", "utf-8-sig", "\r")],
)
def test_recognized_by_content(read, links, format, name, encoding, line_end):
    graph = read(SAMPLES[format].replace("\n", line_end).encode(encoding), name)
    assert (graph.format, graph.n, links(graph)) == (format, 4, ["1-2", "2-3"])
    assert (graph.labels, graph.warnings) == ({"1": "Zoë"}, ())


@pytest.mark.parametrize("text", ["graph a\na b", "*network a\na b", "graph b {'weight': 2}"])
def test_edge_lists_are_left_alone(text):
    assert [f.name for f in FORMATS if f.sniff(Document("data.txt", text=text))] == []


@pytest.mark.parametrize("extension", EXTENSIONS)
def test_a_misnamed_edge_list_gets_advice(refusal, extension):
    assert "name it .txt" in refusal("1 2\n2 3", "links" + extension)


@pytest.mark.parametrize(
    ("format", "old", "new"),
    [
        ("graphml", "</graph>", '</graph><graph><node id="9"/></graph>'),
        ("gexf", "</graph>", '</graph><graph><nodes><node id="9"/></nodes></graph>'),
        ("gml", "\n]", "\n] graph [ directed 1 node [ id 9 ] ]"),
        ("dot", "\n}", "\n} digraph { 1 -> 9 }"),
        ("pajek", "2 3", "2 3\n*Network other\n*Vertices 9\n*Arcs\n1 9"),
    ],
)
def test_only_the_first_graph_is_read(read, format, old, new):
    graph = read(SAMPLES[format].replace(old, new))
    assert (graph.n, graph.warnings) == (4, ("Read only the first of 2 graphs in the file.",))


@pytest.mark.parametrize("format", NESTED)
def test_nesting_limit(read, refusal, format):
    assert read(NESTED[format](100)).warnings == ("The graph has no vertices.",)
    for depth in (101, 50_000):
        assert "line 1: this is nested deeper than the limit of 100" in refusal(
            NESTED[format](depth)
        )


@pytest.mark.parametrize("format", SAMPLES)
@pytest.mark.parametrize(
    ("limit", "excess"), [("MAX_EDGES", "edges"), ("MAX_VERTICES", "vertices")]
)
def test_size_limits(refusal, monkeypatch, format, limit, excess):
    monkeypatch.setattr(limits, limit, 1)
    assert f"{excess}; the limit is 1" in refusal(SAMPLES[format])


@pytest.mark.parametrize("format", NESTED)
def test_a_cut_off_file_is_refused(refusal, format):
    assert "cut off" in refusal(SAMPLES[format].rstrip()[:-1])


@pytest.mark.parametrize(("format", "extension"), list(zip(SAMPLES, EXTENSIONS, strict=True)))
def test_mutations_raise_only_input_errors(read, format, extension):
    rng = random.Random(format)
    original = re.findall(r"\w+|\W", SAMPLES[format])
    extras = [*original, "9" * 5000, "-1", "²", "nan", "\\", "&x;", "\n*Matrix\n", "<graph>", "/*"]
    outcomes = set()
    for _ in range(600):
        pieces = original.copy()
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(pieces))
            pieces[at : at + rng.randint(0, 3)] = rng.choices(extras, k=rng.randint(0, 2))
        try:
            outcomes.add(read("".join(pieces), "a" + extension).format)
        except InputError:
            outcomes.add("refused")
    assert outcomes >= {format, "refused"}
