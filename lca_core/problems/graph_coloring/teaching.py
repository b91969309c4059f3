"""Graph coloring in the app."""

from lca_core.problems.graph_coloring.global_run import SWEEP
from lca_core.problems.graph_coloring.narration import GraphColoringNarrator
from lca_core.problems.graph_coloring.worksheet import exercise
from lca_core.scenes.components import linked_survivors
from lca_core.scenes.drawing import vertex_subject
from lca_core.scenes.goals import LARGEST_TREE, Goal, ends_in, watchable
from lca_core.scenes.narration.narrator import vertex_of
from lca_core.scenes.narration.questions import MOST_OPTIONS, ask, kept
from lca_core.scenes.presets import HUGE_GRAPHS, REAL_GRAPHS, SPARSE_GRAPHS
from lca_core.scenes.teaching import Teaching
from lca_core.scenes.types import Question
from lca_core.traces.events import Event
from lca_core.wording import capitalized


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
