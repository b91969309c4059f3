import os
import re
import shutil
import subprocess

import networkx as nx
import pytest

from lca_core.errors import InputError
from lca_core.exports import tikz as exported
from lca_core.exports.tikz import latex, tikz
from lca_core.scenes.film import invitation
from lca_core.scenes.scene import scene_of
from tests.samples import GRID, oracle


@pytest.fixture(scope="module")
def trace():
    return oracle("coloring", GRID, 1).ask(14, record=True).trace


@pytest.fixture(scope="module")
def scene(trace):
    return scene_of(trace)


def step_of(trace, kind):
    return 1 + [event.kind for event in trace.events].index(kind)


def heights(source):
    places = dict(re.findall(r"\\coordinate \((\w+)\) at \(.*, (.*)\);", source))
    labels = re.findall(r"lca name.*? at \((\w+)\) \{(.*?)\};", source)
    return {label: float(places[node]) for node, label in labels}


def test_height_is_rank_and_the_tree_is_as_far_as_it_has_grown(trace, scene):
    for step in (step_of(trace, "tree.keep"), step_of(trace, "phase1.start")):
        kept = [e for e in trace.events[:step] if e.kind in ("tree.root", "tree.keep")]
        ranks = {str(e.vertex): e.facts["rank"] / 2**trace.rank_bits for e in kept}
        assert heights(tikz(scene, step).decode()) == pytest.approx(ranks, abs=1e-3)


def test_a_pane_that_is_no_tree_gives_way_to_the_latest_tree(trace, scene):
    step = step_of(trace, "component.start")
    assert tikz(scene, step) == tikz(scene, step - 1)


def test_a_sub_querys_tree_is_drawn_only_from_inside_it(trace, scene):
    steps = scene["film"]["steps"]
    inside = max(index for index, step in enumerate(steps) if step.get("depth"))
    assert b"query tree of 17" in tikz(scene, inside)
    own = tikz(scene, len(steps) - 1).decode()
    assert "Query tree of 14" in own and len(heights(own)) == 11


def test_the_picture_defines_every_style_and_color_that_it_uses(trace, scene):
    source = tikz(scene, step_of(trace, "phase1.freeze")).decode()
    picture = source[source.index(r"\begin{tikzpicture}") :]
    styles = set(re.findall(r"(lca [a-z ]+)/\.style", picture))
    assert set(re.findall(r"\[(lca [a-z ]+)", picture)) <= styles >= {"lca frozen", "lca red"}
    assert set(re.findall(r"lca-[\w-]+", picture)) == set(re.findall(r"color\{(.*?)\}", picture))


def test_rounds_give_their_questions():
    rounds = scene_of(oracle("mis", "cycle:n=9").ask(0, record=True).trace)
    assert b"Questions about 0" in tikz(rounds, len(rounds["film"]["steps"]) - 1)


def test_what_cannot_be_drawn_is_refused_with_the_cause(trace, scene, monkeypatch):
    with pytest.raises(InputError, match="no query tree"):
        tikz(scene | {"film": invitation(oracle("coloring", GRID))}, 0)
    with pytest.raises(InputError, match="later one"):
        tikz(scene, 0)
    monkeypatch.setattr(exported, "MOST_NODES", 3)
    with pytest.raises(InputError, match="at most 3"):
        tikz(scene, step_of(trace, "phase1.start"))


@pytest.mark.parametrize(
    ("text", "spelled"),
    [
        (r"\input{a}", r"\textbackslash{}input\{a\}"),
        ("^^5c#&", r"\textasciicircum{}\textasciicircum{}5c\#\&"),
        ("0–1", r"0\textendash{}1"),
        ("a\nb", r"a\textbackslash{}nb"),
        ("Erdős α₁ 😀", r"Erd\H{o}s $\alpha$$_1$ {[U+1F600]}"),
    ],
)
def test_text_is_escaped(text, spelled):
    assert latex(text) == spelled


@pytest.mark.parametrize("name", ["\\input{x", "}%\n$x$", "]]>😀\x00", "long" * 500])
def test_ids_are_text(name):
    asked = oracle("greedy-mis", nx.empty_graph([name]))
    source = tikz(scene_of(asked.ask(0, record=True).trace), 1).decode("ascii")
    bare = re.sub(r"\\[{}%$]", "", source)
    assert bare.count("{") == bare.count("}")
    assert not re.search(r"\\input|\$x|\x00|\S *%|.{400}", bare)


def test_a_color_has_its_shape_and_number_and_the_name_stands_below():
    names = [f"Frankfurt am Main, gate {gate}" for gate in range(5)]
    shown = scene_of(oracle("graph-coloring", nx.complete_graph(names)).ask(0, record=True).trace)
    film = shown["film"]
    for style, shape in (("color 3", "diamond"), ("color 5", "sides=5")):
        film["steps"][1]["changes"] = {film["root"]: style}
        source = tikz(shown, 1).decode()
        assert re.search(rf"lca {style}/.style=.*{shape}", source)
        assert list(heights(source)) == [style[-1]]
        assert re.search(rf"lca caption, lca asked.*{{{names[0]}}}", source)


def test_a_tree_of_low_ranks_has_all_of_the_height():
    asked = oracle("greedy-mis", nx.star_graph(200), 1, strategy="whole-tree")
    shown = scene_of(asked.ask(0, record=True).trace)
    source = tikz(shown, len(shown["film"]["steps"]) - 1).decode()
    ranks = [float(y) for y in re.findall(r"\\coordinate .*, (.*)\);", source)]
    unit, title = (float(re.search(p, source)[1]) for p in (r"y=(.*)cm\]", r"at \(0, (.*?)\)"))
    assert max(ranks) < title < 0.5 and 4 < unit * max(ranks) < 7


@pytest.mark.slow
@pytest.mark.parametrize(
    ("problem", "source", "vertex"),
    [
        ("coloring", GRID, 14),
        ("greedy-matching", "named:name=karate", 0),
        ("mis", "cycle:n=9", 0),
        ("graph-coloring", nx.complete_graph(["Erdős 猫", "}%\n$x$", "\\input{x"]), 0),
    ],
)
def test_pdflatex_sets_it(tmp_path, problem, source, vertex):
    if not shutil.which("pdflatex"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("no pdflatex on PATH")
    shown = scene_of(oracle(problem, source, 1).ask(vertex, record=True).trace)
    picture = tikz(shown, len(shown["film"]["steps"]) - 1).decode()
    assert ("[U+" in picture) <= (problem == "graph-coloring")
    signs = rf"\node {{{latex(''.join(exported._SPELLINGS))}}};\end{{tikzpicture}}"
    (tmp_path / "tree.tex").write_text(picture.replace(r"\end{tikzpicture}", signs))
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "tree.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stdout
    assert (
        "(1 page" in run.stdout and "Missing character" not in (tmp_path / "tree.log").read_text()
    )
