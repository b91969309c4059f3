"""What one visitor sees. A change that is refused leaves everything as it was."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from hashlib import sha256
from typing import Any

from lca_core.engine.fitting import takes
from lca_core.engine.oracle import Oracle
from lca_core.engine.problem import Guarantee, Problem
from lca_core.engine.registry import problem_named
from lca_core.errors import InputError
from lca_core.explorer.addresses import MissingFileError, link_of, setup_of
from lca_core.explorer.findings import Findings, is_real
from lca_core.explorer.landing import landing
from lca_core.explorer.pictures import Pictures, new_key
from lca_core.explorer.setup import Setup, Upload
from lca_core.instances.base import Instance
from lca_core.instances.generators import generate, parse
from lca_core.instances.search import find_vertex
from lca_core.instances.sizes import is_computed
from lca_core.instances.sketch import from_sketch
from lca_core.links import Link
from lca_core.progress import Progress, quietly
from lca_core.runs.estimates.film import estimate_scene
from lca_core.runs.opening import FIRST_SEED, Choice, choose, choose_seed, problems_for
from lca_core.runs.what_if import with_alteration
from lca_core.runs.whole.global_film import global_film
from lca_core.runs.whole.run import WholeRun
from lca_core.runs.whole.views import ESTIMATE, GLOBAL_RUN, can_estimate, first_view, views_for
from lca_core.scenes.drawing import Json
from lca_core.scenes.overview import MOST_DOTS
from lca_core.scenes.presets import ANY_SIZE, REAL, REAL_GRAPHS, Preset
from lca_core.scenes.stage import Stage
from lca_core.scenes.teaching import built_in_teachings, presets_for, teaching_of
from lca_core.scenes.types import Film, Remark, Scene
from lca_core.scenes.vocabulary import VOCABULARIES
from lca_core.traces.trace import Trace
from lca_core.wording import quote

_END = -1
_FEWEST_FOR_MEMORY = 80
_WATCH, _UNMARK = "Watch it", "Unmark"


class Visit:
    def __init__(self, checkpoint: Callable[[], None] = lambda: None) -> None:
        """A host raises in `checkpoint` if the visitor has moved on."""
        self._checkpoint = checkpoint
        self.setup = setup = landing()[0]
        self.oracle = setup.oracle(setup.instance())
        self.vertex: int | None = None  # or the number of a link, if the problem asks those
        self.held: int | None = None  # its query is set beside the one asked
        self.marked: int | None = None  # in the global run
        self.own: dict[str, Upload] = {}  # the latest file and drawing, to return to
        self.errors: dict[str, str] = {}  # by the control that shows it
        self.shows_whole = False
        self.whole_view = first_view(self.oracle)
        self.whole: WholeRun | None = None
        self._estimate: Scene | None = None
        self.examples_shown = 0
        self.wants_advice = False
        self._pictures = _pictures(setup, self.oracle)
        self._findings = Findings(self.oracle, setup.parameters)
        self.editor: Json | None = None
        self._start: int | None = None  # the step at which the next film waits
        self._awaiting: Link | None = None  # a link whose file has yet to be uploaded
        self._is_problem_chosen = False  # by the visitor, and not by us for a file

    @property
    def _solution(self) -> str:
        """The same on any server, so that the answers pinned in a browser outlive a restart."""
        oracle = self.oracle
        code = oracle.problem.name + oracle.problem.origin.revision
        tape = code, oracle.seed.number, sorted(oracle.alterations.items())
        asked = oracle.instance.fingerprint, sorted(oracle.settings.items())
        return sha256(repr((tape, asked)).encode()).hexdigest()[:12]

    @property
    def guarantee(self) -> Guarantee:
        return self._findings.guarantee

    @property
    def vertex_id(self) -> str | None:
        return self._id_of(self.vertex)

    def _id_of(self, vertex: int | None) -> str | None:
        return None if vertex is None else self.oracle.id_of(vertex)

    @property
    def link(self) -> Link:
        link = link_of(self.setup, self.vertex_id, self.whole_view if self.shows_whole else None)
        mark = self._id_of(self.marked) if self.shows_global_run else None
        return replace(link, mark=mark, hold=self._id_of(self.held))

    @property
    def shows_global_run(self) -> bool:
        return self.shows_whole and self.whole_view == GLOBAL_RUN

    @property
    def shows_estimate(self) -> bool:
        return self.shows_whole and self.whole_view == ESTIMATE

    @property
    def views(self) -> list[str]:
        """Of the whole picture. A small instance has an estimate only if a link asks for it."""
        has_estimate = ESTIMATE in (self.whole_view, first_view(self.oracle))
        has_estimate &= can_estimate(self.oracle.problem)
        return [ESTIMATE] * has_estimate + list(views_for(self.oracle.problem))

    def estimate(self, progress: Progress = quietly) -> Scene:
        self._estimate = self._estimate or estimate_scene(self.oracle, progress=progress)
        return self._estimate

    def whole_queries(self) -> Sequence[int]:
        """What the whole picture asks: everything, or of a huge instance, what is drawn."""
        instance = self.oracle.instance
        is_few = max(instance.n, self.oracle.askable) <= MOST_DOTS
        vertices = range(instance.n) if is_few else self.stage().window.vertices
        return self.oracle.problem.asks.among(instance, vertices)

    @property
    def query_film(self) -> Film:
        """Of the latest query, without a held one."""
        return self._pictures.film(self.oracle, self.vertex, self._checkpoint)

    @property
    def trace(self) -> Trace | None:
        """Of the query that the latest scene showed."""
        return None if self.shows_whole else self._pictures.trace

    @property
    def frame(self) -> object:
        """Changes whenever the page around the player must be drawn again."""
        return (
            self._solution,
            self.shows_whole,
            self.shows_whole and (self.whole_view, self.whole is None),
            self.is_drawing,
            bool(self._findings.is_over_budget),
        )

    @property
    def presets(self) -> list[Preset]:
        """The real graphs, and those of this problem."""
        return [*REAL_GRAPHS, *(p for p in presets_for(self.oracle.problem) if p.group != REAL)]

    @property
    def preset(self) -> Preset | None:
        """A real graph is the same preset under any parameters."""
        own = (preset for preset in self.presets if preset.source == self.setup.source)
        return next(
            (p for p in own if p.group == REAL or p.parameters == self.setup.parameters), None
        )

    @property
    def is_drawing(self) -> bool:
        return self.editor is not None

    def change(self, control: str, **changes: Any) -> bool:
        """Whether the change was made. If it was not, `control` gets the reason to show."""
        setup, old_first_view = replace(self.setup, **changes), first_view(self.oracle)
        is_same_instance = setup.has_instance_of(self.setup)
        is_same_tape = (setup.problem, setup.seed) == (self.setup.problem, self.setup.seed)
        if "alterations" not in changes and not (is_same_instance and is_same_tape):
            setup = replace(setup, alterations={})
        try:
            instance = self.oracle.instance if is_same_instance else setup.instance()
            self.oracle = setup.oracle(instance)
        except InputError as error:
            self.errors = {control: str(error)}
            return False
        if not is_same_instance:
            self._pictures, self.editor = _pictures(setup, self.oracle), None
        if not is_same_instance or setup.problem != self.setup.problem:
            self.vertex = self.held = self.marked = None
            self.examples_shown = 0
        if isinstance(setup.source, Upload):
            self.own[setup.source.noun] = setup.source
        self.setup, self.errors = setup, {}
        self.whole = self._estimate = None
        self._pictures.forget_film()
        self._findings = Findings(self.oracle, setup.parameters)
        if self.whole_view not in self.views or first_view(self.oracle) != old_first_view:
            self.whole_view = first_view(self.oracle)
        return True

    def open(self, control: str, source: str | Upload) -> bool:
        awaiting = self._awaiting
        if isinstance(source, str):
            return self.change(control, source=source, parameters={}, conversion={})
        if awaiting and source.is_like(awaiting.file):
            return self.follow(awaiting, source)
        is_open = self.open_real(control, source)
        if is_open and awaiting:
            self.errors = {
                "player": "The link was made from another file, so this one opens on its own."
            }
            self._awaiting = None
        return is_open

    def respell(self, control: str, spelling: str) -> bool:
        """Another generator's instance. Parameters stay, except those that add up to an old k."""
        problem, old = self.oracle.problem, self.oracle.instance.recipe
        try:
            has_new_k = not old or parse(old)[1].get("k") != parse(spelling)[1].get("k")
        except InputError as error:
            self.errors = {control: str(error)}
            return False
        dropped = problem.tuning.shares_of_k if has_new_k else ()
        kept = {p: value for p, value in self.setup.chosen_parameters.items() if p not in dropped}
        return self.change(control, source=spelling, parameters=kept)

    def open_real(self, control: str, source: str | Upload) -> bool:
        """Under the richest choice that is local on it. A problem that the visitor chose stays."""
        problem = self.oracle.problem
        instance = source.instance if isinstance(source, Upload) else generate(source)
        is_wanted = self._is_problem_chosen and problem.kind == instance.kind
        is_wanted &= problem.kind == "graph" or not problem.first_fail
        if not instance.n or (takes(problem, instance) and not problem.origin.is_vetted):
            return self.take_up(control, problem.name, source)
        if is_wanted:
            choice = _choice_within(problem, instance)
        else:
            choice = choose(instance, problems_for(instance))
        seed = choose_seed(choice.oracle(instance, FIRST_SEED))
        setup = Setup(choice.problem.name, source, seed, choice.parameters)
        if not self.change(control, **vars(setup)):
            return False
        self._is_problem_chosen, self._findings.is_our_choice = is_wanted, not is_wanted
        return True

    def take_up(
        self,
        control: str,
        problem: str,
        source: str | Upload | None = None,
        conversion: Mapping[str, Any] | None = None,
    ) -> bool:
        """A problem of the visitor's choice, with its defaults for this instance."""
        source, conversion = source or self.setup.source, conversion or {}
        if not self.change(
            control, problem=problem, source=source, parameters={}, conversion=conversion
        ):
            return False
        self._is_problem_chosen = True
        oracle = self.oracle
        first = teaching_of(oracle.problem).first_parameters(oracle, conversion)
        if not first and is_real(oracle.instance):
            first = _choice_within(oracle.problem, oracle.instance).parameters
        return not first or self.change(control, parameters=first)

    def switch_problem(self, name: str) -> None:
        """An instance that was chosen is kept, so that problems can be compared on it."""
        old, new, source = self.oracle.problem, problem_named(name), self.setup.source
        first = presets_for(old)[0]
        stays = (source != first.source or first.group == REAL) and new.kind == old.kind
        if name == old.name:
            return
        if source.suits(name) if isinstance(source, Upload) else stays:
            self.take_up("player", name)
        else:
            self.show_preset("player", presets_for(new)[0], chosen=name)

    def set_parameter(self, name: str, value: object) -> None:
        """Headline parameters may be tied together: those set earlier give way where they must."""
        parameters = {**self.setup.parameters, name: value}
        others = [other for other in self.oracle.problem.headline if other != name]
        while not self.change("parameters", parameters=dict(parameters)) and others:
            parameters.pop(others.pop(), None)

    def show_preset(self, control: str, preset: Preset, chosen: str | None = None) -> None:
        """Under the problem that was `chosen`, and else under one that suits it."""
        problem = chosen or self.setup.problem
        if problem != self.setup.problem:
            self._is_problem_chosen = True
        if chosen or preset.group != REAL:
            self.change(control, **vars(Setup.of(problem, preset)))
        if preset.group == REAL:
            self.open_real(control, preset.source)

    def accept(self, offer: str) -> None:
        """Press a button of the remark on screen."""
        if self.shows_global_run:
            if offer == _WATCH and (marked := self._id_of(self.marked)) is not None:
                self.ask(marked)
            elif offer == _UNMARK:
                self.marked = None
            return
        suggestion = self._findings.suggestion(self._pictures.result)
        if not (suggestion and offer in suggestion.offers):
            return
        changes, before = dict(suggestion.offers[offer]), self.setup
        vertex = changes.pop("vertex", None if "source" in changes else self.vertex_id)
        if changes and not self.change("player", **changes):
            return
        self._is_problem_chosen |= self.setup.problem != before.problem
        if vertex is not None:
            self.ask(vertex)

    def follow_address(self, address: dict[str, str], files: Sequence[Upload] = ()) -> None:
        """A link to an instance that is too large for it may mean one of these `files`."""
        try:
            if not self.is_drawing and (link := Link.read(address)):
                self.follow(link, next((file for file in files if file.is_like(link.file)), None))
        except InputError as error:
            self._refuse_link(str(error))

    def follow(self, link: Link, upload: Upload | None = None) -> bool:
        # An upload of this visit knows more than its packed copy, such as its other readings.
        own = (each for each in self.own.values() if each.is_named_by(link))
        upload = upload or next(own, None)
        try:
            problem = problem_named(link.problem)
            is_estimate = link.view == ESTIMATE and can_estimate(problem)
            if not is_estimate and link.view not in (None, *views_for(problem)):
                raise InputError(f"The whole picture has no view {quote(link.view)}.")
            self.show(setup_of(link, upload), link.vertex, link.step)
            self.shows_whole, self.whole_view = bool(link.view), link.view or self.whole_view
            if link.hold is not None:
                self.held = self.oracle.number_of(link.hold)
            if link.mark is not None:
                self._mark(self.oracle.instance.index_of(link.mark))
            return True
        except MissingFileError as error:
            self.errors, self._awaiting = {"player": str(error)}, link
        except InputError as error:
            self._refuse_link(str(error))
        return False

    def show(self, setup: Setup, vertex: str | None, step: int | None) -> None:
        is_another_problem = setup.problem != self.setup.problem
        if not self.change("player", **vars(setup)):
            raise InputError(self.errors["player"])
        self._is_problem_chosen |= is_another_problem
        self.vertex = self.held = self.marked = None
        self._start, self._awaiting = step, None
        if vertex is not None:
            self.vertex = self.oracle.number_of(vertex)

    def _refuse_link(self, cause: str) -> None:
        self.errors, self._start = {"player": f"This link is damaged. {cause}"}, None

    def choose(self, vertex: str, holds: bool = False) -> None:
        """A click on a vertex, or its name typed in. It `holds` the query on screen, if told to."""
        if not self.shows_global_run:
            self.held = self.vertex if holds and self.trace else self.held
            self.ask(vertex)
            return
        try:
            self._mark(find_vertex(self.oracle.instance, vertex))
        except InputError as error:
            self.errors = {"player": str(error)}

    def _mark(self, vertex: int) -> None:
        self.marked = vertex
        if not self._pictures.has_overview and vertex not in self.stage().window.vertices:
            self._pictures.center_on(vertex)
            self._drop_partial_whole()

    def hold(self, is_on: bool) -> None:
        self.held, self._start = self.vertex if is_on else None, _END

    def ask(self, vertex: str) -> None:
        try:
            self.vertex = self.oracle.number_of(vertex, find_vertex)
            self.errors, self.shows_whole, self.editor = {}, False, None
            self.wants_advice = False
            self._pictures.forget_film()
            self._drop_partial_whole()
        except InputError as error:
            self.errors = {"player": str(error)}

    def alter(self, wish: Json | None) -> None:
        """Set one coin or rank by hand, or with None, undo all that."""
        try:
            alterations = with_alteration(self.oracle, **wish) if wish else {}
        except InputError as error:
            self.errors = {"player": str(error)}
            return
        if self.change("player", alterations=alterations):
            self._start = _END

    def turn_view(self, direction: int) -> None:
        views = self.views
        self.whole_view = views[(views.index(self.whole_view) + direction) % len(views)]

    def forget_query(self) -> None:
        self.vertex = None
        self._pictures.forget_film()

    def pan_to(self, vertex: str) -> None:
        if (index := self.oracle.instance.names.index_of(vertex)) is not None:
            self._pictures.center_on(index)
            self._drop_partial_whole()

    def _drop_partial_whole(self) -> None:
        """It covers a window, which may be about to move."""
        if self.whole and not self.whole.is_complete and not self._pictures.has_overview:
            self.whole = None

    def start_drawing(self, start: Json) -> None:
        self.editor, self.shows_whole = {"key": new_key()} | start, False

    def finish_drawing(self, sketch: object) -> None:
        """Ask the same question of the drawing, with the same parameters where they still fit."""
        self.editor, before = None, self.setup
        if sketch is None:
            return
        asked = self.vertex_id
        try:
            drawing = Upload("Your drawing", from_sketch(sketch))
        except InputError as error:
            self.errors = {"player": str(error)}
            return
        stays = drawing.instance.kind == self.oracle.problem.kind or before.conversion_in_words
        is_open = (
            stays and self.change("player", source=drawing, parameters=before.chosen_parameters)
        ) or self.open("player", drawing)
        if is_open and asked is not None and self.setup.problem == before.problem:
            with suppress(InputError):  # it was deleted
                self.vertex = self.oracle.number_of(asked)

    def stage(self) -> Stage:
        return self._pictures.stage()

    def scene(self, is_debugging: bool = False, can_debug: bool = False) -> Scene:
        """With `can_debug`, the player has a button that opens the debugger."""
        stage = None
        if self.shows_estimate:
            stage, key = self.estimate()["stage"], f"{self._solution} {ESTIMATE}"
            shown = self._started(self.estimate()["film"] | {"key": key, "run": key})
        elif self.shows_global_run and self.whole:
            shown = self._global_film(self.whole)
        elif self.shows_whole and self.whole:
            key = f"{self._solution} {self.stage().picture['key']} {self.whole_view}"
            shown = views_for(self.oracle.problem)[self.whole_view](self.whole) | {"key": key}
        else:
            shown = self._film(None if is_debugging else self.held)
            if is_debugging or (can_debug and self.held is None):
                shown = {**self._pictures.for_debugger(), **shown}
            if is_debugging and "debug" in shown:
                shown.setdefault("start", 0)  # a debugger waits, and does not play by itself
        scene: Scene = {
            "stage": stage or self.stage().picture,
            "film": shown,
            "solution": self._solution,
        }
        scene |= {"runsQueries": True, "isDebugging": is_debugging}
        scene["isHolding"] = self.held is not None and not self.shows_whole
        if self.editor:
            scene["editor"] = self.editor
        if notice := self.errors.pop("player", None):
            # The id makes a repeated notice new data, which the player then shows again.
            scene |= {"notice": notice, "id": new_key()}
        return scene

    def _global_film(self, whole: WholeRun) -> Film:
        film = global_film(whole, self.marked)
        noun = VOCABULARIES[self.oracle.problem.kind].vertex
        hint: Remark = {"text": f"Click a {noun} to mark its query.", "isLasting": True}
        film["remark"] = (
            film["remark"] | {"offers": [_WATCH, _UNMARK]} if "remark" in film else hint
        )
        key = f"{self._solution} {self.stage().picture['key']} {GLOBAL_RUN} {self.marked}"
        return self._started(film | {"key": key, "run": self._solution})

    def _started(self, film: Film) -> Film:
        start, self._start = self._start, None
        if start == _END:
            film["start"] = len(film["steps"]) - 1
        elif start is not None and start >= len(film["steps"]):
            self._refuse_link(f"It asks for step {start:,} of {len(film['steps']) - 1:,}.")
        elif start is not None:
            film["start"] = start
        return film

    def _film(self, held: int | None) -> Film:
        # Until the whole picture is there, a link's step is not this film's.
        reach = 0 if self.shows_whole else self._start or 0
        film = self._pictures.film(self.oracle, self.vertex, self._checkpoint, reach)
        film = self._pictures.beside(self.oracle, held) or film
        film = film if self.shows_whole else self._started(film)
        film = self._findings.inviting(film) if self.vertex is None else film
        shown = self._pictures.result
        if shown and shown.failure and self.wants_advice:
            self._findings.seek_remedy(shown)
        self.wants_advice, remark = False, self._findings.remark(shown)
        return film | {"remark": remark} if remark else film


def _choice_within(problem: Problem, instance: Instance) -> Choice:
    """One that can FAIL keeps its defaults, which are what a visitor who chose it expects."""
    return Choice(problem, {}) if problem.first_fail else choose(instance, [problem])


def _pictures(setup: Setup, oracle: Oracle) -> Pictures:
    name = setup.source.name if isinstance(setup.source, Upload) else ""
    # On a small instance, memory would only distract from the algorithm.
    small = [
        p.source for _, own in built_in_teachings() for p in own.presets if p.group != ANY_SIZE
    ]
    shows_memory = is_computed(oracle.instance) and setup.source not in small
    shows_memory &= oracle.instance.n >= _FEWEST_FOR_MEMORY
    return Pictures(oracle.instance, name, shows_memory, setup.about)
