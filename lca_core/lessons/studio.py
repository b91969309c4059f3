"""Turns the links of one lesson into shots. What several of them share is worked out once."""

from collections.abc import Mapping
from dataclasses import replace

from lca_core.engine.cap import HOW_TO_LIFT
from lca_core.engine.oracle import SEED, Oracle
from lca_core.errors import InputError
from lca_core.lessons.figures import ball, by_hand, held_back, paths, risks
from lca_core.lessons.shot import Fields, Figure, Shot, link_in
from lca_core.links import Link
from lca_core.runs.fate import fate_of, remark_on
from lca_core.runs.whole import WholeRun, run_whole
from lca_core.scenes.costs import memory_figures
from lca_core.scenes.film import film, invitation
from lca_core.scenes.layouts.window import Window, choose_window, is_drawn_whole
from lca_core.scenes.stage import Stage, build_stage
from lca_core.scenes.two_queries import with_held
from lca_core.scenes.types import Film
from lca_core.traces.trace import Trace
from lca_core.views.catalog import COINS_ALONE, ESTIMATE, GLOBAL_RUN, views_for
from lca_core.views.estimate import estimate_scene
from lca_core.views.global_film import global_film
from lca_core.wording import listing, quote

_FEWEST_FOR_MEMORY = 10**6  # on a smaller instance, memory would only distract


class Studio:
    """Shoots the links of one lesson, and keeps the stages and whole runs that they share."""

    def __init__(self, more_figures: Mapping[str, Figure]) -> None:
        self._figures: dict[str, Figure] = {
            "paths": paths,
            "risks": risks,
            "held-back": held_back,
            "ball": self._ball,
            "by-hand": self._by_hand,
            **more_figures,
        }
        self._stages: dict[tuple[str, Window], Stage] = {}
        self._runs: dict[str, WholeRun] = {}

    def shoot(self, fields: Fields) -> Shot:
        if name := fields.get("figure"):
            if name not in self._figures:
                names = listing(self._figures, 12, last="or")
                raise InputError(f"There is no figure {quote(name)}. Choose {names}.")
            return self._figures[name](fields)
        link = link_in(fields)
        return self._view(link) if link.view else self._query(link, fields.get("hold_seed"))

    def _query(self, link: Link, hold_seed: str | None) -> Shot:
        oracle = link.oracle()
        instance = oracle.instance
        if link.vertex is None:  # nothing is asked here
            shown = invitation(oracle)
            shown["steps"][0] |= {"lead": "No query yet.", "text": ""}
            shown["message"]["paragraphs"] = shown["message"]["paragraphs"][:2]
            return Shot(self._stage(link, oracle).picture, _with_memory(shown, oracle, 0), link)
        result = oracle.ask(instance.index_of(link.vertex), record=True)
        assert result.trace
        stage = self._stage(link, oracle, result.trace)
        shown = film(result.trace, stage.layout, result=result, drawn=instance)
        if result.trace.answer is not None:
            shown["remark"] = remark_on(oracle, fate_of(oracle))
        if link.hold is not None:
            other = oracle if hold_seed is None else oracle.reseeded(int(SEED.check(hold_seed)))
            held = other.ask(instance.index_of(link.hold), record=True)
            shown = with_held(shown, oracle, result, held, set(stage.window.vertices))
            if other.seed.number != oracle.seed.number:
                link = replace(link, hold=None)  # Explore has one seed for both
                shown.pop("remark", None)
        return Shot(stage.picture, _with_memory(shown, oracle, result.seen), link, result.trace)

    def _view(self, link: Link) -> Shot:
        oracle = link.oracle()
        if link.view == ESTIMATE:
            scene = estimate_scene(oracle)
            if HOW_TO_LIFT not in scene["film"]["remark"]["text"]:
                del scene["film"]["remark"]  # it invites a click, which asks nothing here
            return Shot(scene["stage"], scene["film"], link)
        views = views_for(oracle.problem)
        if link.view not in views:
            names = listing([*views, ESTIMATE], 8, last="or")
            raise InputError(f"There is no view {quote(link.view)}. Choose {names}.")
        run = self._run(link)
        if link.view == GLOBAL_RUN and link.mark is not None:
            shown = global_film(run, oracle.instance.index_of(link.mark))
        else:
            shown = views[link.view](run)
        if link.view == GLOBAL_RUN:
            shown["run"] = str(link)
        return Shot(self._stage(link, oracle).picture, shown, link)

    def _ball(self, fields: Fields) -> Shot:
        link = link_in(fields)
        oracle = link.oracle()
        shown = ball(oracle, link.vertex)
        return Shot(self._stage(link, oracle).picture, shown, link)

    def _by_hand(self, fields: Fields) -> Shot:
        link = link_in(fields)
        run = self._run(link)
        shown = by_hand(run, fields.get("paint", ""), link.view == COINS_ALONE)
        return Shot(self._stage(link, run.oracle).picture, shown)

    def _run(self, link: Link) -> WholeRun:
        key = str(replace(link, view=None, mark=None, vertex=None))
        if key not in self._runs:
            oracle = link.oracle()
            if not is_drawn_whole(oracle.instance):
                raise InputError("This instance is too large for a whole picture in a lesson.")
            self._runs[key] = run_whole(oracle, range(oracle.instance.n))
        if self._runs[key].is_capped:
            raise InputError(f"Its whole picture takes more work than the app's cap. {HOW_TO_LIFT}")
        return self._runs[key]

    def _stage(self, link: Link, oracle: Oracle, trace: Trace | None = None) -> Stage:
        window = choose_window(oracle.instance, trace)
        key = repr((link.problem, link.source, link.instance, link.conversion)), window
        if key not in self._stages:
            self._stages[key] = build_stage(oracle.instance, window)
        return self._stages[key]


def _with_memory(shown: Film, oracle: Oracle, seen: int) -> Film:
    if oracle.instance.n >= _FEWEST_FOR_MEMORY:
        shown["figures"] = memory_figures(oracle, seen)
    return shown
