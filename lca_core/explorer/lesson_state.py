"""Which lesson a visitor is in: one of ours, or a file of their own."""

from collections.abc import Mapping
from functools import cache
from itertools import pairwise
from pathlib import Path

from lca_core.errors import InputError
from lca_core.explorer.kept_file import KeptFile
from lca_core.explorer.lesson_field import epidemic
from lca_core.explorer.pictures import new_key
from lca_core.lessons.lesson import built_in, earlier, read_lesson
from lca_core.lessons.staging import staged
from lca_core.scenes.drawing import Json
from lca_core.wording import quote

_OWN = "own"


def stage_file(data: bytes) -> Json:
    """All that the player's `Guide` needs of a lesson's file, but for a key and where it stands."""
    return staged(read_lesson(data), {"epidemic": epidemic})


@cache
def _files() -> dict[str, Path]:
    return built_in() | earlier()


@cache
def _title(name: str) -> str:
    return read_lesson(_files()[name].read_bytes()).title


@cache
def _titles() -> dict[str, str]:
    return {name: f"{number} · {_title(name)}" for number, name in enumerate(built_in(), 1)}


@cache
def _staged(name: str) -> Json:
    return stage_file(_files()[name].read_bytes()) | {"key": name, "name": name}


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
        is_known = name in self.titles or name in _files()
        if is_known and stop.isascii() and stop.isdigit() and len(stop) < 4:
            self.open(name, max(0, int(stop) - 1))
        else:
            self.error = f"This link is damaged: there is no stop {quote(stop)} of {quote(name)}."

    @property
    def is_own(self) -> bool:
        return self.name == _OWN

    @property
    def titles(self) -> dict[str, str]:
        """A lesson of the earlier course is listed only while it is open."""
        current = {self.name: _title(self.name)} if self.name in earlier() else {}
        return _titles() | current | ({_OWN: "Yours"} if self._own else {})

    @property
    def file(self) -> Path | None:
        return _files().get(self.name)

    def open(self, name: str, stop: int = 0) -> None:
        self.name, self._stop, self.error = name, stop, None

    def open_file(self, data: bytes) -> None:
        try:
            self.restore(data, opens=True)
        except InputError as error:
            self.error = str(error)

    def restore(self, data: bytes, opens: bool) -> None:
        self._own = stage_file(data) | {"key": new_key()}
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
        course = list(earlier() if self.name in earlier() else _titles())
        return dict(pairwise(course[::direction])).get(self.name)
