"""Playing, exporting and comparing traces with nothing else at hand."""

import html
import json
import re
from pathlib import Path

import networkx as nx
import pytest

from lca_core import Trace, algorithm, query
from lca_core.exports.catalog import EXPORTS
from lca_core.instances.formulas import StoredFormula
from lca_core.scenes.comparison import Side, comparison
from lca_core.scenes.scene import scene_of
from lca_core.traces.disputes import first_dispute
from tests.samples import GRID

FIXTURES = Path(__file__).parents[1] / "fixtures"


def trace_of(problem="coloring", source=GRID, vertex=14, **options):
    return query(problem, source, vertex, trace=True, **{"seed": 1} | options).trace


def drawn(scene):
    return {node["vertex"] for node in scene["stage"]["nodes"] if "vertex" in node}


@pytest.mark.parametrize(
    ("problem", "source", "vertex"),
    [
        ("mis", nx.grid_2d_graph(9, 9), "(4, 4)"),
        ("coloring", [set(range(start, start + 5)) for start in range(0, 200, 4)], 100),
        ("ksat", StoredFormula([[i, -i - 1, i + 2] for i in range(1, 90, 2)], 92), 41),
        ("mis", nx.empty_graph(3), 1),
        ("coloring", [{1}, {1, 2}], 1),
    ],
)
def test_a_file_s_trace_is_drawn_from_what_it_saw(problem, source, vertex):
    trace = Trace.from_json(trace_of(problem, source, vertex).to_json())
    assert drawn(scene_of(trace, debugs=True)) == {seen.id for seen in trace.vertices}


def test_a_generator_s_instance_is_made_again_only_if_it_still_fits():
    trace = trace_of()
    assert len(drawn(scene_of(trace))) == 106
    trace.instance.source = "grid:rows=6,columns=4,k=6"  # the same sizes, but other edges
    assert len(drawn(scene_of(trace))) == len(trace.vertices) == 39


@pytest.mark.parametrize("name", ["trace-v1.json", "trace-v1-causes.json"])
def test_stored_traces_play(name):
    trace = Trace.load(FIXTURES / name)
    film = scene_of(trace, debugs=True)["film"]
    assert len(film["steps"]) == len(film["debug"]["events"]) == len(trace.events) + 1
    assert film.get("flag") == ("Altered run" if "causes" in name else None)


def test_a_notebook_gets_the_player_in_a_frame_and_ids_stay_text():
    shown = trace_of("mis", nx.Graph([('</script>"<b>', "b")]), "b")._repr_html_()
    shown = shown.partition("<p>")[0]
    assert shown.count("<") == 2 and shown.startswith("<iframe")
    page = html.unescape(re.search('srcdoc="(.*)"', shown, re.DOTALL)[1])
    assert page.lower().count("</script") == 2
    scene = json.loads(re.search('id="scene">(.*?)</script>', page)[1])
    assert drawn(scene) == {'</script>"<b>', "b"}


def parting(left, right):
    return comparison(Side(left), Side(right))["parting"]


def test_runs_part_at_the_first_coin_that_differs():
    plain, altered = trace_of(), trace_of(alter={("18", "coin 0"): 1})
    step = parting(plain, altered)
    event = plain.events[step - 1]
    assert (event.kind, event.vertex) == ("phase1.assign", 18)
    assert plain.events[: step - 1] == altered.events[: step - 1]
    assert parting(plain, trace_of()) is None
    assert parting(plain, trace_of(seed=2)) == 1
    titles = [side["title"] for side in comparison(Side(plain), Side(trace_of(seed=2)))["sides"]]
    assert titles == ["seed 1", "seed 2"]


def test_queries_of_a_real_algorithm_never_disagree_and_those_of_a_faulty_one_do():
    first = trace_of()
    assert not any(first_dispute(first, trace_of(vertex=v)) for v in range(9, 24))
    pair = [trace_of("bug-3", "cycle:n=16", v, seed=2, parameters={"rounds": 3}) for v in (8, 9)]
    real = trace_of("mis", "cycle:n=16", 9, seed=2, parameters={"rounds": 3})
    assert first_dispute(pair[1], real).subject == "9"
    assert parting(pair[1], real) == len(pair[1].events) - 1


def test_runs_of_plugins_are_compared_by_their_links_and_claim_nothing_unknown(monkeypatch):
    monkeypatch.setattr("lca_core.engine.registry._PLUGINS", {})

    @algorithm("links", parameters={"yes": 1, "depth": 0})
    def links(query, v):
        query.note("Look.", vertex="1", state="looked at")
        with query.nested():
            query.note("Decide.", link=("0", "1"), state=bool(query.parameters["yes"]))
            return [0][query.parameters["depth"]]

    yes, no = (trace_of("links", "path:n=3", 0, parameters={"yes": yes}) for yes in (1, 0))
    assert (parting(yes, no), first_dispute(yes, no).subject) == (2, "0–1")
    assert first_dispute(yes, trace_of("links", "path:n=3", 1)) is None
    assert "forgets" not in str(scene_of(yes)["film"]["steps"])
    crashed = scene_of(trace_of("links", "path:n=3", 0, parameters={"depth": 1}))["film"]
    assert [crashed["chapters"][step["chapter"]] for step in crashed["steps"]][-2:] == [
        "Notes",
        "FAIL",
    ]
    assert b"tikzpicture" in EXPORTS["tikz"].make(yes, scene_of(yes), len(yes.events))
