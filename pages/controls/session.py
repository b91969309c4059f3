"""What one visitor sees. A change that is refused leaves everything as it was."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import streamlit as st

from lca_core.algorithms.oracle import Oracle, Result
from lca_core.algorithms.problem import DEFAULT_BUDGET, Guarantee
from lca_core.algorithms.table import problem_named
from lca_core.analysis.fate import Fate, fate_of
from lca_core.analysis.links import Link
from lca_core.analysis.opening import Opening, opening, shares_for_nodes
from lca_core.analysis.presets import ANY_SIZE, PRESETS, REAL, Preset
from lca_core.analysis.trials import exhausts_budget, is_stopped, over_budget
from lca_core.analysis.what_if import with_alteration
from lca_core.analysis.whole import WholeRun
from lca_core.errors import InputError
from lca_core.instances.conversions import TEACHING_K, NamedNodeEdges
from lca_core.instances.generators import generate
from lca_core.instances.search import find_vertex
from lca_core.instances.sizes import is_computed
from lca_core.instances.sketch import from_sketch
from lca_core.traces.trace import Trace
from lca_core.views.drawing import Json
from lca_core.views.film import remark_on
from lca_core.views.stage import Stage
from lca_core.views.whole_views import SOLUTION, views_for
from lca_core.wording import quote
from pages.controls.addresses import MissingFileError, setup_of
from pages.controls.frame import new_key
from pages.controls.remarks import Remark, on_failure, on_opening
from pages.controls.screen import Screen
from pages.controls.setup import Setup, Upload

_END = -1


class Session:
    def __init__(self) -> None:
        problem = next(iter(PRESETS))
        self.setup = setup = Setup.of(problem, PRESETS[problem][0])
        self.oracle = setup.oracle(setup.instance())
        self.vertex: int | None = None
        self.own: dict[str, Upload] = {}  # the latest file and drawing, to return to
        self.errors: dict[str, str] = {}  # by the control that shows it
        self.shows_whole = False
        self.whole_view = SOLUTION
        self.whole: WholeRun | None = None
        self._screen = _screen(setup, self.oracle)
        self._editor: Json | None = None
        self._solution = new_key()
        self._start: int | None = None  # the step at which the next film waits
        self._awaiting: Link | None = None  # a link whose file has yet to be uploaded
        self.examples_shown = 0
        self._is_problem_chosen = False  # by the visitor, and not by us for a file
        self._forget_findings()

    def _forget_findings(self) -> None:
        """All that was found out about the present setup."""
        self._fate: Fate | None = None
        self._is_over_budget: bool | None = None
        self._opening: Remark | None = None
        self._advice: tuple[Result, Remark] | None = None
        self.wants_advice = False

    @property
    def guarantee(self) -> Guarantee:
        guarantee = self.oracle.guarantee
        if guarantee.holds and self._is_over_budget is None:
            self._is_over_budget = exhausts_budget(self.oracle, DEFAULT_BUDGET)
        return over_budget(guarantee) if self._is_over_budget else guarantee

    @property
    def vertex_id(self) -> str | None:
        return None if self.vertex is None else self.oracle.instance.names.id_of(self.vertex)

    @property
    def trace(self) -> Trace | None:
        """Of the query that the latest scene showed."""
        return None if self.shows_whole else self._screen.trace

    @property
    def frame(self) -> object:
        """Changes whenever the page around the player must be drawn again."""
        return (
            self._solution,
            self.shows_whole,
            self.shows_whole and (self.whole_view, self.whole is None),
            self.is_drawing,
            bool(self._is_over_budget),
        )

    @property
    def is_drawing(self) -> bool:
        return self._editor is not None

    def change(self, control: str, **changes: Any) -> bool:
        """Whether the change was made. If it was not, `control` gets the reason to show."""
        setup = replace(self.setup, **changes)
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
            self._screen, self._editor = _screen(setup, self.oracle), None
        if not is_same_instance or setup.problem != self.setup.problem:
            self.vertex, self.examples_shown = None, 0
        if isinstance(setup.source, Upload):
            self.own[setup.source.noun] = setup.source
        self.setup, self.errors, self._solution = setup, {}, new_key()
        self.whole = None
        self._screen.forget_film()
        self._forget_findings()
        if self.whole_view not in views_for(self.oracle.problem):
            self.whole_view = SOLUTION
        return True

    def open(self, control: str, source: str | Upload) -> bool:
        awaiting = self._awaiting
        if isinstance(source, str):
            return self.change(control, source=source, parameters={}, conversion={})
        if awaiting and source.is_like(awaiting.file):
            return self.follow(awaiting, source)
        is_open = self._open_upload(control, source)
        if is_open and awaiting:
            self.errors = {
                "player": "The link was made from another file, so this one opens on its own."
            }
            self._awaiting = None
        return is_open

    def _open_upload(self, control: str, upload: Upload) -> bool:
        problem, instance = self.oracle.problem, upload.instance
        is_wanted = problem.kind == "graph" and self._is_problem_chosen
        is_under_study = not problem.family or bool(problem.fault)
        if upload.suits(problem.name) and (is_wanted or is_under_study):
            return self.take_up(control, problem.name, upload)
        chosen = opening(instance, self.setup.seed) if instance.n else Opening(problem.name)
        changes = {"problem": chosen.problem, "parameters": chosen.parameters, "conversion": {}}
        if not self.change(control, source=upload, **changes):
            return False
        self._is_problem_chosen = False
        self._opening = on_opening(chosen, self.oracle) if chosen.reason else None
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
        self._is_problem_chosen, instance = True, self.oracle.instance
        if isinstance(instance, NamedNodeEdges) and self.oracle.problem.family == "coloring":
            shares = shares_for_nodes(instance, conversion.get("k", TEACHING_K))
            return self.change(control, parameters=shares)
        return True

    def show_preset(self, control: str, preset: Preset, chosen: str | None = None) -> None:
        """Under the problem that was `chosen`, and else under one that suits it."""
        problem = chosen or self.setup.problem
        if preset.group == REAL and problem_named(problem).kind != "graph":
            problem = opening(generate(preset.source), preset.seed).problem
        if problem != self.setup.problem:
            self._is_problem_chosen = bool(chosen)
        self.change(control, **vars(Setup.of(problem, preset)))

    def accept(self, offer: str) -> None:
        """Press a button of the remark on screen."""
        changes = remark.offers.get(offer) if (remark := self._remark()) else None
        if changes and self.change("player", **changes) and "problem" in changes:
            self._is_problem_chosen = True

    def follow_address(self, address: dict[str, str]) -> None:
        try:
            if not self.is_drawing and (link := Link.read(address)):
                self.follow(link)
        except InputError as error:
            self._refuse_link(str(error))

    def follow(self, link: Link, upload: Upload | None = None) -> bool:
        # An upload of this visit knows more than its packed copy, such as its other readings.
        own = (each for each in self.own.values() if link.instance and each.packed == link.instance)
        upload = upload or next(own, None)
        try:
            if link.view not in (None, *views_for(problem_named(link.problem))):
                raise InputError(f"The whole picture has no view {quote(link.view)}.")
            self.show(setup_of(link, upload), link.vertex, link.step)
            self.shows_whole, self.whole_view = bool(link.view), link.view or self.whole_view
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
        self.vertex, self._start, self._awaiting = None, step, None
        if vertex is not None:
            self.vertex = self.oracle.instance.index_of(vertex)

    def _refuse_link(self, cause: str) -> None:
        self.errors, self._start = {"player": f"This link is damaged. {cause}"}, None

    def ask(self, vertex: str) -> None:
        try:
            self.vertex = find_vertex(self.oracle.instance, vertex)
            self.errors, self.shows_whole, self._editor = {}, False, None
            self.wants_advice = False
            self._screen.forget_film()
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
        views = list(views_for(self.oracle.problem))
        self.whole_view = views[(views.index(self.whole_view) + direction) % len(views)]

    def forget_query(self) -> None:
        self.vertex = None
        self._screen.forget_film()

    def pan_to(self, vertex: str) -> None:
        if (index := self.oracle.instance.names.index_of(vertex)) is not None:
            self._screen.center_on(index)
            self._drop_partial_whole()

    def _drop_partial_whole(self) -> None:
        """It covers a window, which may be about to move."""
        if self.whole and not self.whole.is_complete and not self._screen.has_overview:
            self.whole = None

    def start_drawing(self, start: Json) -> None:
        self._editor, self.shows_whole = start | {"key": new_key()}, False

    def finish_drawing(self, sketch: object) -> None:
        """Ask the same question of the drawing, with the same parameters where they still fit."""
        self._editor, before = None, self.setup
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
            self.vertex = self.oracle.instance.names.index_of(asked)

    def stage(self) -> Stage:
        return self._screen.stage(wants_overview=self.vertex is None or self.shows_whole)

    def scene(self, is_debugging: bool = False) -> Json:
        if self.shows_whole and self.whole:
            key = f"{self._solution} {self.stage().picture['key']} {self.whole_view}"
            shown = views_for(self.oracle.problem)[self.whole_view](self.whole) | {"key": key}
        else:
            shown = self._film()
            shown = self._screen.for_debugger() | shown if is_debugging else shown
        scene: Json = {"stage": self.stage().picture, "film": shown, "solution": self._solution}
        scene["hasOverview"] = self._screen.has_overview and "root" in shown
        scene |= {"runsQueries": True, "isDebugging": is_debugging}
        if self._editor:
            scene["editor"] = self._editor
        if notice := self.errors.pop("player", None):
            # The id makes a repeated notice new data, which the player then shows again.
            scene |= {"notice": notice, "id": new_key()}
        return scene

    def _film(self) -> Json:
        film = self._screen.film(self.oracle, self.vertex, stop_if_superseded)
        start, self._start = self._start, None
        if start == _END:
            film["start"] = len(film["steps"]) - 1
        elif start is not None and start >= len(film["steps"]):
            self._refuse_link(f"It asks for step {start:,} of {len(film['steps']) - 1:,}.")
        elif start is not None:
            film["start"] = start
        result = self._screen.result
        if result and is_stopped(result):
            self._is_over_budget = True
        if result and not result.failure:
            self._fate = self._fate or fate_of(self.oracle)
            return film | {"remark": remark_on(self.oracle, self._fate)}
        if remark := self._remark():
            return film | {"remark": remark.to_json()}
        return (
            film | {"remark": {"text": "Looking for a remedy…", "isPending": True}}
            if result
            else film
        )

    def _remark(self) -> Remark | None:
        """Remedies take time to try, so the player asks for them once it shows the FAIL's film."""
        result = self._screen.result
        if result is None:
            return self._opening
        if self._advice and self._advice[0] is result:
            return self._advice[1]
        if not (result.failure and self.wants_advice):
            return None
        advice = on_failure(self.setup, self.oracle, result, stop_if_superseded)
        self._advice, self.wants_advice = (result, advice), False
        return advice


def _screen(setup: Setup, oracle: Oracle) -> Screen:
    name = setup.source.name if isinstance(setup.source, Upload) else ""
    # On the small presets, memory would only distract from the algorithm.
    small = [p.source for presets in PRESETS.values() for p in presets if p.group != ANY_SIZE]
    shows_memory = is_computed(oracle.instance) and setup.source not in small
    return Screen(oracle.instance, name, shows_memory, setup.about)


def stop_if_superseded() -> None:
    """Streamlit ends a replaced run as soon as that touches the session state."""
    st.session_state.get("session")


def session() -> Session:
    if "session" not in st.session_state:
        st.session_state["session"] = Session()
    current: Session = st.session_state["session"]
    return current
