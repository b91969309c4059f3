import json
import math

import networkx as nx
import pytest

from lca_core import load

CITIES = {"Oslo": (59.9, 10.8), "Bergen": (60.4, 5.3), "Trondheim": (63.4, 10.4)}


def written(form, lat, lon, cities=CITIES):
    values = {name: {lat: north, lon: east} for name, (north, east) in cities.items()}
    graph = nx.path_graph(cities)
    nx.set_node_attributes(graph, values)
    if form in ("gml", "graphml", "gexf"):
        return "\n".join(getattr(nx, f"generate_{form}")(graph))
    if form == "dot":
        nodes = (f"{name} [{lat}={at[lat]}, {lon}={at[lon]}]" for name, at in values.items())
        return f"graph {{ {' '.join(nodes)} }}"
    as_json = {
        "node-link": {"nodes": [{"id": name} | at for name, at in values.items()], "links": []},
        "hif": {
            "nodes": [{"node": name, "attrs": at} for name, at in values.items()],
            "incidences": [{"edge": "e", "node": name} for name in values],
        },
        "xgi": {"node-data": values, "edge-dict": {"e": list(values)}},
    }
    return json.dumps(as_json[form]) if form in as_json else graph


def places(instance):
    return {instance.name_of(v): instance.position(v) for v in range(instance.n)}


@pytest.mark.parametrize(
    "form", ["gml", "graphml", "gexf", "dot", "node-link", "hif", "xgi", "networkx"]
)
@pytest.mark.parametrize(
    "keys", [("lat", "lon"), ("Latitude", "Longitude"), ("LAT", "LNG"), ("lat", "long")]
)
def test_degrees_become_a_map_with_north_up_and_true_shapes(read, form, keys):
    source = written(form, *keys)
    at = places(load(source) if form == "networkx" else read(source))
    assert at["Trondheim"][1] < at["Bergen"][1] < at["Oslo"][1]
    assert at["Bergen"][0] < at["Oslo"][0]
    ratio = math.dist(at["Oslo"], at["Bergen"]) / math.dist(at["Oslo"], at["Trondheim"])
    assert ratio == pytest.approx(309 / 390, rel=0.06)  # kilometers


def test_a_map_is_not_torn_at_the_date_line_and_holds_a_pole():
    cities = {"Fiji": (-18, 178), "Samoa": (-14, -172), "Pole": (-90, 179)}
    at = places(load(written("networkx", "lat", "lon", cities)))
    assert at["Samoa"][0] - at["Fiji"][0] == 10
    assert at["Fiji"][1] < at["Pole"][1] < 200


def test_numbers_that_are_no_degrees_stay_as_they_are():
    cities = {"a": (10, 20), "b": (400, 30)}
    assert places(load(written("networkx", "lat", "lon", cities))) == {
        "a": (20, -10),
        "b": (30, -400),
    }


@pytest.mark.parametrize(("x", "expected"), [(1, [(0, 0), (1, 0)]), (0, [(5, 0), (6, 0)])])
def test_x_and_y_come_first_unless_they_say_less(read, x, expected):
    nodes = f"node [ id 1 x 0 y 0 lat 0 lon 5 ] node [ id 2 x {x} y 0 lat 0 lon 6 ]"
    assert list(places(read(f"graph [ {nodes} ]")).values()) == expected


def test_degrees_that_are_no_numbers_are_reported(read):
    graph = read(written("node-link", "lat", "lon", CITIES | {"Atlantis": (None, "deep")}))
    assert [name for name, at in places(graph).items() if at is None] == ["Atlantis"]
    assert graph.warnings == ("Ignored the coordinates of 1 vertex: not two finite numbers.",)


@pytest.mark.parametrize(
    ("body", "name"),
    [
        ("a [label=<<b>B</b>old<BR ALIGN='LEFT'/>R&amp;D &lt;b&gt;>]", "Bold R&D <b>"),
        ('a [label=<<table><tr><td port="p">x</td><td>y</td></tr></table>>]', "x y"),
        ("a [label=<<!-- note --><i>\\N</i>>]", "a"),
        (r'a [label="\N of \G\lleft\rZ&uuml;rich"]', "a of G left Zürich"),
        (r'a [label="\\N C:\dir"]', r"\N C:\dir"),
        ('a [label="<b> x|y {z}"]', "<b> x|y {z}"),
        (r'a [shape=record, label="<f0> x|{<f1> y\ z|\<w\>\l}"]', "x y z <w>"),
        ('node [shape=Mrecord] { a [label="<p> x|y"] }', "x y"),
        ('a [label="<p> x|y"] a [shape=record]', "x y"),
        ('node [shape=record] a [label="<f0>|<f1>"]', "a"),
        ('node [shape=record] a [shape=box, label="x|y"]', "x|y"),
        ('{ node [shape=record] } a [label="x|y"]', "x|y"),
        ('a node [shape=record] a [label="x|y"]', "x|y"),
    ],
)
def test_dot_labels_lose_their_markup(read, body, name):
    graph = read(f"graph G {{ {body} }}")
    assert (graph.n, graph.names.id_of(0), graph.name_of(0)) == (1, "a", name)


def test_a_dot_id_keeps_its_markup_and_is_shown_without(read):
    graph = read(r'graph { <<i>x</i>> -- "two\nlines" }')
    assert graph.labels == {"<i>x</i>": "x", r"two\nlines": "two lines"}
    assert type(graph.names.id_of(0)) is str


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ('graph TD\na["<b>One</b><br/>two #quot;3#quot; #9829; &amp;"]', 'One two "3" ♥ &'),
        ('graph TD\na["`**Bold** and _thin_ snake_case_name`"]', "Bold and thin snake_case_name"),
        ("graph TD\na[fa:fa-car Car]", "Car"),
        ('graph TD\na["List<T> **x** a < b #no;"]', "List<T> **x** a < b #no;"),
        ('graph [ node [ id a label "<html><b>One</b><br>two</html>" ] ]', "One two"),
        ('graph [ node [ id a label "<b>One</b>" ] ]', "<b>One</b>"),
        (
            '<graphml><graph><node id="a"><data key="d"><NodeLabel>&lt;html&gt;One&lt;p&gt;two'
            "</NodeLabel></data></node></graph></graphml>",
            "One two",
        ),
    ],
)
def test_other_labels_lose_only_what_their_program_takes_for_markup(read, text, name):
    assert read(text).labels == {"a": name}
