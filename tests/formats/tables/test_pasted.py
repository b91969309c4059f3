"""Data with what a chat, a shell, a textbook or a contest puts around it."""

import pytest

from lca_core.formats.reading import read_bytes

CITIES = [("La Paz", "Lima"), ("La Paz", "El Paso"), ("Lima", "El Paso"), ("El Paso", "Oslo")]
WORDS = [("Ann", "Bob"), ("Ann", "Cy"), ("Bob", "Cy"), ("Cy", "Di")]
NUMBERS = [("1", "2"), ("1", "3"), ("2", "3"), ("3", "4")]
BOX, BOX_END = "┌──┬──┐\n│ src │ dst │\n", "└──┴──┘"


def text_of(links, top, line, end):
    rows = (line.format(u=u, v=v, i=i, w=7 + i) for i, (u, v) in enumerate(links, 1))
    return top + "".join(rows) + end


@pytest.mark.parametrize(
    ("links", "top", "line", "end"),
    [
        (CITIES, "", "{u} – {v} ({w} km)\n", ""),
        (CITIES, "", "{u} - {v}: {w} km\n", ""),
        (CITIES, "", "{u} -> {v} [cost: {w}]\n", ""),
        (CITIES, "", "{u} to {v}\n", ""),
        (CITIES, "", "{u} vs {v}\n", ""),
        (CITIES, "src      dst\n-------  -------\n", "{u:<9}{v}\n", ""),
        (WORDS, "", "{u} is friends with {v}.\n", ""),
        (WORDS, "", "({u})-[:KNOWS]->({v})\n", ""),
        (WORDS, "Here is a graph:\n\n", "- {u} — {v}\n", "\nAsk me for a larger one!"),
        (WORDS, "This is the list:\n```python\ne = [\n", "('{u}', '{v}'),\n", "]\n```"),
        (WORDS, "My graph\nLinks\n", "- {u} -> {v}\n", ""),
        (WORDS, "", "{i}. **{u}** ↔ **{v}**\n", ""),
        (WORDS, "**Nodes:** Ann, Bob, Cy, Di\n\n**Edges:**\n", "* {u} – {v} (weight {w})\n", ""),
        (WORDS, "G = (V, E)\nV = {Ann, Bob, Cy, Di}\nE = {", "{{{u}, {v}}}, ", "}"),
        (WORDS, "const links = [\n", "{{source: '{u}', target: '{v}'}},\n", "];"),
        (WORDS, "", "{u} - {v} - {w}\n", ""),
        (WORDS, "", "e{i} = ({u}, {v})\n", ""),
        (WORDS, ",Unnamed: 0,fan,idol\n", "{i},{i},{u},{v}\n", ""),
        (WORDS, BOX + "├──┼──┤\n", '│"{u}"│"{v}"│\n', BOX_END),
        (WORDS, BOX + "│ --- ┆ --- │\n│ str ┆ str │\n╞══╪══╡\n", "│ {u} ┆ {v} │\n", BOX_END),
        (NUMBERS, BOX + "│ int8 │ int8 │\n├──┼──┤\n", "│ {u} │ {v} │\n", "├──┴──┤\n│ 4 rows │"),
        (NUMBERS, "a   b\n--- ---\n", "{u}   {v}\n", "\n(4 rows affected)"),
        (NUMBERS, "INSERT INTO edges (src, dst) VALUES\n", "({u}, {v}),\n", "(1, 2);"),
        (NUMBERS, "   source target weight\n", "{i}5 {u} {v} {w}\n", ""),
        (NUMBERS, ">>> list(G.edges)\n[", "({u}, {v}), ", "]"),
        (NUMBERS, "int[][] edges = {", "{{{u}, {v}}}, ", "};"),
        (NUMBERS, "Input: n = 4, edges = [", "[{u},{v},{w}],", "]"),
        (NUMBERS, "4 4  // vertices, edges\n", "{u} {v}\n", ""),
        (NUMBERS, "4 4\n", "{u} {v} {w}\n", "1 4\n"),
        (NUMBERS, "4 4\n", "{u} {v}\n", "2\n1 4\n2 4\n"),
        (NUMBERS, "4 4 1 4\n", "{u} {v} {w}\n", ""),
    ],
)
def test_only_the_graph_is_read(read, contents, links, top, line, end):
    kind, ids, found = contents(read(text_of(links, top, line, end)))
    assert (kind, len(ids)) == ("graph", 4)
    assert set(map(frozenset, found)) == set(map(frozenset, links))


