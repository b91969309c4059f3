import json
import re
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lca_core import query
from lca_core.instances.stored import StoredGraph, StoredHypergraph
from lca_core.scenes.scene import scene_of
from lca_core.wording import cut_apart

TOWNS = ["Berkeley", "Davis", "Irvine", "Merced", "Riverside", "San Diego", "Santa Cruz", "Tahoe"]
LONG = [f"University of California, {town}, Department of Physics" for town in TOWNS]
PIECES = st.sampled_from(["a" * 20, "long shared words ", "x", "y", " ", "…", " #2"])


@given(st.lists(st.lists(PIECES, max_size=8).map("".join)), st.sampled_from([12, 16, 26, 60]))
def test_no_two_names_are_cut_alike(names, most):
    cuts = cut_apart(names, most)
    shown = {cuts.get(name, name) for name in names}
    assert len(shown) == len(set(names))
    assert all(len(text) <= most for text in shown)
    assert all(len(name) > most for name in cuts)


def test_the_cut_keeps_what_differs():
    assert all(town in cut for town, cut in zip(TOWNS, cut_apart(LONG, 26).values(), strict=True))
    pairs = list(product(("North", "South"), ("red", "tan")))
    names = [f"The very long road {a} of the old river {b} and all the rest" for a, b in pairs]
    for (a, b), cut in zip(pairs, cut_apart(names, 26).values(), strict=True):
        assert a in cut
        assert b in cut


def test_names_that_differ_in_more_places_than_fit_are_numbered():
    names = [f"{' and then some more '.join(bits):-^200}" for bits in product("01", repeat=8)]
    cuts = set(cut_apart(names, 26).values())
    assert (len(cuts), max(map(len, cuts))) == (256, 26)


def labels(drawing):
    return [each["label"] for each in (*drawing["nodes"], *drawing.get("table", ()))]


@pytest.mark.parametrize("problem", ["mis", "graph-coloring", "weak-coloring"])
def test_sentences_call_a_vertex_as_the_stage_does_though_its_twins_were_not_seen(problem):
    graph = StoredGraph((name, f"friend {place}") for place, name in enumerate(LONG))
    trace = query(problem, graph, LONG[1], trace=True).trace
    for instance in (graph, None):
        scene = scene_of(trace, instance, debugs=True)
        label = next(n["label"] for n in scene["stage"]["nodes"] if n.get("vertex") == LONG[1])
        assert ("Davis" in label) == (instance is graph)
        steps = scene["film"]["steps"]
        assert label in steps[0]["lead"]
        assert label in steps[-1]["lead"]
        told = json.dumps([steps, scene["film"]["panels"]], ensure_ascii=False)
        assert "Univ" not in told.replace(label, "")
        assert label in [each.get("name") for each in scene["film"]["debug"]["subjects"].values()]


def test_edges_and_long_numbers_stay_apart():
    numbers = [f"{'1' * 30}{digit}{'1' * 30}" for digit in range(9)]
    hypergraph = StoredHypergraph([numbers[i : i + 2] for i in range(8)], edge_ids=LONG)
    scene = scene_of(query("coloring", hypergraph, numbers[3], trace=True).trace, hypergraph)
    shown = labels(scene["stage"])
    assert len(set(shown)) == len(shown) == 17
    told = " ".join(f"{step['lead']} {step['text']}" for step in scene["film"]["steps"])
    assert "Univ" in told
    assert "…" not in re.sub("|".join([*map(re.escape, shown), ", …"]), "", told)


@pytest.mark.parametrize("problem", ["greedy-matching", "ghaffari-mis"])
def test_narrow_side_panels_keep_names_apart(problem):
    star = StoredGraph(("hub", name) for name in LONG)
    panels = scene_of(query(problem, star, "hub", trace=True).trace, star)["film"]["panels"]
    shown = [label for label in labels(panels[0]) if "…" in label]
    assert shown
    assert all(any(town[:3] in label for town in TOWNS) for label in shown)
