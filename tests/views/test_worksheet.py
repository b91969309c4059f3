import re
from html import unescape

import networkx as nx
import pytest
from msgspec.structs import replace

from lca_core.errors import InputError
from lca_core.views.exports.worksheet import worksheet
from lca_core.views.scene import scene_of
from tests.references import graphs
from tests.references.three_phase import global_run
from tests.samples import GRID, oracle

SMALL = "grid:rows=2,columns=3,k=6"
NO_STAGE = {"stage": {"nodes": []}}


def made(asked, vertex, instance=None):
    return worksheet(asked.ask(vertex, record=True).trace, NO_STAGE, instance).decode()


def sheet_of(page):
    return page.partition('<section id="key">')[0]


def table(sheet, name):
    block = re.search(f'id="{name}">(.*?)</div>', sheet, re.DOTALL)[1]
    headings = dict.fromkeys(re.findall("<th .*?>(.*?)</th>", block))
    rows = (re.findall("<td>(.*?)</td>", row) for row in re.findall("<tr><td>.*", block))
    return [dict(zip(headings, map(unescape, row), strict=True)) for row in rows]


def items(cell):
    return [] if cell == "–" else cell.split(", ")


def solved(sheet):
    """The answer and the phase, from nothing but what the student is given."""
    rows = table(sheet, "vertices")
    index = {next(iter(row.values())): place for place, row in enumerate(rows)}
    x = index[re.search(r"<b>\D*? (?:vertex|variable) (\w+) ", sheet)[1]]
    solve = solved_graph if "neighbors" in rows[0] else solved_phases
    answer, phase = solve(sheet, rows, index)[x]
    if isinstance(answer, bool):
        answer = "yes" if answer else "no"
    return "FAIL" if answer is None else str(answer), phase


def solved_graph(sheet, rows, index):
    graph = nx.Graph({v: [index[u] for u in items(row["neighbors"])] for v, row in enumerate(rows)})
    if "rank" in rows[0]:
        return graphs.greedy_mis(graph, [{"rank": row["rank"]} for row in rows])
    rounds = range(1, 1 + int(re.search(r"The run has (\S+) round", sheet)[1].replace(",", "")))
    heads = [items(row["heads in rounds"]) for row in rows]
    tapes = [{"coins": [str(i) in own for i in rounds]} for own in heads]
    return (graphs.broadcast if "slot" in sheet else graphs.mis)(graph, tapes)


def solved_phases(sheet, rows, index):
    k1, both, largest, leftover = (
        int(re.search(rf"{words} (\d+)", sheet)[1])
        for words in ("and at least", "now begins at", "If more than", "piece of more than")
    )
    faces = {"R": "red", "B": "blue", "F": "false", "T": "true"}
    tapes = [
        {"rank": row["rank"], "coins": [faces[row[c]] for c in row if re.match(r"[PA]\d", c)]}
        for row in rows
    ]
    settings = {"k1": k1, "k2": both - k1, "max_component": largest, "max_residual": leftover}
    settings["attempts"] = len(tapes[0]["coins"]) - 1
    edges = [
        {index[v.lstrip("¬")]: "false" if "¬" in v else "true" for v in items([*row.values()][1])}
        for row in table(sheet, "edges")
    ]
    if "variable" not in rows[0]:
        return global_run(edges, tapes, settings)

    def has_true_literal(clause, values):
        return any(values.get(v) == wanted for v, wanted in clause.items())

    return global_run(edges, tapes, settings, ("false", "true"), has_true_literal)


def assert_solvable(asked, vertex, instance=None):
    page, result = made(asked, vertex, instance), asked.ask(vertex)
    key = re.search('id="answer">(.*?)<', page)[1]
    assert solved(sheet_of(page)) == (key, result.phase)
    assert (key == "FAIL") == (result.answer is None)
    return page


