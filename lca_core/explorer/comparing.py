"""What the current query is compared with: another run, a trace file, or its plug-in's old code."""

from typing import Any

from lca_core.engine.oracle import Oracle
from lca_core.engine.plugins.loading import load_again
from lca_core.engine.problem import COMMON_OPTIONS
from lca_core.engine.registry import problem_named
from lca_core.errors import InputError
from lca_core.explorer.debug_state import DebugState, TraceFile
from lca_core.explorer.pictures import new_key
from lca_core.explorer.requests import UseNewCode
from lca_core.explorer.screen import Screen
from lca_core.explorer.visit import Visit
from lca_core.instances.search import find_vertex
from lca_core.scenes.comparison import Side, comparison
from lca_core.scenes.drawing import Json
from lca_core.scenes.excerpt import fits
from lca_core.traces.trace import Trace, id_asked
from lca_core.wording import shorten, spelled

_SEEDS = 2**53 - 1  # a browser's numbers end here
_BEFORE = "Before the edit"


class Comparing:
    """The right side is the visit's own run, but for what `state.other` holds."""

    def __init__(self, screen: Screen, state: DebugState) -> None:
        self._screen, self._state, oracle = screen, state, screen.state.oracle
        drawn = oracle.problem.asks.among(oracle.instance, screen.pictures.stage().window.vertices)
        self.vertex = next(iter(drawn), 0) if screen.state.vertex is None else screen.state.vertex
        if state.other_for != screen.frame:
            state.other_for, state.other = screen.frame, _suggestion(oracle)

    @property
    def file(self) -> TraceFile | None:
        """The trace on the right side. One from before an edit only goes with its own query."""
        file = self._state.other_file
        if file and file.name == _BEFORE:
            is_own = _is_asked_by(file.trace, self._screen.state.oracle, self.vertex)
            return file if is_own and not self._state.opened else None
        return file

    def other_oracle(self, other: dict[str, Any] | None = None) -> Oracle:
        """Always on the seed's own coins, so that an altered run can be set beside them."""
        oracle, other = self._screen.state.oracle, self._state.other if other is None else other
        problem = problem_named(other.get("problem", oracle.problem.name))
        problem = oracle.problem if problem.name == oracle.problem.name else problem
        known = {option.name for option in (*problem.options, *COMMON_OPTIONS)}
        changed = other.get("parameters", {})
        if changed.keys() & (shares := set(problem.tuning.shares_of_k)):
            known -= shares  # they add up to k, so those not chosen here give way
        kept = {name: x for name, x in self._screen.state.setup.parameters.items() if name in known}
        seed = other.get("seed", oracle.seed.number)
        return Oracle(problem.name, oracle.instance, seed, kept | changed)

    def change(self, **changes: Any) -> None:
        other = self._state.other | changes
        try:
            self.other_oracle(other)
            if "vertex" in other:
                self._screen.state.oracle.number_of(other["vertex"], find_vertex)
            self._state.other = other
        except InputError as error:
            self._state.error = str(error)

    def set_parameter(self, name: str, value: object) -> None:
        self.change(parameters=self._state.other.get("parameters", {}) | {name: value})

    def scene(self) -> Json:
        state = self._state
        cause = (state.opened, self.file, self._screen.frame, self.vertex, repr(state.other))
        return state.remembered(
            "comparison", cause, lambda: comparison(*self._sides()) | {"key": new_key()}
        )

    def _sides(self) -> tuple[Side, Side]:
        state, oracle, vertex = self._state, self._screen.state.oracle, self.vertex
        file = self.file
        if state.opened and not file:
            raise InputError("Choose a second trace file to set beside this one.")
        if not (state.opened or oracle.askable):
            raise InputError(f"This instance has no {oracle.problem.asked} to ask.")
        opened = state.opened
        left = Side(opened.trace, title=opened.name) if opened else self._run(oracle, vertex)
        if file:
            trace = file.trace
            # On one instance both sides get one picture, in which they can be compared.
            is_same = trace.instance.fingerprint == left.trace.instance.fingerprint
            is_same = is_same and left.instance is not None and fits(trace, left.instance)
            return left, Side(trace, left.instance if is_same else None, file.name)
        if "vertex" in state.other:
            vertex = oracle.number_of(state.other["vertex"], find_vertex)
        return left, self._run(self.other_oracle(), vertex)

    def _run(self, oracle: Oracle, vertex: int) -> Side:
        result = oracle.ask(vertex, record=True)
        assert result.trace
        return Side(result.trace, oracle.instance, result=result)


def _is_asked_by(trace: Trace, oracle: Oracle, vertex: int) -> bool:
    """Whether only the code can differ. New code may have gained or lost parameters."""
    shared = trace.parameters.keys() & oracle.settings.keys()
    return (
        (trace.problem, trace.seed) == (oracle.problem.name, oracle.seed.number)
        and trace.instance.fingerprint == oracle.instance.fingerprint
        and id_asked(trace) == oracle.id_of(vertex)
        and all(trace.parameters[name] == oracle.settings[name] for name in shared)
    )


def _suggestion(oracle: Oracle) -> dict[str, Any]:
    """The difference that is most likely to be wanted."""
    if oracle.alterations:
        return {}
    if oracle.problem.origin.variant_of:
        return {"problem": oracle.problem.origin.variant_of}
    if option := oracle.problem.tuning.rival_strategies:
        rival = next(name for name in option.choices if name != oracle.settings[option.name])
        return {"parameters": {option.name: rival}}
    return {"seed": (oracle.seed.number + 1) % _SEEDS}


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
    instance, now = visit.state.oracle.instance, visit.screen.trace or trace
    return _difference(Side(trace, instance), Side(now, instance))


def _difference(old: Side, new: Side) -> str:
    was, has = old.trace.answer, new.trace.answer
    before, now = (shorten(spelled(answer), 20) for answer in (was, has))
    answer = f"still {now}" if repr(was) == repr(has) else f"now {now}, not {before}"
    step = comparison(new, old)["parting"]
    return f"The answer is {answer}. " + (
        "Every step looks the same." if step is None else f"The runs part at step {step:,}."
    )
