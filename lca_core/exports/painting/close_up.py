"""Hands a step's close-up to the Python painter as a plain stage, with each fold as one node."""

from lca_core.scenes.types import Drawing, Scene
from lca_core.traces.replay import SEEN


def with_plain_stage(scene: Scene, step: int) -> Scene:
    close_up, steps = scene["film"].get("closeUp"), scene["film"]["steps"]
    if not close_up or not 0 <= step < len(steps):
        return scene
    known = {subject for each in steps[: step + 1] for subject in each.get("changes", ())}
    named = {*steps[step].get("focus", ())[:1], *steps[step].get("named", ())}
    folded = {member for fold in close_up["folds"] for member in fold["members"]}
    drawn = (known - folded) | named
    nodes = [node for node in close_up["nodes"] if node["id"] in drawn]
    edges = [
        edge
        for edge in close_up["edges"]
        if {edge["from"], edge["to"]} <= (named if edge.get("isQuiet") else drawn)
    ]
    for fold in close_up["folds"]:
        seen = sum(member in known and member.startswith("v") for member in fold["members"])
        if seen and fold["holder"] in drawn:
            node = f"+{fold['holder']}"
            nodes.append(
                {"id": node, "label": f"+{seen:,}", "x": fold["x"], "y": fold["y"], "style": SEEN}
            )
            edges.append({"from": fold["holder"], "to": node})
    stage: Drawing = {**close_up, "nodes": nodes, "edges": edges}
    return scene | {"stage": stage | {"title": scene["stage"]["title"]}}
