"""One graph, as people type it and as their tools print it."""

import io
import json

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from openpyxl import Workbook

PAIRS = [(1, 2), (1, 3), (2, 3), (3, 4), (4, 5), (3, 6), (5, 6)]
WEIGHTS = [4, 1, 2, 9, 2, 5, 3]
NAMINGS = {
    "from 1": range(7),
    "from 0": range(-1, 6),
    "words": ["", "ant", "bee", "cat", "dog", "eel", "fox"],
    "letters": " ABCDEF",
}
NUMBERED, WORDS = ["from 1", "from 0"], ["words", "letters"]


def each(line, top=""):
    """A line a link, with its ends u and v, its weight w and its number i."""

    def write(links):
        rows = enumerate(zip(links, WEIGHTS, strict=True), 1)
        return top + "".join(line.format(u=u, v=v, w=w, i=i) + "\n" for i, ((u, v), w) in rows)

    return write


def lists(line, between, top=""):
    def write(links):
        graph = nx.DiGraph(links)
        rows = (line.format(u, between.join(map(str, graph[u]))) for u in graph if graph[u])
        return top + "\n".join(rows)

    return write


def frame(write, *names, weighted=False):
    def written(links):
        table = pd.DataFrame(links, columns=names or None)
        return write(table.assign(weight=WEIGHTS) if weighted else table)

    return written


def ends(links):
    return [list(side) for side in zip(*links, strict=True)]


