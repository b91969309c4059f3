"""The pictures of the lab on k-wise bits: a chart for each experiment, and a sketch of the idea."""

from itertools import product

import plotly.graph_objects as go

from lca_core.chart import AMBER, BLUE, GRAY, Chart
from lca_core.labs.exhibit import Exhibit, Exhibits, column
from lca_core.labs.k_wise.experiments import picked, promised
from lca_core.labs.lab import Measured, Row
from lca_core.labs.sketch import Sketch
from lca_core.options import Settings
from lca_core.wording import count, listing

_ZERO = "rgba(135,148,166,0.16)"
_MOST_SEEDS_WITH_GAPS = 128
_MOST_SEEDS_SEEN = 1024  # about the chart's width in pixels
_MOST_PATTERNS_NAMED = 64


def _space(measured: Measured, settings: Settings) -> Exhibit:
    rows = sorted(measured.rows, key=lambda row: row["pattern"])
    positions, size = picked(settings), len(rows[0]["bits"])
    shown = [*positions, *(x for x in range(size) if x not in positions)]
    chart = Chart(f"All {len(rows):,} seeds, sorted by their bits at your positions", "Position")
    chart.figure.add_heatmap(
        z=[[int(row["bits"][x]) * (2 if x in positions else 1) for row in rows] for x in shown],
        colorscale=[(0, _ZERO), (0.5, GRAY), (1, BLUE)],
        showscale=False,
        xgap=2 if len(rows) <= _MOST_SEEDS_WITH_GAPS else 0,
        ygap=3,
        hoverinfo="skip",
    )
    # A heat map has no plain swatches for the legend.
    for name, color in (("1 at your positions", BLUE), ("1 elsewhere", GRAY), ("0", _ZERO)):
        swatch = {"color": color, "symbol": "square", "size": 14}
        chart.figure.add_scatter(name=name, x=[None], y=[None], mode="markers", marker=swatch)
    plain = {"showgrid": False, "zeroline": False}
    chart.figure.update_xaxes(plain, showticklabels=False, range=[-0.5, len(rows) - 0.5])
    chart.figure.update_yaxes(
        plain, range=[size - 0.5, -0.5], tickvals=list(range(size)), ticktext=shown
    )
    seen, possible = len(set(column(rows, "pattern"))), 2 ** len(positions)
    verdict = (
        f"all {possible} patterns, in blocks of equal width: they are independent"
        if seen == possible
        else f"only {seen} of the {possible} patterns: they are not independent"
    )
    crowded = " The columns are too thin to see singly." if len(rows) > _MOST_SEEDS_SEEN else ""
    return Exhibit(
        chart.figure,
        r"b_x = \text{seed} \cdot (1, x, x^3, \dots, x^{2t-1}) \bmod 2,"
        rf"\quad x \in \mathrm{{GF}}({size}),\ t = {promised(settings) // 2}",
        f"Each column is one seed of {measured.facts['seed_bits']} bits and the {size} bits it "
        f"makes. Your rows, on top, show {verdict}.{crowded}",
    )


