"""What a problem puts on a worksheet. It follows from the parameters alone, not from the run."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from lca_core.randomness.tape import Tape
from lca_core.wording import ranks_apart

Columns = dict[str, list[str]]  # by heading, a cell for each vertex

NEIGHBOR = "neighbor u"
RANKS = "Every {0} has a rank. Of two equal ranks, the one listed first counts as lower."
TREE = (
    "Start the tree at {x}. For each {0} v in the tree, look at each {near} that is not in "
    "the tree: if u has a lower rank than v, keep u under v, and otherwise prune it. A {0} joins "
    "once, but one that was pruned can still join under another."
)


class Task(NamedTuple):
    """A task on a worksheet, with so many `lines` of room for its answer."""

    text: str
    columns: tuple[str, ...]  # of a table to fill in; without any, an empty box
    lines: int


class Series(NamedTuple):
    """Numbered coins, of which a sheet has room for the first few."""

    noun: str
    printed: int
    total: int


def ranks(tape: Tape, vertices: Sequence[int]) -> Columns:
    return {"rank": ranks_apart(list(map(tape.rank, vertices)), tape.seed.rank_bits, 3)}


class Exercise(NamedTuple):
    """The question, rules and tasks of a worksheet, and the randomness that it prints."""

    question: str
    rules: dict[str, str]
    tasks: tuple[Task, ...]
    randomness: Callable[[Tape, Sequence[int]], Columns] = ranks
    coins: Series = Series("", 0, 0)
    ranks_links: bool = False  # the ranks are those of links, and stand among the neighbors
    has_partners: bool = False  # the answer is the id of a vertex, or False


DRAW_TREE = Task("Draw the query tree, with higher ranks higher up.", (), 10)
