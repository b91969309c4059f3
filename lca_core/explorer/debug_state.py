"""What one visitor has open on the Debug page, beside the visit that it shares with Explore."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from lca_core.engine.problem import COMMON_OPTIONS
from lca_core.engine.registry import problem_named
from lca_core.engine.verification import verified
from lca_core.errors import InputError
from lca_core.explorer import sharing
from lca_core.explorer.importing import KeptFile
from lca_core.explorer.pictures import new_key
from lca_core.explorer.requests import Show
from lca_core.explorer.setup import Setup
from lca_core.explorer.visit import Visit
from lca_core.scenes.drawing import Json
from lca_core.scenes.scene import scene_of
from lca_core.scenes.types import Scene
from lca_core.traces.trace import Trace
from lca_core.wording import quote

STEP, COMPARE, CHECK = "Step through", "Compare", "Check"
_Made = TypeVar("_Made")


@dataclass(frozen=True, eq=False)
class TraceFile:
    name: str
    trace: Trace
    scene: Scene
    kept: KeptFile | None

    @classmethod
    def read(cls, name: str, data: bytes) -> "TraceFile":
        try:
            trace = verified(Trace.from_json(data))
            scene = scene_of(trace, debugs=True)
        except InputError as error:
            raise InputError(f"{quote(name)}: {error}") from None
        scene["film"] |= {"key": new_key(), "start": 0}
        return cls(name, trace, scene, KeptFile.of(name, data))

    def reply(self, sent: Json | None) -> Json:
        """Its scene as the player takes it, with what is owed to the player's last message."""
        scene = self.scene | {"isDebugging": True, "sharing": sharing.offers_of_file(self.trace)}
        if sent:
            scene["answers"] = sent.get("at")
            if "export" in sent:
                scene["download"] = sharing.download(sent, self.trace, scene)
            elif "vertex" in sent:
                scene["notice"] = "A trace holds one query, and cannot answer another."
                scene["id"] = sent["at"]
        return dict(scene)

    def wait_at(self, step: str) -> None:
        if step in map(str, range(len(self.trace.events) + 1)):
            self.scene["film"]["start"] = int(step)


@dataclass(frozen=True)
class Detour:
    """A counterexample is open in place of what the visitor had checked."""

    checked: Setup
    vertex: str | None
    case: Setup

    def way_back(self, now: Setup) -> Show:
        """What the visitor has changed since stays, and all else is as it was."""
        checked, case = self.checked, self.case
        problem = problem_named(now.problem)
        known = {option.name for option in (*problem.options, *COMMON_OPTIONS)}
        changed = {name: x for name, x in now.parameters.items() if case.parameters.get(name) != x}
        earlier = checked.parameters if now.problem == checked.problem else {}
        back = replace(
            checked,
            problem=now.problem,
            seed=checked.seed if now.seed == case.seed else now.seed,
            parameters={name: x for name, x in {**earlier, **changed}.items() if name in known},
        )
        return Show(back, self.vertex) if back == checked else Show(replace(back, alterations={}))


@dataclass
class DebugState:
    mode: str = STEP
    opened: TraceFile | None = None
    other_file: TraceFile | None = None  # the right side of a comparison, in place of a run
    other: dict[str, Any] = field(default_factory=dict)  # what that run does differently
    error: str | None = None
    other_for: object = None  # the run that `other` was chosen for
    violated: str = ""  # the property whose violation is shown
    thorough_for: object = None  # the run that is checked at full effort
    detour: Detour | None = None
    _kept: dict[str, tuple[object, Any]] = field(default_factory=dict)

    def follow(self, address: Mapping[str, str]) -> None:
        if (mode := address.get("mode", "").capitalize()) in (COMPARE, CHECK):
            self.mode = mode

    def step_through(self, visit: Visit, case: Show) -> None:
        """Open a query of a counterexample, and note the way back."""
        left = visit.state
        if not visit.handle(case).error:
            self.detour = Detour(left.setup, left.vertex_id, case.setup)

    def end_detour(self, visit: Visit) -> None:
        """Return to the visitor's own instance, unless they have chosen another one since."""
        detour, now, self.detour = self.detour, visit.state.setup, None
        if detour and now.source == detour.case.source:
            visit.handle(detour.way_back(now))

    def remembered(self, use: str, cause: object, make: Callable[[], _Made]) -> _Made:
        """Made again only when its cause has changed."""
        if use not in self._kept or self._kept[use][0] != cause:
            self._kept[use] = (cause, make())
        made: _Made = self._kept[use][1]
        return made
