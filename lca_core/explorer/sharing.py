"""What the player's Share menu offers, and the files that it asks for."""

import base64
import re

from lca_core.errors import InputError
from lca_core.explorer.pictures import new_key
from lca_core.explorer.screen import Screen
from lca_core.explorer.setup import Upload
from lca_core.exports.catalog import EXPORTS
from lca_core.formats.writing import file_content
from lca_core.scenes.drawing import Json
from lca_core.scenes.teaching import teaching_in
from lca_core.scenes.types import Download, Scene, Sharing
from lca_core.traces.trace import Trace

# The first of each keeps the most.
FILE_OFFERS = {
    "graph": {".graphml": "GraphML", ".csv": "Edge list (CSV)", ".col": "DIMACS"},
    "hypergraph": {".json": "HIF", ".hgr": "hMETIS"},
    "cnf": {".cnf": "DIMACS CNF"},
}
_INSTANCE = "instance"
_OF_ONE_QUERY = ("tikz", "worksheet")  # they leave a held query out
_TOO_LARGE = (
    "This instance is too large to travel in a link. Send its file too, or a web page instead."
)


def offers(screen: Screen) -> Sharing:
    link = screen.state.link
    files = _export_offers(screen.trace) if screen.trace or link.view else []
    if link.file is None:
        return {"link": str(link), "files": files}
    instance = (_INSTANCE, "Instance", "The file that the link asks for")
    return {"link": str(link), "caveat": _TOO_LARGE, "files": [instance, *files]}


def offers_of_file(trace: Trace) -> Sharing:
    return {
        "caveat": "A trace file has no link. Send the file itself.",
        "files": _export_offers(trace),
    }


def _export_offers(trace: Trace | None) -> list[tuple[str, str, str]]:
    names = ["svg", "png"]
    if trace:
        has_worksheet = teaching_in(trace).worksheet
        names = [name for name in EXPORTS if name != "worksheet" or has_worksheet]
    return [(name, EXPORTS[name].title, EXPORTS[name].use) for name in names]


def download(
    request: Json, trace: Trace | None, scene: Scene, screen: Screen | None = None
) -> Download:
    try:
        name, content = _file(request, trace, scene, screen)
    except InputError as error:
        return {"id": new_key(), "error": str(error)}
    return {"id": new_key(), "name": name, "base64": base64.b64encode(content).decode()}


def _file(
    request: Json, trace: Trace | None, scene: Scene, screen: Screen | None
) -> tuple[str, bytes]:
    source, instance = (
        (screen.state.setup.source, screen.state.oracle.instance) if screen else (None, None)
    )
    if request["export"] == _INSTANCE and isinstance(source, Upload):
        ending = next(iter(FILE_OFFERS[source.instance.kind]))
        return f"instance{ending}", file_content(source.instance, ending, None)
    export, step = EXPORTS.get(str(request["export"])), request.get("step")
    if not (export and type(step) is int and step in range(len(scene["film"]["steps"]))):
        raise InputError("The query on screen has changed. Close this menu and try again.")
    if screen and trace and request["export"] in _OF_ONE_QUERY:
        scene = scene | {"film": screen.query_film()}
    title = f"{trace.problem}-{scene['film']['query']}" if trace else "whole-picture"
    stem = re.sub(r"[^\w-]+", "_", title)[:60]
    content = export.make(trace, scene, step, instance, request.get("onScreen"))
    return stem + export.ending, content
