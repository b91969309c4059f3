"""Runs a lesson's queries, finds its moments and checks its claims.

See `Lesson` in assets/player/types.js for the result.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from urllib.parse import parse_qsl

from lca_core.engine.cap import HOW_TO_LIFT
from lca_core.engine.oracle import Oracle
from lca_core.errors import InputError
from lca_core.lessons.lesson import Claims, Lesson, Moment, Scene
from lca_core.links import Link
from lca_core.runs.fate import fate_of, remark_on
from lca_core.runs.whole.run import run_whole
from lca_core.runs.whole.views import views_for
from lca_core.scenes.costs import memory_figures
from lca_core.scenes.drawing import Json
from lca_core.scenes.film import film, invitation
from lca_core.scenes.layouts.window import choose_window, is_drawn_whole
from lca_core.scenes.stage import build_stage
from lca_core.scenes.styles import STYLES, edge_style
from lca_core.scenes.teaching import all_terms, teaching_in
from lca_core.scenes.types import Drawing, Film
from lca_core.traces.events import State
from lca_core.traces.replay import Replay
from lca_core.traces.trace import Trace
from lca_core.wording import listing, quote, shorten_name, spelled

_FEWEST_FOR_MEMORY = 10**6  # on a smaller instance, memory would only distract


def staged(lesson: Lesson) -> Json:
    stages, scenes, stops = {}, [], []
    for number, scene in enumerate(lesson.scenes):
        try:
            link = _link(scene)
            stage, shown, trace = _run(link)
            steps = list(_steps(scene, shown, trace))
        except InputError as error:
            raise InputError(f"Scene {number + 1} of the lesson: {error}") from None
        stages[stage["key"]] = stage
        del shown["glossary"]  # the lesson's own holds for all its scenes
        scenes.append({"stage": stage["key"], "film": shown, "link": str(link)})
        stops += [
            {"scene": number, "step": step, "title": stop.title, "text": stop.text}
            for stop, step in zip(scene.stops, steps, strict=True)
        ]
    return {
        "glossary": all_terms() | lesson.glossary,
        "stages": stages,
        "scenes": scenes,
        "stops": stops,
    }


def _link(scene: Scene) -> Link:
    link = Link.read(dict(parse_qsl(scene.link.strip().rpartition("?")[2])))
    if link is None:
        raise InputError("Its link names no query. Copy one from the Share menu.")
    return replace(link, step=None)


def _run(link: Link) -> tuple[Drawing, Film, Trace | None]:
    oracle = link.oracle()
    instance, trace, result, seen = oracle.instance, None, None, 0
    if link.vertex is not None and link.view is None:
        result = oracle.ask(instance.index_of(link.vertex), record=True)
        trace, seen = result.trace, result.seen
    stage = build_stage(instance, choose_window(instance, trace))
    if link.view is not None:
        return stage.picture, _whole_picture(oracle, link.view), None
    shown = film(trace, stage.layout, result=result) if trace else invitation(oracle)
    if trace and trace.answer is not None:
        shown["remark"] = remark_on(oracle, fate_of(oracle))
    if trace is None:  # nothing can be clicked here
        shown["steps"][0] |= {"lead": "No query yet.", "text": ""}
        shown["message"]["paragraphs"] = shown["message"]["paragraphs"][:2]
    if instance.n >= _FEWEST_FOR_MEMORY:
        shown["figures"] = memory_figures(oracle, seen)
    return stage.picture, shown, trace


def _whole_picture(oracle: Oracle, view: str) -> Film:
    views = views_for(oracle.problem)
    if view not in views:
        raise InputError(f"There is no view {quote(view)}. Choose {listing(views, last='or')}.")
    if not is_drawn_whole(oracle.instance):
        raise InputError("This instance is too large for a whole picture in a lesson.")
    run = run_whole(oracle, range(oracle.instance.n))
    if run.is_capped:
        raise InputError(f"Its whole picture takes more work than the app's cap. {HOW_TO_LIFT}")
    return views[view](run)


def _steps(scene: Scene, shown: Film, trace: Trace | None) -> Iterator[int]:
    step = 0
    for stop in scene.stops:
        try:
            step = _find(stop.at, trace, step) if stop.at else step
            if shown.get("isCut") and step >= len(shown["steps"]) - 1:
                raise InputError(f"the query is longer than the app's cap allows. {HOW_TO_LIFT}")
            _check(stop.claims, shown, trace, step)
        except InputError as error:
            raise InputError(f"At the stop {quote(stop.title)}, {error}") from None
        yield step


def _find(moment: Moment, trace: Trace | None, after: int) -> int:
    if trace is None:
        raise InputError("there are no events to stop at, since the link plays no query.")
    vertices = {vertex.index: vertex.id for vertex in trace.vertices}
    edges = {edge.index: edge.id for edge in trace.edges}
    found = [
        step
        for step, event in enumerate(trace.events[after:], after + 1)
        if event.kind == moment.kind
        and moment.depth in (None, event.depth)
        and (moment.vertex is None or str(moment.vertex) == vertices.get(event.vertex))  # type: ignore[arg-type]
        and moment.edge in (None, edges.get(event.edge))  # type: ignore[arg-type]
    ]
    if len(found) < moment.nth:
        kinds = listing(dict.fromkeys(event.kind for event in trace.events[after:]), 20)
        raise InputError(
            f"no such {quote(moment.kind)} event comes. Still to come are: {kinds or 'none'}."
        )
    return found[moment.nth - 1]


def _check(claims: Claims, shown: Film, trace: Trace | None, step: int) -> None:
    told, figures = shown["steps"][step], map(" ".join, shown.get("figures", ()))
    sentence = " ".join([told["lead"], told.get("text", ""), *figures])
    for words in claims.says:
        if not any(_bare(words) in _bare(told) for told in (sentence, _by_id(sentence, trace))):
            raise InputError(f"the screen does not say {quote(words)}, but: {sentence}")
    vertices, edges = {}, {}
    if trace:
        replay = Replay(trace)
        replay.seek(step)
        style = teaching_in(trace).narrator.style
        vertices = {v.id: _names(replay.vertices.get(v.index), style) for v in trace.vertices}
        edges = {e.id: _names(replay.edges.get(e.index), edge_style) for e in trace.edges}
    counters = {name: [str(number)] for name, number in told["counters"].items()}
    pairs = (
        (claims.vertices, vertices),
        (claims.edges, edges),
        (claims.counters, counters),
    )
    for claimed, actual in pairs:
        for name, value in claimed.items():
            names = actual.get(name) or ["never touched"]
            if spelled(value) not in names:
                raise InputError(f"{quote(name)} is {quote(names[0])}, and not {quote(value)}.")


def _by_id(sentence: str, trace: Trace | None) -> str:
    """A lesson may quote a sentence with ids where the screen has names."""
    ids = {}
    if trace:
        ids = {v.name: v.id for v in trace.vertices} | {e.name: e.id for e in trace.edges}
    for name in sorted(filter(None, ids), key=len, reverse=True):
        sentence = sentence.replace(shorten_name(name), ids[name])
    return sentence


def _bare(words: str) -> str:
    """The screen leaves the noun out before a real name."""
    return re.sub(r"\b([Vv]ertex|[Vv]ariable) ", "", words)


def _names(state: State | None, style: Callable[[State], str]) -> list[str]:
    """In the legend's words, and as a trace has it."""
    return [] if state is None else [STYLES.get(style(state), {}).get("title", ""), spelled(state)]
