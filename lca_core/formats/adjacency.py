"""Adjacency lists: a vertex, then its neighbors, as `a: b c` or, as networkx has it, `a b c`."""

import re
from itertools import chain, islice

from lca_core.formats import limits
from lca_core.formats.cells import Row, split_row
from lca_core.formats.document import Document, line_list
from lca_core.formats.separators import find_separator
from lca_core.formats.spellings import warn_of_twins
from lca_core.formats.weighted import without_weights
from lca_core.instances.base import Graph, Instance
from lca_core.instances.stored import StoredGraph, StoredHypergraph
from lca_core.wording import count, quote

_COMMENTS = ("#", "%", "//")
_LABELED = re.compile(r'("[^"]+"|[^:",;\t]++)\s*+:(?!//)(.*)')
_BRACKETED = re.compile(r"[\[({](.*)[\])}],?")
_EDGE_NAME = re.compile(r"(e|h|s|(hyper)?edge|set)[ _]?[0-9]+", re.IGNORECASE)
_WORD = re.compile(r"[^\s,;|\[\](){}\"']+")
_NETWORKX = re.compile(r"#[^\n]*\n# GMT ")
_SAMPLE = 500
_MOST_TITLES = 3


def is_from_networkx(document: Document) -> bool:
    return bool(_NETWORKX.match(document.text))


def has_labels(document: Document) -> bool:
    """Whether the lines read `a: b c`. In an edge list, colons may also be part of names."""
    lines = [text[:2000] for _, text in islice(document.content(_COMMENTS), _SAMPLE)]
    found = [_LABELED.fullmatch(text) for text in lines]
    titles = next((index for index, match in enumerate(found) if match), len(found))
    labeled = [match for match in found if match]
    if not labeled or titles > min(_MOST_TITLES, len(labeled) - 1) or "sep=" in lines[0].lower():
        return False
    if len(labeled) < 0.75 * (len(found) - titles) or any(": " in match[2] for match in labeled):
        return False
    heads = {match[1].strip('" ') for match in labeled}
    spaced = all(match[2][:1] in ("", " ", "\t") for match in labeled)
    if spaced and len(heads) == len(labeled) and document.extension not in (".csv", ".tsv"):
        return True
    listed = heads.intersection(word for match in labeled for word in _WORD.findall(match[2]))
    if spaced:
        return bool(listed)
    return 2 * len(listed) >= len(heads) > 1 and not any(":" in match[2] for match in labeled)


def read_labeled(document: Document) -> Instance:
    return labeled_instance(document, _labeled_rows(document))


def labeled_instance(document: Document, rows: list[Row]) -> Instance:
    """Each row starts with its label. One that no row lists may as well name a hyperedge."""
    heads = [row[0] for row in rows]
    distinct = set(heads)
    members = set(chain.from_iterable(row[1:] for row in rows))
    document.check_size(vertices=len(distinct | members))
    warn_of_twins(document, distinct | members)
    either = len(distinct) == len(heads) and distinct.isdisjoint(members)
    kind = document.kind
    if either and not kind:
        kind = "hypergraph" if all(map(_EDGE_NAME.fullmatch, heads)) else "graph"
        document.warnings.append(
            "Read each line as a named hyperedge. For an adjacency list, use --as graph."
            if kind == "hypergraph"
            else "Read an adjacency list. If each line is a named hyperedge, use --as hypergraph."
        )
    instance: Instance
    if kind == "hypergraph":
        document.check_size(edges=len(rows))
        if len(distinct) < len(heads):
            document.warnings.append("Some hyperedges share a name, so all were numbered instead.")
        names = heads if len(distinct) == len(heads) else None
        instance = StoredHypergraph([row[1:] for row in rows], edge_ids=names)
        instance.format = "hyperedge-list"
    else:
        instance = adjacency_graph(document, rows)
    if either:
        instance.readings = ("graph", "hypergraph")
    return instance


def adjacency_graph(document: Document, rows: list[Row]) -> Graph:
    """A link may be listed at one end or at both, so only a second listing at one end repeats."""
    arcs = [(row[0], other) for row in rows for other in islice(row, 1, None)]
    document.check_size(edges=len(arcs) // 2)
    present = set(arcs)
    links = [(u, v) for u, v in present if u <= v or (v, u) not in present]
    document.check_size(edges=len(links))
    if repeats := len(arcs) - len(present):
        document.warnings.append(f"Merged {count(repeats, 'repeated neighbor')}.")
    one_way = sum((v, u) not in present for u, v in links)
    if 0 < one_way < sum(u != v for u, v in links):
        document.warnings.append(f"Kept {count(one_way, 'link')} that only one end lists.")
    graph = StoredGraph(links, [row[0] for row in rows])
    graph.format = "adjacency-list"
    return graph


def is_mutual(rows: list[Row]) -> bool:
    """Whether each vertex has one row, and each of its neighbors lists it in turn."""
    heads = {row[0] for row in rows}
    if len(heads) < len(rows) or not all(map(heads.issuperset, rows)):
        return False
    arcs = {(row[0], other) for row in rows for other in islice(row, 1, None)}
    return all(u != v and (v, u) in arcs for u, v in arcs)


def _labeled_rows(document: Document) -> list[Row]:
    found: list[tuple[int, str, str]] = []
    titles = []
    for line, text in document.content(_COMMENTS):
        match = _LABELED.fullmatch(text)
        if match and (head := match[1].strip('"').strip()):
            found.append((line, head, match[2].partition(" # ")[0].strip()))
        elif found:
            raise document.error(f"expected 'vertex: neighbors', but found {quote(text)}.", line)
        else:
            titles.append(line)
    if titles:
        document.warnings.append(f"Skipped {line_list(titles)} above the list.")
    heads = {head for _, head, _ in found}
    written = [rest for _, _, rest in found]
    found = [(line, head, _unbracketed(rest)) for line, head, rest in found]
    bare = [rest for _, _, rest in found]
    if lists := without_weights(written, heads) or without_weights(bare, heads):
        document.check_size(incidences=sum(map(len, lists)))
        document.warnings.append("Ignored the number with each neighbor, as a weight.")
        return [[head, *others] for (_, head, _), others in zip(found, lists, strict=True)]
    sample = islice((rest[:2000] for _, _, rest in found if rest and rest not in heads), _SAMPLE)
    separator = find_separator(list(sample), ".csv")
    rows, cells = [], 0
    for line, head, rest in found:
        others = [rest] if rest in heads else split_row(document, line, rest, separator)
        rows.append([head, *filter(None, others)])
        cells += len(others) + 1
        if cells > limits.MAX_INCIDENCES:
            document.check_size(line, incidences=cells)
    return rows


def _unbracketed(text: str) -> str:
    inside = _BRACKETED.fullmatch(text)
    return inside[1].replace("'", '"') if inside else text
