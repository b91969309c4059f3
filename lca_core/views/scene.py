"""All that the player needs, from a trace alone. See `Scene` in assets/player/types.js."""

from lca_core.errors import InputError
from lca_core.traces.trace import Trace
from lca_core.views.drawing import Json
from lca_core.views.excerpt import instance_of
from lca_core.views.film import film
from lca_core.views.stage import build_stage

# What a file can cause whose fields have the right types, but do not fit together.
_NONSENSE = (ArithmeticError, AssertionError, AttributeError, LookupError, TypeError, ValueError)


def scene_of(trace: Trace) -> Json:
    try:
        stage = build_stage(*instance_of(trace))
        return {"stage": stage.picture, "film": film(trace, stage.layout) | {"key": "trace"}}
    except InputError:
        raise
    except _NONSENSE:
        raise InputError("This trace is damaged: its events do not fit together.") from None
