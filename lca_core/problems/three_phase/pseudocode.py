"""The listings of the three phases. Each states the rule for danger that its run applies."""

from functools import cache

from lca_core.engine import query_tree
from lca_core.problems.three_phase.assignment import Rules
from lca_core.traces.events import Pseudocode

_Lines = dict[str, str]
_LONGEST_LINE = 50


@cache
def by_count(rules: Rules, has_short_edges: bool) -> Pseudocode:
    first, second = f"{rules.danger}: dangerous", "as in Phase 1, but danger begins at k₁ + k₂"
    if has_short_edges:
        first = f"k₁ or all but one, {rules.unsettled}: dangerous"
        second = "danger begins at k₁ + k₂, or at all but one"
    order = _in_order(rules)
    return _listings(
        rules,
        danger=(first, second),
        found={"FAIL if too many survive; else go to Phase 2": "component.done fail.component"},
        verdict={
            "  keep the attempt if only small pieces survive": "phase2.good",
            "  else drop it; FAIL after too many": "phase2.bad fail.attempts",
        },
        search={
            "for each v still frozen in x's piece, by index:": "phase3.start",
            f"  try {order}": "phase3.try",
            f"  reject one that leaves a full {rules.edge} unsettled": "phase3.conflict",
            "  if both are rejected: go back; FAIL at the start": "phase3.back fail.search",
            "keep the first completion that works": "phase3.done",
        },
    )


@cache
def by_reserve(rules: Rules) -> Pseudocode:
    return _listings(
        rules,
        danger=(
            f"{rules.unsettled}, at most reserve open: dangerous",
            "as in Phase 1, with half the reserve, or 1",
        ),
        found={"take all that survive to Phase 2": "component.done"},
        verdict={
            "  keep it if all pieces are small and solvable": "phase2.good",
            "  else drop it; if all are, Phase 3 takes it all": "phase2.bad phase2.whole",
        },
        search={
            f"until each v in x's piece has a {rules.value}:": "phase3.start phase3.done",
            f"  if one {rules.value} is forced on some v: give it": "phase3.force",
            f"  else: first v by index: try {_in_order(rules)}": "phase3.try",
            "  if that leaves one full and unsettled: reject": "phase3.conflict",
            "    go back to a choice; FAIL if there is none": "phase3.back fail.search",
        },
    )


def _in_order(rules: Rules) -> str:
    return ", then ".join(str(value).lower() for value in rules.values)


def _listings(
    rules: Rules, danger: tuple[str, str], found: _Lines, verdict: _Lines, search: _Lines
) -> Pseudocode:
    edge, value = rules.edge, rules.value
    start, reach = f"start from the {edge}s of x; for each e reached:", f"the {edge}s"
    if len(start) > _LONGEST_LINE:
        start, reach = f"from x outward, for each {edge} e:", "those"
    return Pseudocode(
        {
            "Query tree": query_tree.pseudocode(rules.near),
            "Phase 1": {
                "for each v in the tree, lowest rank first:": "phase1.start",
                f"  if v is in a dangerous {edge}: freeze v": "phase1.freeze",
                f"  else: give v the {value} of its coin": "phase1.assign",
                f"    {danger[0]}": "phase1.danger",
                "if x is frozen: find its surviving component": "",
            },
            "Surviving component": {
                start: "component.start",
                "  run Phase 1 on its members until e is settled": "component.ask",
                f"  if e has {rules.settled}: it is settled": "component.settled",
                f"  else: e survives; reach {reach} that meet it": "component.survives",
                **found,
            },
            "Phase 2": {
                "each attempt: thaw the frozen, lowest rank first": "phase2.attempt",
                f"  freeze v again, or give it a new coin's {value}": "phase2.freeze phase2.assign",
                f"    {danger[1]}": "phase2.danger",
                **verdict,
            },
            "Phase 3": search,
            "The query": {
                "grow the query tree of x, and run Phase 1 on it": "",
                "if x is frozen: run Phase 2 on its component": "",
                "if x is frozen again: run Phase 3 on its piece": "",
                f"return the {value} of x, and forget all but the seed": "answer",
            },
        }
    )
