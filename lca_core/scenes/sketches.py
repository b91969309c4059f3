"""What the editor starts from."""

from lca_core.instances.base import Hypergraph, Instance
from lca_core.instances.sketch import MOST_EDGES, MOST_VERTICES
from lca_core.scenes.drawing import Json
from lca_core.scenes.layouts import VERTEX_RADIUS
from lca_core.scenes.layouts.window import choose_window
from lca_core.scenes.stage import lay_out
from lca_core.scenes.styles import STYLES


def blank_sketch(kind: str) -> Json:
    limits = {"vertices": MOST_VERTICES, "edges": MOST_EDGES}
    sketch: Json = {"kind": kind, "vertices": [], "edges": []}
    return {"sketch": sketch, "radius": VERTEX_RADIUS, "styles": STYLES, "limits": limits}


def sketch_of(instance: Instance) -> Json:
    name, start = instance.names.id_of, blank_sketch(instance.kind)
    places = lay_out(instance, choose_window(instance)).vertices
    start["sketch"]["vertices"] = [{"id": name(v), "x": x, "y": y} for v, (x, y) in places.items()]
    start["sketch"]["edges"] = [
        {
            "id": instance.edge_names.id_of(e) if isinstance(instance, Hypergraph) else "",
            "members": list(map(name, members)),
        }
        for e, members in enumerate(instance.rows())
    ]
    return start
