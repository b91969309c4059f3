"""Which instances a problem takes, and how others are made to suit it."""

from collections.abc import Mapping
from typing import Any, cast

from lca_core.engine.problem import COMMON_OPTIONS, Problem
from lca_core.errors import InputError
from lca_core.instances import conversions
from lca_core.instances.base import KIND_NAMES, Graph, Hypergraph, Instance
from lca_core.instances.formulas import Signed
from lca_core.options import check_options


def fit(
    problem: Problem, instance: Instance, parameters: Mapping[str, object]
) -> tuple[Instance, dict[str, Any]]:
    """The instance as the problem takes it, and the checked parameters that remain."""
    converts = _needs_conversion(problem, instance)
    options = (*problem.options, *COMMON_OPTIONS, *(conversions.OPTIONS if converts else ()))
    given = check_options(options, parameters, f"{problem.name} on a {KIND_NAMES[instance.kind]}")
    if converts and isinstance(instance, Graph):
        conversion = {o.name: given.pop(o.name) for o in conversions.OPTIONS if o.name in given}
        instance = conversions.to_hypergraph(instance, conversion)
    if _needs_signs(problem, instance):
        instance = Signed(cast(Hypergraph, instance), seed=0)
    if instance.kind != problem.kind:
        raise InputError(
            f"{problem.name} needs a {KIND_NAMES[problem.kind]}, "
            f"and this is a {KIND_NAMES[instance.kind]}."
        )
    return instance, given


def takes(problem: Problem, instance: Instance) -> bool:
    """Whether `fit` can make the instance suit the problem."""
    return (
        instance.kind == problem.kind
        or _needs_conversion(problem, instance)
        or _needs_signs(problem, instance)
    )


def _needs_signs(problem: Problem, instance: Instance) -> bool:
    return (problem.kind, instance.kind) == ("cnf", "hypergraph") and instance.recipe is not None


def _needs_conversion(problem: Problem, instance: Instance) -> bool:
    """Any graph can be colored, and a generator's can also be given signs."""
    return instance.kind == "graph" and (
        problem.kind == "hypergraph" or (problem.kind == "cnf" and instance.recipe is not None)
    )
