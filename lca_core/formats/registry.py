"""The table of formats, and how a file is matched to one.

A reader that needs a heavy library imports it inside its `read`, to keep start-up quick.
"""

from lca_core.formats import (
    adjacency,
    cnf,
    dimacs_graphs,
    graph6,
    hmetis,
    lists,
    markdown,
    matrix_market,
    metis,
    unsupported,
)
from lca_core.formats.document import Document
from lca_core.formats.format import Format
from lca_core.formats.json_family import json_formats as json_family
from lca_core.formats.markup import markup_formats as markup

_LISTS = Format("edge-list", None, (".txt", ".edgelist", ".edges", ".csv", ".tsv"), lists.read_list)

FORMATS = (
    Format(
        "graph6",
        "graph",
        (".g6", ".s6", ".d6", ".graph6", ".sparse6"),
        graph6.read_graph6,
        sniff=graph6.is_graph6,
        fits=graph6.fits_graph6,
    ),
    Format(
        "mtx",
        None,
        (".mtx", ".mm"),
        matrix_market.read_matrix_market,
        sniff=matrix_market.is_matrix_market,
    ),
    *markup.FORMATS,
    *json_family.FORMATS,
    Format(
        "metis", "graph", (".graph", ".metis", ".chaco"), metis.read_metis, fits=metis.fits_metis
    ),
    Format("hmetis", "hypergraph", (".hgr",), hmetis.read_hmetis, fits=hmetis.fits_hmetis),
    Format("pace-hs", "hypergraph", (".hgr",), hmetis.read_pace, sniff=hmetis.is_pace),
    Format(
        "dimacs",
        "graph",
        (".col", ".clq", ".dimacs"),
        dimacs_graphs.read_dimacs,
        sniff=dimacs_graphs.is_dimacs,
    ),
    Format("pace-gr", "graph", (".gr",), dimacs_graphs.read_pace, sniff=dimacs_graphs.is_pace),
    Format(
        "dimacs-cnf",
        "cnf",
        (".cnf", ".dimacs"),
        cnf.read_cnf,
        sniff=cnf.is_cnf,
        fits=cnf.fits_clauses,
    ),
    Format("markdown-table", None, (".md",), markdown.read_markdown, sniff=markdown.has_table),
    Format("hyperedge-list", "hypergraph", (".hyperedges",), lists.read_hyperedges),
    Format(
        "adjacency-list",
        None,
        (".adjlist", ".adj"),
        lists.read_adjacency,
        fits=adjacency.is_from_networkx,
    ),
    _LISTS,
)


def recognize(document: Document) -> Format:
    if document.separator:
        return _LISTS
    for format in FORMATS:
        if format.sniff and format.sniff(document):
            return format
    unsupported.refuse_by_content(document)

    # The extensions of lists say little, since anything is saved as .txt.
    named = [f for f in FORMATS if f is not _LISTS and document.extension in f.extensions]
    if named:
        usual, *others = named
        return next((other for other in others if other.fits and other.fits(document)), usual)
    unsupported.refuse_by_extension(document)

    for format in FORMATS:
        if format.fits and format.fits(document):
            return format
    return _LISTS
