"""Correct plug-ins that a careless check would reject: costly, deep, or with a heavy tail."""

from functools import cache

from tests.planted.of_size import least_free, lower
from tests.planted.rules import (
    checked_by,
    hits_every_edge,
    maximal_independent,
    maximal_matching,
    proper,
)


@checked_by(proper)
def coloring_without_memo(query, v):
    """Exponential on a falling ladder or a clique."""
    earlier = lower(query, v, query.neighbors(v))
    return least_free({coloring_without_memo(query, u) for u in earlier})


@checked_by(maximal_independent)
def mis_of_many_frames(query, v):
    """Meets Python's recursion limit on a falling chain of 40."""

    def ask(u, frames):
        return ask(u, frames - 1) if frames else mis_of_many_frames(query, u)

    return not any(ask(u, 22) for u in lower(query, v, query.neighbors(v)))


@checked_by(maximal_independent)
def mis_that_gives_up(query, v, depth=0):
    if depth > 15:
        query.fail("The chain is too long.")
    earlier = lower(query, v, query.neighbors(v))
    return not any(mis_that_gives_up(query, u, depth + 1) for u in earlier)


@checked_by(maximal_matching)
def matching_by_whole_tree(query, x):
    def links_at(*ends):
        links = {tuple(sorted((v, u))) for v in ends for u in query.neighbors(v)}
        return sorted(links, key=lambda link: query.rank(*link))

    @cache
    def is_in(link):
        links = links_at(*link)
        return not sum(map(is_in, links[: links.index(link)]))

    link = next(filter(is_in, links_at(x)), None)
    return link[link[0] == x] if link else False


@checked_by(hits_every_edge, "hypergraph")
def lowest_of_each_edge(query, v):
    return any(min(query.vertices_of(e), key=query.rank) == v for e in query.edges_of(v))


def look_at(query, x, many):
    start = query.index(x)
    return sum(len(query.neighbors(str((start + i) % query.n))) for i in range(min(many, query.n)))


@checked_by(None)
def rare_second_phase(query, x):
    """One query in 64 makes 2,000 probes, at any n."""
    return look_at(query, x, 2000 if query.coin(x, bits=6) else 1)


@checked_by(None)
def pareto_cost(query, x):
    """More than t probes with probability 1/t, at any n."""
    return look_at(query, x, int(1 / max(query.rank(x), 1e-9)))


@checked_by(None)
def log_squared_with_a_tail(query, x):
    return look_at(query, x, int(query.n.bit_length() ** 2 / 50 / max(query.rank(x), 1e-9) ** 0.5))
