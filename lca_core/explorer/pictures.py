"""What the player shows of one instance: its stage, and the film of the latest query."""

import secrets
from collections.abc import Callable

from msgspec.structs import replace

from lca_core.engine.oracle import Oracle, Result
from lca_core.explorer.landing import welcomed
from lca_core.instances.base import Instance
from lca_core.randomness.tape import other_end
from lca_core.runs.what_if import Effects, effects
from lca_core.scenes.close_up import with_close_up
from lca_core.scenes.costs import memory_figures
from lca_core.scenes.debugging import debug_data, described
from lca_core.scenes.drawing import vertex_subject
from lca_core.scenes.film import film, invitation
from lca_core.scenes.layouts.window import choose_window
from lca_core.scenes.overview import build_overview, needs_overview
from lca_core.scenes.stage import Stage, build_stage
from lca_core.scenes.teaching import teaching_of
from lca_core.scenes.two_queries import with_held
from lca_core.scenes.types import Film, FilmOptions, WhatIf
from lca_core.traces.trace import Trace
from lca_core.wording import count, spelled

# First stages that were laid out ahead of time, by an instance's fingerprint and name.
PREPARED: dict[tuple[str, str], Stage] = {}


def new_key() -> str:
    """The player starts afresh on whatever has a key that it has not seen."""
    return secrets.token_hex(6)


def _seen_in(trace: Trace) -> set[int]:
    return {seen.index for seen in trace.vertices}


class Pictures:
    """Pictures are made when first needed, and only the latest of each is kept."""

    def __init__(self, instance: Instance, name: str, shows_memory: bool, about: list[str]) -> None:
        self._about = [*about, *filter(None, [instance.credit])]  # shown before any query
        self._instance, self._name, self._shows_memory = instance, name, shows_memory
        self.has_overview = needs_overview(instance)
        self._stage = PREPARED.get((instance.fingerprint, name)) if PREPARED else None
        self._film: Film | None = None
        self._debug: FilmOptions | None = None
        self._pair: tuple[int, Film] | None = None  # a held vertex, and the film beside it
        self.result: Result | None = None  # of the latest film

    @property
    def trace(self) -> Trace | None:
        return self.result.trace if self.result else None

    def stage(self) -> Stage:
        self._stage = self._stage or self._build()
        return self._stage

    def center_on(self, vertex: int) -> None:
        if not self.has_overview:
            self._stage = self._build(center=vertex)

    def forget_film(self) -> None:
        self._film = self._debug = self._pair = self.result = None

    def film(
        self, oracle: Oracle, vertex: int | None, checkpoint: Callable[[], None], reach: int = 0
    ) -> Film:
        """`checkpoint` raises if the visitor has moved on, so that nothing stale is kept."""
        if self._film is None:
            self._film = self._shoot(oracle, vertex, checkpoint, reach) | {"key": new_key()}
        return self._film

    def beside(self, oracle: Oracle, held: int | None) -> Film | None:
        """The latest film, with the query for `held` in it."""
        if held is None or not (self._film and self.result):
            return None
        if not self._pair or self._pair[0] != held:
            other = oracle.ask(held, record=True)
            stage, own = self._take_in(other), self.result.trace
            assert own and other.trace
            pair = with_held(self._film, oracle, self.result, other, set(stage.window.vertices))
            if _seen_in(own) & _seen_in(other.trace):
                pair = with_close_up(pair, own, stage, self._instance, other.trace)
            self._pair = held, pair | {"key": new_key()}
        return self._pair[1]

    def _take_in(self, other: Result) -> Stage:
        """Widen the patch for a query that reaches into it."""
        stage, own, trace = self.stage(), self.trace, other.trace
        assert own and trace
        is_near = not set(stage.window.vertices).isdisjoint(_seen_in(trace))
        if is_near and self._lacks(stage, trace):
            self._stage = stage = self._build(replace(own, events=own.events + trace.events))
        return stage

    def for_debugger(self) -> FilmOptions:
        """What the latest film needs besides."""
        if self.trace and self._film and not self._debug:
            self._debug = {"debug": debug_data(self.trace, self._film, self._instance)}
        return self._debug or {}

    def _shoot(
        self, oracle: Oracle, vertex: int | None, checkpoint: Callable[[], None], reach: int
    ) -> Film:
        if vertex is None:
            shown: Film = {**welcomed(invitation(oracle), oracle), **self._memory(oracle, 0)}
            if self._about:
                shown["message"]["paragraphs"] = shown["message"]["paragraphs"][:2]
                shown["message"]["smallPrint"] = self._about
            return shown
        result = oracle.ask(vertex, record=True)
        assert result.trace
        stage = self._stage
        if stage is None or self._lacks(stage, result.trace):
            stage = self._build(result.trace)
        rivals = {
            name: result if rival is oracle else rival.ask(vertex)
            for name, rival in oracle.rivals().items()
        }
        steps = film(result.trace, stage.layout, rivals, result, reach, oracle.instance)
        steps = with_close_up(steps, result.trace, stage, self._instance)
        steps = {**steps, **self._memory(oracle, result.seen)}
        if oracle.alterations:
            altered = (vertex for vertex, _ in oracle.alterations)
            seen = (vertex.index for vertex in result.trace.vertices)
            drawn = () if self.has_overview else stage.window.vertices
            near = list(dict.fromkeys((*altered, *seen, *drawn)))
            asked = dict.fromkeys((vertex, *oracle.problem.asks.among(self._instance, near)))
            steps["whatIf"] = what_if(oracle, effects(oracle, asked))
        checkpoint()
        self._stage, self.result = stage, result
        return steps

    def _lacks(self, stage: Stage, trace: Trace) -> bool:
        """Only the patch of a computed instance moves, and it stays put for as long as it can."""
        return not self.has_overview and not stage.window.shows(trace)

    def _build(self, trace: Trace | None = None, center: int | None = None) -> Stage:
        if self.has_overview:
            return build_overview(self._instance, self._name)
        return build_stage(self._instance, choose_window(self._instance, trace, center), self._name)

    def _memory(self, oracle: Oracle, seen: int) -> FilmOptions:
        is_shown = self._shows_memory and oracle.problem.needs
        return {"figures": memory_figures(oracle, seen)} if is_shown else {}