ANY = [
    *(each("{u}" + mark + "{v}") for mark in ("-", "->", "--", " <-> ", "–", " → ", " => ", " - ")),
    *(each(line) for line in ("{u}-{v}: {w}", "{u} -> {v} ({w})", "{u} -> {v} {w}.5")),
    each("{u}-{v} {w}"),
    *(each(line) for line in ("{u} -> {v};", "{u} -- {v} [weight={w}];", "{u} -{w}-> {v}")),
    each("{u} -> {v}", "My graph\n"),
    lambda links: ", ".join(f"{u}-{v}" for u, v in links),
    lambda links: " ".join(f"{u}->{v}" for u, v in links),
    lambda links: " ".join(f"({u!r}, {v!r})" for u, v in links),
    *(lists("{} -> {}", between) for between in (",", ", ", " ", ";")),
    lists("{}->{}", ","),
    lists("{} => [{}]", ", "),
    lists("Node {}: {}", " "),
    lists("{}: {} -> NULL", " -> "),
    lists("{}: {}", ", ", "Vertex: Neighbors\n"),
    *(lists("{},{}", between, "source,target\n") for between in (";", "|", "; ")),
    lists('{},"{}"', ",", "source,target\n"),
    lists('{},"{}"', ", ", "Name,Friends\n"),
    lists('{},"[{}]"', ", ", "node,neighbors\n"),
    lists("{},{}", " ", "node,neighbors\n"),
    lists("{},{}", ",", "node,neighbors\n"),
    lists("{},{}", ",", "Name,Friend 1,Friend 2\n"),
    lists("{}\t{}", ","),
    lists("{}\t{}", ", "),
    lists("{} {}", ";"),
    lists("{};{}", ",", "From;To\n"),
    lists("| {} | {} |", ", ", "| Vertex | Adjacent to |\n|---|---|\n"),
    *(each(line) for line in ("{u} pp {v}", "{u},knows,{v}", "{u}\tis friend of\t{v}")),
    each("{u} knows {v} {w}.5"),
    each("{u},r{w},{v}", "subject,predicate,object\n"),
    each("{u}\tr{i}\t{v}", "head\trelation\ttail\n"),
    each("{i},{u},{v},{w}", "id,u,v,w\n"),
    each("{i},{u},{v}", "edge_id,node1,node2\n"),
    each("{w};{u};{v}", "weight;a;b\n"),
    each("2024-01-0{i},{u},{v}", "date,sender,receiver\n"),
    each("2024-01-0{i},{u},{v}"),
    each("{u},person,{v},person", "source,source_type,target,target_type\n"),
    each("x,{u},y,{v}", "from_name,from_id,to_name,to_id\n"),
    each("{u},{v},KNOWS", ":START_ID,:END_ID,:TYPE\n"),
    each("80,{u},443,{v}", "sport,saddr,dport,daddr\n"),
    each("500{i},{u},443,{v}", "Source Port,Source IP,Destination Port,Destination IP\n"),
    each("{i},{u},{v},{w}", "game,home_team,away_team,score\n"),
    each("{w}.5,{u},{v}", "score,Protein A,Protein B\n"),
    each("8{i},{u} (interacts with) {v},interacts with", "SUID,name,interaction\n"),
    each("{u},{v},,", ",,Visual Properties,\nVertex 1,Vertex 2,Color,Width\n"),
    each(",{u},{v},", "Style,,,\nColor,Vertex 2,Vertex 1,Width\n"),
    each("{u},{v},,seen,", ",,Style,Notes,\nVertex 1,Vertex 2,Color,seen,Width\n"),
    each("{u},{v},red,{w}", "Link,,Style,\nNode A,Node B,Color,Width\n"),
    each('"{i}" "{u}" "{v}"', '"V1" "V2"\n'),
    each('"{i}" "{u}" "{v}" {w}', '"from" "to" "weight"\n'),
    each('"{i}","{u}","{v}"', '"","V1","V2"\n'),
    each("{i},{u},{v}", "from,to\n"),
    each("{i} {u} {v}", "  X1 X2\n"),
    each("[{i},] {u} {v}", "     [,1] [,2]\n"),
    each("{i} {u} {v}", "# A tibble: 7 × 2\n  from to\n  <chr> <chr>\n"),
    each("{i}:  {u}  {v}", "   from to\n   <char> <char>\n"),
    each("{u},{v},site {i}", "Source,Destination,Target Label\n"),
    each("{u},L{u},{v},L{v}", "Source,,Target,\nid,label,id,label\n"),
    each("e{i},{u},{v}", "edge,u,v\n"),
    each("{u} {v} {{'weight': {w}}}"),
    *(each(line) for line in ("- {u} -> {v}", "{i}. {u} - {v}", "Edge {i}: {u}-{v}")),
    each("{i}) {u} {v}"),
    *(each(line) for line in ("{u} --{w}-- {v}", "{u} <- {v}", "{u} to {v}", "{u};Friend;{v}")),
    each("{u}-{v}", "Edges:\n"),
    lists("{},{}", " / ", "source,target\n"),
    lists("{} - {}", ", "),
    lambda links: "\n".join(nx.generate_adjlist(nx.Graph(links))),
    lambda links: "from: {}\nto: {}".format(*ends(links)),
    lambda links: "from <- c{}\nto <- c{}".format(*zip(*links, strict=True)),
    lambda links: "s = {};\nt = {};".format(*ends(links)),
    each("{u} {v} None"),
    each("({u!r}, {v!r}, None)"),
    *(frame(write, *names, weighted=weighted)
      for write in (str, pd.DataFrame.to_csv, lambda table: str(table.to_dict("list")))
      for names in (("source", "target"), ("u", "v"))
      for weighted in (False, True)),
    *(frame(write) for write in (str, pd.DataFrame.to_csv)),
    *(frame(lambda table, how=how: table.to_json(orient=how), *names)
      for how in ("columns", "index", "split", "records", "table", "values")
      for names in (("source", "target"), ("node1", "node2"), ())),
    *(frame(lambda table, how=how: str(table.to_dict(how)), "from", "to", weighted=True)
      for how in ("dict", "index", "split", "tight", "records")),
    frame(lambda table: table.to_json(orient="records", lines=True), "source", "target"),
    frame(lambda table: table.T.to_csv(header=False), "source", "target"),
    lambda links: nx.to_pandas_adjacency(nx.Graph(links)).to_json(),
    lambda links: json.dumps(ends(links)),
    lambda links: json.dumps({"edges": ends(links)}),
    frame(lambda table: json.dumps({"edges": table.to_dict("list")}), "from", "to"),
    lambda links: json.dumps({"edge_index": ends(links)}),
    lambda links: "src = {}\ndst = {}".format(*ends(links)),
    lambda links: "\n".join(",".join(map(str, side)) for side in ends(links)),
    lambda links: repr(np.array(ends(links))),
    lambda links: json.dumps([[u, v, None] for u, v in links]),
    lambda links: str(list(nx.to_dict_of_lists(nx.Graph(links)).items())),
    each("  {u} --> {v}", "graph TD\n"),
    each("  {u}[Node {u}] -->|{w}| {v}((x));", "%% note\nflowchart LR;\n"),
    each("  {u} -- likes --> {v}:::big", "---\ntitle: T\n---\nflowchart TB\n classDef big x:1\n"),
    lambda links: "# Notes\n```mermaid\n" + each("{u}-.->{v}", "graph LR\n")(links) + "```\nBye.",
    lists("{} --- {}", " & ", "graph BT\nsubgraph one\nend\n"),
]  # fmt: skip
ONLY_NUMBERED = [
    *(each("{u} {v}", top) for top in ("6 7\n", "6\n", "7\n", "6\n7\n", "1\n6 7\n", "7 6\n")),
    *(each("{u} {v} {w}", top) for top in ("6 7\n", "6\n", "6\n7\n", "6 6 7\n", "Title\n6 7\n")),
    each("{u},{v}", "6,7\n"),
    each("{u}\t{v}\t0.{w}", "# n m\n6\t7\n\n"),
    each("{u}-{v}", "6 7\n"),
    each("{u} {v}", "6 7 0\n"),
    *(each("{u} {v}", top) for top in ("n = 6\nm = 7\n", "Nodes: 6\n", "6 vertices, 7 edges\n")),
    each("{u} {v} {w}0", "6 7\n"),
    lambda links: each("{u} {v}", "6\n")(links) + "-1 -1\n",
    lambda links: each("{u} {v}", "6 7\n")(links) + "0 0\n",
    lambda links: str([(u, v, 100 + w) for (u, v), w in zip(links, WEIGHTS, strict=True)]),
    lambda links: f"tensor({ends(links)})",
]
ONLY_WORDS = [
    each("{u} {v}", "6 7\n"),
    each("{u} {v} {w}", "6\n"),
    each("{i},{u},{v}"),
    each("{u},{w},{v}"),
    each("{u},{v},up", "TF,Target,Mode\n"),
    each("{i},{u},{v}", "index,0,1\n"),
    each("{i}0  {u}  {v}", "  source target\n"),
    each("{i},{u},{v}", "no,who,whom\n"),
    *(frame(lambda table, sep=sep: table.to_csv(index=False, sep=sep)) for sep in ",\t; "),
    each("{u}\t{v}\t{w}", "0\t1\t2\n"),
]
CASES = [
    pytest.param(write, naming, id=f"{group}{number} {naming}")
    for group, writers, namings in (
        ("any", ANY, NAMINGS),
        ("numbered", ONLY_NUMBERED, NUMBERED),
        ("words", ONLY_WORDS, WORDS),
    )
    for number, write in enumerate(writers)
    for naming in namings
]


