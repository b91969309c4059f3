"""What one visitor sees. A change that is refused leaves everything as it was."""

from dataclasses import replace
from typing import Any

import streamlit as st

from lca_core.algorithms.oracle import Oracle
from lca_core.algorithms.table import problem_named
from lca_core.analysis.links import Link
from lca_core.analysis.presets import ANY_SIZE, PRESETS
from lca_core.analysis.what_if import with_alteration
from lca_core.analysis.whole import WholeRun
from lca_core.errors import InputError
from lca_core.instances.search import find_vertex
from lca_core.instances.sizes import is_computed
from lca_core.instances.sketch import from_sketch
from lca_core.traces.trace import Trace
from lca_core.views.drawing import Json
from lca_core.views.stage import Stage
from lca_core.views.whole_views import SOLUTION, views_for
from lca_core.wording import quote
from pages.controls.addresses import MissingFileError, setup_of
from pages.controls.frame import new_key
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
        if self.whole_view not in views_for(self.oracle.problem):
            self.whole_view = SOLUTION
        return True

    def open(self, control: str, source: str | Upload) -> bool:
        problem, awaiting = self.setup.problem, self._awaiting
        if isinstance(source, Upload):
            if awaiting and source.is_like(awaiting.file):
                return self.follow(awaiting, source)
            problem = source.problem(problem)
        is_open = self.change(control, problem=problem, source=source, parameters={}, conversion={})
        if is_open and awaiting and isinstance(source, Upload):
            self.errors = {
                "player": "The link was made from another file, so this one opens on its own."
            }
            self._awaiting = None
        return is_open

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
        if not self.change("player", **vars(setup)):
            raise InputError(self.errors["player"])
        self.vertex, self._start, self._awaiting = None, step, None
        if vertex is not None:
            self.vertex = self.oracle.instance.index_of(vertex)

    def _refuse_link(self, cause: str) -> None:
        self.errors, self._start = {"player": f"This link is damaged. {cause}"}, None

    def ask(self, vertex: str) -> None:
        try:
            self.vertex = find_vertex(self.oracle.instance, vertex)
            self.errors, self.shows_whole, self._editor = {}, False, None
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
        is_open = self.change(
            "player", source=drawing, parameters=before.chosen_parameters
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
        return film


def _screen(setup: Setup, oracle: Oracle) -> Screen:
    name = setup.source.name if isinstance(setup.source, Upload) else ""
    # On the small presets, memory would only distract from the algorithm.
    small = [p.source for presets in PRESETS.values() for p in presets if p.group != ANY_SIZE]
    shows_memory = is_computed(oracle.instance) and setup.source not in small
    return Screen(oracle.instance, name, shows_memory, setup.conversion_in_words)


def stop_if_superseded() -> None:
    """Streamlit ends a replaced run as soon as that touches the session state."""
    st.session_state.get("session")


def session() -> Session:
    if "session" not in st.session_state:
        st.session_state["session"] = Session()
    current: Session = st.session_state["session"]
    return current
