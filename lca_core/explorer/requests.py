"""What the player asks of its host, and the reply."""

from lca_core.explorer import sharing
from lca_core.explorer.debug_state import TraceFile
from lca_core.explorer.examples import show_next_example
from lca_core.explorer.visit import Visit
from lca_core.scenes.drawing import Json
from lca_core.scenes.types import Scene


def handle(visit: Visit, request: Json) -> None:
    """Quick, as a rule. The work is done when the scene is next asked for."""
    if "vertex" in request:
        visit.choose(str(request["vertex"]), holds=bool(request.get("hold")))
    elif "hold" in request:
        visit.hold(bool(request["hold"]))
    elif "center" in request:
        visit.pan_to(str(request["center"]))
    elif "alter" in request:
        visit.alter(request["alter"])
    elif "next" in request and visit.shows_whole:
        visit.turn_view(1 if request["next"] == 1 else -1)
    elif "next" in request:
        show_next_example(visit)
    elif "advise" in request:
        visit.wants_advice = True
    elif "offer" in request:
        visit.accept(str(request["offer"]))
    elif "sketch" in request:
        visit.finish_drawing(request["sketch"])


def reply(visit: Visit, scene: Scene, request: Json | None) -> Json:
    """The visit's scene, with what the request that led to it is owed."""
    scene = scene | {"sharing": sharing.offers(visit)}
    if request:
        scene["answers"] = request.get("at")
        if "export" in request:
            scene["download"] = sharing.download(request, visit.trace, scene, visit)
        if request.get("stage") == scene["stage"]["key"]:
            return {name: part for name, part in scene.items() if name != "stage"}  # it has that
    return dict(scene)


def reply_from_file(file: TraceFile, request: Json | None) -> Json:
    scene = file.scene | {"isDebugging": True, "sharing": sharing.offers_of_file(file.trace)}
    if request:
        scene["answers"] = request.get("at")
        if "export" in request:
            scene["download"] = sharing.download(request, file.trace, scene)
        elif "vertex" in request:
            scene["notice"] = "A trace holds one query, and cannot answer another."
            scene["id"] = request["at"]
    return dict(scene)
