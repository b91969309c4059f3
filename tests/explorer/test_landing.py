"""What a first visitor meets."""

from urllib.parse import urlencode

import pytest

from lca_core.explorer.landing import landing
from lca_core.explorer.requests import (
    Ask,
    Follow,
)
from lca_core.explorer.visit import Visit
from tests.explorer.visiting import change


@pytest.mark.slow
def test_no_query_sees_more_than_a_third_and_the_suggested_one_is_frozen():
    asked = Visit().state.oracle
    results = [asked.ask(vertex) for vertex in range(asked.instance.n)]
    assert max(result.seen for result in results) <= asked.instance.n / 3
    assert {result.phase for result in results} == {1, 2, 3}
    assert not any(result.failure for result in results)
    assert results[landing()[1].vertex].phase == 2


def test_the_welcome_goes_with_the_seed_whose_vertex_it_suggests():
    visit = Visit()
    assert visit.scene()["film"]["message"]["offers"] == ("Start here", "Open your graph")
    change(visit, seed=16)
    assert "offers" not in visit.scene()["film"]["message"]


def test_a_link_that_names_only_the_problem_opens_what_it_did():
    visit = Visit()
    visit.handle(Follow(urlencode({"problem": "coloring"})))
    assert (visit.state.oracle.instance.n, visit.state.setup.seed) == (106, 1)


def test_a_costly_answer_says_so_and_why():
    visit = Visit()
    results = [visit.state.oracle.ask(vertex) for vertex in range(90, 260)]

    def remark(result):
        visit.handle(Ask(result.vertex))
        return visit.scene()["film"]["remark"]["text"]

    worst = max(results, key=lambda result: result.seen)
    assert f"a component of {worst.stats['component']} edges" in remark(worst)
    deep = max((r for r in results if r.phase == 1), key=lambda result: result.seen)
    assert f"a tree of {deep.stats['tree']}." in remark(deep)
    assert remark(min(results, key=lambda result: result.seen)).startswith("Checked")
