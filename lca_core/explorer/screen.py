"""The scene for a visitor's state, and all that is worked out on the way to it."""

from collections.abc import Callable
from hashlib import sha256

from lca_core.engine.oracle import Oracle
from lca_core.explorer.findings import Findings
from lca_core.explorer.pictures import Pictures
from lca_core.explorer.setup import Setup, Upload
from lca_core.explorer.state import State
from lca_core.instances.generators import is_computed
from lca_core.progress import Progress, quietly
from lca_core.runs.whole import WholeRun, run_whole
from lca_core.scenes.overview import MOST_DOTS
from lca_core.scenes.presets import ANY_SIZE
from lca_core.scenes.stage import Stage
from lca_core.scenes.teaching import built_in_teachings
from lca_core.scenes.types import Film, Remark, Scene
from lca_core.scenes.vocabulary import VOCABULARIES
from lca_core.traces.trace import Trace
from lca_core.views.catalog import ESTIMATE, GLOBAL_RUN, views_for
from lca_core.views.estimate import estimate_scene
from lca_core.views.global_film import global_film

WATCH, UNMARK = "Watch it", "Unmark"  # the buttons beside a marked query
_FEWEST_FOR_MEMORY = 80


class Screen:
    """Each result is worked out when it is first needed, and dropped with what it was made from."""

    def __init__(self, state: State, checkpoint: Callable[[], None]) -> None:
        self.state, self._checkpoint = state, checkpoint
        self.pictures = _pictures(state.setup, state.oracle)
        self._forget_run()

    def _forget_run(self) -> None:
        state = self.state
        self.findings = Findings(state.oracle, state.setup.parameters, state.is_our_choice)
        self._whole: tuple[WholeRun, Stage] | None = None
        self._estimate: Scene | None = None

    def follow(self, state: State) -> None:
        old, self.state = self.state, state
        if not state.setup.has_instance_of(old.setup):
            self.pictures = _pictures(state.setup, state.oracle)
        if state.oracle is not old.oracle:
            self._forget_run()
        question, before = ((own.oracle, own.vertex, own.times_asked) for own in (state, old))
        if question != before:
            self.pictures.forget_film()

    @property
    def solution(self) -> str:
        """A key that is the same on any server, so that pinned answers outlive a restart."""
        oracle = self.state.oracle
        code = oracle.problem.name + oracle.problem.origin.revision
        tape = code, oracle.seed.number, sorted(oracle.alterations.items())
        asked = oracle.instance.fingerprint, sorted(oracle.settings.items())
        return sha256(repr((tape, asked)).encode()).hexdigest()[:12]

    @property
    def frame(self) -> object:
        """A value that changes whenever the page around the player must be drawn again."""
        view, is_drawing = self.state.shown_view, self.state.editor is not None
        lacks_whole = bool(view) and self.known_whole is None
        return self.solution, view, lacks_whole, is_drawing, bool(self.findings.is_over_budget)

    @property
    def trace(self) -> Trace | None:
        """The trace of the query that the latest scene showed."""
        return None if self.state.shows_whole else self.pictures.trace

    @property
    def known_whole(self) -> WholeRun | None:
        """The whole picture, if it has been asked. One of a window ends when that moves."""
        run, stage = self._whole or (None, None)
        return run if run and (run.is_complete or stage is self.pictures.stage()) else None

    def whole(self, progress: Progress = quietly) -> WholeRun:
        """The answers of all vertices, or on a huge instance, of those that are drawn."""
        if run := self.known_whole:
            return run
        oracle, stage = self.state.oracle, self.pictures.stage()
        is_few = max(oracle.instance.n, oracle.askable) <= MOST_DOTS
        vertices = range(oracle.instance.n) if is_few else stage.window.vertices
        run = run_whole(oracle, oracle.problem.asks.among(oracle.instance, vertices), progress)
        self._whole = run, stage
        return run

    def estimate(self, progress: Progress = quietly) -> Scene:
        self._estimate = self._estimate or estimate_scene(self.state.oracle, progress=progress)
        return self._estimate

    def query_film(self, reach: int = 0) -> Film:
        """The film of the latest query alone. Its steps up to `reach` are never cut."""
        return self.pictures.film(self.state.oracle, self.state.vertex, self._checkpoint, reach)

    def scene(self, reach: int, is_debugging: bool, can_debug: bool, wants_advice: bool) -> Scene:
        state, view = self.state, self.state.shown_view
        if view == ESTIMATE:
            key = f"{self.solution} {ESTIMATE}"
            film = self.estimate()["film"] | {"key": key, "run": key}
        elif view:
            film = self._whole_film(view)
        else:
            film = self._film(reach, None if is_debugging else state.held, wants_advice)
            if is_debugging or (can_debug and state.held is None):
                film = {**self.pictures.for_debugger(), **film}
            if is_debugging and "debug" in film:
                film["start"] = 0  # a debugger waits, and does not play by itself
        scene: Scene = {
            "stage": self.estimate()["stage"]
            if view == ESTIMATE
            else self.pictures.stage().picture,
            "film": film,
            "solution": self.solution,
            "runsQueries": True,
            "isDebugging": is_debugging,
            "isHolding": state.held is not None and not view,
        }
        return scene | {"editor": state.editor} if state.editor else scene

    def _whole_film(self, view: str) -> Film:
        whole, problem, marked = self.whole(), self.state.oracle.problem, self.state.marked
        key = f"{self.solution} {self.pictures.stage().picture['key']} {view}"
        if view != GLOBAL_RUN:
            return views_for(problem)[view](whole) | {"key": key}
        film, noun = global_film(whole, marked), VOCABULARIES[problem.kind].vertex
        hint: Remark = {"text": f"Click a {noun} to mark its query.", "isLasting": True}
        remark = film["remark"] | {"offers": [WATCH, UNMARK]} if "remark" in film else hint
        return film | {"remark": remark, "key": f"{key} {marked}", "run": self.solution}

    def _film(self, reach: int, held: int | None, wants_advice: bool) -> Film:
        film = self.query_film(reach)
        film = self.pictures.beside(self.state.oracle, held) or film
        film = self.findings.inviting(film) if self.state.vertex is None else film
        shown = self.pictures.result
        if shown and shown.failure and wants_advice:
            self.findings.seek_remedy(shown)
        remark = self.findings.remark(shown)
        return film | {"remark": remark} if remark else film


def _pictures(setup: Setup, oracle: Oracle) -> Pictures:
    name = setup.source.name if isinstance(setup.source, Upload) else ""
    # On a small instance, memory would only distract from the algorithm.
    small = [
        p.source for _, own in built_in_teachings() for p in own.presets if p.group != ANY_SIZE
    ]
    shows_memory = is_computed(oracle.instance) and setup.source not in small
    shows_memory &= oracle.instance.n >= _FEWEST_FOR_MEMORY
    return Pictures(oracle.instance, name, shows_memory, setup.about)