@pytest.mark.parametrize(
    ("problem", "source", "parameters", "endings"),
    [
        ("coloring", SMALL, {}, 3),
        ("coloring", SMALL, {"max_residual": 0, "attempts": 1}, 3),
        ("ksat", SMALL, {"k1": 1, "k2": 1}, 3),
        ("mis", "grid:side=4", {"rounds": 5}, 2),
        ("broadcast", "cycle:n=9", {"rounds": 12}, 2),
        ("greedy-mis", "grid:side=4", {"strategy": "whole-tree"}, 1),
        ("mis", nx.petersen_graph(), {"rounds": 4}, 2),
        ("coloring", [range(i, i + 4) for i in range(0, 15, 3)], {}, 3),
    ],
)
def test_the_sheet_alone_gives_the_keys_answer_in_every_phase(problem, source, parameters, endings):
    found = set()
    for seed in range(20):
        asked = oracle(problem, source, seed, **parameters)
        for vertex in range(asked.instance.n):
            result = asked.ask(vertex)
            if (ending := (result.phase, result.answer is None)) not in found:
                found.add(ending)
                assert_solvable(asked, vertex)
        if len(found) >= endings:
            return
    pytest.fail(f"only {found}")


@pytest.mark.parametrize(
    ("problem", "source"),
    [("greedy-mis", "cycle:n=1000000000000"), ("coloring", "ring:edges=200000000000,k=4")],
)
def test_a_patch_of_a_huge_instance_is_enough(problem, source):
    assert "Treat it as the whole" in assert_solvable(oracle(problem, source), 123_456_789_012)


def test_draws_set_by_hand_are_printed_with_digits_to_order_them_and_ties_go_by_index():
    asked = oracle("greedy-mis", "path:n=40")
    ranks = {(0, "rank"): 0.50002, (1, "rank"): 0.50001, (2, "rank"): 0.50001}
    rows = table(assert_solvable(asked.altered(ranks), 0), "vertices")
    assert [row["rank"][:7] for row in rows[:3]] == ["0.50002", "0.50001", "0.50001"]


@pytest.mark.parametrize(("problem", "source"), [("coloring", SMALL), ("mis", nx.cycle_graph(12))])
def test_the_sheet_is_the_same_whatever_the_query_goes_on_to_do(problem, source):
    sheets = set()
    for seed in range(4):
        asked = oracle(problem, source, seed)
        sheet = sheet_of(made(asked, 3, asked.instance))
        rows = table(sheet, "vertices")
        assert len(rows) == asked.instance.n
        sheets.add((*rows[0], re.sub('id="vertices">.*?</div>', "", sheet, flags=re.DOTALL)))
    assert len(sheets) == 1


def test_ids_are_text_and_nothing_is_fetched():
    odd = ["<script>", "]]>", "$x$", "\\input", "a\x00b", "😀", "long" * 500]
    asked = oracle("greedy-mis", nx.complete_graph(odd))
    trace = asked.ask(0, record=True).trace
    page = worksheet(trace, scene_of(trace)).decode()
    assert {*odd[:4], "a\\x00b", "😀"} <= {row["id"] for row in table(page, "vertices")}
    assert not re.search(r"<script|\x00|(long){9}|src=|href=|url\(", page)
    assert solved(sheet_of(page))[0] == ("yes" if trace.answer else "no")


@pytest.mark.parametrize(
    ("problem", "source", "parameters", "cause"),
    [
        ("coloring", GRID, {"budget": 20}, "work budget"),
        ("mis", nx.star_graph(200), {"rounds": 1}, "further than a sheet"),
        ("greedy-mis", nx.complete_graph(40), {}, "entries"),
        ("broadcast", "grid:side=7", {"rounds": 8}, "steps to write"),
    ],
)
def test_too_large_a_query_is_refused(problem, source, parameters, cause):
    asked = oracle(problem, source, **parameters)
    with pytest.raises(InputError, match=f"too large to do by hand.*{cause}.*Try"):
        made(asked, 0, asked.instance)


def test_a_foreign_or_damaged_trace_is_refused():
    trace = oracle("mis", "cycle:n=5").ask(0, record=True).trace
    with pytest.raises(InputError, match="no worksheet for 'matching'"):
        worksheet(replace(trace, problem="matching"), NO_STAGE)
    with pytest.raises(InputError, match="damaged"):
        worksheet(replace(trace, parameters={}), NO_STAGE)
    with pytest.raises(InputError, match="another instance"):
        worksheet(trace, NO_STAGE, oracle("mis", "cycle:n=6").instance)
