"""A trace as the player takes it: steps that each change some styles and say why."""

import math
from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from itertools import groupby
from typing import cast

import msgspec

from lca_core.engine import cap
from lca_core.engine.oracle import Oracle, Result
from lca_core.instances.base import Instance, Point
from lca_core.progress import check_in
from lca_core.scenes.drawing import edge_subject, link_key, links_key, vertex_subject
from lca_core.scenes.layouts import Layout
from lca_core.scenes.narration.narrator import ANSWER, Beat, Narrator
from lca_core.scenes.narration.questions import question
from lca_core.scenes.styles import INVITING, edge_style
from lca_core.scenes.teaching import Teaching, teaching_in, teaching_of
from lca_core.scenes.types import Batch, Film, FilmOptions, Step
from lca_core.scenes.vocabulary import VOCABULARIES
from lca_core.traces.events import Event, Listing
from lca_core.traces.replay import SEEN, Replay
from lca_core.traces.trace import Trace, ends_asked, id_asked
from lca_core.wording import count, plural

_ALONE = 2  # so many of each kind of event are shown one by one
_LEAST_AT_ONCE = 5
_MOST_PARTS = 3


def invitation(oracle: Oracle) -> Film:
    """The film before any query: one step that asks for a click."""
    problem = oracle.problem
    teaching, vertex = teaching_of(problem), VOCABULARIES[problem.kind].vertex
    narrator = teaching.narrator
    step: Step = {
        "lead": f"Click any {narrator.asked_noun(problem.kind)}",
        "text": f"to ask {narrator.asks}, and watch how little the algorithm needs to see.",
        "counters": _costs(vertex, 0, 0, 0),
    }
    return {
        **_frame(teaching, oracle.settings, problem.pseudocode.listings),
        "styles": narrator.styles | INVITING,
        "steps": [step],
        "message": {
            "title": problem.title,
            "paragraphs": (*problem.origin.about, *narrator.invitation),
        },
    }


def film(
    trace: Trace,
    layout: Layout | None = None,
    rivals: Mapping[str, Result] | None = None,
    result: Result | None = None,
    reach: int = 0,
    drawn: Instance | None = None,
) -> Film:
    """Step i shows the state after i events. `rivals` is the same query under each strategy.

    Under a cap, a long film goes from its first steps straight to the end. That is the `result`'s,
    if the query outlasted its trace. The steps up to `reach`, which a link names, are always kept.
    `drawn` is the instance on the stage, if that is more than the trace holds.
    """
    replay = Replay(trace)
    teaching = teaching_in(trace)
    narrator = teaching.narrator(replay, _tidy_places(layout), drawn)
    titles, chapters = _chapters(narrator, trace.events)
    opening = narrator.opening()
    opening.changes |= dict.fromkeys(map(vertex_subject, ends_asked(trace)), SEEN)
    steps = [_step(opening, narrator, 0) | {"panel": 0}]
    numbers: dict[int, int] = {}
    lit = set(opening.changes)  # what has a style already, which a later look must not undo
    room = cap.in_force.film_bytes if cap.in_force else 0
    outlasts = bool(result and result.outlasts_trace)
    told = trace.events[:-1] if outlasts else trace.events
    ending_at = {batch[-1] + 1: batch for batch in _batches(told, narrator.topic)}
    for event, chapter in zip(told, chapters, strict=False):
        check_in()
        replay.seek(replay.step + 1)
        beat = narrator.tell(event)
        vertices, edges = replay.changed
        styles = {vertex_subject(v): narrator.style(replay.vertices[v]) for v in vertices}
        styles |= {edge_subject(e): edge_style(replay.edges[e]) for e in edges}
        if trace.instance.kind == "graph":
            styles |= dict.fromkeys(map(links_key, event.probed_vertices), "link")
            found = {link_key(*lookup.link) for lookup in event.lookups if lookup.link}
            styles |= dict.fromkeys(sorted(found - lit), "link")
        beat.changes = styles | _undoing(steps, beat.back_to) | beat.changes
        beat.back_to = 0
        lit.update(beat.changes)
        panel = numbers.setdefault(id(narrator.panel), len(narrator.panels) - 1)
        step = _step(beat, narrator, chapter) | {"panel": panel, "line": event.line}
        if asked := question(teaching.questions, narrator, event):
            step["question"] = asked
        is_capped = cap.in_force and len(steps) > reach
        room -= len(msgspec.json.encode(step)) if is_capped else 0
        if is_capped and (room < 0 or len(steps) > reach + narrator.most_steps):
            break
        steps.append(step | ({"depth": event.depth} if event.depth else {}))
        if batch := ending_at.get(replay.step):
            lead, text = narrator.sum_up([told[number] for number in batch])
            named = narrator.named_in(f"{lead} {text}")
            steps[batch[0] + 1]["batch"] = Batch(
                last=replay.step, lead=lead, text=text, named=named
            )

    whole = _frame(teaching, dict(trace.parameters), trace.pseudocode)
    whole["chapters"] = [*titles, ANSWER]
    answer = result.answer if result else trace.answer
    if answer is None:
        whole["chapters"][-1] = "FAIL"
    elif trace.query_end is None:
        whole["pin"] = {"style": narrator.style(answer), "label": narrator.figure(answer)}
    whole |= narrator.ending()
    if trace.altered:
        whole["flag"] = f"{narrator.flag}, and altered" if narrator.flag else "Altered run"
    is_cut = len(steps) <= len(trace.events)
    steps[0]["changes"] |= _labels(narrator, only_seen=is_cut)
    if is_cut:
        flags = [whole.get("flag"), "First steps only"]
        whole |= {"flag": " · ".join(filter(None, flags)), "isCut": True}
        last = _leap(narrator, result or _result_in(trace))
        steps.append(last | {"chapter": chapters[-1], "panel": steps[-1]["panel"]})
    if rivals:
        whole["comparison"] = [
            {
                "cells": [name.replace("-", " "), count(result.entries, "entry")],
                "isCurrent": name in trace.parameters.values(),
            }
            for name, result in rivals.items()
        ]
    return {
        **whole,
        "query": id_asked(trace),
        "root": vertex_subject(trace.query),
        "total": f"{trace.instance.vertices:,}",
        "steps": steps,
        "panels": [panel.drawing().to_json() for panel in narrator.panels],
        "history": narrator.history,
    }


