"""All that the player needs, from a trace alone."""

from lca_core.engine.oracle import Result
from lca_core.engine.verification import verify
from lca_core.instances.base import Instance
from lca_core.scenes.debugging import debug_data
from lca_core.scenes.excerpt import instance_of
from lca_core.scenes.film import film
from lca_core.scenes.layouts.window import choose_window
from lca_core.scenes.stage import build_stage
from lca_core.scenes.types import Scene
from lca_core.traces.trace import Trace


def scene_of(
    trace: Trace,
    instance: Instance | None = None,
    debugs: bool = False,
    result: Result | None = None,
) -> Scene:
    """Without the trace's `instance`, it may be from anywhere: it is checked, and drawn alone."""
    if instance is None:
        verify(trace)
    drawn = (instance, choose_window(instance, trace)) if instance else instance_of(trace)
    stage = build_stage(*drawn)
    steps = film(trace, stage.layout, result=result, drawn=drawn[0]) | {"key": "trace"}
    return {
        "stage": stage.picture,
        "film": steps | ({"debug": debug_data(trace, steps, drawn[0])} if debugs else {}),
    }
