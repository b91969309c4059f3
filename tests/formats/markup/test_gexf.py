import pytest


@pytest.mark.parametrize("version", ["www.gexf.net/1.1draft", "gexf.net/1.2", "gexf.net/1.3"])
def test_any_namespace(read, links, positions, version):
    graph = read(
        f'<gexf xmlns="http://{version}" xmlns:v="http://{version}/viz"><graph><nodes>'
        '<node id="1" label="A"><v:position x="1" y="2" z="3"/></node><node id="2" label="A"/>'
        '</nodes><edges><edge source="1" target="2" weight="1.0"/></edges></graph></gexf>'
    )
    assert (links(graph), graph.labels) == (["1-2"], {"1": "A", "2": "A"})
    assert (positions(graph), graph.warnings) == ({"1": (1, -2)}, ())


@pytest.mark.parametrize(
    ("node", "edge", "warning"),
    [
        (' start="2001"/>', "/>", "Ignored times"),
        ("/>", '><spells><spell end="3"/></spells></edge>', "Ignored times"),
        ("/>", ' type="directed"/>', "Ignored the direction"),
        ("/>", ' weight="2"/>', "Ignored the weights"),
        (
            "/>",
            '><attvalues><attvalue for="weight" value="2"/></attvalues></edge>',
            "Ignored the w",
        ),
        (' pid="a"/>', "/>", "Flattened"),
        ('><nodes><node id="c"/></nodes></node>', "/>", "Flattened"),
    ],
)
def test_what_is_lost_is_named(read, links, node, edge, warning):
    graph = read(
        f'<gexf><graph><nodes><node id="a"/><node id="b"{node}</nodes>'
        f'<edges><edge source="a" target="b"{edge}</edges></graph></gexf>'
    )
    assert links(graph) == ["a-b"]
    assert [text[: len(warning)] for text in graph.warnings] == [warning]


def test_a_node_needs_an_id_and_a_graph(refusal):
    assert "line 2: this <node> has no id" in refusal('<gexf><graph>\n<node label="A"/>')
    assert "not inside a <graph>" in refusal('<gexf><nodes><node id="a"/></nodes></gexf>')
