"""The events of a query tree."""

from lca_core.engine.query import Query
from lca_core.randomness.draws import ranks_of


def root(query: Query, x: int) -> None:
    query.note("tree.root", x, "in tree", rank=query.tape.rank(x), draws=ranks_of(x))


def expand(query: Query, v: int, neighbors: int, open: int, fresh: int) -> None:
    query.note("tree.expand", v, neighbors=neighbors, open=open, fresh=fresh)


def keep(query: Query, u: int, v: int) -> None:
    query.note("tree.keep", u, "in tree", parent=v, rank=query.tape.rank(u), draws=ranks_of(u, v))


def prune(query: Query, u: int, v: int) -> None:
    query.note("tree.prune", u, parent=v, rank=query.tape.rank(u), draws=ranks_of(u, v))


def phase1_starts(query: Query, x: int, tree: list[int]) -> None:
    query.note("phase1.start", x, size=len(tree), lowest=tree[0])
