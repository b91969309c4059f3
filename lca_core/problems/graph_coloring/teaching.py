"""Graph coloring in the app."""

from lca_core.problems.graph_coloring.global_run import SWEEP
from lca_core.problems.graph_coloring.narration import GraphColoringNarrator
from lca_core.problems.graph_coloring.worksheet import exercise
from lca_core.scenes.components import linked_survivors
from lca_core.scenes.drawing import vertex_subject
from lca_core.scenes.goals import LARGEST_TREE, Goal, ends_in, watchable
from lca_core.scenes.narration.narrator import vertex_of
from lca_core.scenes.narration.questions import MOST_OPTIONS, ON_TREES, ask
from lca_core.scenes.presets import HUGE_GRAPHS, REAL_GRAPHS, SPARSE_GRAPHS
from lca_core.scenes.teaching import Teaching
from lca_core.scenes.types import Question
from lca_core.traces.events import Event


def _offered(narrator: GraphColoringNarrator, event: Event) -> Question:
    vertex, is_frozen = vertex_of(event), event.kind == "phase1.clash"
    offer = event.facts["offer"] if is_frozen else narrator.replay.vertices[vertex]
    text = f"{narrator.called(vertex)} is offered color {offer:,}. Look at its neighbors."
    subject = vertex_subject(vertex)
    asked = ask("Colored or frozen?", text, ("Colored", "Frozen"), is_frozen, subject)
    return asked | {"tags": {subject: f"offer {offer:,}"}}


def _least(narrator: GraphColoringNarrator, event: Event) -> Question:
    vertex = vertex_of(event)
    skipped, answer = divmod(int(narrator.replay.vertices[vertex]) - 1, MOST_OPTIONS)
    options = (f"Color {skipped * MOST_OPTIONS + place + 1}" for place in range(MOST_OPTIONS))
    lead, text = f"Which color does {narrator.name(vertex)} take?", "Look at its neighbors."
    return ask(lead, text, options, answer, vertex_subject(vertex))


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
    questions={**ON_TREES, ("phase1.take", "phase1.clash"): _offered, ("finish.color",): _least},
    glossary={
        "offer": (
            "A random color of one vertex, computed from the seed. It takes it if no neighbor has"
            " it yet."
        ),
    },
    worksheet=exercise,
    survivors=linked_survivors,
    sweep=SWEEP,
)
