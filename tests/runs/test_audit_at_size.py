import json
import shlex

import networkx as nx
import pytest

import lca_core
from lca_core.engine.registry import problem_named
from lca_core.progress import quietly
from lca_core.runs.audit.locality import locality
from lca_core.runs.audit.runner import Runner
from tests.planted import correct, of_other_kinds, of_size
from tests.planted.rules import plugins_of
from tests.runs.test_audit import no_plugin_stays, on_cycles, statuses  # noqa: F401
from tests.test_cli import here

PLUGINS = plugins_of(of_size) | plugins_of(of_other_kinds) | plugins_of(correct)


def mine(name):
    lca_core.algorithm("mine", **PLUGINS[name].registration)(PLUGINS[name])
    return "mine"


def verdict_on_locality(problem, seed, effort=0.01):
    return locality(Runner(problem_named(problem), quietly), seed, {}, effort)


@pytest.mark.slow
@pytest.mark.usefixtures("on_cycles")
@pytest.mark.parametrize(
    ("name", "fewest"),
    [("depth_5_by_levels", 7), ("hub_loses_its_last", 14), ("first_eight_edges", 10)],
)
def test_a_bug_that_needs_size_is_shrunk_to_its_least_and_repeats(name, fewest):
    found = lca_core.check(mine(name), effort=0.1).validity.violation
    assert found.instances[0].n == fewest
    for result in found.queries:
        how = {"seed": found.seed, "alter": found.alter, "trace": True}
        again = lca_core.query("mine", found.instances[0], result.vertex, **how)
        assert again.trace.to_json() == result.trace.to_json()


@pytest.mark.slow
@pytest.mark.usefixtures("on_cycles")
def test_the_printed_command_repeats_a_violation_on_the_given_instance():
    done = here("check", mine("depth_5_remembers"), "torus:side=20", "--effort", 0.05)
    assert "first showed on the given instance" in done.stdout and done.exit_code == 1
    _, *words = shlex.split(done.stdout.splitlines()[-1])
    rows = list(map(json.loads, here(*words, "--json").stdout.splitlines()))
    graph = lca_core.load(words[2])
    one, other = (graph.index_of(row["vertex"]) for row in rows)
    assert "--alter" in words and graph.n == 8
    assert other in graph.neighbors(one) and rows[0]["answer"] == rows[1]["answer"]


@pytest.mark.usefixtures("on_cycles")
def test_every_vertex_of_the_given_instance_is_asked():
    lca_core.algorithm("mine")(lambda query, v: 1 // (v != "v0"))
    path = nx.path_graph(f"v{i}" for i in range(400))
    found = lca_core.check("mine", path, effort=0.05).validity.violation
    assert [query.vertex for query in found.queries] == ["v0"] and found.instances[0].n == 1


@pytest.mark.slow
@pytest.mark.usefixtures("on_cycles")
@pytest.mark.parametrize("name", ["coloring_without_memo", "mis_of_many_frames"])
def test_costly_or_deep_is_not_wrong(name):
    report = lca_core.check(mine(name), "path:n=200", effort=0.1)
    assert statuses(report) == ["passed"] * 3 and "too costly or too deep" in str(report)


@pytest.mark.usefixtures("on_cycles")
def test_a_rule_that_reads_the_whole_graph_is_given_up_on_a_huge_one():
    def has_all_links(probes, v, answer):
        sum(len(probes.neighbors(str(u))) for u in range(probes.n))

    lca_core.algorithm("mine", check=has_all_links)(lambda query, v: True)
    report = lca_core.check("mine", "cycle:n=1000000000000", effort=0.01)
    assert report and "The rule looks too far" in report.validity.tried


def test_the_planted_bugs_that_the_check_misses_are_real():
    def is_wrong(name, source, alter):
        instance, rule = lca_core.load(source), problem_named(mine(name)).check
        results = lca_core.solve("mine", instance, alter=alter)
        return any(rule(instance, {}, dict(enumerate(result.answer for result in results))))

    ranks = {(0, "rank to 1"): 0.1, (1, "rank to 112"): 0.2, (11, "rank to 12"): 0.3}
    graph = nx.path_graph([0, 1, 112, 11, 12])
    assert is_wrong("glued_ids", graph, ranks | {(11, "rank to 112"): 0.4})
    tails = {(v, f"coin {i}"): 0 for v in range(2) for i in range(12)}
    assert is_wrong("luby_leftovers_join", "path:n=2", tails)
    formula = lca_core.load("path:n=2,k=21,overlap=10,signs=0")
    signs = zip(formula.vertices_of(1), formula.signs_of(1), strict=True)
    assert is_wrong("wide_clauses", formula, {(v, "coin 0"): sign for v, sign in signs})


@pytest.mark.usefixtures("on_cycles")
def test_a_few_costly_queries_do_not_make_an_algorithm_non_local():
    verdicts = [verdict_on_locality(mine("rare_second_phase"), seed) for seed in range(25)]
    assert {verdict.status for verdict in verdicts} == {"passed"}


@pytest.mark.usefixtures("on_cycles")
def test_growth_in_a_share_of_the_queries_is_followed_up():
    def sometimes(query, x):
        return correct.look_at(query, x, round(query.n**0.3) if query.coin(x, bits=2) else 1)

    lca_core.algorithm("mine")(sometimes)
    assert verdict_on_locality("mine", 0).status == "violated"


@pytest.mark.usefixtures("on_cycles")
def test_a_recursion_that_deepens_with_n_is_not_local():
    def by_index(query, v):
        return not any(by_index(query, u) for u in query.neighbors(v) if int(u) < int(v))

    lca_core.algorithm("mine")(by_index)
    assert "3 of 3 queries were stopped" in verdict_on_locality("mine", 0).tried


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (("check", "mis", "--effort", "0"), "effort must be a number from 0.01 to 1,000"),
        (("query", "mis", "path", 1, "--alter", "1=0.5"), "as in 47:rank=0.01"),
        (("query", "mis", "path", 1, "--alter", "1:rank=2"), "A rank must be"),
        (("query", "mis", "packed:eNo", 1), "cut short"),
    ],
)
def test_bad_input_is_named(words, cause):
    assert cause in str(here(*words).exception)
