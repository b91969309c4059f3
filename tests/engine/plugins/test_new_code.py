import sys

import pytest

import lca_core
from lca_core.engine.plugins.loading import edited_file, load_file
from lca_core.explorer.comparing import Comparing, run_again
from lca_core.explorer.debug_state import DebugState
from lca_core.explorer.requests import (
    Ask,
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