def links_of(graph):
    return {frozenset(map(graph.names.id_of, link)) for link in graph.rows()}


@pytest.mark.parametrize(("write", "naming"), CASES)
def test_the_graph_is_found(read, write, naming):
    links = [(NAMINGS[naming][u], NAMINGS[naming][v]) for u, v in PAIRS]
    text = write(links)
    for content, name in ((text, "Pasted text"), ("\ufeff" + text.replace("\n", "\r\n"), "a.csv")):
        graph = read(content, name)
        wanted = {frozenset(map(str, link)) for link in links}
        assert (graph.kind, graph.n, links_of(graph)) == ("graph", 6, wanted), text


@pytest.mark.parametrize(
    ("text", "ids"),
    [
        ("5 2\n1 2\n2 3\n", "12345"),
        ("5 2\n0 1\n1 2\n", "01234"),
        ("5\n0 1\n1 3\n", "01234"),
        ("4 4\n1 2 3\n1 3 1\n2 3 4\n3 4 2\n", "1234"),
        ("4\n1 2\n0 2\n0 1 3\n2\n", "0123"),
        ("[[1, 2], [0, 2], [0, 1, 3], [2]]", "0123"),
        ("3 4\n1 2\n2 1\n2 3\n3 2\n", "123"),
        ("4 3\n3 2\n2 1\n1 0\n", "01234"),
        ("3 4\n1 2\n2 3\n4 1\n", "1234"),
    ],
)
def test_counts_declare_vertices_and_a_link_is_no_count(read, contents, text, ids):
    assert contents(read(text))[:2] == ("graph", list(ids))


GRID = nx.grid_2d_graph(2, 3)


