"""Which parts of a drawing a step is about, as in the player's cast.js."""

from collections import defaultdict

from lca_core.exports.painting.snapshot import Snapshot
from lca_core.exports.painting.theme import SIZES
from lca_core.scenes.types import Drawing, Step


def leads(step: Step) -> list[str]:
    """What must be seen to follow the sentence, the most important first."""
    ends = (end for arrow in step.get("arrows", ()) for end in arrow[:2])
    named = (*step.get("focus", ())[:1], *step.get("named", ()), *step.get("tags", ()), *ends)
    return list(dict.fromkeys(named))


def in_play(drawing: Drawing, snapshot: Snapshot) -> set[str]:
    """The leads, the rest of the focus, and the vertices of a few edges in it."""
    members: dict[str, list[str]] = defaultdict(list)
    for row in drawing.get("table", ()):
        members[row["id"]] += row["members"]
    for edge in drawing["edges"] if "radius" in drawing else ():
        members[edge["from"]].append(edge["to"])
    members |= {ring: list(own) for ring, own in snapshot.rings.items()}
    edges = [members[name] for name in snapshot.focus if name.startswith("e") and name in members]
    if len(edges) > SIZES.most.edgesInPlay:
        edges = [edge[:1] for edge in edges if snapshot.rings]
    return {*leads(snapshot.step), *snapshot.focus, *(vertex for edge in edges for vertex in edge)}
