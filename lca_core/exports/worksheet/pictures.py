"""A worksheet's two pictures, of the instance and of the finished query, under its own names."""

from msgspec.structs import replace

from lca_core.exports.painter import figure
from lca_core.exports.svg import svg
from lca_core.exports.worksheet.part import Part
from lca_core.scenes.drawing import edge_subject, vertex_subject
from lca_core.scenes.film import film
from lca_core.scenes.stage import build_stage
from lca_core.scenes.styles import STYLES
from lca_core.scenes.types import Drawing, Film, Scene
from lca_core.traces.trace import Trace

_WIDTH = 900
_UNIT = 0.85  # names are set at the smallest size that the player writes
_PRINT_STYLES = STYLES | {
    "seen": STYLES["seen"] | {"stroke": "ink", "text": "ink"},
    "edge seen": STYLES["edge seen"] | {"stroke": "muted", "text": "ink"},
    "link untouched": STYLES["link"] | {"stroke": "muted"},
}


def scene_for(trace: Trace, part: Part, stage: Drawing) -> Scene:
    """The part's scene. It keeps `stage` if that shows just the part, to look like the screen."""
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
    """Whether the stage has the edges too. That of a crowded hypergraph has only its vertices."""
    return len(scene["stage"]["nodes"]) == len(part.names) + len(part.edge_names)


def instance_picture(scene: Scene) -> str:
    nodes = scene["stage"]["nodes"]
    state = {node["id"]: "seen" if "vertex" in node else "edge seen" for node in nodes}
    root = scene["film"]["root"]
    blank: Film = {"root": root, "styles": _PRINT_STYLES, "legend": [], "steps": []}
    return _picture(scene["stage"], blank, state, "The instance")


def answer_picture(scene: Scene) -> str:
    steps = scene["film"]["steps"]
    state = {key: value for step in steps for key, value in step.get("changes", {}).items()}
    return _picture(scene["stage"], scene["film"], state, "The end of the query")


def _picture(stage: Drawing, film: Film, state: dict[str, str], title: str) -> str:
    """The painter labels all that a step names, so this one step names each vertex with a state."""
    named = [node["id"] for node in stage["nodes"] if "vertex" in node and node["id"] in state]
    still = film | {"steps": [{"lead": title, "changes": state, "named": named}]}
    return svg(figure({"stage": stage, "film": still}, 0, _WIDTH, _height(stage), _UNIT))


def _height(stage: Drawing) -> int:
    axes = zip(*((node["x"], node["y"]) for node in stage["nodes"]), strict=True)
    width, height = (max(axis) - min(axis) + 6 * stage["radius"] for axis in axes)
    # A crowded picture needs more height, and one with long names more still.
    most = 320 + sum(3 if len(node["label"]) <= 3 else 6 for node in stage["nodes"])
    return int(max(160, min(800, most, _WIDTH * height / width)))
