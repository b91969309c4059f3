"""Running the query on screen again, after its plug-in's file was edited."""

from lca_core.engine.plugins.loading import load_again
from lca_core.errors import InputError
from lca_core.explorer.debug_state import DebugState, TraceFile
from lca_core.explorer.requests import UseNewCode
from lca_core.explorer.visit import Visit
from lca_core.traces.parting import parting
from lca_core.traces.trace import Trace
from lca_core.wording import shorten, spelled

_BEFORE = "Before the edit"


def run_again(visit: Visit, debug: DebugState) -> str:
    """Says what changed. The old trace becomes the right side of a comparison."""
    trace = visit.screen.trace
    load_again(visit.state.setup.problem)
    if error := visit.handle(UseNewCode(), "new code").error:
        raise InputError(error)
    if not trace or visit.state.vertex is None:
        return "The new code is loaded."
    debug.other_file = TraceFile.read(_BEFORE, trace.to_json())
    visit.scene()
    return _difference(trace, visit.screen.trace or trace)


def _difference(old: Trace, new: Trace) -> str:
    before, now = (shorten(spelled(trace.answer), 20) for trace in (old, new))
    answer = f"still {now}" if repr(old.answer) == repr(new.answer) else f"now {now}, not {before}"
    step = parting(old, new)
    return f"The answer is {answer}. " + (
        f"The runs part at step {step:,}." if step else "Every step is the same."
    )