def _pattern_chart(rows: list[Row], positions: list[int]) -> go.Figure:
    chart = Chart(f"Bits at {', '.join(map(str, positions))}", "Seeds that give the pattern")
    places = list(range(len(rows)))
    chart.bars("Counted over all seeds", places, column(rows, "seeds"))
    chart.figure.update_traces(
        hovertext=column(rows, "pattern"), hovertemplate="%{hovertext}: %{y}<extra></extra>"
    )
    chart.theory("If independent", [-0.5, len(rows) - 0.5], [rows[0]["if_independent"]] * 2)
    step = 1 if len(rows) <= _MOST_PATTERNS_NAMED else len(rows) // 32
    chart.figure.update_traces(hoverinfo="skip", hovertemplate=None, selector={"type": "scatter"})
    chart.figure.update_xaxes(tickvals=places[::step], ticktext=column(rows, "pattern")[::step])
    chart.figure.update_xaxes(tickfont_size=12 if len(rows) == _MOST_PATTERNS_NAMED else 15)
    tallest = max(column(rows, "seeds"))
    chart.figure.update_yaxes(range=[0, 1.1 * tallest], dtick=max(1, tallest // 4))
    return chart.figure


def _patterns(measured: Measured, settings: Settings) -> Exhibit:
    rows, positions, k = measured.rows, picked(settings), promised(settings)
    seeds = column(rows, "seeds")
    even = f"Each of the {len(rows)} patterns comes from exactly {count(max(seeds), 'seed')}"
    if not measured.facts["independent"]:
        notice = (
            f"{seeds.count(0)} of the {len(rows)} patterns never occur, so these {len(positions)} "
            f"bits are not independent. The promise covers only {k} at a time."
        )
    elif len(positions) <= k:
        notice = f"{even}. That holds for any {k} positions or fewer: try to break it with more."
    else:
        notice = (
            f"{even}, though the promise covers only {k} positions. Some larger sets are lucky."
        )
    formula = rf"\Pr[\text{{pattern}}] = 2^{{-j}} \quad \text{{on any }} j \le {k}"
    return Exhibit(_pattern_chart(rows, positions), formula + r"\text{ positions}", notice)


def _sets(measured: Measured, settings: Settings) -> Exhibit:
    rows, k, exact = measured.rows, promised(settings), measured.facts["exact_independence"]
    chart = Chart("Positions in the set", "Sets that are independent (%)")
    shares = [100 * row["independent_sets"] / row["sets"] for row in rows]
    chart.bars("Counted over all sets", column(rows, "size"), shares)
    chart.theory(f"Promised: all sets of up to {k}", [0.5, k + 0.5], [100, 100], AMBER)
    chart.figure.update_traces(
        text=[f"{share:.3g}" for share in shares],
        textposition="outside",
        textfont_size=15,
        selector={"type": "bar"},
    )
    chart.figure.update_xaxes(dtick=1)
    chart.figure.update_yaxes(range=[0, 109])
    broken = rows[exact]
    beyond = f", which is more than the {k} promised" if exact > k else ""
    return Exhibit(
        chart.figure,
        r"S \text{ is independent} \iff \text{its columns } (1, x, x^3, \dots)"
        r"\quad \text{are linearly independent}",
        f"Every set of up to {exact} positions is independent{beyond}. At size {exact + 1} it "
        f"breaks for {broken['sets'] - broken['independent_sets']:,} of "
        f"{count(broken['sets'], 'set')}, and one is enough.",
    )


def _first_break(measured: Measured, settings: Settings) -> Exhibit:
    first = measured.facts["first_break"]
    return Exhibit(
        _pattern_chart(measured.rows, first),
        r" \oplus ".join(f"b_{{{x}}}" for x in first) + r" = 0 \quad \text{for every seed}",
        f"Positions {listing(first, len(first))} are the first of the smallest sets that break. "
        f"They always hold an even number of ones, so any {len(first) - 1} give away the last, "
        "and half of the patterns never occur.",
    )


SYMBOLS = {
    "b": "the bit at the position written below it",
    "x": "a position",
    r"\cdot": "how many ones the two share, written as bits",
    r"\bmod": "the remainder after dividing by",
    r"\mathrm{GF}": "the finite field of that size",
    "t": "(k − 1)/2, for independence k",
    "j": "how many positions",
    "S": "a set of positions",
    r"\iff": "exactly when",
    r"\oplus": "exclusive or: the sum's last bit",
}
EXHIBITS: Exhibits = {
    "space": _space,
    "patterns": _patterns,
    "sets": _sets,
    "first-break": _first_break,
}

IDEA = (
    "A few coin flips (the seed) can be stretched into more bits, of which any k still look like "
    "separate fair coins."
)
_IDEA_ROWS = ("first coin", "second coin", "do they differ?")


def idea_picture() -> str:
    """The smallest case of k-wise independence: three bits from two."""
    sketch = Sketch()
    sketch.words((215, 10), "the 4 possible seeds")
    for row, name in enumerate(_IDEA_ROWS):
        sketch.words((124, 40 + 34 * row), name, "end")
    for place, (first, second) in enumerate(product((0, 1), repeat=2)):
        for row, bit in enumerate((first, second, first ^ second)):
            center = (152 + 42 * place, 40 + 34 * row)
            sketch.box(center, (28, 28), "strong" if bit else "plain", bit, 4)
    return sketch.svg("k = 2: any two rows show 00, 01, 10 and 11.")
