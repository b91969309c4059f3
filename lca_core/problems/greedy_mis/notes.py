"""The events of the greedy set, with their causes."""

from collections.abc import Container

from lca_core.engine.query import Query
from lca_core.randomness.draws import ranks_of


def take(query: Query, v: int, decided: Container[int]) -> None:
    around = query.probes.neighbors(v)
    lower = (u for u in around if u in decided)
    query.note("greedy.take", v, True, because=lower, draws=ranks_of(v, *around))


def skip(query: Query, v: int, by: int) -> None:
    query.note("greedy.skip", v, False, by=by, because=[by], draws=ranks_of(v, by))


def ask(query: Query, v: int, asker: int | None) -> None:
    query.note("lazy.ask", v, "in tree", rank=query.tape.rank(v), parent=asker)


def sort(query: Query, v: int, lower: list[int]) -> None:
    query.note("lazy.sort", v, lower=lower, ranks=list(map(query.tape.rank, lower)))


def first_yes(query: Query, v: int, by: int, spared: list[int]) -> None:
    query.note("lazy.skip", v, False, by=by, spared=spared, because=[by], draws=ranks_of(v, by))


def another_no(query: Query, v: int, after: int, left: int) -> None:
    query.note("lazy.next", v, after=after, left=left)


def all_no(query: Query, v: int, lower: list[int]) -> None:
    query.note("lazy.take", v, True, because=lower, draws=ranks_of(v, *query.probes.neighbors(v)))
