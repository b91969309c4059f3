"""What one visitor has open on the Debug page, beside the visit that it shares with Explore."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

from lca_core.engine.verification import verified
from lca_core.errors import InputError
from lca_core.explorer import sharing
from lca_core.explorer.importing import KeptFile
from lca_core.explorer.pictures import new_key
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
    _kept: dict[str, tuple[object, Any]] = field(default_factory=dict)

    def follow(self, address: Mapping[str, str]) -> None:
        if (mode := address.get("mode", "").capitalize()) in (COMPARE, CHECK):
            self.mode = mode

    def remembered(self, use: str, cause: object, make: Callable[[], _Made]) -> _Made:
        """Made again only when its cause has changed."""
        if use not in self._kept or self._kept[use][0] != cause:
            self._kept[use] = (cause, make())
        made: _Made = self._kept[use][1]
        return made