@pytest.mark.parametrize(
    "text",
    [
        *(
            "\n".join(nx.generate_edgelist(GRID, mark, data))
            for mark in " ,\t;"
            for data in (True, False)
        ),
        "\n".join(f"{u} {v} 2.5" for u, v in GRID.edges),
        "\n".join(f"{u} -> {v}" for u, v in GRID.edges),
        "\n".join(f"{u}: {list(GRID[u])}" for u in GRID),
        "#x\n# GMT now\n" + "\n".join(nx.generate_adjlist(GRID)),
        "\n".join(map(str, GRID.edges)),
        str(GRID.edges),
        str(GRID.edges(data=True)),
        str(nx.to_dict_of_lists(GRID)),
        json.dumps(list(GRID.edges)),
        nx.to_pandas_edgelist(GRID).to_csv(index=False),
        nx.to_pandas_edgelist(GRID).to_json(),
    ],
)
def test_tuples_are_vertices(read, text):
    assert nx.is_isomorphic(nx.Graph(list(read(text).rows())), GRID)


@pytest.mark.parametrize("kind", [None, "cnf"])
@pytest.mark.parametrize(
    "text",
    [
        "[[1, -2, 3], [-1, 2], [4, -3]]",
        "cnf = [(1, -2, 3), (-1, 2), (4, -3)]",
        "[{1, -2, 3}, {-1, 2}, {4, -3}]",
        '{"clauses": [[1, -2, 3], [-1, 2], [4, -3]]}',
        "[[1, -2, 3, 0], [-1, 2, 0], [4, -3, 0]]",
        "1 -2 3\n-1 2\n4 -3",
        "1,-2,3,0\n-1,2,0\n4,-3,0",
        "[1, -2, 3]\n[-1, 2]\n[4, -3]",
        "(1 -2 3)\n(-1 2)\n(4 -3)",
    ],
)
def test_signed_numbers_are_clauses(read, text, kind):
    assert sorted(read(text, "a.txt", kind).clauses()) == [[-3, 4], [-1, 2], [1, -2, 3]]


@pytest.mark.parametrize("kind", [None, "hypergraph"])
@pytest.mark.parametrize(
    "text",
    [
        "node,edge\na,x\nb,x\nc,x\nc,y\nd,y",
        "hyperedge_id\tvertex_id\tweight\nx\ta\t1\nx\tb\t1\nx\tc\t1\ny\tc\t1\ny\td\t1",
        'edge,members\nx,"a, b, c"\ny,"c, d"',
        "edge,nodes\nx,a b c\ny,c d",
        "edge,v1,v2,v3\nx,a,b,c\ny,c,d,",
        json.dumps({"edge": list("xxxyy"), "node": list("abccd")}),
        json.dumps([{"edge": e, "node": v} for e, v in zip("xxxyy", "abccd", strict=True)]),
    ],
)
def test_named_hyperedges(read, contents, text, kind):
    found = read(text, "a.txt", kind)
    assert contents(found) == ("hypergraph", list("abcd"), [["a", "b", "c"], ["c", "d"]])
    assert [found.edge_names.id_of(edge) for edge in (0, 1)] == ["x", "y"]


