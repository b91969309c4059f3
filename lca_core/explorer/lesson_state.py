"""Which lesson a visitor is in: one of ours, or a file of their own."""

from base64 import b64decode
from collections.abc import Mapping
from functools import cache
from hashlib import sha256
from itertools import pairwise
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from lca_core.errors import InputError
from lca_core.explorer.importing import KeptFile
from lca_core.explorer.pictures import new_key
from lca_core.labs.shattering.field import PROBLEM, field_of
from lca_core.lessons.figures import brief, chart, row
from lca_core.lessons.lesson import built_in, earlier, read_lesson
from lca_core.lessons.shot import Fields, Shot, captioned, number_in
from lca_core.lessons.staging import staged
from lca_core.scenes.drawing import Json
from lca_core.wording import count, listing, quote

_OWN = "own"
_SIDE = 100
_GENERATIONS = 7
_WAYS = ((1, 0), (-1, 0), (0, 1), (0, -1))

Grid = NDArray[np.bool_]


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
        self.name = next(iter(built_in()))
        self._start: Json = {}  # see `Lesson` in assets/player/types.js
        self._finished: list[str] = []  # as the browser, which remembers them, last said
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
    def chosen(self) -> str | None:
        """The lesson of ours that is open, unless that is the first, which opens anyway."""
        return self.name if self.name in list(built_in())[1:] else None

    @property
    def titles(self) -> dict[str, str]:
        """A lesson of the earlier course is listed only while it is open."""
        current = {self.name: _title(self.name)} if self.name in earlier() else {}
        titles = _titles() | current | ({_OWN: "Yours"} if self._own else {})
        return {name: "✓ " * (name in self._finished) + title for name, title in titles.items()}

    @property
    def file(self) -> Path | None:
        return _files().get(self.name)

    def open(self, name: str, stop: int | None = None) -> None:
        """Without a `stop`, the browser goes on where the visitor left that lesson."""
        self.name, self.error = name, None
        self._start = {} if stop is None else {"start": stop, "opening": new_key()}

    def open_file(self, data: bytes) -> None:
        try:
            self.restore(data, opens=True)
        except InputError as error:
            self.error = str(error)

    def restore(self, data: bytes, opens: bool) -> None:
        self._own = stage_file(data) | {"key": sha256(data).hexdigest()[:12]}
        self.kept = KeptFile.of(_OWN, data)
        if opens:
            self.open(_OWN)

    def lesson(self) -> Json:
        """See `Lesson` in assets/player/types.js."""
        lesson = self._own if self._own and self.name == _OWN else _staged(self.name)
        beside = {"hasNext": bool(self._beside(1)), "hasPrevious": bool(self._beside(-1))}
        return lesson | beside | self._start | {"finished": self._finished}

    def handle(self, request: Json) -> None:
        """The visitor has finished a lesson, or goes on to the next or back to the one before."""
        if isinstance(finished := request.get("finished"), list):
            self._finished = [name for name in finished if isinstance(name, str)]
        direction = 1 if request.get("direction") == 1 else -1
        if request.get("from") == self.name and (name := self._beside(direction)):
            self.open(name, 0 if direction == 1 else len(_staged(name)["stops"]) - 1)

    def _beside(self, direction: int) -> str | None:
        course = list(earlier() if self.name in earlier() else _titles())
        return dict(pairwise(course[::direction])).get(self.name)


def epidemic(fields: Fields) -> Shot:
    """The survivors of a torus with the lab's slider at `at`, and how far each one's piece goes."""
    problem = str(PROBLEM.check(fields.get("problem", "coloring")))
    data = field_of(problem, number_in(fields, "seed", 0, 2**64 - 1), side=_SIDE)
    levels, at = {each["value"]: each["alive"] for each in data["levels"]}, fields.get("at")
    value = next((value for value in levels if str(value) == at), None)
    if value is None:
        raise InputError(f"Its figure needs `at` to be {listing(map(str, levels), 12, last='or')}.")
    bits = np.unpackbits(np.frombuffer(b64decode(levels[value]), np.uint8), count=_SIDE**2)
    alive = bits.astype(np.bool_).reshape(_SIDE, _SIDE)
    reached, spread, nouns = generations(alive), further_neighbors(alive), data["nouns"]
    title = f"{nouns[1].capitalize()} newly infected from one survivor, on average"
    bars = chart("generation", range(len(reached)), None, row(title, reached))
    survivors = int(alive.sum())
    lead = f"{data['symbol']} = {value}: {survivors:,} of {count(_SIDE**2, nouns[0])} survive."
    fate = "fewer than one" if spread < 1 else "one or more"
    text = f"On average, each infects {brief(spread)} others: {fate}."
    field = {"side": _SIDE, "alive": levels[value]}
    return captioned(lead, text, {"survivors": survivors}, chart=bars, field=field)


def further_neighbors(alive: Grid) -> float:
    """Step from a survivor to one beside it. How many others stand beside that one, on average?"""
    degrees = np.sum([np.roll(alive, way, (0, 1)) for way in _WAYS], axis=0)[alive]
    return float((degrees * (degrees - 1)).sum() / max(1, degrees.sum()))


def generations(alive: Grid) -> list[float]:
    """For each t, the mean number of survivors that are t steps through survivors from one."""
    # All starts spread at once: rim[offset] holds those that have just reached that offset.
    rim = reached = {(0, 0): alive}
    nobody, totals = np.zeros_like(alive), [int(alive.sum())]
    for _ in range(_GENERATIONS):
        touched: dict[tuple[int, int], Grid] = {}
        for (x, y), starts in rim.items():
            for dx, dy in _WAYS:
                touched[x + dx, y + dy] = touched.get((x + dx, y + dy), nobody) | starts
        rim = {
            to: starts & np.roll(alive, to, (0, 1)) & ~reached.get(to, nobody)
            for to, starts in touched.items()
        }
        reached = reached | {to: reached.get(to, nobody) | rim[to] for to in rim}
        totals.append(sum(int(starts.sum()) for starts in rim.values()))
    return [total / max(1, totals[0]) for total in totals]
