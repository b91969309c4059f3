import pytest


def graphml(body, keys="", default="undirected"):
    return f'<graphml>{keys}\n<graph edgedefault="{default}">\n{body}\n</graph></graphml>'


PAIR = '<node id="a"/><node id="b"/>'


def test_yed_gives_labels_and_the_centers_of_boxes(read, positions):
    graph = read(
        graphml(
            '<node id="n0"><data key="d6"><y:ShapeNode>'
            '<y:Geometry x="10" y="20" width="4" height="6"/><y:NodeLabel> </y:NodeLabel>'
            "<y:NodeLabel>Start<y:LabelModel>\n</y:LabelModel></y:NodeLabel>"
            '<y:Geometry x="0" y="0"/><y:NodeLabel>Folder</y:NodeLabel></y:ShapeNode></data></node>'
        )
    )
    assert (graph.labels, positions(graph)) == ({"n0": "Start"}, {"n0": (12, 23)})


def test_keys_are_known_by_their_names_and_a_label_outranks_a_name(read, positions):
    names = ("name", "Label", "x", "y")
    keys = "".join(f'<key id="d{i}" attr.name="{name}"/>' for i, name in enumerate(names))
    body = (
        '<node id="a"><data key="d0">N</data><data key="d1">\n<![CDATA[<b>]]>\n</data></node>'
        '<node id="b"><data key="d0">N</data><data key="d2">1</data><data key="d3">2</data></node>'
        '<node id="c"><data key="d2">NaN</data><data key="d3">2</data></node>'
    )
    graph = read(graphml(body, keys))
    assert (graph.labels, positions(graph)) == ({"a": "<b>", "b": "N"}, {"b": (1, -2)})


def test_nested_graphs_are_flattened(read, links):
    inner = '<graph><node id="g::a"/><edge source="g::a" target="b"/></graph>'
    graph = read(graphml(f'<node id="g">{inner}<data key="label">G</data></node><node id="b"/>'))
    assert (graph.n, links(graph), graph.labels) == (3, ["b-g::a"], {"g": "G"})
    assert "Flattened" in graph.warnings[0]


def test_elements_inside_data_are_not_part_of_the_graph(read):
    assert read(graphml('<node id="a"><data key="k"><node id="x"/></data></node>')).n == 1


@pytest.mark.parametrize(
    ("default", "edge", "warned"),
    [
        ("directed", "/>", "direction"),
        ("undirected", ' directed="true"/>', "direction"),
        ("directed", ' directed="false"/>', None),
        ("undirected", '><data key="weight">2</data></edge>', "weights"),
        ("undirected", '><data key="weight">1.0</data></edge>', None),
    ],
)
def test_what_a_link_loses(read, default, edge, warned):
    graph = read(graphml(f'{PAIR}<edge source="a" target="b"{edge}', default=default))
    assert graph.warnings == ((f"Ignored the {warned} of the links.",) if warned else ())


def test_repeated_and_undeclared_ids_are_named(read):
    graph = read(graphml('<node id="7"/><node id="7"/><edge source="7" target="007"/>'))
    assert graph.warnings == (
        "Merged vertices that share an id: '7'.",
        "Added 1 vertex that only the links name: '007'.",
    )


@pytest.mark.parametrize(
    "prolog",
    [
        '\n\n<?xml version="1.0"?><!-- a\nb -->',
        "<!DOCTYPE graphml>",
        '<!DOCTYPE graphml SYSTEM "graphml.dtd">',
    ],
)
def test_harmless_prologs(read, prolog):
    graph = read(prolog + graphml('<node id="&lt;&#233;"/><!-- &note; -->'))
    assert graph.names.id_of(0) == "<é"


@pytest.mark.parametrize("encoding", ["UTF-16", "ISO-8859-1", "ISO-8859-5"])
def test_declared_encoding(read, encoding):
    name = "Жук" if encoding.endswith("5") else "Zoë"
    text = f'<?xml version="1.0" encoding="{encoding}"?>' + graphml(f'<node id="{name}"/>')
    assert read(text.encode(encoding)).names.id_of(0) == name


@pytest.mark.parametrize(
    ("doctype", "cause"),
    [
        ('[<!ENTITY e "text">]', "line 1: the DOCTYPE declares XML entities"),
        ('[<!ENTITY e SYSTEM "other.txt">]', "line 1: the DOCTYPE declares XML entities"),
        ('[<!ATTLIST node id CDATA "x">]', "attribute defaults"),
        ('SYSTEM "graphml.dtd"', "line 3: the XML entity '&e;' is never expanded"),
    ],
)
def test_entities_are_never_expanded(refusal, doctype, cause):
    assert cause in refusal(f"<!DOCTYPE graphml {doctype}>" + graphml('<node id="a&e;"/>'))


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("<hyperedge/>", "line 5: a GraphML <hyperedge> cannot be read"),
        ("<locator/>", "line 5: this <locator> points to another file"),
        ("<node/>", "line 5: this <node> has no id"),
        ('<edge source="a"/>', "line 5: this <edge> has no target"),
        ('<nodes><node id="a"/></nodes>', "line 5: this <node> is not directly inside"),
        ('<node id="R&D"/>', "line 5: this is not valid XML"),
        ('<node id="a">', "line 6: this closing tag does not match the open 'node'"),
    ],
)
def test_refusals(refusal, body, cause):
    assert cause in refusal("\n\n" + graphml(body))


def test_other_xml_is_refused(refusal):
    assert "its root element is 'svg'" in refusal("<svg/>", "page.graphml")
    assert "no <graph> element" in refusal("<graphml/>")
