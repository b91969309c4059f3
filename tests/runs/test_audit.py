import functools
import secrets
import threading

import pytest

import lca_core
from lca_core import algorithm
from lca_core.runs.audit import locality, run
from lca_core.scenes.scene import scene_of
from tests.samples import FAULTY, PROBLEMS


@pytest.fixture(autouse=True)
def no_plugin_stays(monkeypatch):
    monkeypatch.setattr("lca_core.engine.registry._PLUGINS", {})


@pytest.fixture
def on_cycles(monkeypatch):
    monkeypatch.setattr(locality, "_FAMILIES", {"cycles": locality._FAMILIES["cycles"]})


BRIEFLY = 0.01  # glaring faults need no long search


def checked(function, source=None, **more):
    algorithm("mine", **more)(function)
    return lca_core.check("mine", source, effort=BRIEFLY)


def statuses(report):
    return [verdict.status for verdict in report.verdicts]


@pytest.mark.slow
def test_weak_coloring_is_valid_and_oblivious_but_on_a_cycle_all_of_it_survives():
    report = lca_core.check("weak-coloring", effort=0.05)
    assert [verdict.violation is None for verdict in report.verdicts] == [True, True, False]
    assert "On cycles" in str(report)


@pytest.mark.parametrize("problem", sorted(PROBLEMS.keys() - {"weak-coloring"}))
@pytest.mark.slow
def test_the_real_algorithms_pass(problem):
    report = lca_core.check(problem, effort=0.05)
    assert report and statuses(report) == ["passed"] * 3


@pytest.mark.parametrize(("problem", "most"), list(zip(FAULTY, (2, 4, 2), strict=True)))
@pytest.mark.slow
def test_a_faulty_variant_is_caught_on_a_tiny_instance(problem, most, on_cycles):
    report = lca_core.check(problem, effort=0.1)
    assert not report and statuses(report) == ["violated", "passed", "passed"]
    found = report.validity.violation
    assert found.instances[0].n <= most and len(found.queries) == 2
    assert (found.disputed is not None) == (problem == "bug-2")
    for result in found.queries:
        how = {"seed": found.seed, "parameters": found.parameters, "trace": True}
        again = lca_core.query(problem, found.instances[0], result.vertex, **how)
        assert again.trace.to_json() == result.trace.to_json()
        assert scene_of(result.trace)["film"]["flag"]


ANSWERS = {}
LOCK = threading.Lock()


def first_come(query, v):
    return ANSWERS.setdefault(v, not any(ANSWERS.get(u) for u in query.neighbors(v)))


def cached_by_id(query, v):
    slot = slot_of(v)
    if not slot:
        slot.append(len(query.neighbors(v)))
    return slot[0]


@functools.cache
def slot_of(v):
    return []


def test_a_module_level_dict_is_caught_though_it_is_already_full(on_cycles):
    algorithm("mine")(first_come)
    list(lca_core.solve("mine", "path:n=20"))
    before = dict(ANSWERS)
    report = lca_core.check("mine", effort=BRIEFLY)
    found = report.obliviousness.violation
    assert statuses(report) == ["not checked", "violated", "passed"] and before == ANSWERS
    assert found.instances[0].n == 2 and len({query.vertex for query in found.queries}) == 1
    assert [query.answer for query in found.queries] == [True, False]


def test_a_cache_is_caught_though_the_answers_agree(on_cycles):
    found = checked(cached_by_id).obliviousness.violation
    assert [query.probes for query in found.queries] == [1, 0]


def test_a_helper_that_was_redefined_counts(on_cycles):
    notebook = {"__name__": "notebook"}
    exec("def mine(query, v): return helper()\ndef helper(): return None", notebook)
    algorithm("mine")(notebook["mine"])
    assert lca_core.query("mine", "path", 0).failure
    exec("def helper(): return 1", notebook)
    assert lca_core.check("mine", effort=BRIEFLY)


def test_code_that_cannot_be_copied_is_not_said_to_be_oblivious(on_cycles):
    assert checked(lambda query, v: LOCK.locked()).obliviousness.status == "not checked"


def test_walking_the_whole_cycle_is_caught(on_cycles):
    def lowest(query, x):
        found, known = [x], {x}
        for v in found:
            found += (new := [u for u in query.neighbors(v) if u not in known])
            known.update(new)
        return min(found)

    report = checked(lowest)
    assert statuses(report) == ["not checked", "passed", "violated"]
    assert [query.probes for query in report.locality.violation.queries] == [16, 64]


def test_slow_growth_is_caught(on_cycles):
    def root_many(query, x):
        return sum(len(query.neighbors(str(v))) for v in range(round(query.n**0.25)))

    assert checked(root_many).locality.violation


def independent(probes, v, answer):
    return next(("both are in" for u in probes.neighbors(v) if answer(v) and answer(u)), None)


def test_a_fault_that_only_the_given_instance_shows_is_shrunk(on_cycles, tmp_path):
    (file := tmp_path / "names.txt").write_text("a b\nb c\nc d\nd e\ne x1\nx1 x2\nx2 a\n")
    found = checked(lambda query, v: "x" in v, file, check=independent).validity.violation
    assert [query.vertex for query in found.queries] == ["x1", "x2"]
    assert found.instances[0].n == 2 and "the edges x1–x2" in str(found)


@pytest.mark.parametrize(
    ("function", "rule", "cause"),
    [
        (lambda query, v: query.neighbors(v)[0], None, "crashes: IndexError in test_audit.py"),
        (lambda query, v: query.fail("No."), independent, "Nearly every run has a FAIL"),
        (lambda query, v: True, lambda probes, v, answer: 1 / 0, "the rule itself raised Zero"),
    ],
)
def test_no_answers_or_a_crash_do_not_pass(function, rule, cause, on_cycles):
    report = checked(function, check=rule)
    assert not report and cause in report.validity.violation.text


def test_progress_rises_to_1_and_the_report_repeats(on_cycles):
    shares = []
    huge = lca_core.load("torus:side=1000000")
    report = run.audit("greedy-mis", huge, 5, progress=shares.append, effort=BRIEFLY)
    assert shares == sorted(shares) and shares[-1] == 1
    assert "given instance" in str(report)
    assert report == run.audit("greedy-mis", huge, 5, effort=BRIEFLY)


def test_a_crash_on_huge_instances_alone_is_reported(on_cycles):
    report = checked(lambda query, v: ([True] * 5000)[query.index(v)])
    assert statuses(report)[2] == "violated" and "IndexError" in report.locality.violation.text


def test_unseeded_chance_is_not_taken_for_a_cache(on_cycles):
    report = checked(lambda query, v: secrets.randbits(30))
    assert "depends on more than the seed" in report.obliviousness.violation.text
