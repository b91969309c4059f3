"""The table of formats, and how a file is matched to one.

A reader that needs a heavy library imports it inside its `read`, to keep start-up quick.
"""

from lca_core.formats import (
    cnf,
    dimacs_graphs,
    graph6,
    hmetis,
    matrix_market,
    metis,
    unsupported,
    written_links,
)
from lca_core.formats.document import Document
from lca_core.formats.format import Format
from lca_core.formats.json_family import json_formats as json_family
from lca_core.formats.markup import markup_formats as markup
from lca_core.formats.tables import markdown, sources

_LISTS = Format("edge-list", None, (), sources.read_text)

FORMATS = (
    Format("edge-list", "graph", (), written_links.read_with_extras, written_links.has_extras),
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
    Format("markdown-table", None, (".md",), sources.read_markdown, sniff=markdown.has_table),
    Format("hyperedge-list", "hypergraph", (".hyperedges",), sources.read_text),
    Format("adjacency-list", None, (".adjlist", ".adj"), sources.read_text),
)


def recognize(document: Document) -> Format:
    is_table = document.reading.table_flags
    if document.reading.separator:
        return _LISTS
    for format in FORMATS:
        if format.sniff and format.sniff(document):
            return format
    if is_table and document.extension not in (".json", ".md", ".hyperedges", ".adjlist", ".adj"):
        return _LISTS
    unsupported.refuse_by_content(document)

    # The extensions of lists say little, since anything is saved as .txt.
    if named := [format for format in FORMATS if document.extension in format.extensions]:
        usual, *others = named
        return next((other for other in others if other.fits and other.fits(document)), usual)
    unsupported.refuse_by_extension(document)
    return next((format for format in FORMATS if format.fits and format.fits(document)), _LISTS)