def what_if(oracle: Oracle, effects: Effects) -> WhatIf:
    """What the coins that were set by hand have changed, for the debugger."""
    instance, narrator = oracle.instance, teaching_of(oracle.problem).narrator
    named = (v for vertex, name in oracle.alterations for v in (vertex, other_end(name)))
    ids = {v: instance.short_name_of(v, 20) for v in named if v is not None and v < instance.n}
    alterations = []
    for (vertex, name), value in oracle.alterations.items():
        draw = described(name, narrator, ids)
        shown = draw["sides"][int(value)] if "sides" in draw else value
        alterations.append(f"{ids[vertex]}: {draw['title']} is {shown}")
    changed, asked = len(effects.changed), count(effects.asked, "answer")
    how_many = f"{changed:,}" if changed else "None"
    summary = f"{how_many} of {asked} {'changes' if changed == 1 else 'change'}"
    if effects.asked < oracle.askable:
        summary += " (only these were asked)"
    return {
        "alterations": alterations,
        "summary": summary,
        "changes": [
            (
                before.vertex,
                f"{oracle.problem.asks.name_of(instance, vertex, 20)}: "
                f"{spelled(before.answer)} → {spelled(after.answer)}",
            )
            for vertex, (before, after) in effects.changed.items()
        ],
        "pins": {
            vertex_subject(vertex): {"style": "fail", "label": ""}
            if after.answer is None
            else {"style": narrator.style(after.answer), "label": narrator.figure(after.answer)}
            for vertex, (_, after) in effects.changed.items()
            if not after.link
        },
    }
