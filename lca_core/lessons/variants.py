"""The variants of a scene among which an action chooses."""

from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

from msgspec.structs import replace

from lca_core.errors import InputError
from lca_core.lessons.lesson import MOST_VARIANTS, Action, At, Moment
from lca_core.lessons.shot import Fields, varied
from lca_core.scenes.types import Drawing
from lca_core.wording import listing, quote


class Variant(NamedTuple):
    label: str
    fields: Fields
    at: At


def values_of(action: Action, stage: Drawing) -> list[str]:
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


def variants_of(action: Action, values: list[str], fields: Fields) -> list[Variant]:
    """In a flip, the bits of a variant's place say which vertices are flipped."""
    if action.gesture != "flip":
        labels = zip(action.labels or values, values, strict=True)
        return [_variant(action, fields, label, [value]) for label, value in labels]
    places = range(2 ** len(values))
    sets = ([value for bit, value in enumerate(values) if place >> bit & 1] for place in places)
    return [_variant(action, fields, listing(own, 6) or "none", own) for own in sets]


def _variant(action: Action, fields: Fields, label: str, values: Sequence[str]) -> Variant:
    at = action.at
    if isinstance(at, Moment) and at.says and values:
        at = replace(at, says=at.says.replace("{}", values[0]))
    changes = (action.vary.replace("{}", value) for value in values)
    return Variant(label, reduce(varied, changes, dict(fields)), at)


def subjects_of(values: list[str], stage: Drawing) -> list[str]:
    subjects = _subjects(stage)
    if missing := [value for value in values if value not in subjects]:
        raise InputError(f"the picture has no vertex {quote(missing[0])}.")
    return [subjects[value] for value in values]


def _subjects(stage: Drawing) -> dict[str, str]:
    return {node["vertex"]: node["id"] for node in stage["nodes"] if "vertex" in node}
