"""What the debugger needs beside a film."""

from typing import cast

from lca_core.instances.base import Instance
from lca_core.progress import checking_in
from lca_core.randomness.draws import is_coin, is_number, is_rank
from lca_core.randomness.tape import MOST_COLORS, NUMBER_BITS, RANK, other_end
from lca_core.scenes.drawing import edge_subject, link_key, vertex_subject
from lca_core.scenes.narration.narrator import Narrator
from lca_core.scenes.teaching import teaching_in
from lca_core.scenes.types import Debug, DebugEvent, DebugSubject, Draw, Film, Step
from lca_core.scenes.vocabulary import VOCABULARIES
from lca_core.traces.events import Event, State
from lca_core.traces.excerpt import excerpt_of
from lca_core.traces.trace import LINK_DASH, SeenVertex, Trace
from lca_core.wording import rank_in_digits, shorten

_DIGITS = 4


def debug_data(trace: Trace, film: Film, drawn: Instance | None = None) -> Debug:
    """Gather what the debugger shows. For a `film` that was cut, that is only its steps."""
    words = VOCABULARIES[trace.instance.kind]
    narrator = teaching_in(trace).narrator
    shortened = (drawn or excerpt_of(trace)).shortened
    ids = {vertex.index: vertex.name or vertex.id for vertex in trace.vertices}
    subjects: dict[str, DebugSubject] = {
        vertex_subject(vertex.index): {
            "title": f"{words.vertex.capitalize()} {shortened(ids[vertex.index], 40)}",
            "vertex": vertex.id,
            "name": shortened(ids[vertex.index]),
            "draws": {name: _shown(trace, narrator, vertex, name) for name in vertex.draws},
        }
        for vertex in checking_in(trace.vertices)
    }
    for edge in trace.edges:
        noun = "Neighborhood of" if narrator.has_rings else words.edge.capitalize()
        title = f"{noun} {shortened(edge.name or edge.id, 40)}"
        subjects[edge_subject(edge.index)] = {"title": title, "draws": {}}
    ids = {index: shortened(name, 20) for index, name in ids.items()}
    for low, high in (event.facts["link"] for event in trace.events if "link" in event.facts):
        title = f"Link {ids[low]}–{ids[high]}"
        subjects[link_key(low, high)] = {"title": title, "draws": {}}
        if trace.query_end is not None:  # it can be asked
            ends = (subjects[vertex_subject(end)]["vertex"] for end in (low, high))
            subjects[link_key(low, high)]["vertex"] = LINK_DASH.join(ends)
    for vertex in trace.vertices:
        for name in vertex.draws:
            high = other_end(name)
            if high is not None and high in ids:  # a link's rank belongs to both ends
                for subject in (vertex_subject(high), link_key(vertex.index, high)):
                    if subject in subjects:
                        shared = subjects[subject].setdefault("shares", [])
                        shared.append((vertex_subject(vertex.index), name))
    names = dict.fromkeys(name for vertex in trace.vertices for name in vertex.draws)
    states: dict[str, State] = {}
    cut = film["steps"] if film.get("isCut") else []
    told = checking_in(trace.events[: len(cut) - 2] if cut else trace.events)
    events: list[DebugEvent] = [{"kind": "start"}, *(_event(event, states) for event in told)]
    if cut:
        events.append({"kind": "left out"})
        subjects = _shown_in(cut, events, subjects)
    labels = film["steps"][0].get("changes", {})
    called = {v: labels.get(f"{vertex_subject(v)}#label", own) for v, own in ids.items()}
    return {
        "subjects": subjects,
        "draws": {name: described(name, narrator, called) for name in names},
        "events": events,
    }


def _shown_in(
    steps: list[Step], events: list[DebugEvent], subjects: dict[str, DebugSubject]
) -> dict[str, DebugSubject]:
    shown = {subject for step in steps for subject in step.get("changes", ())}
    for event in events:
        shown.update(event.get("about", ()), event.get("decides", ()))
        shown.update(subject for subject, _ in event.get("draws", ()))
    shown.update(
        [owner for s in shown & subjects.keys() for owner, _ in subjects[s].get("shares", ())]
    )
    return {subject: known for subject, known in subjects.items() if subject in shown}


def _event(event: Event, states: dict[str, State]) -> DebugEvent:
    """Steps count from 1, where events count from 0."""
    new = {vertex_subject(v): state for v, state in event.vertex_states}
    new |= {edge_subject(e): state for e, state in event.edge_states}
    link = event.facts.get("link")
    if link and "link_state" in event.facts:
        new[link_key(*link)] = event.facts["link_state"]
    more = {edge_subject(e): causes for e, causes in event.edge_causes}
    decides = {
        subject: [cause + 1 for cause in more.get(subject, ())]
        for subject, state in new.items()
        if subject not in states or states[subject] != state
    }
    states |= new
    about = [] if event.vertex is None else [vertex_subject(event.vertex)]
    about += [link_key(*link), *map(vertex_subject, link)] if link else []
    fields: DebugEvent = {
        "kind": event.kind,
        "about": about + ([] if event.edge is None else [edge_subject(event.edge)]),
        "decides": decides,
        "values": {s: str(new[s]) for s in decides if not isinstance(new[s], bool)},
        "causes": [cause + 1 for cause in event.causes],
        "draws": [(vertex_subject(vertex), name) for vertex, name in event.draws],
    }
    return cast(DebugEvent, {name: value for name, value in fields.items() if value})


def _shown(trace: Trace, narrator: type[Narrator], vertex: SeenVertex, name: str) -> str | int:
    value = vertex.draws[name]
    if is_number(name):
        return rank_in_digits(value, NUMBER_BITS, _DIGITS)
    if not is_rank(name):
        return int(bool(value)) if is_coin(name) else value
    return narrator.rank_shown(trace, vertex.index, name, value, _DIGITS)


def described(name: str, narrator: type[Narrator], ids: dict[int, str]) -> Draw:
    """A coin has `sides`, an offer a `most`, and a rank neither."""
    if is_rank(name):
        high, unnamed = other_end(name), name.partition(" to ")[2]
        link = unnamed if high is None else ids.get(high, unnamed)
        return {"title": "rank" if name == RANK else f"rank of its link to {shorten(link, 20)}"}
    if is_number(name):
        return {"title": name.replace(" ", " for round ", 1)}
    if not is_coin(name):
        return {"title": name, "most": MOST_COLORS}
    title, sides = narrator.coin(name)
    return {"title": title, "sides": sides}
