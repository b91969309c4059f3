"""A worksheet's two pictures, of the instance and of the finished query, under its own names."""

from msgspec.structs import replace

from lca_core.exports.painting.snapshot import has_names
from lca_core.exports.svg import figure
from lca_core.exports.worksheet.part import Part
from lca_core.scenes.drawing import Json, edge_subject, vertex_subject
from lca_core.scenes.film import film
from lca_core.scenes.stage import build_stage
from lca_core.scenes.styles import STYLES
from lca_core.traces.trace import Trace

_WIDTH = 900
_PRINT_STYLES = STYLES | {
    "seen": STYLES["seen"] | {"stroke": "ink", "text": "ink"},
    "edge seen": STYLES["edge seen"] | {"stroke": "muted", "text": "ink"},
    "link untouched": STYLES["link"] | {"stroke": "muted"},
}


def scene_for(trace: Trace, part: Part, stage: Json) -> Json:
    """`stage` is kept if it shows just the part, so that the sheet looks like the screen."""
    labels = {vertex_subject(v): name for v, name in part.names.items()}
    labels |= {edge_subject(e): name for e, name in part.edge_names.items()}
    if not part.is_whole or {node["id"] for node in stage["nodes"]} != labels.keys():
        stage = build_stage(part.instance, part.window).picture
    nodes = [node | dict.fromkeys(("label", "name"), labels[node["id"]]) for node in stage["nodes"]]
    edge_names = part.names if trace.instance.kind == "graph" else part.edge_names
    renamed = replace(
        trace,
        instance=replace(trace.instance, source=None),  # so that it gets no nicknames
        vertices=tuple(replace(v, id=part.names[v.index], name="") for v in trace.vertices),
        edges=tuple(replace(e, id=edge_names.get(e.index, e.id), name="") for e in trace.edges),
    )
    # The sheet has a table of edges already, under its own names.
    drawn = {key: value for key, value in stage.items() if key != "table"}
    return {"stage": drawn | {"nodes": nodes}, "film": film(renamed)}


def draws_edges(scene: Json, part: Part) -> bool:
    """A crowded hypergraph's stage has only its vertices."""
    return len(scene["stage"]["nodes"]) == len(part.names) + len(part.edge_names)


def instance_picture(scene: Json) -> str:
    stage = scene["stage"]
    styles = {node["id"]: "seen" if "vertex" in node else "edge seen" for node in stage["nodes"]}
    blank = {"root": scene["film"]["root"], "styles": _PRINT_STYLES, "legend": []}
    blank["steps"] = [{"changes": styles}]
    return figure({"stage": stage, "film": blank}, 0, _size(stage), "The instance")


def answer_picture(scene: Json) -> str:
    last = len(scene["film"]["steps"]) - 1
    return figure(scene, last, _size(scene["stage"]), "The end of the query")


def _size(stage: Json) -> complex:
    width, height = (
        max(node[axis] for node in stage["nodes"])
        - min(node[axis] for node in stage["nodes"])
        + 6 * stage["radius"]
        for axis in "xy"
    )
    each = 6 if has_names(stage) else 3  # a crowded picture needs the height, the more with names
    most = min(800, 320 + each * len(stage["nodes"]))
    return complex(_WIDTH, round(max(160, min(most, _WIDTH * height / width))))
