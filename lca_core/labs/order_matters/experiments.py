"""The earlier LCA beside this one, asked the same questions in different orders."""

import numpy as np

from lca_core.engine.memory import memory_of
from lca_core.engine.oracle import Oracle
from lca_core.instances.generators import generate
from lca_core.labs.lab import Experiment, Lab, Measured, Run
from lca_core.labs.order_matters.earlier_lca import EarlierLca
from lca_core.links import Link
from lca_core.options import Option

SMALL_GRID = "grid:rows=3,columns=5,k=6"  # few enough vertices to show each one
_SMALL_N = generate(SMALL_GRID).n
_READINGS = 30


def _order(run: Run, n: int) -> list[int]:
    if run.settings["order"] == "shuffled":
        return list(map(int, run.generator("order").permutation(n)))
    return sorted(range(n), reverse=run.settings["order"] == "descending")


def _answers(run: Run) -> Measured:
    oracle = Oracle("coloring", generate(SMALL_GRID), run.seed)
    ascending, order = list(range(_SMALL_N)), _order(run, _SMALL_N)
    start = order.index(run.settings["first"])
    order = order[start:] + order[:start]

    colorings = {}
    for place, (suffix, asked) in enumerate((("ascending", ascending), ("reordered", order))):
        earlier = EarlierLca(oracle)
        colorings[f"earlier_{suffix}"] = {v: earlier.ask(v) for v in asked}
        colorings[f"ours_{suffix}"] = {
            v: oracle.ask(v).answer for v in run.part(place, 2).each(asked)
        }
    rows = [
        {
            "vertex": v,
            "turn": order.index(v) + 1,
            **{name: colors[v] or "FAIL" for name, colors in colorings.items()},
            "link": str(Link("coloring", SMALL_GRID, run.seed, vertex=str(v))),
        }
        for v in ascending
    ]
    facts = {
        f"{lca}_changed": sum(row[f"{lca}_ascending"] != row[f"{lca}_reordered"] for row in rows)
        for lca in ("earlier", "ours")
    }
    answered = ({v: c for v, c in colors.items() if c} for colors in colorings.values())
    violated = sum(len(oracle.violations(colors)) for colors in answered)
    return Measured(rows, facts | {"violated_edges": violated})


def _memory(run: Run) -> Measured:
    source = f"grid:side={run.settings['side']},k=6"
    oracle = Oracle("coloring", generate(source), run.seed)
    n, memory, earlier = oracle.instance.n, memory_of(oracle), EarlierLca(oracle)
    per_stored_vertex = memory.per_seen_vertex - oracle.seed.rank_bits
    readings = set(np.linspace(1, n, _READINGS).round().tolist())
    rows = []
    for asked, v in enumerate(run.each(_order(run, n)), 1):
        earlier.ask(v)
        if asked in readings:  # ours keeps nothing, so the queries in between cannot affect it
            rows.append(
                {
                    "queries": asked,
                    "earlier_vertices": earlier.remembered,
                    "earlier_bits": earlier.remembered * per_stored_vertex,
                    "ours_bits": memory.seed + oracle.ask(v).seen * memory.per_seen_vertex,
                    "link": str(Link("coloring", source, run.seed, vertex=str(v))),
                }
            )
    return Measured(rows, {"seed_bits": memory.seed})


LAB = Lab(
    name="order-matters",
    question="What did this paper fix?",
    options=(
        Option(
            "order",
            "Order of the queries",
            default="descending",
            choices=("ascending", "descending", "shuffled"),
        ),
        Option(
            "first",
            "Vertex asked first",
            "The order begins here and wraps around.",
            default=_SMALL_N - 1,
            least=0,
            most=_SMALL_N - 1,
        ),
        Option("side", "Side of the grid", "In edges of 6 vertices.", 30, least=3, most=200),
    ),
    stops={"first": range(_SMALL_N), "side": (5, 10, 20, 30, 50, 100, 200)},
    experiments=(
        Experiment("answers", "Answers", ("order", "first"), _answers, lambda settings: 0.3),
        Experiment(
            "memory",
            "Memory",
            ("order", "side"),
            _memory,
            lambda settings: 0.1 + 5e-4 * settings["side"] ** 2,
        ),
    ),
)
