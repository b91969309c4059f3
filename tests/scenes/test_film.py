import json
import re

import networkx as nx
import pytest

from lca_core import load, query
from lca_core.scenes.film import film
from lca_core.scenes.styles import STYLES
from tests.samples import TEACHINGS, oracle, tapes, varied_traces


def steps_with_state(told):
    state = {}
    for step in told["steps"]:
        state |= step.get("changes", {})
        yield step, state


@pytest.mark.slow
def test_every_step_has_a_sentence_and_known_styles():
    for trace in varied_traces():
        told = json.loads(json.dumps(film(trace)))
        assert len(told["steps"]) == len(trace.events) + 1
        for step in told["steps"]:
            sentence = f"{step['lead']} {step['text']}"
            assert re.fullmatch(r"[A-Z0-9].*[.?] [A-Z0-9].*\.", sentence), sentence
            assert len(sentence) < 235, sentence  # two lines at 1366x768
            assert not re.search(r"None|True\b.*[{}]|  |\b1 (vertices|edges|rounds)", sentence), (
                sentence
            )
            styles = {style for key, style in step.get("changes", {}).items() if "#" not in key} - {
                ""
            }
            assert styles <= told["styles"].keys()
            assert 0 <= step["panel"] < len(told["panels"])


@pytest.mark.slow
def test_chapters_only_move_forward_and_end_in_the_answer():
    for trace in varied_traces():
        told = film(trace)
        chapters = [step["chapter"] for step in told["steps"]]
        assert chapters == sorted(chapters)
        assert told["chapters"][chapters[-1]] == ("FAIL" if trace.failure else "Answer")


def test_what_is_said_of_an_edge_is_what_the_picture_shows():
    checked = settled = 0
    for trace in (trace for trace in varied_traces() if trace.problem == "coloring"):
        members = {edge.id: edge.probe for edge in trace.edges}
        for step, state in steps_with_state(film(trace)):
            sentence = f"{step['lead']} {step['text']}"
            if claim := re.search(r"Edge (\w+) .*?(\d+) (red|blue) vert.* and no", sentence):
                styles = [state[f"v{v}"] for v in members[claim[1]]]
                assert [style for style in styles if style in ("red", "blue")] == [claim[3]] * int(
                    claim[2]
                )
                checked += 1
            if claim := re.search(r"Edge (\w+) (now )?has both colors", sentence):
                assert {"red", "blue"} <= {state[f"v{v}"] for v in members[claim[1]]}
                settled += 1
    assert checked > 100 and settled > 20


def test_an_edge_looks_settled_just_when_it_shows_both_colors():
    for trace in (trace for trace in varied_traces() if trace.problem == "coloring"):
        for _, state in steps_with_state(film(trace)):
            for edge in (edge for edge in trace.edges if f"e{edge.index}" in state):
                has_both = {"red", "blue"} <= {state[f"v{v}"] for v in edge.probe}
                assert has_both == (state[f"e{edge.index}"] == "edge settled")


def test_on_a_graph_each_ring_and_each_count_is_what_the_picture_shows():
    checked = 0
    for trace in (trace for trace in varied_traces() if trace.problem == "weak-coloring"):
        told = film(trace)
        for step, state in steps_with_state(told):
            colors = {e: [state.get(v) for v in own] for e, own in told["rings"].items()}
            for ring in colors.keys() & state.keys():
                assert ({"red", "blue"} <= set(colors[ring])) == (state[ring] == "edge settled")
            pattern = r"(\d+) (?:is|are) (red|blue), none is \w+ and (\d+) (?:is|are) still open"
            if claim := re.search(pattern, step["text"]):
                (ring,) = (subject for subject in step["focus"] if subject in colors)
                counted = colors[ring].count(claim[2])
                assert (counted, len(colors[ring]) - counted) == (int(claim[1]), int(claim[3]))
                checked += 1
    assert checked > 100


def test_a_step_lists_just_the_vertices_that_its_sentence_names():
    checked = 0
    for trace in (t for t in varied_traces() if t.instance.source == "named:name=florentine"):
        for step in film(trace)["steps"][1:-1]:
            words = re.findall(r"\w+", f"{step['lead']} {step['text']}")
            named = {f"v{vertex.index}" for vertex in trace.vertices if vertex.id in words}
            assert set(step.get("named", ())) == named, step
            checked += len(named)
    assert checked > 500


def test_the_rule_that_is_stated_is_the_one_that_applied():
    parameters = {"conversion": "neighborhoods"}
    trace = query(
        "coloring", nx.karate_club_graph(), 33, seed=1, parameters=parameters, trace=True
    ).trace
    told = film(trace)
    attempts = [step["text"] for step in told["steps"] if "Danger now begins" in step["text"]]
    assert attempts and all(text.endswith("all but one.") for text in attempts)
    for listing in told["listings"]:
        stated = [line for line in listing["lines"] if "k₁" in line]
        assert all("all but one" in line for line in stated)
        assert stated or listing["title"] not in ("Phase 1", "Phase 2")


def test_a_fail_shows_the_edges_at_fault_and_no_value_that_was_only_tried():
    failed = [trace for trace in varied_traces() if trace.events[-1].kind == "fail.search"]
    assert len({trace.problem for trace in failed}) == 3
    for trace in failed:
        *_, (last, state) = steps_with_state(film(trace))
        at_fault = {key for key, style in state.items() if style == "edge at fault"}
        assert (
            at_fault
            == set(last["focus"])
            == {f"e{e}" for e in trace.events[-1].facts["edges"]}
            != set()
        )
        tried = next(e.facts["vertices"] for e in trace.events if e.kind == "phase3.start")
        assert all(state[f"v{vertex}"].startswith("frozen") for vertex in tried)


