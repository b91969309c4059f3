"""All that the player needs, from a trace alone. See `Scene` in assets/player/types.js."""

from lca_core.errors import InputError
from lca_core.instances.base import Instance
from lca_core.traces.trace import Trace
from lca_core.views.debugging import debug_data
from lca_core.views.drawing import Json
from lca_core.views.excerpt import instance_of
from lca_core.views.film import film
from lca_core.views.layouts.window import choose_window
from lca_core.views.stage import build_stage
from lca_core.wording import quote

# What a file can cause whose fields have the right types, but do not fit together.
_NONSENSE = (ArithmeticError, AssertionError, AttributeError, LookupError, TypeError, ValueError)


def scene_of(trace: Trace, instance: Instance | None = None, debugs: bool = False) -> Json:
    """Without the trace's `instance`, it is drawn from the trace."""
    try:
        drawn = (instance, choose_window(instance, trace)) if instance else instance_of(trace)
        stage = build_stage(*drawn)
        steps = film(trace, stage.layout) | {"key": "trace"}
        _check_looks(steps)
        return {
            "stage": stage.picture,
            "film": steps | ({"debug": debug_data(trace)} if debugs else {}),
        }
    except InputError:
        raise
    except _NONSENSE:
        raise InputError("This trace is damaged: its events do not fit together.") from None


def _check_looks(steps: Json) -> None:
    for number, step in enumerate(steps["steps"]):
        for key, look in step.get("changes", {}).items():
            if look and "#" not in key and look not in steps["looks"]:
                raise InputError(f"This trace is damaged: event {number} sets {quote(look)}.")
