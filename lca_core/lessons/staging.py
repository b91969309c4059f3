"""Runs a lesson's queries, finds its moments and checks its claims.

The result is plain data, which holds every picture that an action can bring up. See `Lesson` in
assets/player/types.js.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import reduce
from typing import NamedTuple

from msgspec.structs import replace

from lca_core.errors import InputError
from lca_core.lessons.claims import check, fault_in, find, sentence, subjects_in
from lca_core.lessons.lesson import (
    MOST_VARIANTS,
    Action,
    At,
    Claims,
    Lesson,
    Moment,
    Outcome,
    Question,
    Scene,
    Stop,
)
from lca_core.lessons.shot import Fields, Figure, Shot, fields_of, varied
from lca_core.lessons.studio import Studio
from lca_core.progress import check_in
from lca_core.scenes.drawing import Json
from lca_core.scenes.teaching import all_terms
from lca_core.scenes.types import Drawing
from lca_core.wording import listing, quote

_MOST_SHOTS = 300
_SINCE_VERSION_2 = ("mark", "hold", "hold_seed", "figure")
# A lesson has one glossary for all its scenes, no pseudocode, and no Predict.
_UNUSED = ("glossary", "styles", "question", "line")


class _Variant(NamedTuple):
    """One of the versions of a scene among which an action chooses."""

    label: str
    fields: Fields
    at: At


def _values_of(action: Action, stage: Drawing) -> list[str]:
    everyone = _subjects(stage) if action.gesture == "click" else ()
    values = list(map(str, action.values or everyone))
    number = 2 ** len(values) if action.gesture == "flip" else len(values)
    if not values or number > MOST_VARIANTS:
        raise InputError(f"its `values` must give 1 to {MOST_VARIANTS} variants.")
    if "{}" not in action.vary + ((isinstance(action.at, Moment) and action.at.says) or ""):
        raise InputError("its `vary` needs a {} where the value goes, as in seed={}.")
    if len(action.labels) not in (0, len(values)):
        raise InputError("it needs as many `labels` as `values`, or none.")
    are_ranks = all(not isinstance(value, str) and 0 <= value <= 1 for value in action.values)
    if action.gesture == "drag" and not are_ranks:
        raise InputError("the `values` of a drag are ranks, from 0 to 1.")
    return values


def _variants_of(action: Action, values: list[str], fields: Fields) -> list[_Variant]:
    """An action's variants. In a flip, the bits of a variant's place say which are flipped."""
    if action.gesture != "flip":
        labels = zip(action.labels or values, values, strict=True)
        return [_variant(action, fields, label, [value]) for label, value in labels]
    places = range(2 ** len(values))
    sets = ([value for bit, value in enumerate(values) if place >> bit & 1] for place in places)
    return [_variant(action, fields, listing(own, 6) or "none", own) for own in sets]


def _variant(action: Action, fields: Fields, label: str, values: Sequence[str]) -> _Variant:
    at = action.at
    if isinstance(at, Moment) and at.says and values:
        at = replace(at, says=at.says.replace("{}", values[0]))
    changes = (action.vary.replace("{}", value) for value in values)
    return _Variant(label, reduce(varied, changes, dict(fields)), at)


def _subjects_of(values: list[str], stage: Drawing) -> list[str]:
    subjects = _subjects(stage)
    if missing := [value for value in values if value not in subjects]:
        raise InputError(f"the picture has no vertex {quote(missing[0])}.")
    return [subjects[value] for value in values]


def _subjects(stage: Drawing) -> dict[str, str]:
    return {node["vertex"]: node["id"] for node in stage["nodes"] if "vertex" in node}


def staged(lesson: Lesson, more_figures: Mapping[str, Figure] | None = None) -> Json:
    """The lesson as the player takes it, or an InputError that names the stop at fault."""
    staging = _Staging(Studio(more_figures or {}))
    stops = []
    for number, scene in enumerate(lesson.scenes, 1):
        fields = fields_of(scene.link)
        if lesson.version == 1:
            fields = {name: fields[name] for name in fields if name not in _SINCE_VERSION_2}
        try:
            stops += list(staging.stops(scene, fields))
        except InputError as error:
            raise InputError(f"Scene {number} of the lesson: {error}") from None
    return {
        "glossary": all_terms() | lesson.glossary,
        "stages": {shot.stage["key"]: shot.stage for shot in staging.shots},
        **_packed(staging.shots),
        "stops": stops,
    }


class _Staging:
    def __init__(self, studio: Studio) -> None:
        self.shots: list[Shot] = []
        self._studio, self._numbers = studio, dict[frozenset[tuple[str, str]], int]()

    def stops(self, scene: Scene, fields: Fields) -> Iterator[Json]:
        number, step = self._shoot(fields), 0
        for stop in scene.stops:
            try:
                step = find(stop.at, self.shots[number], step)
                yield self._stop(stop, fields, number, step)
            except InputError as error:
                raise InputError(f"At the stop {quote(stop.title)}, {error}") from None

    def _shoot(self, fields: Fields) -> int:
        key = frozenset(fields.items())
        if key not in self._numbers:
            check_in()
            if len(self.shots) == _MOST_SHOTS:
                raise InputError(f"a lesson may have {_MOST_SHOTS} pictures, and this has more.")
            self._numbers[key] = len(self.shots)
            self.shots.append(self._studio.shoot(fields))
        return self._numbers[key]

    def _place(self, number: int, step: int, claims: Claims) -> Json:
        check(claims, self.shots[number], step)
        return {"scene": number, "step": step, "names": subjects_in(claims, self.shots[number])}

    def _stop(self, stop: Stop, fields: Fields, number: int, step: int) -> Json:
        placed = self._place(number, step, stop.claims) | {"title": stop.title, "text": stop.text}
        if stop.action and stop.question:
            raise InputError("there is both an action and a question. Give each its own stop.")
        if stop.action:
            placed["action"] = self._action(stop.action, fields, placed)
        if stop.question:
            placed["action"] = self._question(stop.question, placed)
        return placed | ({"zoomsOut": True} if stop.zoom_out else {})

    def _question(self, question: Question, here: Json) -> Json:
        rights = [answer.right for answer in question.answers]
        if sum(rights) != 1:
            raise InputError("just one answer must have right = true.")
        step = find(question.at, self.shots[here["scene"]], here["step"])
        then = self._place(here["scene"], step, question.claims)
        then["names"] = then["names"] or here["names"]
        choices = [
            {key: (then if answer.right else here)[key] for key in then}
            | {"label": answer.label, "text": answer.text, "isGoal": answer.right}
            for answer in question.answers
        ]
        own = {"gesture": "answer", "prompt": question.prompt, "shown": rights.index(True)}
        return own | {"choices": choices}

    def _action(self, action: Action, fields: Fields, here: Json) -> Json:
        stage = self.shots[here["scene"]].stage
        values = _values_of(action, stage)
        extras: Json = {}
        if action.gesture in ("click", "flip"):
            extras["subjects"] = _subjects_of(values, stage)
        choices = list(self._choices(action, _variants_of(action, values, fields)))
        if action.gesture in ("slide", "drag"):
            places = [(choice["scene"], choice["step"]) for choice in choices]
            if (here["scene"], here["step"]) not in places:
                raise InputError("one of its `values` must give the stop's own picture.")
            extras["start"] = places.index((here["scene"], here["step"]))
        if action.gesture == "drag":
            extras["ranks"] = action.values
        shown = _shown(action, values, [choice["isGoal"] for choice in choices])
        own = {"gesture": action.gesture, "prompt": action.prompt, "shown": shown}
        return own | extras | {"choices": choices}

    def _choices(self, action: Action, variants: list[_Variant]) -> Iterator[Json]:
        has_goal, unused = any(each.goal for each in action.outcomes), action.outcomes
        for label, fields, at in variants:
            number = self._shoot(fields)
            shot = self.shots[number]
            step = find(at, shot, 0)
            outcome = _outcome(action, label, shot, step)
            unused = [each for each in unused if each is not outcome]
            text = _filled(outcome.text, label, shot.film["steps"][step]["counters"])
            told = {"label": label, "text": text, "isGoal": outcome.goal or not has_goal}
            yield self._place(number, step, outcome.claims) | told
        if unused:
            raise InputError(f"no value leads to the outcome {quote(unused[0].text)}.")


def _shown(action: Action, values: list[str], goals: list[bool]) -> int:
    if action.shown is None:
        return goals.index(True)
    if str(action.shown) in values:
        place = values.index(str(action.shown))
        if goals[place := 1 << place if action.gesture == "flip" else place]:
            return place
    raise InputError("`shown` must be one of its `values`, and one that reaches the goal.")


def _outcome(action: Action, label: str, shot: Shot, step: int) -> Outcome:
    for outcome in action.outcomes:
        if not (fault := fault_in(outcome.claims, shot, step)):
            return outcome
    told = "" if "screen" in str(fault) else f" The screen says: {sentence(shot.film, step)}"
    raise InputError(f"no outcome is true of {quote(label)}. As for the last, {fault}{told}")


def _filled(text: str, label: str, counters: Mapping[str, int]) -> str:
    """The text with the variant's label in place of {}, and a counter in place of its name.

    >>> _filled("At {}, it saw {vertices seen}.", "0.5", {"vertices seen": 1200})
    'At 0.5, it saw 1,200.'
    """
    values = {name: f"{number:,}" for name, number in counters.items()} | {"": label}

    def value(found: re.Match[str]) -> str:
        if found[1] not in values:
            names = listing(map(quote, counters)) or "none"
            raise InputError(f"there is no counter {quote(found[1])}. Here are: {names}.")
        return values[found[1]]

    return re.sub(r"\{([^{}]*)\}", value, text)


def _packed(shots: list[Shot]) -> Json:
    """The shots as plain data. Most films have the same styles, which are sent once."""
    styles, scenes = list[object](), []
    for shot in shots:
        if shot.film["styles"] not in styles:
            styles.append(shot.film["styles"])
        film = _used(shot.film) | {"steps": list(map(_used, shot.film["steps"])), "listings": []}
        scene = {
            "stage": shot.stage["key"],
            "styles": styles.index(shot.film["styles"]),
            "film": film,
        }
        scenes.append(scene | shot.boards | ({"link": str(shot.link)} if shot.link else {}))
    return {"styles": styles, "scenes": scenes}


def _used(fields: Mapping[str, object]) -> Json:
    return {name: value for name, value in fields.items() if name not in _UNUSED}
