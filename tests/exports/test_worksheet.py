import re
from html import unescape

import networkx as nx
import pytest
from msgspec.structs import replace

from lca_core import Trace, load
from lca_core.errors import InputError
from lca_core.exports.worksheet.sheet import worksheet
from lca_core.instances.formulas import StoredFormula
from lca_core.scenes.scene import scene_of
from tests.references import graphs, reserve
from tests.references.spare import spare_coloring
from tests.references.three_phase import global_run
from tests.samples import GRID, UNEVEN, oracle

SMALL = "grid:rows=2,columns=3,k=6"
CROWDED = StoredFormula(
    [[1, 2, 3], [-1, 2, 4], [1, -3, 4], [-2, 3, -4], [-1, -2, -3], [2, -4], [3, 4]], 4
)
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
    x = index[re.search(r"<b>\D*? (?:vertex|variable) (.+?) (?:get|in the set)\?", sheet)[1]]
    if "Which partner" in sheet:
        return solved_matching(rows, index).get(x, "none"), 1
    solve = solved_phases if "P1" in rows[0] else solved_graph
    answer, phase = solve(sheet, rows, index)[x]
    if isinstance(answer, bool):
        answer = "yes" if answer else "no"
    return "FAIL" if answer is None else str(answer), phase


def graph_of(rows, index):
    return nx.Graph({v: [index[u] for u in items(row["neighbors"])] for v, row in enumerate(rows)})


def solved_matching(rows, index):
    given = (
        (v, *re.fullmatch(r"(.*) \((.*)\)", item).groups())
        for v, row in enumerate(rows)
        for item in items(row["neighbors"])
    )
    partners = graphs.greedy_matching((rank, v, index[u]) for v, u, rank in given if v < index[u])
    return {v: rows[u]["vertex"] for v, u in partners.items()}


def solved_graph(sheet, rows, index):
    if "neighbors" not in rows[0]:
        edges = [{index[v] for v in items(row["vertices"])} for row in table(sheet, "edges")]
        tapes = [{"rank": row["rank"], "coins": [int(row["offer"])]} for row in rows]
        return spare_coloring(edges, tapes)
    graph = graph_of(rows, index)
    if "R1" in rows[0]:
        numbers = [[float(row[name]) for name in row if name[0] == "R"] for row in rows]
        return graphs.ghaffari_mis(graph, [{"coins": own} for own in numbers])
    if "offer" in rows[0]:
        tapes = [{"rank": row["rank"], "coins": [int(row["offer"])]} for row in rows]
        return graphs.graph_coloring(graph, tapes)
    if "rank" in rows[0]:
        return graphs.greedy_mis(graph, [{"rank": row["rank"]} for row in rows])
    rounds = range(1, 1 + int(re.search(r"The run has (\S+) round", sheet)[1].replace(",", "")))
    heads = [items(row["heads in rounds"]) for row in rows]
    tapes = [{"coins": [str(i) in own for i in rounds]} for own in heads]
    return (graphs.broadcast if "slot" in sheet else graphs.mis)(graph, tapes)


def stated_rules(sheet):
    """The reference that the sheet describes, and the numbers that it gives."""

    def after(words):
        found = re.search(rf"{words} (\d+)", sheet)
        return found and int(found[1])

    settings = {"max_residual": after("piece of more than")}
    if first := after("and at most"):
        assert (after("only if at most") or first) == max(1, first // 2)
        assert not re.search("all but one|survive, the answer is FAIL", sheet)
        return reserve.global_run, settings | {"reserve": first, "attempts": after("After")}
    k1, both, largest = map(after, ("and at least", "now begins at", "If more than"))
    return global_run, settings | {"k1": k1, "k2": both - k1, "max_component": largest}


def solved_phases(sheet, rows, index):
    run, settings = stated_rules(sheet)
    faces = {"R": "red", "B": "blue", "F": "false", "T": "true"}
    tapes = [
        {"rank": row["rank"], "coins": [faces[row[c]] for c in row if re.match(r"[PA]\d", c)]}
        for row in rows
    ]
    settings.setdefault("attempts", len(tapes[0]["coins"]) - 1)
    if "neighbors" in rows[0]:
        return run(list(reserve.neighborhoods(graph_of(rows, index)).values()), tapes, settings)
    edges = [
        {index[v.lstrip("¬")]: "false" if "¬" in v else "true" for v in items([*row.values()][1])}
        for row in table(sheet, "edges")
    ]
    if "variable" not in rows[0]:
        return run(edges, tapes, settings)

    def has_true_literal(clause, values):
        return any(values.get(v) == wanted for v, wanted in clause.items())

    return run(edges, tapes, settings, ("false", "true"), has_true_literal)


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
        ("coloring", [range(4), range(3, 9), {8, 9}], {"reserve": 2}, 3),
        ("coloring", SMALL, {"reserve": 4, "max_residual": 1, "attempts": 1}, 3),
        ("ksat", SMALL, {"reserve": 3}, 3),
        ("ksat", CROWDED, {"reserve": 1}, 3),
        ("ksat", CROWDED, {"reserve": 3, "max_residual": 0}, 1),
        ("weak-coloring", nx.lollipop_graph(4, 3), {}, 3),
        ("weak-coloring", "path:n=6", {"reserve": 1}, 3),
        ("weak-coloring", nx.empty_graph(2), {}, 1),
        ("ghaffari-mis", nx.wheel_graph(7), {"rounds": 3}, 2),
        ("greedy-matching", nx.petersen_graph(), {}, 1),
        ("greedy-matching", nx.empty_graph(1), {}, 1),
        ("graph-coloring", "grid:side=4", {}, 2),
        ("graph-coloring", nx.petersen_graph(), {"colors": 3}, 2),
        ("graph-coloring", "grid:side=4", {"strategy": "rivals"}, 2),
        ("spare-coloring", UNEVEN, {}, 2),
        ("spare-coloring", "hex:rows=2,columns=4,k=3", {"strategy": "rivals"}, 2),
    ],
)
@pytest.mark.slow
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
    [
        ("greedy-mis", "cycle:n=1000000000000"),
        ("coloring", "ring:edges=200000000000,k=4"),
        ("graph-coloring", "cycle:n=1000000000000"),
        ("greedy-matching", "cycle:n=1000000000000"),
    ],
)
def test_a_patch_of_a_huge_instance_is_enough(problem, source):
    assert "Treat it as the whole" in assert_solvable(oracle(problem, source), 123_456_789_012)


