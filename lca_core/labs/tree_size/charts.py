"""The pictures of the lab on tree size: a chart for each experiment, and a sketch of the idea."""

import math
from collections.abc import Iterator
from itertools import count as numbers
from random import Random

import numpy as np

from lca_core.chart import GRAY, VIOLET, Chart
from lca_core.labs.exhibit import Exhibit, Exhibits, column, interval
from lca_core.labs.lab import Measured, Row
from lca_core.labs.sketch import Sketch
from lca_core.labs.tree_size.experiments import GRAPHS
from lca_core.options import Settings
from lca_core.wording import count


def _sizes(measured: Measured, settings: Settings) -> Exhibit:
    rows, facts = measured.rows, measured.facts
    names = [_class_name(row) for row in rows]
    doubles = rows[1]["size_from"] != rows[1]["size_to"]
    x = "Nodes in the tree" + (", in classes that double" if doubles else "")
    chart = Chart(x, "Share of trees")
    chart.bars("Measured", names, column(rows, "share"), **interval(rows, "share"))
    chart.theory("Exact law", names, column(rows, "exact"))
    chart.figure.update_xaxes(type="category")
    if len(rows) > 20:
        chart.figure.update_xaxes(tickvals=[*names[:-2:3], names[-1]])
    chart.figure.update_yaxes(tickformat="~%")
    return Exhibit(
        chart.figure,
        r"\mathbb{E}\,|T| = \frac{e^D - 1}{D}, \qquad \Pr[\,|T| = 1\,] = \frac{1}{D + 1}",
        f"The tree could grow forever, but ranks must fall along every path. Over "
        f"{count(settings['trials'], 'tree')} the mean size was {facts['mean']:,.2f} "
        f"(95% interval {facts['mean_low']:,.2f} to {facts['mean_high']:,.2f}; in theory "
        f"{facts['exact_mean']:,.2f}), and {rows[0]['share']:.0%} were the root alone.",
    )


def _class_name(row: Row) -> str:
    first, last = row["size_from"], row["size_to"]
    return f"{first}+" if last is None else str(first) if first == last else f"{first}\u2013{last}"


def _mean(measured: Measured, settings: Settings) -> Exhibit:
    rows, last = measured.rows, measured.rows[-1]
    chart = Chart("Children a node (D)", "Mean nodes in the tree", log_y=True)
    children = column(rows, "children")
    chart.theory("Exact mean", children, column(rows, "exact"))
    chart.points("Measured", children, column(rows, "mean"), **interval(rows, "mean"))
    chart.figure.update_xaxes(dtick=1)
    chart.figure.update_yaxes(tickvals=[1, 3, 10, 30, 100, 300], exponentformat="none")
    capped = ", fewer than asked, to stay quick" if last["trees"] < settings["trials"] else ""
    return Exhibit(
        chart.figure,
        r"\mathbb{E}\,|T| = \frac{e^D - 1}{D}",
        f"The mean depends on D alone, not on the size of the graph, but it grows exponentially. "
        f"At D = {last['children']} it is {last['exact']:,.1f}, and we measured "
        f"{last['mean']:,.1f} on {count(last['trees'], 'tree')}{capped}.",
    )


def _depth(measured: Measured, settings: Settings) -> Exhibit:
    rows = measured.rows
    depths = column(rows, "depth")
    chart = Chart("Depth (t)", "Mean nodes at this depth")
    chart.theory("Exact mean", depths, column(rows, "exact"))
    chart.points("Measured", depths, column(rows, "mean"), **interval(rows, "mean"))
    chart.figure.update_xaxes(dtick=1 if len(rows) < 20 else 2)
    return Exhibit(
        chart.figure,
        r"\mathbb{E}\,[\text{nodes at depth } t] = \frac{D^t}{(t+1)!}",
        f"A node at depth t joins only if t + 1 ranks fall in a row, and that factorial beats any "
        f"power of D. In {count(settings['trials'], 'tree')}, no node was deeper than "
        f"{depths[-1]}.",
    )


def _tail(measured: Measured, settings: Settings) -> Exhibit:
    rows, length = measured.rows, measured.facts["tail_length"]
    sizes = column(rows, "size")
    chart = Chart("Nodes in the tree (s)", "Share of trees at least this large", log_y=True)
    chart.theory("Exact law", sizes, column(rows, "exact"))
    chart.points("Measured", sizes, column(rows, "share"), **interval(rows, "share"))
    chart.figure.update_xaxes(tickformat=",~r")
    if length is None:
        formula, fall = (
            r"\Pr[\,|T| \ge s\,] = 1/s!",
            "A path's tail falls faster than exponentially",
        )
    else:
        formula = rf"\Pr[\,|T| \ge s\,] = e^{{-s/C\,+\,o(s)}}, \quad C = {length:.2f}"
        fall = (
            "A straight line here is an exponential tail: far out, every "
            f"{length * math.log(10):,.1f} more nodes make a tree about ten times rarer"
        )
    largest = count(measured.facts["largest"], "node")
    return Exhibit(
        chart.figure,
        formula,
        f"{fall}. The largest of {count(settings['trials'], 'tree')} had {largest}.",
    )


