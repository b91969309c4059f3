"""A dozen bugs to measure the check on. Each docstring gives its bug away."""

from functools import cache
from itertools import count

from tests.planted.of_size import least_free, lower
from tests.planted.rules import (
    checked_by,
    hits_every_edge,
    maximal_independent,
    maximal_matching,
    no_clause_all_true,
    proper,
)

COSTLY = {}


@checked_by(maximal_independent)
def rounded_ranks(query, v):
    """Ranks are cut to three digits, so neighbors can tie."""
    rank = {u: int(1000 * query.rank(u)) for u in (v, *query.neighbors(v))}
    return not any(rounded_ranks(query, u) for u in sorted(rank, key=rank.get) if rank[u] < rank[v])


@checked_by(proper)
def colliding_memo(query, x):
    """The memo has 256 slots, and does not look whose a slot is."""
    slots = {}

    def color(v):
        slot = query.index(v) % 256
        if slot not in slots:
            slots[slot] = least_free(set(map(color, lower(query, v, query.neighbors(v)))))
        return slots[slot]

    return color(x)


@checked_by(proper)
def colors_in_a_byte(query, x):
    """The set of taken colors is a mask of 8 bits."""

    @cache
    def color(v):
        taken = 0
        for u in lower(query, v, query.neighbors(v)):
            taken = (taken | 1 << color(u)) & 0xFF
        return next(c for c in count() if not taken >> c & 1)

    return color(x)


@checked_by(proper)
def full_tree(query, x):
    """The query tree stops growing at 60 vertices."""
    tree = [x]
    for v in tree:
        tree += [u for u in lower(query, v, query.neighbors(v)) if u not in tree][: 60 - len(tree)]
    colors = {}
    for v in sorted(tree, key=query.rank):
        colors[v] = least_free({colors.get(u) for u in query.neighbors(v)})
    return colors[x]


@checked_by(maximal_matching)
def glued_ids(query, x):
    """A link's key is its two ids with nothing between: 1 and 112 give that of 11 and 12."""
    known = {}

    def links_at(*ends):
        links = {tuple(sorted((v, u), key=query.index)) for v in ends for u in query.neighbors(v)}
        return sorted(links, key=lambda link: query.rank(*link))

    def is_in(link):
        if (key := "".join(link)) not in known:
            links = links_at(*link)
            known[key] = not any(map(is_in, links[: links.index(link)]))
        return known[key]

    link = next(filter(is_in, links_at(x)), None)
    return link[link[0] == x] if link else False


@checked_by(maximal_independent)
def ids_in_32_bits(query, v):
    """Neighbors pass through 32 bits, so in a huge graph they become other vertices."""
    around = [str(int(u) & 0xFFFFFFFF) for u in query.neighbors(v)]
    return not any(ids_in_32_bits(query, u) for u in lower(query, v, around))


@checked_by(maximal_independent)
def luby_leftovers_join(query, x):
    """Whoever is undecided after 12 d rounds of Luby's algorithm joins the set."""
    bits = query.d.bit_length()

    @cache
    def is_selected(v, i):
        if not query.coin(v, i, bits=bits) or state(v, i) is not None:
            return False
        rivals = (u for u in query.neighbors(v) if query.coin(u, i, bits=bits))
        return all(state(u, i) is not None for u in rivals)

    def state(v, rounds):
        for i in range(rounds):
            if is_selected(v, i):
                return True
            if any(is_selected(u, i) for u in query.neighbors(v)):
                return False
        return None

    return state(x, 12 * query.d) is not False if query.d else True


@checked_by(proper)
def keeps_costly_answers(query, x):
    """An answer that took more than 20 vertices is kept for later queries."""
    if x in COSTLY:
        return COSTLY[x]

    @cache
    def color(v):
        return least_free(set(map(color, lower(query, v, query.neighbors(v)))))

    answer = color(x)
    if color.cache_info().currsize > 20:
        COSTLY[x] = answer
    return answer


@checked_by(maximal_independent)
def some_count_the_graph(query, x):
    """One query in eight first counts the links of the whole graph."""
    if query.coin(x, "count", bits=3):
        sum(len(query.neighbors(str(v))) for v in range(query.n))

    def is_in(v):
        return not any(map(is_in, lower(query, v, query.neighbors(v))))

    return is_in(x)


@checked_by(proper)
def table_of_degrees(query, x):
    """It counts degrees in a table of 100 entries."""
    degrees = [0] * 100

    @cache
    def color(v):
        around = query.neighbors(v)
        degrees[len(around)] += 1
        return least_free(set(map(color, lower(query, v, around))))

    return color(x)


@checked_by(hits_every_edge, "hypergraph")
def first_eight_edges(query, v):
    """The lowest vertex of each edge is chosen, but a vertex looks at only 8 of its edges."""
    return any(min(query.vertices_of(e), key=query.rank) == v for e in query.edges_of(v)[:8])


@checked_by(no_clause_all_true, "cnf")
def wide_clauses(query, v):
    """A variable of just one clause makes its literal false, but reads only 10 signs of it."""
    clauses = query.edges_of(v)
    if len(clauses) != 1:
        if any(all(len(query.edges_of(u)) > 1 for u in query.vertices_of(c)) for c in clauses):
            query.fail("A clause has no variable of its own.")
        return query.coin(v)
    signs = {u: query.sign(clauses[0], u) for u in query.vertices_of(clauses[0])[:10]}
    return not signs[v] if v in signs else query.sign(clauses[0], v)