def test_every_line_of_pseudocode_fits_its_pane():
    lines = {line for trace in varied_traces() for part in trace.pseudocode for line in part.lines}
    assert [line for line in lines if len(line) > 50] == []


@pytest.mark.slow
def test_the_ranks_shown_bear_out_each_comparison():
    comparisons = [
        (step["lead"].startswith("Keep"), *tag.split())
        for trace in varied_traces()
        for step in film(trace)["steps"]
        if step["lead"].startswith(("Keep", "Prune"))
        for tag in step["tags"].values()
    ]
    assert len(comparisons) > 500
    for is_kept, own, sign, bar in comparisons:
        assert sign == ("<" if own < bar else ">" if own > bar else "=")
        assert sign in ("<=" if is_kept else ">=")


def test_what_is_said_of_coins_is_on_the_tape():
    checked = heads = 0
    for trace in (trace for trace in varied_traces() if trace.problem in ("mis", "broadcast")):
        asked = oracle(trace.problem, trace.instance.source, trace.seed, **trace.parameters)
        coins = [tape["coins"] for tape in tapes(asked)]
        for step in film(trace)["steps"]:
            if claim := re.match(r"Round (\d+): (.*) ha(s|ve) heads", step["lead"]):
                assert all(
                    coins[int(v)][int(claim[1]) - 1] for v in re.findall(r"\d+(?! more)", claim[2])
                )
                heads += 1
            if claim := re.match(
                r"Nothing happens to (\d+) in rounds (\d+) to (\d+)", step["lead"]
            ):
                v, first, last = map(int, claim.groups())
                watched = [v, *(asked.instance.neighbors(v) if trace.problem == "mis" else ())]
                assert not any(any(coins[u][first - 1 : last]) for u in watched)
                checked += 1
    assert checked > 50 and heads > 50


@pytest.mark.parametrize("strategy", ["lowest-first", "whole-tree"])
def test_the_neighbors_called_lower_are_just_the_lower_ones(strategy):
    asked = oracle("greedy-mis", "grid:rows=9,columns=14", 1, strategy=strategy)
    ranks = [tape["rank"] for tape in tapes(asked)]
    steps = (
        step for v in range(126) for step in film(asked.ask(v, record=True).trace)["steps"][:-1]
    )
    taken = [step for step in steps if step["lead"].endswith("is in the set.")]
    assert len(taken) > 100
    for step in taken:
        v, *named = map(int, re.findall(r"\d+", step["lead"] + step["text"]))
        assert named == [u for u in asked.instance.neighbors(v) if ranks[u] < ranks[v]]


def test_a_literal_looks_true_just_when_it_is():
    for trace in (trace for trace in varied_traces() if trace.problem == "ksat"):
        for _, state in steps_with_state(film(trace)):
            for edge in (edge for edge in trace.edges if edge.probe):
                for v, sign in zip(edge.probe, edge.signs, strict=True):
                    is_true = state.get(f"v{v}") == str(sign).lower()
                    assert is_true == bool(state.get(f"l{edge.index}.{v}"))


@pytest.mark.slow
def test_questions_lead_only_to_the_same_or_an_earlier_round():
    panels = [p for trace in varied_traces() for p in film(trace)["panels"] if "xTicks" in p]
    arrows = [edge for panel in panels for edge in panel["edges"] if "arrows" in edge]
    assert len(arrows) > 100
    assert all(int(a["from"].split(".")[1]) >= int(a["to"].split(".")[1]) for a in arrows)


def test_a_tie_is_told_as_one():
    traces = (query("coloring", [{1, 2}], 2, seed=seed, trace=True).trace for seed in range(99))
    texts = [step["text"] for trace in traces for step in film(trace)["steps"]]
    assert any("ties with that of 2, and its index is lower" in text for text in texts)


@pytest.mark.slow
def test_children_hang_below_their_parents():
    trees = [p for trace in varied_traces() for p in film(trace)["panels"] if "guests" in p]
    assert trees
    for tree in trees:
        heights = {node["id"]: node["y"] for node in tree["nodes"]}
        assert all(heights[edge["from"]] <= heights[edge["to"]] for edge in tree["edges"])


def test_long_ids_get_one_short_name_each():
    told = film(query("coloring", "grid:side=500000,k=6", 10**11, trace=True).trace)
    labels = [name for key, name in told["steps"][0]["changes"].items() if key.endswith("#label")]
    assert len(set(labels)) == len(labels) > 6
    assert not any(re.search(r"\d{6}", step["lead"] + step["text"]) for step in told["steps"][1:-1])
    assert told["steps"][-1]["lead"].startswith(f"Vertex {10**11} is")


def test_huge_ids_reach_the_browser_as_text():
    instance = load("grid:side=1000000000,k=6")
    told = json.dumps(film(query("coloring", instance, instance.n - 1, trace=True).trace))
    numbers = []
    json.loads(told, parse_int=lambda digits: numbers.append(int(digits)))
    assert f'"{instance.n - 1}"' in told and max(numbers) < 2**53


@pytest.mark.parametrize("problem", TEACHINGS)
def test_no_two_states_of_a_legend_differ_in_color_alone(problem):
    def without_color(style):
        is_solid = style.get("text") == "on-solid"
        return is_solid, *(
            str(style.get(part)) for part in ("shape", "dash", "mark", "size", "width", "figure")
        )

    legend = TEACHINGS[problem].narrator.legend
    assert len({without_color(STYLES[name]) for name in legend}) == len(legend)
