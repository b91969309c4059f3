"""Predict. Each question is answered here from the picture alone, as a student would."""

import re
from collections import Counter
from functools import cache

import pytest

from lca_core.scenes.film import film
from tests.samples import PROBLEMS, varied_traces


@cache
def asked():
    """Each question, with its trace and the styles that are on screen while it is asked."""
    found = []
    for trace in varied_traces():
        styles = {}
        for step in film(trace)["steps"]:
            if question := step.get("question"):
                found.append((trace, question, styles | question.get("changes", {})))
            styles |= step.get("changes", {})
    return found


def about(topic, problem):
    chosen = [each for each in asked() if (each[1]["topic"], each[0].problem) == (topic, problem)]
    assert len({question["answer"] for _, question, _ in chosen}) > 1
    return chosen


def colors(trace, subject, styles):
    members = next(edge.probe for edge in trace.edges if f"e{edge.index}" == subject)
    return Counter(styles.get(f"v{vertex}") for vertex in members), len(members)


@pytest.mark.slow
def test_every_problem_has_questions():
    assert {trace.problem for trace, _, _ in asked()} == set(PROBLEMS)


def test_kept_follows_from_the_two_ranks_shown():
    for _, question, styles in about("kept", "coloring") + about("kept", "greedy-mis"):
        own, bar = question["tags"].values()
        assert own == bar or question["options"][question["answer"]] == (
            "Kept" if own < bar else "Pruned"
        )
        assert styles.get(question["focus"][0]) != "in tree"


def limit(rule, number, size):
    """How many colors make an edge dangerous, by the words of the question alone."""
    if "left open" in rule:
        return size - number
    return min(number or size, size - 1) if "all but one" in rule else number


def test_frozen_follows_from_counting_and_no_edge_shows_a_verdict():
    for trace, question, styles in about("frozen", "coloring"):
        rule = question["text"].partition("Danger begins at ")[2]
        assert rule, question["text"]
        number = re.search(r"\d+", rule.replace("₁", "").replace("₂", ""))
        edges = question["focus"][1:]
        tallies = [colors(trace, edge, styles) for edge in edges]
        is_frozen = any(
            not (tally["red"] and tally["blue"])
            and tally["red"] + tally["blue"] >= limit(rule, number and int(number[0]), size)
            for tally, size in tallies
        )
        assert question["answer"] == is_frozen
        assert {styles[edge] for edge in edges} == {"edge seen"}


def test_surviving_follows_from_the_colors_and_the_edge_shows_no_verdict():
    for trace, question, styles in about("survives", "coloring"):
        tally, _ = colors(trace, question["focus"][0], styles)
        assert question["answer"] == bool(tally["red"] and tally["blue"])
        assert styles[question["focus"][0]] == "edge seen"


def test_a_heads_is_selected_unless_an_undecided_rival_has_one():
    for _, question, styles in about("selected", "mis") + about("selected", "broadcast"):
        _, *rivals = question["focus"]
        now = int(re.search(r"\d+", question["lead"])[0])
        captions = (styles.get(f"{rival}#caption", f"round {now}") for rival in rivals)
        is_decided = [int(caption.split()[1]) < now for caption in captions]
        assert question["options"][question["answer"]] == (
            question["options"][0] if all(is_decided) else "No one"
        )


def test_a_vertex_is_taken_unless_a_neighbor_is_in_the_set():
    for trace, question, styles in about("taken", "mis") + about("taken", "greedy-mis"):
        around = next(v.probe for v in trace.vertices if f"v{v.index}" == question["focus"][0])
        assert question["answer"] == any(styles.get(f"v{u}") == "in set" for u in around)


def test_an_offer_is_refused_just_when_a_neighbor_shows_it():
    for trace, question, styles in about("offered", "graph-coloring"):
        (subject,) = question["focus"]
        around = next(v.probe for v in trace.vertices if f"v{v.index}" == subject)
        offer = question["tags"][subject].replace("offer", "color")
        assert question["answer"] == any(styles.get(f"v{u}") == offer for u in around)


def test_the_last_color_is_the_least_that_no_neighbor_shows():
    for trace, question, styles in about("least", "graph-coloring"):
        around = next(v.probe for v in trace.vertices if f"v{v.index}" == question["focus"][0])
        shown = {styles[f"v{u}"].capitalize() for u in around}
        assert question["answer"] == [o in shown for o in question["options"]].index(False)


@pytest.mark.slow
def test_a_forced_color_is_the_one_that_the_ring_lacks():
    for trace, question, styles in about("forced", "weak-coloring"):
        ring = film(trace)["rings"][question["focus"][1]]
        shown = {styles[subject] for subject in ring} & {"red", "blue"}
        assert {"red", "blue"} - shown == {question["options"][question["answer"]].lower()}
