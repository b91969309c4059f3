"""The line beside the sentence, and its buttons. See `Remark` in assets/player/types.js."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from lca_core.algorithms.oracle import Oracle, Result
from lca_core.algorithms.table import problem_named
from lca_core.analysis.opening import Opening
from lca_core.analysis.remedies import advise
from lca_core.views.drawing import Json
from lca_core.wording import listing
from pages.controls.setup import Setup

_FOR_GRAPHS = ("weak-coloring", "graph-coloring", "mis")


@dataclass(frozen=True)
class Remark:
    text: str
    offers: Mapping[str, dict[str, Any]] = field(default_factory=dict)  # changes to the setup

    def to_json(self) -> Json:
        return {"text": self.text, "offers": list(self.offers)}


def on_opening(opening: Opening, oracle: Oracle) -> Remark:
    """What was chosen for a user's instance, and what else there is."""
    problem = oracle.problem
    chosen = listing(f"{name} {value:,}" for name, value in opening.parameters.items())
    if oracle.instance.kind == "graph":
        what = problem.title.lower() + (f" with {chosen}" if chosen else "")
        others = (problem_named(name) for name in _FOR_GRAPHS if name != problem.name)
        offers = {other.title: {"problem": other.name, "parameters": {}} for other in others}
        return Remark(f"Opened under {what}: {opening.reason}.", offers)
    if "reserve" in opening.parameters:
        text = f"Opened with {chosen}: {opening.reason}."
        return Remark(text, {"The paper's rule": {"parameters": {}}})
    what = "the paper's rule" + (f" with {chosen}" if chosen else "")
    return Remark(
        f"Opened under {what}: {opening.reason}.", {"Reserve 2": {"parameters": {"reserve": 2}}}
    )


def on_failure(
    setup: Setup, oracle: Oracle, failed: Result, checkpoint: Callable[[], None]
) -> Remark:
    advice = advise(oracle, setup.parameters, failed, checkpoint)
    if (remedy := advice.remedy) is None:
        return Remark(advice.text)
    changes = {"seed": remedy.seed, "parameters": remedy.parameters, "alterations": {}}
    return Remark(advice.text, {f"Use {remedy.change}": changes})
