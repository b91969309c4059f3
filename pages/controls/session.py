"""What one visitor sees. A change that is refused leaves everything as it was."""

import secrets
from dataclasses import replace
from typing import Any

import streamlit as st

from lca_core.algorithms.oracle import Oracle
from lca_core.analysis.presets import PRESETS
from lca_core.analysis.whole import WholeRun
from lca_core.errors import InputError
from lca_core.traces.trace import Trace
from lca_core.views import overview
from lca_core.views.drawing import Json
from lca_core.views.film import film, invitation
from lca_core.views.layouts.window import choose_window
from lca_core.views.stage import Stage, build_stage
from pages.controls.setup import Setup, Upload


class Session:
    def __init__(self) -> None:
        problem = next(iter(PRESETS))
        self.setup = setup = Setup.of(problem, PRESETS[problem][0])
        self.oracle = Oracle(problem, setup.instance(), setup.seed, setup.parameters)
        self.vertex: int | None = None
        self.upload: Upload | None = None  # kept while a preset is shown, to return to
        self.errors: dict[str, str] = {}  # by the control that shows it
        self.shows_whole = False
        self.whole_view = next(iter(overview.VIEWS))
        self.whole: WholeRun | None = None
        self._solution = _token()
        self._stage: Stage | None = None
        self._film: Json | None = None

    def change(self, control: str, **changes: Any) -> bool:
        """Whether the change was made. If it was not, `control` gets the reason to show."""
        setup = replace(self.setup, **changes)
        is_same_instance = setup.has_instance_of(self.setup)
        try:
            instance = self.oracle.instance if is_same_instance else setup.instance()
            self.oracle = Oracle(setup.problem, instance, setup.seed, setup.parameters)
        except InputError as error:
            self.errors = {control: str(error)}
            return False
        if not is_same_instance:
            self._stage = None
        if not is_same_instance or setup.problem != self.setup.problem:
            self.vertex = None
        if isinstance(setup.source, Upload):
            self.upload = setup.source
        self.setup, self.errors, self._solution = setup, {}, _token()
        self._film = self.whole = None
        return True

    def open(self, control: str, source: str | Upload) -> None:
        problem = self.setup.problem
        if isinstance(source, Upload):
            problem = source.problem(problem)
        self.change(control, problem=problem, source=source, parameters={}, conversion={})

    def ask(self, vertex: str) -> None:
        try:
            self.vertex = self.oracle.instance.index_of(vertex)
            self.errors, self._film, self.shows_whole = {}, None, False
        except InputError as error:
            self.errors = {"player": str(error)}

    def stage(self) -> Stage:
        return self._stage or self._restage(None)

    def scene(self) -> Json:
        if self.shows_whole and self.whole:
            key = f"{self._solution} {self.stage().picture['key']} {self.whole_view}"
            shown = overview.VIEWS[self.whole_view](self.whole) | {"key": key}
        else:
            shown = self._film = self._film or self._run_query() | {"key": _token()}
        scene: Json = {"stage": self.stage().picture, "film": shown, "solution": self._solution}
        if notice := self.errors.pop("player", None):
            # The id makes a repeated notice new data, which the player then shows again.
            scene |= {"notice": notice, "id": _token()}
        return scene

    def _run_query(self) -> Json:
        if self.vertex is None:
            return invitation(self.oracle)
        trace = self.oracle.ask(self.vertex, record=True).trace
        assert trace
        if not (self._stage and self._stage.window.shows(trace)):
            self._restage(trace)
        rivals = {name: rival.ask(self.vertex) for name, rival in self.oracle.rivals().items()}
        return film(trace, self.stage().layout, rivals)

    def _restage(self, trace: Trace | None) -> Stage:
        instance, source = self.oracle.instance, self.setup.source
        name = source.name if isinstance(source, Upload) else ""
        self._stage = build_stage(instance, choose_window(instance, trace), name)
        if self.whole and not self.whole.is_complete:
            self.whole = None  # it covered the window that is now gone
        return self._stage


def _token() -> str:
    return secrets.token_hex(6)


def session() -> Session:
    if "session" not in st.session_state:
        st.session_state["session"] = Session()
    current: Session = st.session_state["session"]
    return current
