"""The readers and writers of this family."""

from lca_core.formats.format import Format, Writer
from lca_core.formats.markup import dot, gexf, gml, graphml, mermaid, pajek, tgf
from lca_core.formats.markup.graphml_writer import write_graphml

FORMATS: tuple[Format, ...] = (
    Format("graphml", "graph", (".graphml",), graphml.read_graphml, sniff=graphml.is_graphml),
    Format("gexf", "graph", (".gexf",), gexf.read_gexf, sniff=gexf.is_gexf),
    Format("gml", "graph", (".gml",), gml.read_gml, sniff=gml.is_gml),
    Format("dot", "graph", (".dot", ".gv"), dot.read_dot, sniff=dot.is_dot),
    Format("pajek", "graph", (".net", ".paj", ".pajek"), pajek.read_pajek, sniff=pajek.is_pajek),
    Format("mermaid", "graph", (".mmd",), mermaid.read_mermaid, sniff=mermaid.is_mermaid),
    Format("tgf", "graph", (".tgf",), tgf.read_tgf, sniff=tgf.is_tgf),
)
# By kind, then by extension.
WRITERS: dict[str, dict[str, Writer]] = {"graph": {".graphml": write_graphml}}