@pytest.mark.parametrize(
    ("text", "name", "counts"),
    [
        ("% bip posweighted\n1 1 5 17\n1 2 3 18\n2 1 1 19\n", "out.ratings", (4, 3)),
        ("% sym positive\n% 2 3 3\n1 2 3\n2 3 4\n", "out.roads", (3, 2)),
        ("a pp b c d\nb pd c\ne\n", "a.sif", (5, 4)),
        ("a pp b c d\nb pp c\nc pp d\n", "a.txt", (4, 5)),
        ("1 First one\n2 Second\n3 Third\n#\n1 2 a label\n", "a.txt", (3, 1)),
        ("1 2\n2 3\n#\n3 4\n", "a.txt", (4, 3)),
        ("Class 4b\nMay, 2024\n*vertices 3\n*arcs\n1 2\n", "a.txt", (3, 1)),
        ("%%MatrixMarket matrix coordinate real general\n% 4 4 2\n2 2 1\n3 1 1\n", "a.mtx", (4, 1)),
        ("graph TD; a-->b-->c; d", "a.txt", (4, 2)),
        ("4 4\n1 2\n1 3\n2 4\n3 4\n", "a.txt", (4, 4)),
        ("5\n3 0\n1 2\n2 0\n3 4\n", "a.txt", (5, 4)),
        ("0: [1, 3]\n1: [0, 2]\n2: [1, 3]\n3: [2, 0]\n", "a.txt", (4, 4)),
        ("1 | 7 8\n4 | 6 1\n2 | 5\n5 | 3\n3 | 4\n", "a.txt", (8, 7)),
        ("0,1;2\n1,2;3;4\n2,4\n3,4\n", "a.txt", (5, 7)),
        ("source,target\nv1,v2;v3;v4\n", "a.txt", (4, 3)),
        ("1 pd 6\n1 pd 7\n2 pp 4\n2 pd 8\n3 pd 6\n", "a.txt", (7, 5)),
        ("1-2,5\n1-3,3\n1-4,6\n", "a.txt", (4, 3)),
        (
            "     from       to\n0  La Paz     Lima\n1    Lima  El Paso\n2    Lima     Oslo",
            "a",
            (4, 3),
        ),
        ("a -> b -> c -> a", "a.txt", (3, 3)),
        ("0 -> 1 -> 2\n1 -> 0\n2 -> 0", "a.txt", (3, 2)),
        ("New York -> Los Angeles\nLos Angeles -> San Diego", "a.txt", (3, 2)),
        ("id,name,boss\n1,Ann,\n2,Bo,1\n3,Cy,1\n4,Di,2", "a.csv", (4, 3)),
    ],
)
def test_other_graphs(read, text, name, counts):
    graph = read(text, name)
    assert (graph.kind, graph.n, graph.edge_count) == ("graph", *counts)