def _largest(measured: Measured, settings: Settings) -> Exhibit:
    rows, last, power = measured.rows, measured.rows[-1], settings["children"] + 1
    trees = column(rows, "trees")
    chart = Chart("Trees in a group (N)", "Mean size of the group's largest", log_x=True)
    chart.theory("Exact mean", trees, column(rows, "exact"))
    if last["log_bound"] is not None:
        chart.theory("C ln N, with the tail's C", trees, column(rows, "log_bound"), GRAY, "dash")
    smooth = np.geomspace(1, last["trees"], 200)
    paper = f"The paper's (ln N)<sup>{power}</sup>, with constant 1"
    chart.theory(paper, smooth.tolist(), (np.log(smooth) ** power).tolist(), VIOLET, "dot")
    chart.points("Measured", trees, column(rows, "mean"), **interval(rows, "mean"))
    top = max(last["mean_high"], last["exact"], last["log_bound"] or 0)
    chart.figure.update_yaxes(range=[0, 1.3 * top], tickformat=",~r")
    return Exhibit(
        chart.figure,
        r"\text{the paper: } \max_{i \le N} |T_i| = O(\log^{D+1} N)"
        r"\qquad\text{proved later: } O(\log N)",
        f"The largest of {count(last['trees'], 'tree')} had {last['mean']:,.1f} nodes on average. "
        f"Growth like log N is a straight line here, while the paper's bound, power {power} of "
        "the logarithm, bends upward: it is true, but not tight.",
    )


def _graph(measured: Measured, settings: Settings) -> Exhibit:
    rows, facts, degree = measured.rows, measured.facts, GRAPHS[settings["graph"]].degree
    sizes = column(rows, "size")
    chart = Chart("Vertices in the query tree", "Share of queries at least this large", log_y=True)
    ideal = f"Ideal: {degree} children at the root, then {degree - 1}"
    chart.theory(ideal, sizes, column(rows, "exact"))
    chart.theory(f"The paper's: always {degree}", sizes, column(rows, "bound"), VIOLET, "dot")
    shares, links = column(rows, "share"), column(rows, "link")
    chart.points("Greedy MIS queries", sizes, shares, links=links, **interval(rows, "share"))
    reason = (
        "The torus has short cycles, so paths meet and trees tend to be smaller"
        if settings["graph"] == "torus"
        else "Up close, this graph is almost everywhere that tree"
    )
    return Exhibit(
        chart.figure,
        r"\text{degree } d, \text{ no cycles: } \quad"
        r"\mathbb{E}\,|T| = 1 + \frac{d\,(e^{d-1} - d)}{(d-1)^2}",
        f"The mean was {facts['graph_mean']:.2f}, against {facts['graph_exact_mean']:.2f} in the "
        f"ideal tree of degree {degree}, where one neighbor is the parent. {reason}. Click a "
        f"point to watch a query of that size; the largest is {sizes[-1]}.",
    )


SYMBOLS = {
    "|T|": "the nodes in the tree",
    "|T_i|": "the nodes in tree number i",
    r"\max_{i \le N}": "the largest of the N",
    "N": "how many trees",
    "D": "the children of a node",
    "d": "the neighbors of a vertex",
    "t": "steps below the root",
    "s": "a size",
    "C": "the added nodes that make a tree e times rarer",
    "o(s)": "a term that grows more slowly than s",
}
EXHIBITS: Exhibits = {
    "sizes": _sizes,
    "mean": _mean,
    "depth": _depth,
    "tail": _tail,
    "largest": _largest,
    "graph": _graph,
}

IDEA = (
    "Every vertex draws a random number (its rank), and a query about one must ask its neighbors "
    "with smaller ranks, then theirs, and so on."
)
_JOINED, _DEEPEST = 5, 3


def _grow(random: Random, path: str = "", above: int = 100) -> Iterator[tuple[str, int, bool]]:
    """Yield each node from left to right: its path from the root, its rank, and if it joins."""
    rank = random.randrange(100)
    if rank < above:
        yield from _grow(random, path + "0", rank)
    yield path, rank, rank < above
    if rank < above:
        yield from _grow(random, path + "1", rank)


def idea_picture() -> str:
    """What a query tree is: one ideal tree, with the children that did not join."""
    nodes = next(
        nodes
        for nodes in (list(_grow(Random(seed))) for seed in numbers())
        if sum(joins for _, _, joins in nodes) == _JOINED
        and max(len(path) for path, _, _ in nodes) == _DEEPEST
        and len({rank for _, rank, _ in nodes}) == len(nodes)
    )
    at = {path: (20 + 27 * place, 14 + 33 * len(path)) for place, (path, *_) in enumerate(nodes)}
    sketch = Sketch()
    for path, _, joins in nodes:
        sketch.link(at[path[:-1]], at[path], "strong" if joins else "dashed")
    for path, rank, joins in nodes:
        sketch.dot(at[path], "strong" if joins else "dashed", rank)
    sketch.words((at[""][0] + 18, 10), "start", "start")
    return sketch.svg(f"A tree of {_JOINED}. A larger rank (dashed) ends a path.")
