"""The charts of the lab levels."""

import math

from lca_core.chart import AMBER, BLUE, GRAY, GREEN, VIOLET, Chart
from lca_core.labs.exhibit import Exhibit, Exhibits, column, interval
from lca_core.labs.lab import Measured
from lca_core.labs.levels.banded_tree import draw_banded_tree
from lca_core.options import Settings
from lca_core.wording import count


def _bands(measured: Measured, settings: Settings) -> Exhibit:
    facts, levels = measured.facts, settings["children"] + 1
    return Exhibit(
        draw_banded_tree(measured.rows, levels),
        r"\text{level } i: \quad 1 - \tfrac{i}{D+1} < \text{rank} \le 1 - \tfrac{i-1}{D+1}",
        f"The root has rank 1, the worst case. The {levels} bands cut this tree of "
        f"{facts['nodes']:,} nodes into {count(facts['pieces'], 'piece')}, none larger than "
        f"{facts['largest_piece']}. The proof bounds every piece by O(log N), and so loses one "
        "factor of log N a level.",
    )


def _domination(measured: Measured, settings: Settings) -> Exhibit:
    rows, facts = measured.rows, measured.facts
    chart = Chart("Nodes", "Share of trials at least this large", log_x=True, log_y=True)
    for key, name, color, line_color, dash in (
        ("process", "Galton-Watson", BLUE, AMBER, "solid"),
        ("band", "Top band", GREEN, VIOLET, "dot"),
    ):
        # A lone outlier would draw a flat line of points, so stop where one trial is expected.
        seen = [row for row in rows if row[key] and row[f"{key}_exact"] * settings["trials"] >= 1]
        sizes = column(seen, "size")
        chart.theory(f"{name}, exact", sizes, column(seen, f"{key}_exact"), line_color, dash)
        chart.points(f"{name}, measured", sizes, column(seen, key), color, **interval(seen, key))
    chart.figure.update_xaxes(tickvals=[1, 3, 10, 30, 100, 300, 1000], exponentformat="none")
    return Exhibit(
        chart.figure,
        r"T_1 \subseteq T_1', \qquad \mathbb{E}\,|T_1| = e^{D/(D+1)}, \qquad "
        r"\mathbb{E}\,|T_1'| = D + 1",
        "Keep every child in the top band, even if its rank rises, and you get a Galton-Watson "
        f"process. It averaged {facts['process_mean']:.2f} nodes against the band's "
        f"{facts['band_mean']:.2f}, and was smaller in {facts['violations']:,} of "
        f"{settings['trials']:,} trials on the same ranks.",
    )


def _otter(measured: Measured, settings: Settings) -> Exhibit:
    rows = measured.rows
    sizes, seen = column(rows, "size"), [row for row in rows if row["share"]]
    chart = Chart("Nodes in the process (n)", "Share of trials of exactly this size", log_y=True)
    chart.theory("Exact law", sizes, column(rows, "exact"))
    chart.theory("Otter's formula", sizes, column(rows, "otter"), VIOLET, "dot")
    chart.points("Measured", column(seen, "size"), column(seen, "share"), **interval(seen, "share"))
    first, last = (row["otter"] / row["exact"] - 1 for row in (rows[0], rows[-1]))
    return Exhibit(
        chart.figure,
        r"\Pr[Z = n] = \tfrac{1}{n} \tbinom{Dn}{n-1} q^{n-1} (1-q)^{Dn-n+1} \sim "
        r"\sqrt{\tfrac{a}{2\pi\alpha f''(a)}}\; \alpha^{-n} n^{-3/2}",
        f"With q = 1/(D + 1), Otter's formula is {first:.0%} above the exact law at n = 1 and "
        f"{last:.1%} above at n = {sizes[-1]}: it is right in the limit. Its exponential factor "
        "is what keeps each piece to O(log N) nodes.",
    )


def _alpha(measured: Measured, settings: Settings) -> Exhibit:
    rows, last = measured.rows, measured.rows[-1]
    children = column(rows, "children")
    chart = Chart("Children a node (D)", "Base of the tail's decay (alpha)")
    chart.theory("Exact", children, column(rows, "exact"))
    chart.theory("No decay", children, [1] * len(rows), GRAY, "dash")
    name = f"Estimated from {last['trials']:,} processes each"
    chart.points(name, children, column(rows, "alpha"), **interval(rows, "alpha"))
    chart.figure.update_xaxes(dtick=1)
    return Exhibit(
        chart.figure,
        r"\alpha(D) = \frac{a}{f(a)} = \frac{D+1}{D} \Bigl(1 - \frac{1}{D^2}\Bigr)^{D-1} > 1",
        f"The proof needs only that alpha exceeds 1, and it barely does. At D = "
        f"{last['children']} it is {last['exact']:.4f} (estimated: {last['alpha']:.4f}), so the "
        f"exponential factor takes {math.log(2, last['exact']):.0f} nodes to halve, and the "
        "constant in O(log N) is large.",
    )


SYMBOLS = {
    "i": "a band's number, from the top",
    "D": "the children of a node",
    "T_1": "the tree's top piece",
    "|T_1|": "its nodes",
    "|T_1'|": "those of the process",
    "T_1'": "the process around it",
    r"\subseteq": "lies within",
    "Z": "the nodes in the process",
    "n": "a size",
    "q": "the chance that a child is in the band",
    r"\tbinom{Dn}{n-1}": "the ways to pick n − 1 of Dn",
    r"\sim": "in the limit",
    r"\alpha": "a/f(a), the rate of decay",
    "a": "D/(D − 1)",
    "f": "the function (1 − q + qs)ᴰ of s, with q = 1/(D + 1)",
    "f''": "the second derivative of f(s) = (1 − q + qs)ᴰ",
}
EXHIBITS: Exhibits = {"bands": _bands, "domination": _domination, "otter": _otter, "alpha": _alpha}
