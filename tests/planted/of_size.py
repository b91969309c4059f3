"""Two bugs that need size, each as several people might write it: a limit on depth, and an
off-by-one at vertices whose degree is above the square root of n."""

from functools import cache
from itertools import count
from math import isqrt, sqrt

from tests.planted.rules import checked_by, maximal_independent, maximal_matching, proper


def least_free(taken):
    return next(color for color in count() if color not in taken)


def lower(query, v, around):
    return sorted((u for u in around if query.rank(u) < query.rank(v)), key=query.rank)


@checked_by(proper)
def depth_5_guesses(query, v, depth=0):
    if depth == 5:
        return 0
    earlier = lower(query, v, query.neighbors(v))
    return least_free({depth_5_guesses(query, u, depth + 1) for u in earlier})


@checked_by(proper)
def depth_5_remembers(query, x):
    known = {}

    def color(v, depth):
        if v not in known:
            earlier = lower(query, v, query.neighbors(v)) if depth <= 5 else []
            known[v] = least_free({color(u, depth + 1) for u in earlier})
        return known[v]

    return color(x, 0)


@checked_by(proper)
def depth_5_by_levels(query, x):
    found, level = {x}, {x}
    for _ in range(5):
        level = {u for v in level for u in lower(query, v, query.neighbors(v))} - found
        found |= level
    colors = {}
    for v in sorted(found, key=query.rank):
        colors[v] = least_free({colors.get(u) for u in query.neighbors(v)})
    return colors[x]


@checked_by(maximal_independent)
def depth_40(query, v, depth=0):
    earlier = lower(query, v, query.neighbors(v)) if depth < 40 else []
    return not any(depth_40(query, u, depth + 1) for u in earlier)


@checked_by(maximal_independent)
def hub_loses_its_last(query, x):
    @cache
    def is_in(v):
        around = query.neighbors(v)
        if len(around) > max(12, sqrt(query.n)):
            around = [around[i] for i in range(len(around) - 1)]
        return not any(map(is_in, lower(query, v, around)))

    return is_in(x)


@checked_by(proper)
def hub_read_in_blocks(query, x):
    block = isqrt(query.n) + 10

    @cache
    def color(v):
        around = query.neighbors(v)
        if len(around) > block:
            starts = range(0, len(around), block)
            around = [u for start in starts for u in around[start : start + block - 1]]
        return least_free(set(map(color, lower(query, v, around))))

    return color(x)


@checked_by(maximal_independent)
def hub_by_two_definitions(query, x):
    """Hubs go first, but a vertex right at the limit is a hub only in its own eyes."""
    limit = max(12, isqrt(query.n))

    @cache
    def is_in(v):
        own = (len(query.neighbors(v)) < limit, query.rank(v))
        keys = {u: (len(query.neighbors(u)) <= limit, query.rank(u)) for u in query.neighbors(v)}
        return not any(is_in(u) for u in sorted(keys, key=keys.get) if keys[u] < own)

    return is_in(x)


@checked_by(maximal_matching)
def hub_loses_its_first_link(query, x):
    def links_at(v):
        around = query.neighbors(v)
        is_hub = query.n >= 50 and len(around) ** 2 > query.n
        return {frozenset((v, u)) for u in around[is_hub:]}

    def rank(link):
        return query.rank(*sorted(link))

    @cache
    def is_in(link):
        touching = sorted({other for v in link for other in links_at(v)}, key=rank)
        return not any(is_in(other) for other in touching if rank(other) < rank(link))

    link = next(filter(is_in, sorted(links_at(x), key=rank)), None)
    return min(link - {x}) if link else False
