"""No edge may be all one color: red and blue come first, and spare colors where those will not do.

It is graph coloring's code, run on edges of any size. It never FAILs, and is not in the paper.
"""

from lca_core.problems.graph_coloring.problem import coloring_by_offers
from lca_core.problems.spare_coloring.checker import check

PROBLEM = coloring_by_offers(
    offers=2,
    listings={
        "Phase 1": {
            "for each v in the tree, lowest rank first:": "phase1.start",
            "  if the rest of an edge holds v's offer: freeze v": "phase1.clash",
            "  else: v takes its offer": "phase1.take",
            "if x is frozen: find its surviving component": "",
        },
        "Surviving component": {
            "for x and each v reached, for each edge of v:": "component.start component.expand",
            "  run Phase 1 for its vertices, lowest rank first": "component.ask",
            "  at the second color: stop; it is settled": "component.settled",
            "  else it survives: reach its frozen vertices": "component.survives component.join",
            "take all that were reached to Phase 2": "component.done",
        },
        "Phase 2": {
            "for each v of the component, by index, up to x:": "",
            "  give v the least color with which no edge": "finish.color",
            "  of v is all one color": "",
        },
    },
    of_rivals={
        "start the tree at x": "tree.root",
        "for each v in the tree, for each edge of v:": "tree.expand",
        "  if all others rank lower and have v's offer:": "",
        "    keep them, under v": "tree.keep",
        "  else: prune the edge": "tree.prune",
    },
    name="spare-coloring",
    title="Spare coloring",
    kind="hypergraph",
    check=check,
    teaching="lca_core.problems.spare_coloring.teaching:TEACHING",
)
