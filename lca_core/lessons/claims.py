"""Finds a lesson's moments in a shot, and checks what is claimed of them."""

import re
from collections.abc import Callable

from lca_core.engine.cap import HOW_TO_LIFT
from lca_core.errors import InputError
from lca_core.lessons.lesson import At, Claims, Moment
from lca_core.lessons.shot import Shot
from lca_core.scenes.drawing import edge_subject, vertex_subject
from lca_core.scenes.styles import STYLES, edge_style
from lca_core.scenes.teaching import teaching_in
from lca_core.scenes.types import Film
from lca_core.traces.events import State
from lca_core.traces.replay import Replay
from lca_core.traces.trace import Trace
from lca_core.wording import listing, quote, shorten_name, spelled

Names = dict[str, list[str]]  # by id, the words for its state


def find(at: At | None, shot: Shot, after: int) -> int:
    """The step that `at` names, which comes after the step `after`."""
    last = len(shot.film["steps"]) - 1
    step = after if at is None else last if at == "end" else _find(at, shot, after)
    if shot.film.get("isCut") and step >= last:
        raise InputError(f"the query is longer than the app's cap allows. {HOW_TO_LIFT}")
    return step


def _find(moment: Moment, shot: Shot, after: int) -> int:
    trace = shot.trace
    if moment.kind is None and moment.says is None:
        raise InputError("its `at` needs a `kind`, or words that the screen `says`.")
    found = list(range(after + 1, len(shot.film["steps"])))
    if (moment.kind, moment.vertex, moment.edge, moment.depth) != (None,) * 4:
        if trace is None:
            raise InputError("there are no events to stop at, since the link plays no query.")
        found = _events(moment, trace, after)
        if len(found) < moment.nth:
            kinds = listing(dict.fromkeys(event.kind for event in trace.events[after:]), 20)
            raise InputError(
                f"no such {quote(moment.kind)} event comes. Still to come are: {kinds or 'none'}."
            )
    if moment.says is not None:
        told = (step for step in found if step < len(shot.film["steps"]))
        found = [step for step in told if _says(moment.says, shot, step)]
        if len(found) < moment.nth:
            raise InputError(f"no such step comes that says {quote(moment.says)}.")
    return found[moment.nth - 1]


def _events(moment: Moment, trace: Trace, after: int) -> list[int]:
    vertices = {vertex.index: vertex.id for vertex in trace.vertices}
    edges = {edge.index: edge.id for edge in trace.edges}
    return [
        step
        for step, event in enumerate(trace.events[after:], after + 1)
        if moment.kind in (None, event.kind, event.kind.partition(".")[0])
        and moment.depth in (None, event.depth)
        and (moment.vertex is None or str(moment.vertex) == vertices.get(event.vertex))  # type: ignore[arg-type]
        and moment.edge in (None, edges.get(event.edge))  # type: ignore[arg-type]
    ]


def check(claims: Claims, shot: Shot, step: int) -> None:
    if fault := fault_in(claims, shot, step):
        raise InputError(fault)


def fault_in(claims: Claims, shot: Shot, step: int) -> str | None:
    """The first claim that is false at this step, in words, or None if all hold."""
    for words in claims.says:
        if not _says(words, shot, step):
            return f"the screen does not say {quote(words)}, but: {sentence(shot.film, step)}"
    vertices, edges = _replayed(shot.trace, step) if shot.trace else _drawn(shot, step)
    if "heldPins" in shot.film:  # the screen also has what the held query worked out
        vertices |= {v: vertices.get(v, []) + own for v, own in _drawn(shot, step)[0].items()}
    counters = {name: [str(n)] for name, n in shot.film["steps"][step]["counters"].items()}
    pairs = ((claims.vertices, vertices), (claims.edges, edges), (claims.counters, counters))
    for claimed, actual in pairs:
        for name, value in claimed.items():
            names = actual.get(name) or ["never touched"]
            if spelled(value) not in names:
                return f"{quote(name)} is {quote(names[0])}, and not {quote(value)}."
    return None


def subjects_in(claims: Claims, shot: Shot) -> list[str]:
    """The subjects that the claims are about, and that a small screen must therefore show."""
    return [
        node["id"]
        for node in shot.stage["nodes"]
        if (
            node["vertex"] in claims.vertices if "vertex" in node else node["label"] in claims.edges
        )
    ]


def state_at(film: Film, step: int) -> dict[str, str]:
    """The style of each subject after a step."""
    steps = film["steps"][: step + 1]
    return {key: value for each in steps for key, value in each.get("changes", {}).items()}


def sentence(film: Film, step: int) -> str:
    """All that the screen says at a step."""
    told, figures = film["steps"][step], map(" ".join, film.get("figures", ()))
    return " ".join([told["lead"], told.get("text", ""), *figures])


def _says(words: str, shot: Shot, step: int) -> bool:
    told = sentence(shot.film, step)
    return any(_bare(words) in _bare(each) for each in (told, *_respelled(told, shot)))


def _replayed(trace: Trace, step: int) -> tuple[Names, Names]:
    replay = Replay(trace)
    replay.seek(step)
    style = teaching_in(trace).narrator.style
    return (
        {v.id: _names(replay.vertices.get(v.index), style) for v in trace.vertices},
        {e.id: _names(replay.edges.get(e.index), edge_style) for e in trace.edges},
    )


def _drawn(shot: Shot, step: int) -> tuple[Names, Names]:
    state, vertices, edges = state_at(shot.film, step), Names(), Names()
    for node in shot.stage["nodes"]:
        if style := state.get(node["id"]):
            names = vertices if "vertex" in node else edges
            names[node.get("vertex", node["label"])] = [shot.film["styles"][style].get("title", "")]
    return vertices, edges


def _respelled(sentence: str, shot: Shot) -> tuple[str, str]:
    """The sentence with ids, and with longer names, since a lesson may quote it either way."""
    seen = {vertex_subject(v.index): v for v in shot.trace.vertices} if shot.trace else {}
    edges = {edge_subject(e.index): e for e in shot.trace.edges} if shot.trace else {}
    labels = {node["id"]: node["label"] for node in shot.stage["nodes"]}
    by_id = longer = sentence
    for subject, each in sorted((seen | edges).items(), key=lambda item: -len(item[1].name)):
        name = each.name or each.id
        shown = labels.get(subject) or shorten_name(name)
        by_id = by_id.replace(shown, each.id) if each.name else by_id
        longer = longer.replace(shown, shorten_name(name, 40)) if "…" in shown else longer
    return by_id, longer


def _bare(words: str) -> str:
    """The words without the nouns in which a stored lesson may differ from the screen."""
    return re.sub(r"\b([Vv]ertex|[Vv]ariable) |(?<=largest )component ", "", words)


def _names(state: State | None, style: Callable[[State], str]) -> list[str]:
    """The words for a state: that of the legend, and that of a trace."""
    return [] if state is None else [STYLES.get(style(state), {}).get("title", ""), spelled(state)]
