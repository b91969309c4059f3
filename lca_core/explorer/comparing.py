"""What the current query is compared with on the Debug page."""

from typing import Any

from lca_core.engine.oracle import Oracle
from lca_core.engine.problem import COMMON_OPTIONS
from lca_core.engine.registry import problem_named
from lca_core.errors import InputError
from lca_core.explorer.debug_state import DebugState
from lca_core.explorer.pictures import new_key
from lca_core.explorer.visit import Visit
from lca_core.instances.search import find_vertex
from lca_core.scenes.comparison import Side, comparison
from lca_core.scenes.drawing import Json
from lca_core.scenes.excerpt import fits

_SEEDS = 2**53 - 1  # a browser's numbers end here


class Comparing:
    """The right side is the visit's own run, but for what `state.other` holds."""

    def __init__(self, visit: Visit, state: DebugState) -> None:
        self._visit, self._state = visit, state
        drawn = visit.oracle.problem.asks.among(
            visit.oracle.instance, visit.stage().window.vertices
        )
        self.vertex = next(iter(drawn), 0) if visit.vertex is None else visit.vertex
        if state.other_for != visit.frame:
            state.other_for, state.other = visit.frame, _suggestion(visit.oracle)

    def other_oracle(self, other: dict[str, Any] | None = None) -> Oracle:
        """Always on the seed's own coins, so that an altered run can be set beside them."""
        oracle, other = self._visit.oracle, self._state.other if other is None else other
        problem = problem_named(other.get("problem", oracle.problem.name))
        problem = oracle.problem if problem.name == oracle.problem.name else problem
        known = {option.name for option in (*problem.options, *COMMON_OPTIONS)}
        changed = other.get("parameters", {})
        if changed.keys() & (shares := set(problem.tuning.shares_of_k)):
            known -= shares  # they add up to k, so those not chosen here give way
        kept = {name: x for name, x in self._visit.setup.parameters.items() if name in known}
        seed = other.get("seed", oracle.seed.number)
        return Oracle(problem.name, oracle.instance, seed, kept | changed)

    def change(self, **changes: Any) -> None:
        other = self._state.other | changes
        try:
            self.other_oracle(other)
            if "vertex" in other:
                self._visit.oracle.number_of(other["vertex"], find_vertex)
            self._state.other = other
        except InputError as error:
            self._state.error = str(error)

    def set_parameter(self, name: str, value: object) -> None:
        self.change(parameters=self._state.other.get("parameters", {}) | {name: value})

    def scene(self) -> Json:
        state = self._state
        cause = (state.opened, state.other_file, self._visit.frame, self.vertex, repr(state.other))
        return state.remembered(
            "comparison", cause, lambda: comparison(*self._sides()) | {"key": new_key()}
        )

    def _sides(self) -> tuple[Side, Side]:
        state, oracle, vertex = self._state, self._visit.oracle, self.vertex
        if state.opened and not state.other_file:
            raise InputError("Choose a second trace file to set beside this one.")
        if not (state.opened or oracle.askable):
            raise InputError(f"This instance has no {oracle.problem.asked} to ask.")
        opened = state.opened
        left = Side(opened.trace, title=opened.name) if opened else self._run(oracle, vertex)
        if state.other_file:
            trace = state.other_file.trace
            # On one instance both sides get one picture, in which they can be compared.
            is_same = trace.instance.fingerprint == left.trace.instance.fingerprint
            is_same = is_same and left.instance is not None and fits(trace, left.instance)
            return left, Side(trace, left.instance if is_same else None, state.other_file.name)
        if "vertex" in state.other:
            vertex = oracle.number_of(state.other["vertex"], find_vertex)
        return left, self._run(self.other_oracle(), vertex)

    def _run(self, oracle: Oracle, vertex: int) -> Side:
        result = oracle.ask(vertex, record=True)
        assert result.trace
        return Side(result.trace, oracle.instance, result=result)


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
