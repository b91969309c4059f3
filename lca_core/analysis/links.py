"""A query as the query string of a URL. Links are kept for good, so their fields only grow."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from urllib.parse import urlencode

from lca_core.options import spell_assignments


@dataclass(frozen=True)
class Link:
    problem: str
    source: str  # a generator's spelling
    seed: int
    parameters: Mapping[str, object] = field(default_factory=dict)
    vertex: str | None = None

    def __str__(self) -> str:
        """
        >>> str(Link("mis", "torus:side=9", 3, {"rounds": 6}, "40"))
        'problem=mis&source=torus:side=9&seed=3&set=rounds=6&vertex=40'
        """
        fields = {
            "problem": self.problem,
            "source": self.source,
            "seed": self.seed,
            "set": spell_assignments(self.parameters) or None,
            "vertex": self.vertex,
        }
        return urlencode({k: v for k, v in fields.items() if v is not None}, safe=":=,;")
