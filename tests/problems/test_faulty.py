import pytest

from lca_core import Trace, load
from lca_core.engine.oracle import Oracle
from lca_core.runs.whole import run_whole
from lca_core.scenes.film import film, invitation
from lca_core.scenes.teaching import presets_for
from lca_core.views.catalog import views_for
from tests.samples import FAULTY, PROBLEMS

UNTRUE = ("order of", "by index", "lowest rank", "bottom up", "earlier and", "those of its neigh")


def whole(name, preset):
    oracle = Oracle(name, load(preset.source), preset.seed, preset.parameters)
    return run_whole(oracle, range(oracle.instance.n))


@pytest.mark.parametrize("problem", FAULTY.values(), ids=FAULTY)
def test_each_preset_shows_a_violation_that_the_real_algorithm_lacks(problem):
    assert problem.name not in PROBLEMS and problem.origin.fault
    for preset in presets_for(problem):
        assert whole(problem.name, preset).violations
        assert not whole(problem.origin.variant_of, preset).violations


@pytest.mark.parametrize("problem", FAULTY.values(), ids=FAULTY)
def test_every_picture_is_flagged_and_claims_no_order(problem):
    run = whole(problem.name, presets_for(problem)[0])
    assert not run.oracle.guarantee.holds and "Faulty" in run.oracle.guarantee.summary
    traces = [run.oracle.ask(v, record=True).trace for v in run.violations[0].vertices]
    films = [film(Trace.from_json(trace.to_json())) for trace in traces]
    for shown in (
        *films,
        invitation(run.oracle),
        *(view(run) for view in views_for(run.oracle.problem).values()),
    ):
        assert shown["flag"] == "Faulty on purpose"
    told = " ".join(step["text"] for shown in films for step in shown["steps"])
    assert [claim for claim in UNTRUE if claim in told] == []
