"""The pictures of the lab on parameters: a chart for each experiment, and a sketch of the idea."""

from lca_core.chart import AMBER, BLUE, GRAY, GREEN, RED, VIOLET, Chart
from lca_core.labs.exhibit import Exhibit, Exhibits, column
from lca_core.labs.lab import Measured
from lca_core.labs.parameters.experiments import RULES
from lca_core.labs.sketch import Sketch
from lca_core.options import Settings
from lca_core.wording import count


def _least_k(measured: Measured, settings: Settings) -> Exhibit:
    rows, k, d, rules = measured.rows, settings["k"], settings["d"], RULES[settings["problem"]]
    degrees = column(rows, "d")
    chart = Chart(f"Other {rules.edge}s that one meets (d)", f"Size of each {rules.edge} (k)")
    chart.theory("Theorem, before rounding up", degrees, column(rows, "unrounded_k"))
    chart.points("Theorem: least k", degrees, column(rows, "theorem_k"))
    chart.points("Local Lemma: least k", degrees, column(rows, "local_lemma_k"), GREEN, joined=True)
    chart.points("Your choice", [d], [k], RED)
    chart.figure.update_traces(marker_size=17, selector={"name": "Your choice"})
    chart.figure.update_yaxes(rangemode="tozero")
    theorem, lemma = measured.facts["theorem_k"], measured.facts["local_lemma_k"]
    if k >= theorem:
        verdict = "both apply"
    elif k >= lemma:
        verdict = "a solution exists, but the theorem does not promise to find it quickly"
    else:
        verdict = "neither applies, and there may be no solution"
    exponent = "k-1" if rules.bad_ways == 2 else "k"
    return Exhibit(
        chart.figure,
        r"\text{Theorem: } k \ge 11 \log_2 d + O(1) \qquad "
        rf"\text{{Local Lemma: }} e(d+1) \le 2^{{{exponent}}}",
        f"At d = {d} the Local Lemma promises a solution from k = {lemma}, and the theorem a fast "
        f"local algorithm from k = {theorem}. At your k = {k}, {verdict}.",
    )


def _splits(measured: Measured, settings: Settings) -> Exhibit:
    rows, k, d, facts = measured.rows, settings["k"], settings["d"], measured.facts
    k1, k2, k3 = facts["least_shares"]
    chart = Chart("Share of Phase 1 (k₁)", "Share of Phase 2 (k₂)")
    size = min(16, 330 / k)
    for name, legal, color, scale in (("Not legal", False, GRAY, 0.55), ("Legal", True, BLUE, 1)):
        if shown := [row for row in rows if row["legal"] == legal]:
            chart.points(name, column(shown, "k1"), column(shown, "k2"), color)
            chart.figure.update_traces(
                marker_size=max(2.5, size * scale),
                hovertext=column(shown, "k3"),
                hovertemplate="k₁ = %{x}, k₂ = %{y}, k₃ = %{hovertext}<extra></extra>",
                selector={"name": name},
            )
    # Each border runs half a step outside the last legal split, so that no mark lies on it.
    reach, diagonal = max(k, k1 + 1), k - k3 + 0.5
    chart.theory(f"k₁ ≥ {k1}", [k1 - 0.5] * 2, [0, reach], AMBER)
    chart.theory(f"k₂ ≥ {k2}", [0, reach], [k2 - 0.5] * 2, VIOLET, "dash")
    chart.theory(f"k₃ ≥ {k3}", [0, diagonal], [diagonal, 0], GREEN, "dot")
    chart.figure.update_traces(hoverinfo="skip", hovertemplate=None, selector={"mode": "lines"})
    default = facts["default_shares"]
    chart.points("Default", default[:1], default[1:2], RED)
    chart.figure.update_traces(marker_size=max(9, size + 2), selector={"name": "Default"})
    chart.figure.update_layout(legend_itemsizing="constant")
    chart.figure.update_xaxes(range=[0, reach])
    chart.figure.update_yaxes(range=[0, reach])
    needs = f"At d = {d} the three phases need {k1} + {k2} + {k3} = {k1 + k2 + k3}"
    if facts["legal_splits"]:
        notice = (
            f"{needs}. That leaves {k - k1 - k2 - k3} of k = {k} to share freely, which gives "
            f"{count(facts['legal_splits'], 'legal split')} out of {len(rows):,}."
        )
    else:
        notice = (
            f"{needs}, so no split of k = {k} is legal. The algorithm still runs and never "
            "answers wrongly, but the theorem bounds neither its cost nor how often it says FAIL."
        )
    ways = RULES[settings["problem"]].bad_ways
    return Exhibit(
        chart.figure,
        rf"k_1 + k_2 + k_3 = k, \quad 2^{{k_1}}, 2^{{k_2}} > {8 * ways}\,d(d-1)^3(d+1), \quad "
        rf"2^{{k_3}} > {'2' if ways == 2 else ''}e(d+1)",
        notice,
    )


SYMBOLS = {
    "k": "the size of an edge or clause",
    "d": "how many others one may meet",
    "k_1": "the part of k that Phase 1 may use",
    "k_2": "Phase 2's part",
    "k_3": "Phase 3's part",
}
EXHIBITS: Exhibits = {"least-k": _least_k, "splits": _splits}

IDEA = (
    "An edge is a group of k vertices that must not all get one color, which is easier if k is "
    "large and it meets few other edges (d)."
)
_K, _SHARED, _STEP = 5, (1, 3), 24


def idea_picture() -> str:
    """What k and d are: one edge, and the others that it meets."""
    sketch, left, middle = Sketch(), 20, 64
    offsets = [_STEP * (place - _K // 2) for place in range(_K)]
    for place in _SHARED:
        x = left + 32 * place
        sketch.box((x, middle), (22, _K * _STEP), "dashed", corner=11)
    sketch.box((left + 16 * (_K - 1), middle), (32 * _K, 22), "faint", corner=11)
    for place in range(_K):
        for offset in offsets if place in _SHARED else [0]:
            sketch.dot((left + 32 * place, middle + offset), "plain" if offset else "strong", "", 6)
    sketch.words((172, middle), f"an edge of k = {_K}", "start")
    sketch.words((136, 18), f"it meets d = {len(_SHARED)} others", "start")
    return sketch.svg(f"Coin flips make it all one color 1 time in {2 ** (_K - 1)}.")
