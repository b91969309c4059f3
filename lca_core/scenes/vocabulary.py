"""What the parts of each kind of instance are called."""

from dataclasses import dataclass

from lca_core.instances.base import KIND_NAMES


@dataclass(frozen=True)
class Vocabulary:
    whole: str
    vertex: str
    edge: str


VOCABULARIES = {
    "graph": Vocabulary(KIND_NAMES["graph"], "vertex", "link"),
    "hypergraph": Vocabulary(KIND_NAMES["hypergraph"], "vertex", "edge"),
    "cnf": Vocabulary(KIND_NAMES["cnf"], "variable", "clause"),
}
