"""A problem from outside goes wherever ours do, and a query imports only what it needs."""

import subprocess
import sys
import xml.etree.ElementTree as ET

import pytest

import lca_core
from lca_core.engine.problem import Problem
from lca_core.engine.query_tree import grow_tree
from lca_core.engine.registry import offered, register
from lca_core.engine.violations import Violation
from lca_core.explorer.requests import (
    Ask,
    ChooseProblem,
    ShowView,
)
from lca_core.explorer.visit import Visit
from lca_core.exports.catalog import EXPORTS
from lca_core.scenes.narration.narrator import Beat, Narrator, Telling
from lca_core.scenes.narration.questions import ON_TREES
from lca_core.scenes.narration.tree import TreeTelling
from lca_core.scenes.presets import SMALL, Preset
from lca_core.scenes.scene import scene_of
from lca_core.scenes.teaching import Teaching, teaching_of


def is_valley(query, x):
    """Whether no neighbor has a lower rank."""
    is_alone = grow_tree(query, x, query.probes.neighbors) == [x]
    query.note("valley.found", x, is_alone)
    return is_alone


def no_two_valleys_touch(graph, settings, answers):
    for v in answers:
        for u in graph.neighbors(v):
            if answers[v] and answers.get(u):
                yield Violation("two valleys touch", (v, u))


class ValleyNarrator(Narrator):
    asks, question, valid = "if it is lowest", "Is {} a valley?", "none touch"
    invitation, answers, legend = ("Find the valleys.",), ("true", "false"), ("true", "false")

    def prepare(self):
        self.helpers = [TreeTelling(self, "ranked")]

    @classmethod
    def chapters(cls, parameters):
        return {"Query tree": "tree", "Verdict": "valley"}

    def on_valley_found(self, event):
        return Beat("That settles it.", f"The tree has {self.helper(TreeTelling).panel.size}.")


TEACHING = Teaching(
    narrator=ValleyNarrator,
    presets=(Preset(SMALL, "A ring", "cycle:n=9"),),
    questions=ON_TREES,
    glossary={"valley": "Lower than all around it."},
)


@pytest.mark.parametrize("teaching", ["", f"{__name__}:TEACHING"], ids=["bare", "taught"])
@pytest.mark.slow
def test_a_problem_from_outside_is_played_checked_solved_and_exported(teaching, monkeypatch):
    monkeypatch.setattr("lca_core.engine.registry._PLUGINS", {})
    own = {"answer": is_valley, "check": no_two_valleys_touch, "teaching": teaching}
    register(Problem(name="valleys", title="Valleys", kind="graph", **own))
    assert offered()["valleys"].title == "Valleys"

    visit = Visit()
    visit.handle(ChooseProblem("valleys"))
    visit.handle(Ask("4"))
    film = visit.reply(visit.scene(is_debugging=True), None)["film"]
    assert len(film["steps"]) == len(visit.screen.trace.events) + 1 > 4
    assert ("valley" in film["glossary"], "Verdict" in film["chapters"]) == (bool(teaching),) * 2
    assert (visit.state.setup.source == "cycle:n=9") == bool(teaching)

    saved = lca_core.Trace.from_json(visit.screen.trace.to_json())
    slide = ET.fromstring(EXPORTS["svg"].make(saved, scene_of(saved), len(saved.events)))
    assert film["steps"][-1]["lead"] in "".join(slide.itertext())

    visit.handle(ShowView("Solution"))
    assert visit.scene()["film"]["steps"][0]["lead"] == "Valid."
    assert lca_core.check("valleys", effort=0.02).validity.status == "passed"

    def always(query, x):
        query.note("valley.found", x, True)
        return True

    register(Problem(name="valleys", title="Valleys", kind="graph", **own | {"answer": always}))
    assert "two valleys touch" in lca_core.check("valleys", effort=0.02).validity.violation.text


def test_the_query_command_imports_one_problem_and_nothing_about_display():
    script = (
        "import sys; from lca_core.cli import app\n"
        "try: app(['query', 'ksat', 'cnf', '1'])\n"
        "finally: print(*sys.modules)"
    )
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
    problems = {m.split(".")[2] for m in loaded.split() if m.startswith("lca_core.problems.")}
    assert problems == {"ksat", "three_phase"}
    assert not any(word in loaded for word in ("lca_core.scenes", "narration", "streamlit"))


def test_no_narrator_or_helper_has_two_bases_or_is_more_than_three_classes_deep():
    for problem in offered(with_bug_hunts=True).values():
        teaching_of(problem)
    level = [Narrator, Telling]
    for _ in range(3):
        assert all(len(kind.__bases__) == 1 for kind in level)
        level = [child for kind in level for child in kind.__subclasses__()]
    assert level == []


def test_every_public_name_has_a_docstring():
    public = [getattr(lca_core, name) for name in lca_core.__all__]
    members = [
        member
        for owner in public
        if isinstance(owner, type)
        for name, member in vars(owner).items()
        if not name.startswith("_") and name != "notebook_view"
        if callable(member) or isinstance(member, property | classmethod)
    ]
    assert len(members) > 10
    assert [each for each in public + members if not each.__doc__] == []
