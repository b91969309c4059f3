"""What is kept of a vertex besides its id: its label and its coordinates."""

from collections.abc import Iterable

from lca_core.formats.document import Document
from lca_core.formats.json_family.ids import SURROGATE, spelling
from lca_core.formats.json_family.values import Record
from lca_core.instances.base import Point
from lca_core.instances.places import Places, finite
from lca_core.wording import count


def labels_and_positions(
    document: Document, vertices: Iterable[tuple[str, Record]]
) -> tuple[dict[str, str], dict[str, Point]]:
    labels: dict[str, str] = {}
    places = Places()
    damaged = unplaced = 0
    for name, attributes in vertices:
        label = attributes.get("label") or attributes.get("name")
        if isinstance(label, str | bytes) and label and spelling(label) != name:
            labels[name], replaced = SURROGATE.subn("\ufffd", spelling(label))
            damaged += bool(replaced)
        try:
            if point := _point(attributes):
                places.drawn[name] = point
            unplaced += not places.locate(name, attributes) and not point
        except (TypeError, ValueError):
            unplaced += 1
    if damaged:
        document.warnings.append(f"Replaced half characters in {count(damaged, 'label')}.")
    if unplaced:
        document.warnings.append(
            f"Ignored the coordinates of {count(unplaced, 'vertex')}: not two finite numbers."
        )
    return labels, places.positions()


def _point(attributes: Record) -> Point | None:
    if "x" in attributes and "y" in attributes:
        return finite(attributes["x"]), finite(attributes["y"])
    pos = attributes.get("pos")
    if isinstance(pos, list):
        # pos comes from plots and maps, where y grows upward.
        x, y = pos[:2]
        return finite(x), 0.0 - finite(y)
    return None
