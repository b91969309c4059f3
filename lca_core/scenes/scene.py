"""All that the player needs, from a trace alone."""

from lca_core.engine.oracle import Result
from lca_core.engine.verification import verified
from lca_core.instances.base import Instance
from lca_core.scenes.close_up import with_close_up
from lca_core.scenes.debugging import debug_data
from lca_core.scenes.excerpt import instance_of
from lca_core.scenes.film import film
from lca_core.scenes.layouts.window import choose_window
from lca_core.scenes.narration.narrator import Narrator
from lca_core.scenes.overview import build_overview, needs_overview
from lca_core.scenes.stage import build_stage
from lca_core.scenes.types import Scene
from lca_core.traces.trace import Trace


def scene_of(
    trace: Trace,
    instance: Instance | None = None,
    debugs: bool = False,
    result: Result | None = None,
    told_by: type[Narrator] | None = None,
) -> Scene:
    """Draw a trace. One that comes without its `instance` may be from anywhere, and is verified."""
    if instance is None:
        trace = verified(trace)
        instance, window = instance_of(trace)
        stage = build_stage(instance, window)
    elif needs_overview(instance):
        stage = build_overview(instance)
    else:
        stage = build_stage(instance, choose_window(instance, trace))
    steps = film(trace, stage.layout, result=result, drawn=instance, told_by=told_by)
    steps = with_close_up(steps | {"key": "trace"}, trace, stage, instance)
    return {
        "stage": stage.picture,
        "film": steps | ({"debug": debug_data(trace, steps, instance)} if debugs else {}),
    }
