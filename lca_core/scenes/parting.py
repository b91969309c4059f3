"""Where two films part. It is read from what they show, so it holds for any algorithm."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import zip_longest

from lca_core.scenes.types import Drawing, Film

_Mark = tuple[object, object]  # the thing that is drawn, and how


def parting(left: Film, right: Film, is_one_instance: bool = True) -> int | None:
    """Find the first step whose sentence or picture differs.

    Two instances number their vertices differently, so there only the sentences name things.
    """
    pairs = zip_longest(_shown(left, is_one_instance), _shown(right, is_one_instance))
    return next((step for step, (one, other) in enumerate(pairs) if one != other), None)


def _shown(film: Film, tells_things_apart: bool) -> Iterator[object]:
    """Yield what each step says, and what it adds to the picture before it."""
    styles: dict[str, str] = {}
    panels = film.get("panels", ())
    arrivals = [_arrivals(panel) for panel in panels]
    for number, step in enumerate(film["steps"]):
        marks: list[_Mark] = [
            (subject, style)
            for subject, style in step.get("changes", {}).items()
            # The first step hands out the letters of all vertices that the query will meet.
            if styles.get(subject, "") != style and not subject.endswith("#label")
        ]
        styles |= step.get("changes", {})
        marks += [(subject, ("tag", tag)) for subject, tag in step.get("tags", {}).items()]
        marks += [(subject, "focus") for subject in set(step.get("focus", ()))]
        marks += [((start, end), style) for start, end, style in step.get("arrows", ())]
        marks += arrivals[step.get("panel", 0)][number] if panels else ()
        picture = Counter(mark if tells_things_apart else mark[1] for mark in marks)
        yield step["lead"], step.get("text"), step.get("badge"), picture


def _arrivals(panel: Drawing) -> dict[int, list[_Mark]]:
    """List what appears in a side pane, by step, but not where: later steps decide that."""
    marks: dict[int, list[_Mark]] = defaultdict(list)
    for node in panel["nodes"]:
        if since := node.get("since"):
            marks[since].append((node["id"], ("node", node["label"])))
    for edge in panel["edges"]:
        if since := edge.get("since"):
            marks[since].append(((edge["from"], edge["to"]), ("edge", edge.get("style"))))
    return marks