@pytest.mark.parametrize(
    ("text", "counts"),
    [
        ("Edges: (1,2), (2,3), (3,1), (3,4)", ("graph", 4, 4)),
        ("Vertices: A, B, C, D\nEdges: A-B, B-C", ("graph", 4, 2)),
        ("V = {1,2,3,4,5}\nE = {(1,2),(2,3)}", ("graph", 5, 2)),
        ('source,target\na,"a,b"\n"a,b",b\n', ("graph", 3, 2)),
        ('source,target\na,"a,b"\nb,"a,b"\n', ("graph", 3, 2)),
        ("3 2\n1 -2 3\n-1 2", ("cnf", 3, 2)),
        ("v0,v2,v9\nv4,v7,v8\nv0,v1,v9", ("hypergraph", 7, 3)),
        ("2 8 11 12\n1 5 7 12\n1 9 11 12", ("hypergraph", 8, 3)),
        ("Bern,UK\nrome,paris\nx1,Oslo\nx1,paris", ("graph", 6, 4)),
    ],
)
def test_near_misses_of_those_kinds(read, text, counts):
    found = read(text)
    assert (found.kind, found.n, found.edge_count) == counts


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("a-1 b-2\nb-2 c-3", "a-1"),
        ("0-0 0-1\n0-1 1-1\n0-0 1-0", "0-1"),
        ("Paris - Orly,Rome - Ciampino\nRome - Ciampino,Oslo", "Paris - Orly"),
        ('ann,"Paris, Texas"\nbob,Paris\nann,Rome', "Paris, Texas"),
        ("Ann,Ann Lee\nBo,Bo Chen\nAnn,Bo", "Ann Lee"),
        ("-1 2\n2 3\n-1 3", "-1"),
        ("1 2 -1\n2 3 1\n1 3 -1", "3"),
        ("from to\n1 2 0.5\n2 3 1.5\n3 4 0.5", "1"),
        ("C++,C#\nC#,F#\nR&D,C++", "C++"),
    ],
)
def test_signs_in_a_name_stay_there(read, contents, text, name):
    kind, ids, links = contents(read(text))
    assert kind == "graph" and name in ids and len(links) == text.count("\n") + ("from" not in text)


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("6 9\n1 2\n1 3\n2 3\n3 4\n4 5\n5 6\n", "--skip 1"),
        ("6 9\n1 2 5\n1 3 7\n2 3 1\n3 4 2\n", "--skip 1"),
        ("2\n3 2\n1 2\n2 3\n2 1\n1 2\n", "--skip"),
        ("a -> b -> c\nb -> d\n", "--rows neighbors"),
        ("0 1 2 3\n1 2 3 4\n", "--rows ends"),
        ("[[1, -2], [3, -4]]", "--as cnf"),
        ("ann,x;y\nbob,z;w\ncy,q\n", "--rows neighbors"),
        ("name,age,city\nann,31,Rome\nbob,45,Oslo\n", "--columns"),
        ("length,width\n5.1,3.5\n4.9,3.0\n", "--columns"),
        ("900 1 2\n920 2 3\n940 3 1\n960 2 4\n", "--columns"),
        ("5 4\n1 2\n1 3\n2 4\n2 5\n1 5\n", "--skip 1"),
        ("tx,payer,payee\n1,7,8\n2,7,9\n3,8,9\n4,9,6\n", "--columns"),
        ("von;nach\nann;bob\nann;cy\nbob;cy\ncy;di\n", "--no-header"),
        ("from to\nLa Paz Lima\nLima Oslo\n", "--separator"),
        ('Dave,"Alice, Erin"\nBob,Carol\nCarol,Alice\n', "--rows neighbors"),
        ("x1 -x2 x3\n-x1 x2 x4", "--rows"),
        ("Cy Eve Gus\nEve Mo Ned\nBo Cy Gus\nDi Hal Lu\n", "--rows links or hyperedges"),
        ("flight,dep,arr\nX1,Rome,Oslo\nX2,Rome,Bern\nX3,Rome,Riga\nX4,Rome,Lima", "--columns"),
        ("a b, a c, b c, c d", "one line"),
        ("(0, 1)\t1\n(0, 2)\t1\n(1, 2)\t1\n", "--rows"),
        ("Graph with 6 nodes and 7 edges", "--as hypergraph"),
        ("1 is connected to 2\n2 is not connected to 3\n", "--as hypergraph"),
        ("G.add_edge(1, 2)\nG.add_edge(2, 3)\n", "--rows"),
        ("edge(a,b).\nedge(b,c).\n", "--rows"),
        ("V = {1, 2, 3}\nE = {(1, 2), (2, 3)}\nn = 3", "Keep only the edges"),
        ("1 -> 2, 7\n2 -> 3, 9\n3 -> 4, 12\n4 -> 1, 7\n", "a weight or a neighbor"),
        ("Edges: AB, BC, CA", "may be no vertex"),
        ("x,y\na,b\nb,c\nc,a\n", "--header"),
        ("1 2,5 3,7\n2 1,5\n3 1,7\n", "--rows"),
        ("  source target\n0 a b\n1 b c\n.. ... ...\n99 y z\n", "not printed"),
    ],
)
def test_what_is_not_convincing_is_refused_with_advice(refusal, text, advice):
    assert advice in refusal(text)


def workbook(**sheets):
    book, file = Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


NODES = [("id", "name"), *((v, f"p{v}") for v in range(1, 7))]


@pytest.mark.parametrize(
    "sheets",
    [
        {"Sheet1": NODES, "Sheet2": [("u", "v"), *PAIRS]},
        {"Sheet1": NODES, "Sheet2": PAIRS},
        {"People": [("who", "age"), ("ann", 3)], "Links": PAIRS},
        {"Sheet1": [("name", "group"), *((v, "g") for v in range(1, 7))], "Sheet2": PAIRS},
        {"Info": [("Title", "Class"), ("Year", "2024")], "Data": PAIRS},
        {"About": [("Collected in May",)], "Data": PAIRS},
        {"Data": [("Ends", None, "Other"), ("Vertex 1", "Vertex 2", "Color"), *PAIRS]},
        {"Data": [(f"{u},{v}",) for u, v in PAIRS]},
        {"Data": [(6, 7), *PAIRS]},
    ],
)
def test_workbooks(read, sheets):
    assert links_of(read(workbook(**sheets))) == {frozenset(map(str, link)) for link in PAIRS}


@pytest.mark.parametrize(
    "text",
    ["Ann,Bo\nann,Cy\nBo,Cy", "graph { Ann -- Bo -- Cy -- ann }", "Ann: Bo\nann: Cy\nBo: Cy"],
)
def test_ids_that_differ_only_in_case_are_reported(read, text):
    graph = read(text)
    assert graph.n == 4 and "'Ann' and 'ann' differ only in case" in " ".join(graph.warnings)
