"""What the parts of each kind of instance are called."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Vocabulary:
    whole: str
    vertex: str
    edge: str


VOCABULARIES = {
    "graph": Vocabulary("graph", "vertex", "link"),
    "hypergraph": Vocabulary("hypergraph", "vertex", "edge"),
    "cnf": Vocabulary("formula", "variable", "clause"),
}
