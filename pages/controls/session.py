"""What one visitor has chosen. A change that is refused leaves everything as it was."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from lca_core.algorithms.oracle import Oracle, fit
from lca_core.algorithms.table import PROBLEMS
from lca_core.analysis.presets import PRESETS, Preset
from lca_core.errors import InputError
from lca_core.instances.base import Instance
from lca_core.instances.generators import generate
from lca_core.views.drawing import Json
from lca_core.views.film import film, invitation
from lca_core.views.layouts.window import choose_window
from lca_core.views.stage import Stage, build_stage


@dataclass(frozen=True)
class Upload:
    name: str
    instance: Instance


@dataclass(frozen=True)
class Setup:
    problem: str
    source: str | Upload  # a generator's spelling, or a file
    seed: int
    parameters: Mapping[str, object] = field(default_factory=dict)
    conversion: Mapping[str, object] = field(default_factory=dict)

    @classmethod
    def of(cls, problem: str, preset: Preset) -> "Setup":
        return cls(problem, preset.source, preset.seed, preset.parameters)


class Session:
    def __init__(self) -> None:
        problem = next(iter(PRESETS))
        self.setup = Setup.of(problem, PRESETS[problem][0])
        self.oracle = _oracle(self.setup, _instance(self.setup))
        self.vertex: int | None = None
        self.upload: Upload | None = None  # kept while a preset is shown, to return to
        self.errors: dict[str, str] = {}  # by the control that shows it
        self._stage: Stage | None = None
        self._film: Json | None = None
        self._films = 0

    def change(self, control: str, **changes: Any) -> bool:
        """Whether the change was made. If it was not, `control` gets the reason to show."""
        before, setup = self.setup, replace(self.setup, **changes)
        is_same_instance = all(
            getattr(setup, name) == getattr(before, name)
            for name in ("problem", "source", "conversion")
        )
        try:
            oracle = _oracle(setup, self.oracle.instance if is_same_instance else _instance(setup))
        except InputError as error:
            self.errors = {control: str(error)}
            return False
        self.setup, self.oracle, self.errors, self._film = setup, oracle, {}, None
        if isinstance(setup.source, Upload):
            self.upload = setup.source
        if not is_same_instance:
            self.vertex = self._stage = None
        return True

    def ask(self, vertex: str) -> None:
        try:
            self.vertex = self.oracle.instance.index_of(vertex)
            self.errors, self._film = {}, None
        except InputError as error:
            self.errors = {"player": str(error)}

    def stage(self) -> Stage:
        self.film()
        assert self._stage
        return self._stage

    def film(self) -> Json:
        """Runs the query, unless it is the one that was shown last."""
        if self._film is None:
            instance, source = self.oracle.instance, self.setup.source
            trace = None if self.vertex is None else self.oracle.ask(self.vertex, record=True).trace
            if self._stage is None or (trace and not self._stage.window.shows(trace)):
                name = source.name if isinstance(source, Upload) else ""
                self._stage = build_stage(instance, choose_window(instance, trace), name)
            self._films += 1
            steps = film(trace, self._stage.layout) if trace else invitation(self.oracle.problem)
            self._film = steps | {"key": f"{id(self)}.{self._films}"}
        return self._film


def _instance(setup: Setup) -> Instance:
    source = setup.source
    loaded = source.instance if isinstance(source, Upload) else generate(source)
    instance, _ = fit(PROBLEMS[setup.problem], loaded, setup.conversion)
    if instance.n == 0:
        raise InputError("This instance has no vertices, so there is nothing to ask.")
    return instance


def _oracle(setup: Setup, instance: Instance) -> Oracle:
    return Oracle(setup.problem, instance, setup.seed, setup.parameters)


def session() -> Session:
    if "session" not in st.session_state:
        st.session_state["session"] = Session()
    current: Session = st.session_state["session"]
    return current
