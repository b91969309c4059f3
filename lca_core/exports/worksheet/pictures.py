"""A worksheet's two pictures, of the instance and of the finished query, under its own names."""

from msgspec.structs import replace

from lca_core.exports.painting.snapshot import has_names
from lca_core.exports.svg import figure
from lca_core.exports.worksheet.part import Part
from lca_core.scenes.drawing import edge_subject, vertex_subject
from lca_core.scenes.film import film
from lca_core.scenes.stage import build_stage
from lca_core.scenes.styles import STYLES
from lca_core.scenes.types import Drawing, Film, Scene
from lca_core.traces.trace import Trace

_WIDTH = 900
_PRINT_STYLES = STYLES | {
    "seen": STYLES["seen"] | {"stroke": "ink", "text": "ink"},
    "edge seen": STYLES["edge seen"] | {"stroke": "muted", "text": "ink"},
    "link untouched": STYLES["link"] | {"stroke": "muted"},
}


def scene_for(trace: Trace, part: Part, stage: Drawing) -> Scene:
    """`stage` is kept if it shows just the part, so that the sheet looks like the screen."""
    labels = {vertex_subject(v): name for v, name in part.names.items()}
    labels |= {edge_subject(e): name for e, name in part.edge_names.items()}
    if not part.is_whole or {node["id"] for node in stage["nodes"]} != labels.keys():
        stage = build_stage(part.instance, part.window).picture
    nodes = [n | {"label": labels[n["id"]], "name": labels[n["id"]]} for n in stage["nodes"]]
    edge_names = part.names if trace.instance.kind == "graph" else part.edge_names
    renamed = replace(
        trace,
        instance=replace(trace.instance, source=None),  # so that it gets no nicknames
        vertices=tuple(replace(v, id=part.names[v.index], name="") for v in trace.vertices),
        edges=tuple(replace(e, id=edge_names.get(e.index, e.id), name="") for e in trace.edges),
    )
    drawn = stage | {"nodes": nodes}
    drawn.pop("table", None)  # the sheet has one already, under its own names
    return {"stage": drawn, "film": film(renamed)}


def draws_edges(scene: Scene, part: Part) -> bool:
    """A crowded hypergraph's stage has only its vertices."""
    return len(scene["stage"]["nodes"]) == len(part.names) + len(part.edge_names)


def instance_picture(scene: Scene) -> str:
    stage = scene["stage"]
    styles = {node["id"]: "seen" if "vertex" in node else "edge seen" for node in stage["nodes"]}
    blank: Film = {
        "root": scene["film"]["root"],
        "styles": _PRINT_STYLES,
        "legend": [],
        "steps": [{"lead": "", "changes": styles}],
    }
    return figure({"stage": stage, "film": blank}, 0, _size(stage), "The instance")


def answer_picture(scene: Scene) -> str:
    last = len(scene["film"]["steps"]) - 1
    return figure(scene, last, _size(scene["stage"]), "The end of the query")


def _size(stage: Drawing) -> complex:
    axes = zip(*((node["x"], node["y"]) for node in stage["nodes"]), strict=True)
    width, height = (max(axis) - min(axis) + 6 * stage["radius"] for axis in axes)
    each = 6 if has_names(stage) else 3  # a crowded picture needs the height, the more with names
    most = min(800, 320 + each * len(stage["nodes"]))
    return complex(_WIDTH, round(max(160, min(most, _WIDTH * height / width))))
