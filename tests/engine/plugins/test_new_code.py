import sys

import pytest

import lca_core
from lca_core.engine.plugins.loading import edited_file, load_file, revision_on_disk
from lca_core.explorer.comparing import Comparing, run_again
from lca_core.explorer.debug_state import DebugState
from lca_core.explorer.requests import (
    Ask,
    ChooseProblem,
    Open,
    SetSeed,
    Show,
)
from lca_core.explorer.setup import Setup
from lca_core.explorer.visit import Visit

CODE = """
import lca_core
from beside_mine import ANSWER

@lca_core.algorithm("mine")
def mine(query, v):
    query.note("First.")
    return ANSWER
"""


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.setattr("sys.dont_write_bytecode", False)
    main, helper = tmp_path / "mine.py", tmp_path / "beside_mine.py"
    main.write_text(CODE)
    helper.write_text("ANSWER = 1")
    load_file(main)
    yield main, helper
    sys.modules.pop("beside_mine", None)


def visitor():
    visit = Visit()
    visit.handle(Show(Setup("mine", "cycle:n=9", 1)))
    visit.handle(Ask("4"))
    visit.scene()
    return visit


def test_an_edit_beside_the_file_is_run_and_compared_with_before(files):
    visit, other, debug = visitor(), visitor(), DebugState()
    assert edited_file(visit.state.oracle.problem) is None
    files[1].write_text("ANSWER = 2")  # of the same size, and within the same second
    assert edited_file(visit.state.oracle.problem) == files[0]
    assert run_again(visit, debug) == "The answer is now 2, not 1. The runs part at step 2."
    assert edited_file(visit.state.oracle.problem) is None
    sides = Comparing(visit.screen, debug).scene()["sides"]
    leads = [side["scene"]["film"]["steps"][-1]["lead"] for side in sides]
    assert leads == ["Vertex 4 has the answer 2.", "Vertex 4 has the answer 1."]
    assert edited_file(other.state.oracle.problem) and other.screen.trace.answer == 1
    assert run_again(other, DebugState()).startswith("The answer is now 2")


@pytest.mark.parametrize(
    ("edit", "reason"),
    [
        (CODE + "(", "SyntaxError in mine.py"),
        (CODE.replace('"mine"', '"x"'), "no longer registers"),
    ],
)
def test_code_that_does_not_load_leaves_the_old(files, edit, reason):
    visit = visitor()
    files[0].write_text(edit)
    with pytest.raises(lca_core.InputError, match=reason):
        run_again(visit, DebugState())
    assert visit.screen.trace.answer == lca_core.query("mine", "cycle:n=9", 4).answer == 1


@pytest.mark.parametrize("away", [ChooseProblem("mis"), SetSeed(2), Ask("5"), Open("cycle:n=8")])
def test_the_run_before_an_edit_only_stands_beside_its_own_query(files, away):
    visit, debug = visitor(), DebugState()
    files[1].write_text("ANSWER = 2")
    run_again(visit, debug)

    def right_title():
        return Comparing(visit.screen, debug).scene()["sides"][1]["title"]

    visit.handle(away)
    assert right_title() != "Before the edit"
    visit.handle(Show(Setup("mine", "cycle:n=9", 1), "4"))
    assert right_title() == "Before the edit"


def test_mending_a_new_file_beside_it_counts_as_an_edit(files, request):
    request.addfinalizer(lambda: sys.modules.pop("new_beside", None))
    main, new = files[0], files[0].with_name("new_beside.py")
    new.write_text("(")
    main.write_text(f"import new_beside{CODE}")
    with pytest.raises(lca_core.InputError, match=r"SyntaxError in new_beside\.py"):
        run_again(visitor(), DebugState())
    broken = revision_on_disk(main)
    new.write_text("()")
    assert revision_on_disk(main) != broken


def test_after_an_edit_on_a_counterexample_the_check_returns_to_my_instance(files):
    visit, debug = visitor(), DebugState()
    mine, case = visit.state.setup, Show(Setup("mine", "path:n=2", 7), "0")
    debug.step_through(visit, case)
    visit.scene()
    files[1].write_text("ANSWER = 2")
    run_again(visit, debug)
    debug.end_detour(visit)
    assert (visit.state.setup, visit.state.vertex_id) == (mine, "4")

    debug.step_through(visit, case)
    visit.handle(Open("cycle:n=5"))
    debug.end_detour(visit)
    assert visit.state.setup.source == "cycle:n=5"
