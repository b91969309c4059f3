"""The pruned random query tree (section 3 of the paper)."""

from collections.abc import Callable, Collection, Container

from lca_core.engine.query import Query
from lca_core.randomness.draws import ranks_of


def pseudocode(near: str = "neighbor u") -> dict[str, str]:
    return {
        "start the tree at x": "tree.root",
        f"for each v in the tree, for each {near}:": "tree.expand",
        "  if rank(u) < rank(v): keep u, under v": "tree.keep",
        "  else: prune u": "tree.prune",
    }


def sharing_an_edge(query: Query, vertex: int) -> list[int]:
    """The other vertices of this vertex's edges, by index."""
    around = set[int]()
    for edge in query.probes.edges_of(vertex):
        members = query.probes.vertices_of(edge)
        query.spend(len(members))
        around.update(members)
    return sorted(around - {vertex})


def grow_tree(
    query: Query,
    root: int,
    neighbors: Callable[[int], Collection[int]],
    decided: Container[int] = (),
) -> list[int]:
    """Every vertex that `root` reaches along falling ranks, lowest rank first.

    Only these can affect the root when vertices are treated in rank order. With D children a
    node, the expected size is (e^D - 1)/D. The tree stops at vertices that are `decided`.
    """
    return sorted(breadth_first(query, root, neighbors, decided), key=query.tape.order)


def breadth_first(
    query: Query, root: int, neighbors: Callable[[int], Collection[int]], decided: Container[int]
) -> list[int]:
    """Grow the query tree, and return its vertices in the order that they joined."""
    order = query.tape.order
    tree, kept, pruned = [root], {root}, set[int]()
    query.note("tree.root", root, "in tree", rank=query.tape.rank(root), draws=ranks_of(root))
    for v in tree:  # the list grows as it is read
        around = neighbors(v)
        query.spend(len(around))
        bar = order(v)
        candidates = [u for u in around if u not in kept and u not in decided]
        # One comparison tells the story; pruning the same vertex again is only counted.
        fresh = [u for u in candidates if u not in pruned or order(u) < bar]
        note_expand(query, v, len(around), len(candidates), len(fresh))
        for u in fresh:
            if order(u) < bar:
                tree.append(u)
                kept.add(u)
                _note_keep(query, u, v)
            else:
                pruned.add(u)
                _note_prune(query, u, v)
    query.stats.setdefault("tree", len(tree))
    return tree


def note_expand(query: Query, v: int, neighbors: int, open: int, fresh: int) -> None:
    query.note("tree.expand", v, neighbors=neighbors, open=open, fresh=fresh)


def _note_keep(query: Query, u: int, v: int) -> None:
    query.note("tree.keep", u, "in tree", parent=v, rank=query.tape.rank(u), draws=ranks_of(u, v))


def _note_prune(query: Query, u: int, v: int) -> None:
    query.note("tree.prune", u, parent=v, rank=query.tape.rank(u), draws=ranks_of(u, v))


def note_phase1_start(query: Query, x: int, tree: list[int]) -> None:
    query.note("phase1.start", x, size=len(tree), lowest=tree[0])