def _labels(narrator: Narrator, only_seen: bool) -> dict[str, str]:
    kinds = (
        (vertex_subject, narrator.nicknames, narrator.replay.vertices),
        (edge_subject, narrator.edge_nicknames, narrator.replay.edges),
    )
    return {
        f"{subject(index)}#label": name
        for subject, names, seen in kinds
        for index, name in names.items()
        if index in seen or not only_seen
    }


def _result_in(trace: Trace) -> Result:
    replay = Replay(trace)
    replay.seek(len(trace.events))
    return Result(
        vertex="",
        answer=trace.answer,
        phase=trace.phase,
        probes=replay.probes,
        entries=replay.entries,
        seen=len(trace.vertices),
        failure=trace.failure,
    )


def _leap(narrator: Narrator, result: Result) -> Step:
    """The last step of a film that was cut."""
    root, noun = vertex_subject(narrator.root), narrator.words.vertex
    cut = "The query is too long to show whole, so its later steps are left out."
    step: Step = {
        "lead": "FAIL.",
        "text": f"{result.failure} {cut}",
        "focus": [root],
        "counters": _costs(noun, result.seen, result.probes, result.entries),
    }
    if result.answer is not None:
        step["lead"] = narrator.conclusion(result.answer)
        step["text"] = (
            f"{cut} It saw {count(result.seen, noun)} with {count(result.probes, 'probe')}."
        )
        step["changes"] = narrator.drawn_answer(result.answer)
    return step


def _frame(
    teaching: Teaching, parameters: dict[str, object], listings: tuple[Listing, ...]
) -> FilmOptions:
    narrator = teaching.narrator
    frame: FilmOptions = {
        "glossary": teaching.terms,
        "styles": narrator.styles,
        "legend": narrator.legend,
        "chapters": [*narrator.chapters(parameters), ANSWER],
        "listings": [{"title": listing.title, "lines": listing.lines} for listing in listings],
    }
    if narrator.asked_noun("graph") == "link":
        frame["asksLinks"] = True
    return frame | {"flag": narrator.flag} if narrator.flag else frame


def _costs(noun: str, seen: int, probes: int, entries: int) -> dict[str, int]:
    return {f"{plural(noun)} seen": seen, "probes": probes, "entries": entries}


def _step(beat: Beat, narrator: Narrator, chapter: int) -> Step:
    replay = narrator.replay
    counters = _costs(narrator.words.vertex, len(replay.vertices), replay.probes, replay.entries)
    beat.named = narrator.named_in(f"{beat.lead} {beat.text}")
    told = {name: value for name, value in vars(beat).items() if value or isinstance(value, float)}
    return cast(Step, told) | {"chapter": chapter, "counters": counters | narrator.counters}


def _undoing(steps: list[Step], kept: int) -> dict[str, str]:
    """The changes that take the picture back to a step."""
    if not kept:
        return {}
    then = {
        key: style for step in steps[: kept + 1] for key, style in step.get("changes", {}).items()
    }
    return {key: then.get(key, "") for step in steps[kept + 1 :] for key in step.get("changes", ())}


def _chapters(narrator: Narrator, events: tuple[Event, ...]) -> tuple[list[str], list[int]]:
    """Titles, and each event's place in them. A sub-query goes with the step that sums it up."""
    titles, numbers = narrator.chapter_plan()
    backward = list(zip(events, numbers, strict=True))[-2::-1]
    # A sub-query that a FAIL cut short has no such step, and stays in the chapter that it began in.
    chapter = next((number for event, number in backward if event.depth == 0), 0)
    chapters = [len(titles)]
    for event, number in backward:
        if event.depth == 0:
            chapter = number
        chapters.append(chapter)
    return titles, chapters[::-1]


def _tidy_places(layout: Layout | None) -> dict[str, Point]:
    """The places of the main picture, where they are orderly enough for a side pane to copy."""
    if layout is None or not layout.is_orderly:
        return {}
    places = {edge_subject(edge): place for edge, place in layout.hubs.items()}
    return places or {vertex_subject(vertex): place for vertex, place in layout.vertices.items()}


def _batches(events: Sequence[Event], topic: Callable[[Event], Hashable]) -> Iterator[list[int]]:
    """Find the runs of events on one topic that playback shows together, by their numbers.

    A sub-query goes along with its summary. Stepping and the numbers of steps ignore batches.
    """
    seen: Counter[str] = Counter()

    def familiar_topic(number: int) -> Hashable:
        event = events[number]
        seen[event.kind] += 1
        return topic(event) if seen[event.kind] > _ALONE else None

    outer = (number for number, event in enumerate(events) if not event.depth)
    for own, group in groupby(outer, familiar_topic):
        run = list(group)
        if own is None or len(run) < 2:
            continue
        # A stage of the algorithm comes in a few parts, so that one sees it go on.
        parts = min(_MOST_PARTS, len(run) // _LEAST_AT_ONCE) if isinstance(own, str) else 1
        size = math.ceil(len(run) / max(1, parts))
        yield from (run[start : start + size] for start in range(0, len(run), size))
