"""The same computed instance at another size."""

import math

from lca_core.instances.base import Instance
from lca_core.instances.generators import parse, spell
from lca_core.instances.lattices import ComputedGraph

EXPONENTS = range(2, 13)


def is_computed(instance: Instance) -> bool:
    graph = getattr(instance, "skeleton", None) or instance
    return isinstance(graph, ComputedGraph) and instance.recipe is not None


def nearest_exponent(instance: Instance) -> int:
    return max(EXPONENTS[0], min(EXPONENTS[-1], round(math.log10(instance.n))))


def resized(instance: Instance, exponent: int) -> str:
    """The spelling with about 10^exponent vertices; a graph has just that many where it can.

    >>> from lca_core.instances.generators import generate
    >>> resized(generate("torus"), 7)
    'torus:rows=2500,columns=4000'
    """
    assert instance.recipe
    generator, text = parse(instance.recipe)
    values: dict[str, object] = dict(text)
    nodes = 10**exponent
    if "k" in text:
        per_edge = int(text["k"]) - instance.d * int(text["overlap"]) / 2
        nodes = max(3, round(nodes / per_edge))
    if "rows" in text:
        rows = math.isqrt(nodes * 5 // 8 if nodes != math.isqrt(nodes) ** 2 else nodes)
        values |= {"rows": max(3, rows), "columns": max(3, round(nodes / max(3, rows)))}
    else:
        block = int(text["d"]) + 1 if generator.name == "shuffled" else 1
        values[generator.options[0].name] = max(1, round(nodes / block)) * block
    return spell(generator.name, values)
