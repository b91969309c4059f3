"""Adds a close-up to a film."""

from msgspec.structs import replace

from lca_core.instances.base import Instance
from lca_core.progress import check_in
from lca_core.scenes.close_up.drawing import close_up_drawing
from lca_core.scenes.close_up.folding import Folding
from lca_core.scenes.drawing import (
    DrawingBuilder,
    edge_subject,
    is_vertex,
    vertex_subject,
)
from lca_core.scenes.layouts.layout import Layout
from lca_core.scenes.stage import Stage, add_vertices
from lca_core.scenes.types import Film
from lca_core.traces.excerpt import excerpt_of
from lca_core.traces.replay import SEEN
from lca_core.traces.trace import Trace, ends_asked

_URGENT = 2  # an edge whose outline gets wider than this is dangerous, or worse
_MOST_TREATED = 60  # vertices; of more, those that a sub-query settled at once count as idle
_MOST_URGENT = 40  # more such edges would bury their vertices, and are folded like the idle ones


def with_close_up(
    film: Film, trace: Trace, stage: Stage, instance: Instance, held: Trace | None = None
) -> Film:
    """The film with a close-up, if its stage needs one. That has room for a `held` query too."""
    if not stage.is_tangled:
        return film
    shown, working = _parts_in(film, trace, held)
    known = excerpt_of(_merged(trace, held) if held else trace)
    folding = Folding(known, vertex_subject(trace.query), shown, working)
    film = {**film, "closeUp": close_up_drawing(folding, instance)}
    if strays := stage.places_beside(seen.index for seen in trace.vertices):
        drawing = DrawingBuilder()
        add_vertices(drawing, instance, Layout(strays))
        film["strays"] = drawing.nodes
    if film.get("isCut"):  # the steps that are left out saw more, and the last must own that
        *steps, last = film["steps"]
        later = (vertex_subject(seen.index) for seen in trace.vertices)
        changes = {subject: SEEN for subject in later if subject not in shown}
        film["steps"] = [*steps, last | {"changes": changes | last.get("changes", {})}]
    return film


def _merged(trace: Trace, other: Trace) -> Trace:
    """It knows what either knows. Of two entries for one thing, an excerpt takes the later."""
    vertices = sorted(trace.vertices + other.vertices, key=lambda seen: seen.probe is not None)
    edges, events = trace.edges + other.edges, trace.events + other.events
    return replace(trace, vertices=tuple(vertices), edges=edges, events=events)


def _subjects_in(trace: Trace) -> list[str]:
    edges = trace.edges if trace.instance.kind != "graph" else ()
    vertices = [vertex_subject(vertex.index) for vertex in trace.vertices]
    return vertices + [edge_subject(edge.index) for edge in edges if edge.probe]


def _parts_in(film: Film, trace: Trace, held: Trace | None) -> tuple[dict[str, None], set[str]]:
    """The vertices and edges that the film shows, in its order, and those that it works on."""
    of_held = _subjects_in(held) if held else []
    known = {*_subjects_in(trace), *of_held}
    asked = set(map(vertex_subject, (*ends_asked(trace), *ends_asked(held or trace))))
    shown, working = dict.fromkeys(sorted(asked)), set(asked)
    urgent = {name for name, style in film["styles"].items() if style.get("width", 0) > _URGENT}
    for step in film["steps"]:
        check_in()
        changes = step.get("changes", {})
        subjects = (*changes, *step.get("focus", ()), *step.get("named", ()))
        shown.update((subject, None) for subject in subjects if subject in known)
        for subject, style in changes.items():
            if subject in known and is_vertex(subject) and style not in ("", SEEN):
                working.add(subject)
            elif style in urgent and subject.startswith("e"):
                # A graph's edges are the neighborhoods of its vertices.
                working.add(subject if subject in known else f"v{subject[1:]}")
    shown |= dict.fromkeys(of_held)  # the way to what it worked out may lead through any of these
    working &= shown.keys()
    vertices = set(filter(is_vertex, working))
    edges = working - vertices
    if len(vertices) > _MOST_TREATED:
        vertices -= _settled_aside(film) - asked
    return shown, vertices | edges if len(edges) <= _MOST_URGENT else vertices


def _settled_aside(film: Film) -> set[str]:
    """Those that a sub-query gave their coin or offer, and that the query then left alone."""
    settled = set()
    for step in film["steps"]:
        for subject, style in step.get("changes", {}).items():
            if step.get("depth") and film["styles"].get(style, {}).get("turns"):
                settled.add(subject)
            else:
                settled.discard(subject)
    return settled
