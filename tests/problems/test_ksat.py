import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lca_core import solve
from lca_core.instances.formulas import StoredFormula
from lca_core.scenes.film import film
from tests.references.three_phase import global_run
from tests.samples import answers, oracle, seeds, tapes


@st.composite
def formulas(draw):
    """With unit, repeated and always true clauses, and unused variables."""
    variables = draw(st.integers(1, 11))
    literal = st.integers(-variables, variables).filter(bool)
    return StoredFormula(
        draw(st.lists(st.lists(literal, min_size=1, max_size=5), max_size=12)), variables
    )


def has_a_true_literal(clause, values):
    return any(values.get(v) is sign for v, sign in clause.items())


def check(asked):
    clauses = [{abs(x) - 1: x > 0 for x in clause} for clause in asked.instance.clauses()]
    local = {v: (result.answer, result.phase) for v, result in enumerate(answers(asked))}
    expected = global_run(clauses, tapes(asked), asked.settings, (False, True), has_a_true_literal)
    assert local == expected
    assert all(any(local[v][0] in (sign, None) for v, sign in c.items()) for c in clauses)
    return {phase for answer, phase in local.values() if answer is not None}


@settings(max_examples=400)
@given(formulas(), seeds, st.integers(0, 12))
@pytest.mark.slow
def test_local_answers_equal_the_global_run_on_any_small_formula(formula, seed, residual):
    check(oracle("ksat", formula, seed, max_residual=residual, attempts=2))


@pytest.mark.parametrize("source", ["cnf:k=5", "grid:k=6", "ring:k=4,signs=3", "hex"])
@pytest.mark.slow
def test_so_they_do_on_generated_formulas(source):
    runs = (oracle("ksat", source, seed, max_residual=3) for seed in range(15))
    assert set().union(*map(check, runs)) == {1, 2, 3}


@pytest.mark.parametrize(("d", "k"), [(2, 16), (3, 24), (4, 30)])
def test_the_theorem_needs_three_fewer_literals_than_coloring_needs_vertices(d, k):
    assert oracle("ksat", f"cnf:clauses=8,d={d},k={k}").guarantee.holds
    assert not oracle("ksat", f"cnf:clauses=8,d={d},k={k - 1}").guarantee.holds


def test_a_contradiction_is_a_fail():
    (result,) = solve("ksat", StoredFormula([[1], [-1]], 1))
    assert result.answer is None and "so there is no solution" in result.failure


def test_an_empty_clause_fails_every_query():
    result = oracle("ksat", StoredFormula([[1, 2], []], 2)).ask(0, record=True)
    assert film(result.trace)["steps"][-1]["text"].startswith("An empty clause leaves no solution")


def test_signs_are_part_of_the_fingerprint():
    assert StoredFormula([[1, 2]], 2).fingerprint != StoredFormula([[1, -2]], 2).fingerprint
