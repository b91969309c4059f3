"""The variants of a scene's link among which an action chooses."""

from functools import reduce

from lca_core.errors import InputError
from lca_core.lessons.lesson import MOST_VARIANTS, Action
from lca_core.lessons.shot import Fields, varied
from lca_core.scenes.drawing import Json
from lca_core.scenes.types import Drawing
from lca_core.wording import listing, quote

Variant = tuple[str, Fields]  # with its label


def variants_of(action: Action, fields: Fields, stage: Drawing) -> tuple[list[Variant], list[str]]:
    """With the subjects that can be clicked. The bits of a flip's place say which are flipped."""
    nodes = {node["vertex"]: node["id"] for node in stage["nodes"] if "vertex" in node}
    values = list(map(str, action.values or (nodes if action.gesture == "click" else ())))
    number = 2 ** len(values) if action.gesture == "flip" else len(values)
    if not values or number > MOST_VARIANTS:
        raise InputError(f"its `values` must give 1 to {MOST_VARIANTS} variants.")
    if "{}" not in action.vary:
        raise InputError("its `vary` needs a {} where the value goes, as in seed={}.")
    if len(action.labels) not in (0, len(values)):
        raise InputError("it needs as many `labels` as `values`, or none.")
    subjects = []
    if action.gesture in ("click", "flip"):
        if missing := [value for value in values if value not in nodes]:
            raise InputError(f"the picture has no vertex {quote(missing[0])}.")
        subjects = [nodes[value] for value in values]

    def with_values(chosen: list[str]) -> Fields:
        return reduce(varied, (action.vary.replace("{}", value) for value in chosen), dict(fields))

    if action.gesture == "flip":
        sets = ([v for i, v in enumerate(values) if bits >> i & 1] for bits in range(number))
        return [(listing(own, 6) or "none", with_values(own)) for own in sets], subjects
    labels = action.labels or values
    return [(own, with_values([v])) for own, v in zip(labels, values, strict=True)], subjects


def start_among(action: Action, variants: list[Variant], fields: Fields) -> Json:
    """Where a slider stands at first, and for a drag, the rank of each of its places."""
    if action.gesture not in ("slide", "drag"):
        return {}
    start = next((place for place, (_, own) in enumerate(variants) if own == fields), None)
    if start is None:
        raise InputError("one of its `values` must give the scene's own link, to start from.")
    if action.gesture == "slide":
        return {"start": start}
    if not all(not isinstance(value, str) and 0 <= value <= 1 for value in action.values):
        raise InputError("the `values` of a drag are ranks, from 0 to 1.")
    return {"start": start, "ranks": action.values}