def test_so_it_is_for_weak_coloring():
    asked = oracle("weak-coloring", "cycle:n=1000000000000", reserve=1)
    for vertex in range(10**11, 10**11 + 3):
        assert "Treat it as the whole" in assert_solvable(asked, vertex)


def test_an_offer_set_by_hand_is_printed():
    asked = oracle("graph-coloring", "path:n=3").altered({(v, "offer"): 3 for v in range(3)})
    assert [row["offer"] for row in table(assert_solvable(asked, 1), "vertices")] == ["3"] * 3


def test_a_crowded_formula_is_given_by_its_tables_alone():
    asked = oracle("ksat", CROWDED, reserve=2)
    trace = asked.ask(0, record=True).trace
    scene = scene_of(trace, asked.instance)
    sheet = sheet_of(worksheet(trace, scene, asked.instance).decode())
    assert "table" in scene["stage"] and not re.search("<svg|marked", sheet)
    assert solved(sheet) == (str(trace.answer).lower(), trace.phase)


def labeled(tmp_path, labels):
    graph = nx.path_graph([f"id{place}" for place in range(len(labels))])
    nx.set_node_attributes(graph, dict(zip(graph, labels, strict=True)), "label")
    nx.write_graphml(graph, tmp_path / "towns.graphml")
    return load(tmp_path / "towns.graphml")


@pytest.mark.parametrize(
    "problem", ["weak-coloring", "graph-coloring", "greedy-mis", "greedy-matching"]
)
def test_labels_stand_for_ids_also_from_a_saved_trace(problem, tmp_path):
    towns = ["Ulm", "Bad Tölz", "Frankfurt", "Kiel"]
    asked = oracle(problem, labeled(tmp_path, towns))
    trace = Trace.from_json(asked.ask(2, record=True).trace.to_json())
    for page in (
        assert_solvable(asked, 2, asked.instance),
        worksheet(trace, scene_of(trace)).decode(),
    ):
        assert "vertex Frankfurt" in page and not re.search(r"id\d", page)
        assert {"Bad Tölz", "Kiel"} < {row["vertex"] for row in table(page, "vertices")}


def test_ids_that_are_words_are_kept():
    asked = oracle("graph-coloring", "named:name=florentine")
    assert "vertex Medici get?" in assert_solvable(asked, asked.instance.index_of("Medici"))


def test_labels_that_would_garble_a_list_are_numbered_in_the_key_too(tmp_path):
    towns = ["Ulm", "Paris, Texas", "Kiel"]
    asked = oracle("weak-coloring", labeled(tmp_path, towns))
    page = assert_solvable(asked, 1, asked.instance)
    assert [row["name"] for row in table(page, "vertices")] == towns
    assert [page.count(town) for town in towns] == [1, 1, 1]


def test_draws_set_by_hand_are_printed_with_digits_to_order_them_and_ties_go_by_index():
    asked = oracle("greedy-mis", "path:n=40")
    ranks = {(0, "rank"): 0.50002, (1, "rank"): 0.50001, (2, "rank"): 0.50001}
    rows = table(assert_solvable(asked.altered(ranks), 0), "vertices")
    assert [row["rank"][:7] for row in rows[:3]] == ["0.50002", "0.50001", "0.50001"]


@pytest.mark.parametrize(
    ("problem", "source"),
    [
        ("coloring", SMALL),
        ("mis", nx.cycle_graph(12)),
        ("weak-coloring", nx.cycle_graph(6)),
        ("graph-coloring", nx.cycle_graph(12)),
    ],
)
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
    assert {*odd[:4], "a\\x00b", "😀"} <= {row["name"] for row in table(page, "vertices")}
    assert not re.search(r"<script|\x00|(long){9}|src=|href=|url\(", page)
    assert solved(sheet_of(page))[0] == ("yes" if trace.answer else "no")


@pytest.mark.parametrize(
    ("problem", "source", "parameters", "cause"),
    [
        ("coloring", GRID, {"budget": 20}, "work budget"),
        ("weak-coloring", "grid", {"budget": 1}, "work budget"),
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
        scene_of(replace(trace, parameters={}))  # which every export starts from
    with pytest.raises(InputError, match="another instance"):
        worksheet(trace, NO_STAGE, oracle("mis", "cycle:n=6").instance)


def test_a_plugin_under_a_built_in_name_has_no_worksheet():
    trace = oracle("weak-coloring", "path:n=2").ask(0, record=True).trace
    with pytest.raises(InputError, match="no worksheet for 'weak-coloring', only for real"):
        worksheet(replace(trace, events=trace.events[-1:]), NO_STAGE)
