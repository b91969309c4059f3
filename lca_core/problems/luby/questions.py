"""What Predict asks in Luby's rounds."""

from lca_core.problems.luby.narration import RoundsTelling
from lca_core.scenes.drawing import vertex_subject
from lca_core.scenes.narration.narrator import Narrator, vertex_of
from lca_core.scenes.narration.questions import MOST_OPTIONS, Questions, ask
from lca_core.scenes.types import Question
from lca_core.traces.events import Event
from lca_core.wording import plural


def _selected(narrator: Narrator, event: Event) -> Question | None:
    rounds = narrator.helper(RoundsTelling)
    if event.kind == "luby.conflict" and rounds.is_repeat:
        return None
    vertex, round = vertex_of(event), event.facts["round"]
    others = [event.facts["rival"]] if "rival" in event.facts else []
    others = sorted({*others, *rounds.stale_heads(vertex, round)})
    text = f"{narrator.name(vertex)} has heads, and all its {plural(rounds.rival)} have tails."
    if others:
        rivals = f"{plural(rounds.rival, len(others))} {narrator.names(others)}"
        verb = "has" if len(others) == 1 else "have"
        text = f"{narrator.name(vertex)} has heads, and so {verb} its {rivals}."
    heads = [vertex, *others][: MOST_OPTIONS - 1]
    options, subjects = [*map(narrator.called, heads), "No one"], list(map(vertex_subject, heads))
    answer = 0 if event.kind == "luby.select" else len(heads)
    asked = ask(f"Who of these is selected in round {round:,}?", text, options, answer, *subjects)
    return asked | {"tags": dict.fromkeys(subjects, "heads")}


ON_ROUNDS: Questions = {("luby.select", "luby.conflict"): _selected}
