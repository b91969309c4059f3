"""Graph coloring in the app: its worksheet, questions and presets."""

from collections.abc import Sequence
from functools import partial

from lca_core.problems.graph_coloring.algorithm import RIVALS
from lca_core.problems.graph_coloring.global_run import SWEEP
from lca_core.problems.graph_coloring.narration import GraphColoringNarrator
from lca_core.randomness.tape import Tape
from lca_core.scenes.components import linked_survivors
from lca_core.scenes.drawing import vertex_subject
from lca_core.scenes.exercise import (
    DRAW_TREE,
    NEIGHBOR,
    RANKS,
    TREE,
    Columns,
    Exercise,
    Task,
    ranks,
)
from lca_core.scenes.narration.narrator import vertex_of
from lca_core.scenes.narration.questions import MOST_OPTIONS, ask, kept
from lca_core.scenes.presets import HUGE_GRAPHS, REAL_GRAPHS, SPARSE_GRAPHS
from lca_core.scenes.teaching import LARGEST_TREE, Goal, Teaching, ends_in, watchable
from lca_core.scenes.types import Question
from lca_core.traces.events import Event
from lca_core.traces.trace import Trace
from lca_core.wording import capitalized

_RIVALS = (
    "Start the tree at {x}. For each vertex v in the tree, look at each neighbor u that is not in "
    "the tree: if u has a lower rank than v and the same offer, keep u under v, and otherwise "
    "prune it. A vertex joins once, but one that was pruned can still join under another."
)


def exercise(trace: Trace, x: str) -> Exercise:
    has_rivals = trace.parameters.get("strategy") == RIVALS
    said = {
        "Terms": "Neighbors must get different colors, which are numbered from 1. "
        f"{RANKS.format('vertex')} Every vertex is also offered a color.",
        "Query tree": (_RIVALS if has_rivals else TREE).format("vertex", x=x, near=NEIGHBOR),
        "Phase 1": "Treat the tree from the lowest rank up. A vertex takes its offer, unless a "
        "neighbor already holds that color: then it is frozen, and holds none. If "
        f"{x} takes its offer, that is the answer.",
        "Surviving component": f"If {x} is frozen, start from it. For each vertex reached, run "
        "Phase 1 for all its untreated neighbors, each with a tree of its own that leaves out "
        "treated ones. You reach every neighbor that is frozen.",
        "Phase 2": f"Go through the vertices reached in the order of the table, as far as {x}. "
        "Give each the least color that none of its neighbors holds, from either phase. It need "
        "not be one that was offered.",
    }
    return exercise_of(trace, x, said, "a neighbor that holds it?")


def exercise_of(trace: Trace, x: str, said: dict[str, str], obstacle: str) -> Exercise:
    """`obstacle` heads the column in which a student notes what freezes a vertex."""
    columns = ("vertex", "rank", "offer", obstacle, "color, or frozen")
    tasks = (
        DRAW_TREE,
        Task("Run Phase 1 on the tree.", columns, 16),
        Task(f"If {x} is frozen: find the surviving component, and color it.", (), 13),
    )
    given = partial(_ranks_and_offers, int(trace.parameters["colors"]))
    return Exercise(f"Which color does vertex {x} get?", said, tasks, given)


def _ranks_and_offers(colors: int, tape: Tape, vertices: Sequence[int]) -> Columns:
    return ranks(tape, vertices) | {"offer": [str(tape.offer(v, colors)) for v in vertices]}


def _kept(narrator: GraphColoringNarrator, event: Event) -> Question | None:
    """Among rivals the offers count too. There an edge's fate rests on more than one vertex."""
    if not narrator.rivals:
        return kept(narrator, event)
    if event.edge is not None:
        return None
    asked = kept(narrator, event)
    offers = map(narrator.rivals.offer_name, (event.facts["offer"], narrator.rivals.offer))
    own, wanted = (f"offer {offer}" for offer in offers)
    (subject, rank), (parent, bar) = asked["tags"].items()
    return asked | {
        "text": f"{narrator.name(event.facts['parent'])}, of rank {bar} and {wanted}, looks at "
        f"{narrator.name(vertex_of(event))}, of rank {rank} and {own}.",
        "tags": {subject: f"{rank}, {own}", parent: f"{bar}, {wanted}"},
    }


def _offered(narrator: GraphColoringNarrator, event: Event) -> Question:
    vertex, is_frozen = vertex_of(event), event.kind == "phase1.clash"
    offer = event.facts["offer"] if is_frozen else narrator.replay.vertices[vertex]
    text = f"{narrator.called(vertex)} is offered {narrator.color_name(offer)}."
    tag = narrator.color_name(offer).removeprefix("color ")
    asked = narrator.question_about(
        vertex, ask("Colored or frozen?", text, ("Colored", "Frozen"), is_frozen)
    )
    return asked | {"tags": {vertex_subject(vertex): f"offer {tag}"}}


def _least(narrator: GraphColoringNarrator, event: Event) -> Question:
    vertex = vertex_of(event)
    skipped, answer = divmod(int(narrator.replay.vertices[vertex]) - 1, MOST_OPTIONS)
    colors = range(skipped * MOST_OPTIONS + 1, (skipped + 1) * MOST_OPTIONS + 1)
    options = (capitalized(narrator.color_name(color)) for color in colors)
    lead = f"Which color does {narrator.name(vertex)} take?"
    return narrator.question_about(vertex, ask(lead, "", options, answer))


TEACHING = Teaching(
    narrator=GraphColoringNarrator,
    presets=(*REAL_GRAPHS, *SPARSE_GRAPHS, *HUGE_GRAPHS),
    goals=(
        Goal("A vertex that keeps its offer", ends_in(1), watchable),
        Goal(
            "A vertex that is frozen",
            ends_in(2),
            lambda result: watchable(result) - 2 * abs(result.stats.get("component", 0) - 3),
            "With this many offers that is rare: lower them.",
        ),
        LARGEST_TREE,
    ),
    questions={
        ("tree.keep", "tree.prune"): _kept,
        ("phase1.take", "phase1.clash"): _offered,
        ("finish.color",): _least,
    },
    glossary={
        "offer": (
            "A random color of one vertex, computed from the seed. It takes it if no neighbor has"
            " it yet."
        ),
        "rival": (
            "A neighbor of lower rank that has the same offer. Nothing else can freeze a vertex."
        ),
        "pruned|prune": (
            "Left out of the query tree, because it cannot affect the vertex that looked at it."
        ),
    },
    worksheet=exercise,
    survivors=linked_survivors,
    sweep=SWEEP,
)
