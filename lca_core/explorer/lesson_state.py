"""Which lesson a visitor is in: one of ours, or a file of their own."""

from collections.abc import Mapping
from functools import cache
from itertools import pairwise

from lca_core.errors import InputError
from lca_core.explorer.kept_file import KeptFile
from lca_core.explorer.pictures import new_key
from lca_core.lessons.lesson import built_in, read_lesson
from lca_core.lessons.staging import staged
from lca_core.scenes.drawing import Json
from lca_core.wording import quote

_OWN = "own"


@cache
def _titles() -> dict[str, str]:
    lessons = enumerate(built_in().items(), 1)
    return {name: f"{i} · {read_lesson(file.read_bytes()).title}" for i, (name, file) in lessons}


@cache
def _staged(name: str) -> Json:
    return staged(read_lesson(built_in()[name].read_bytes())) | {"key": name, "name": name}


class LessonState:
    def __init__(self) -> None:
        self.name, self._stop = next(iter(built_in())), 0
        self.error: str | None = None
        self.kept: KeptFile | None = None
        self._own: Json | None = None

    def follow(self, address: Mapping[str, str]) -> None:
        """The address of a visitor's own lesson has only the stop."""
        if not address.keys() & {"lesson", "stop"}:
            return
        name, stop = address.get("lesson", self.name), address.get("stop", "1")
        if name in self.titles and stop.isascii() and stop.isdigit() and len(stop) < 4:
            self.open(name, max(0, int(stop) - 1))
        else:
            self.error = f"This link is damaged: there is no stop {quote(stop)} of {quote(name)}."

    @property
    def is_own(self) -> bool:
        return self.name == _OWN

    @property
    def titles(self) -> dict[str, str]:
        return _titles() | ({_OWN: "Yours"} if self._own else {})

    def open(self, name: str, stop: int = 0) -> None:
        self.name, self._stop, self.error = name, stop, None

    def open_file(self, data: bytes) -> None:
        try:
            self.restore(data, opens=True)
        except InputError as error:
            self.error = str(error)

    def restore(self, data: bytes, opens: bool) -> None:
        self._own = staged(read_lesson(data)) | {"key": new_key()}
        self.kept = KeptFile.of(_OWN, data)
        if opens:
            self.open(_OWN)

    def lesson(self) -> Json:
        """See `Lesson` in assets/player/types.js."""
        lesson = self._own if self._own and self.name == _OWN else _staged(self.name)
        beside = {"hasNext": bool(self._beside(1)), "hasPrevious": bool(self._beside(-1))}
        return lesson | beside | {"start": self._stop}

    def leave(self, request: Json) -> None:
        direction = 1 if request.get("direction") == 1 else -1
        if request.get("from") == self.name and (name := self._beside(direction)):
            self.open(name, 0 if direction == 1 else len(_staged(name)["stops"]) - 1)

    def _beside(self, direction: int) -> str | None:
        return dict(pairwise(list(_titles())[::direction])).get(self.name)