@pytest.mark.parametrize(
    ("links", "top", "line", "end", "advice"),
    [
        (WORDS, "", "{u} - {v}.\n", "", "'Bob.' would be a vertex"),
        (WORDS, "", "{u},{v}: {w}\n", "", "'Bob: 8' would be a vertex"),
        (WORDS, "", "{u} -> {v} with weight {w}\n", "", "would be a vertex"),
        (WORDS, "", "{u} {v}: {w}\n", "", "--rows"),
        (WORDS, "from,to\n", "{u},{v}\n", "Di,NULL", "--rows links"),
        (WORDS, "   from to\nid\n", "{i} {u} {v}\n", "", "--separator"),
        (WORDS, "  from to\n", "{i} {u} {v}\n", "# ℹ 38 more rows", "not printed"),
        (WORDS, "\\begin{tabular}{ll}\n", "{u} & {v} \\\\\n", "\\end{tabular}", "LaTeX"),
        (CITIES, "", "{u} -> {v} {w}\n", "", "'El Paso 10' would be a vertex"),
        (CITIES, "", "{u} borders {v}\n", "", "'borders' would be a vertex"),
        (NUMBERS, "", "<{u},{v}>\n", "", "would be a vertex"),
        (NUMBERS, "Sample Input\n4 4\n", "{u} {v}\n", "Sample Output\n3", "--skip"),
        (NUMBERS, "4 4 2\n", "{u} {v} {w}\n", "1 4\n2 4\n", "--skip 1"),
        (WORDS, "", "{u}, {v} (friends)\n", "", "'Bob (friends)' would be a vertex"),
        (NUMBERS, "", "from {u} to {v}\n", "", "--columns"),
        ([], "A | B, C\nB | A, C\nC | A, B", "", "", "--separator"),
        ([], " | A B C\n-+--\nA | 0 1 1\nB | 1 0 0\nC | 1 0 0", "", "", "a neighbor twice"),
        ([], "Team A: Ann, Bob, Cy\nTeam B: Cy, Di, Ed", "", "", "hyperedges"),
        ([], "4\n2 3 0\n1 3 0\n1 2 4 0\n3 0", "", "", "--rows"),
        ([], "root\n├── a\n│   └── b\n└── c", "", "", "drawn tree"),
    ],
)
def test_what_would_be_a_wrong_graph_is_refused(refusal, links, top, line, end, advice):
    assert advice in refusal(text_of(links, top, line, end))


@pytest.mark.parametrize(
    "text",
    [
        "n = 4, edges = [[1,2],[2,3]]",
        "n = 4, m = 2\n1 2\n2 3",
        "Vertices: 4\nEdges: 2\n1 2\n2 3",
        "Nodes: 1, 2, 3, 4\nEdges:\n1 2\n2 3",
    ],
)
def test_a_statement_declares_a_vertex_without_links(read, contents, text):
    assert contents(read(text)) == ("graph", list("1234"), [["1", "2"], ["2", "3"]])


def test_remarks_are_reported_and_can_be_kept():
    data = b"Gone with the wind,Who is he?\n\na,b\nb,c\n\nAll of this is true,Say it again!"
    skipped = read_bytes(data, "a.csv")
    assert skipped.n == 3 and "lines 1 and 6 as remarks" in skipped.warnings[0]
    assert read_bytes(data, "a.csv", skip=0, header=False).n == 7


def test_null_is_a_vertex_on_request():
    assert read_bytes(b"from,to\na,b\nb,NULL", "a.csv", rows="links").n == 3
