import pytest


def test_vertices_are_keyed_by_id(read, links):
    graph = read(
        '# by hand\nCreator "me" Version 2.2\ngraph\n[ directed 1 # ]\n'
        'node [ id 7 label "A # ]" ] node[id 007 label "A # ]"] node [ id "x y" ]\n'
        'edge [ source 7 target 007 value 2 ] edge [ id "e" source 7 target 007 ] ]'
    )
    assert (graph.n, links(graph), graph.labels) == (3, ["007-7"], {"7": "A # ]", "007": "A # ]"})
    assert graph.warnings == (
        "Ignored the direction of the links.",
        "Ignored the weights of the links.",
        "Merged 1 repeated or reversed link.",
    )


def test_a_creator_without_quotes(read):
    assert read("Creator some tool 1.0\ngraph [ node [ id 1 ] ]").names.id_of(0) == "1"


def test_entities_and_backslashes(read):
    graph = read(r'graph [ node [ id 1 label "&quot;&eacute;&#x416;&amp;lt; R&not C:\" ] ]')
    assert graph.labels == {"1": '"éЖ&lt; R&not C:\\'}


def test_attributes_do_not_replace_ids(read, links):
    graph = read(
        "graph [ node [ ID 8 id 1 data [ id 9 ] ] node [ id 2 ID 7 ]"
        ' edge [ Source "a book" source 1 target 2 Target "z" ] ]'
    )
    assert (graph.n, links(graph)) == (2, ["1-2"])


@pytest.mark.parametrize(
    ("creator", "values", "position"),
    [
        ("yFiles", "graphics [ x 1.5 y 2e1 ]", (1.5, 20)),
        ("LEDA", "graphics [ center [ x 1 y 2 ] ]", (1, 2)),
        ("Gephi", "graphics [ x 1 y 2 ]", (1, -2)),
        ("Zoo", "Longitude -91 Latitude 0", (-91, 0)),
        ("Zoo", "x INF y 2", None),
    ],
)
def test_coordinates(read, creator, values, position):
    assert read(f'Creator "{creator}" graph [ node [ id 1 {values} ] ]').position(0) == position


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ('node [ label "a" ] ]', "this node has no id"),
        ("node [ id 1 id 2 ] ]", "this node has a second id"),
        ("edge [ source 1 ] ]", "this edge has no target"),
        ("node [ id ] ]", "expected a key and its value, not 'id'"),
        ("node [ id 1", "the [ of 'node' is never closed"),
        ("] ]", "this ] closes nothing"),
        ("] node [ id 1 ]", "this node is outside the graph"),
    ],
)
def test_refusals(refusal, body, cause):
    assert f"line 2: {cause}" in refusal("graph [\n" + body)
