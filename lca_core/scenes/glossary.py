"""The terms that several problems share. Other spellings follow the first, after a bar."""

TERMS = {
    "local computation algorithm|LCA": (
        "Answers one question about a huge solution by looking at a small part of the input. "
        "All its answers fit one solution."
    ),
    "oblivious": "Giving the same answers whatever was asked before, and in whatever order.",
    "seed": (
        "The short random string from which every rank and coin is computed. It is all that "
        "outlives a query."
    ),
    "probe": (
        "One look at the input: the neighbors or edges of a vertex, or the vertices of an edge."
    ),
    "entry|entries": "One item of a list that a probe returns. Papers count costs in these.",
    "rank": (
        "A random number from 0 to 1 for each vertex (in a matching, each link), computed from "
        "the seed. Lower ranks go first."
    ),
    "coin": (
        "A random bit of one vertex, computed from the seed. It falls the same way whenever "
        "it is read."
    ),
    "hypergraph": "Like a graph, but an edge may hold any number of vertices; here k of them.",
    "query tree": (
        "The vertices that can be reached from the one asked along falling ranks. Only they "
        "can affect it."
    ),
    "pruned|prune": (
        "Left out of the query tree, because it ranks above the vertex that looked at it."
    ),
    "sub-query|sub-queries": "A question that a query asks itself on the way to its answer.",
    "frozen|freeze": (
        "Passed over, because one of its edges is dangerous or its offer is taken. It waits "
        "for the next phase."
    ),
    "surviving component": (
        "A connected piece of what Phase 1 left unfinished. Each can be finished on its own."
    ),
    "survive|survivor": (
        "To be left unfinished by Phase 1: an unsettled edge, or an undecided vertex."
    ),
    "shatter|shattering": "To fall apart into many small components that do not touch.",
    "k-wise independent|k-wise independence": (
        "Any k of the bits are as random as k fair coins, though all together are not. This k"
        " is not the size of an edge."
    ),
    "FAIL": (
        "A query gives up. That spoils the seed: its other answers may fit no solution. "
        "Running out of budget spoils nothing."
    ),
}
