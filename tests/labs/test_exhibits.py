"""What holds for every lab: its idea, its formulas, its intervals and its enlarged charts."""

import re
from xml.etree import ElementTree

import pytest

import lca_core
from lca_core.chart import Chart, enlarge
from lca_core.labs.exhibit import exhibit
from lca_core.labs.lab import LABS, idea_of, lab_named, part_of

# Arithmetic and layout, which need no definition.
PLAIN = (
    "frac tfrac sqrt log le ge in approx times dots quad qquad left right bigl bigr Bigl Bigr "
    "xrightarrow"
)
FEW = {"heats": 3, "trials": 100, "queries": 2, "seeds": 10, "vertices": 16, "side": 8}
OTHER = {
    "tree-size": {"children": 1},
    "parameters": {"problem": "ksat"},
    "shattering": {"trials": 2},
}


def undefined(formula, symbols):
    missing = []
    while formula:
        token = re.match(r"\\text\{[^}]*\}|\\[a-zA-Z]+|.", formula)[0]
        defined = [each for each in symbols if formula.startswith(each) and len(each) >= len(token)]
        if (
            not defined
            and re.fullmatch(r"\\?[a-zA-Z]+|!", token)
            and token[1:] not in PLAIN.split()
        ):
            missing.append(token)
        formula = formula[len(max([token, *defined], key=len)) :]
    return missing


def test_a_missing_definition_is_noticed():
    assert undefined(r"\frac{a}{\beta} \le \text{most } k!", {"a": ""}) == [r"\beta", "k", "!"]


@pytest.mark.slow
@pytest.mark.parametrize("name", LABS)
def test_each_symbol_is_defined_and_each_interval_is_in_range(name):
    lab, used = lab_named(name), set()
    few = {option.name: FEW[option.name] for option in lab.options if option.name in FEW}
    for given in [few, few | OTHER[name]] if name in OTHER else [few]:
        for experiment in lab.experiments:
            measured = lab.measure(experiment, given)
            shown = exhibit(lab, experiment, measured, lab.settings(given))
            assert undefined(shown.formula, shown.symbols) == [], experiment.name
            if any(row.get("link") for row in measured.rows):
                assert f"<br>on {measured.instance}" in shown.figure.layout.xaxis.title.text
            used |= set(shown.symbols)
            enlarge(shown.figure, 1.3)
            for row in (*measured.rows, measured.facts):
                for column in (key[:-4] for key in row if key.endswith("_low")):
                    is_share = (
                        experiment.name in ("survivors", "domination") and row is not measured.facts
                    )
                    whole = row.get("edges", row.get("vertices")) if name == "shattering" else None
                    most = 1 if is_share or column == "share" else whole or float("inf")
                    assert 0 <= row[f"{column}_low"] <= row[column] <= row[f"{column}_high"] <= most
    assert used >= set(part_of(name, "charts").SYMBOLS)


@pytest.mark.parametrize("name", LABS)
def test_the_idea_is_one_sentence_and_a_picture_within_its_frame(name):
    sentence, picture = idea_of(name)
    assert sentence.endswith(".") and sentence.count(".") == 1 and len(sentence) < 150
    svg = ElementTree.fromstring(picture)
    *_, width, height = map(float, svg.get("viewBox").split())
    assert svg.get("aria-label") == svg[-1].text
    for box in svg.iter("rect"):
        x, y, across, down = (float(box.get(key)) for key in ("x", "y", "width", "height"))
        assert 0 <= x <= width - across and 0 <= y <= height - down


def test_the_picture_of_cost_shows_what_real_queries_see():
    seen = [
        lca_core.query("greedy-mis", f"torus:side={side}", vertex, seed=0).seen
        for side, vertex in ((10, "55"), (20, "210"))
    ]
    assert f"they see {seen[0]} and {seen[1]} vertices" in idea_of("cost")[1]


def test_enlarging_changes_sizes_and_nothing_else():
    chart = Chart("x", "y")
    chart.points("Measured", [1, 2], [3, 4])
    chart.figure.add_annotation(text="here", x=1, font_size=10)
    enlarge(chart.figure, 2)
    layout, (marks,) = chart.figure.layout, chart.figure.data
    fonts = (layout.xaxis.tickfont, layout.yaxis.title.font, layout.legend.font)
    assert [font.size for font in fonts] == [30, 34, 30]
    (note,) = layout.annotations
    assert (note.font.size, note.text, note.x, marks.marker.size, marks.y) == (
        20,
        "here",
        1,
        18,
        (3, 4),
    )
