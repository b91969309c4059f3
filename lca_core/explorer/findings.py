"""What is found out about one setup beyond its queries, and the remarks that tell it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any, TypeVar, cast
from weakref import ref

from lca_core.engine.oracle import Oracle, Result
from lca_core.engine.problem import DEFAULT_BUDGET, Guarantee
from lca_core.engine.registry import FOR_FILES, problem_named
from lca_core.explorer.opening import Opening
from lca_core.runs.fate import fate_of, remark_on
from lca_core.runs.remedies import advise
from lca_core.runs.trials import exhausts_budget, is_stopped, over_budget
from lca_core.runs.usual_cost import FEWEST_SEEN, usual_seen, why_costly
from lca_core.scenes.teaching import teaching_of
from lca_core.scenes.types import Remark
from lca_core.scenes.vocabulary import VOCABULARIES
from lca_core.wording import listing

_Found = TypeVar("_Found")


@dataclass(frozen=True)
class Suggestion:
    text: str
    offers: Mapping[str, dict[str, Any]] = field(default_factory=dict)  # changes to the setup


@dataclass(frozen=True)
class _Run:
    """Equal for all visitors who have the same built-in problem on the same generator."""

    key: str
    oracle: ref[Oracle] = field(compare=False)  # so that the cache keeps no instance alive


@lru_cache(maxsize=64)
def _found(find: Callable[[Oracle], Any], run: _Run) -> Any:
    return find(cast(Oracle, run.oracle()))


def _found_once(find: Callable[[Oracle], _Found], oracle: Oracle) -> _Found:
    """A class starts on one screen, where each first click would else repeat this work."""
    if not (oracle.instance.recipe and oracle.problem.is_vetted):
        return find(oracle)
    run = oracle.problem.name, oracle.instance.fingerprint, oracle.seed.number
    key = repr((run, oracle.settings, oracle.alterations))
    return cast(_Found, _found(find, _Run(key, ref(oracle))))


class Findings:
    def __init__(self, oracle: Oracle, parameters: Mapping[str, object]) -> None:
        self._oracle, self._parameters = oracle, parameters
        self.is_over_budget: bool | None = None
        self.opening: Opening | None = None  # if we chose this setup for a user's instance
        self._advice: tuple[Result, Suggestion] | None = None

    @property
    def guarantee(self) -> Guarantee:
        guarantee = self._oracle.guarantee
        if guarantee.holds and self.is_over_budget is None:
            self.is_over_budget = exhausts_budget(self._oracle, DEFAULT_BUDGET)
        return over_budget(guarantee) if self.is_over_budget else guarantee

    @cached_property
    def _on_answers(self) -> Remark:
        return remark_on(self._oracle, _found_once(fate_of, self._oracle))

    @cached_property
    def _usual_seen(self) -> float:
        return _found_once(usual_seen, self._oracle)

    def _on_answer(self, shown: Result) -> Remark:
        """A warning about the seed comes before a word on cost, and good news gives way to it."""
        remark = self._on_answers
        if remark["tone"] == "bad" or shown.seen < FEWEST_SEEN:
            return remark
        if not (costly := why_costly(shown, self._usual_seen, member_of(self._oracle))):
            return remark
        return {
            "text": costly if remark["tone"] == "good" else f"{costly} {remark['text']}".strip()
        }

    def remark(self, shown: Result | None) -> Remark | None:
        """Remedies take time to try, so the player asks for them once it has the FAIL's film."""
        if shown and not shown.failure:
            return self._on_answer(shown)
        if shown and is_stopped(shown):
            self.is_over_budget = True
        if suggestion := self.suggestion(shown):
            return {"text": suggestion.text, "offers": list(suggestion.offers)}
        return {"text": "Looking for a remedy…", "isPending": True} if shown else None

    def suggestion(self, shown: Result | None) -> Suggestion | None:
        if shown is None:
            return _on_opening(self.opening, self._oracle) if self.opening else None
        return self._advice[1] if self._advice and self._advice[0] is shown else None

    def seek_remedy(self, failed: Result) -> None:
        self._advice = failed, Suggestion("The search for a remedy was stopped.")  # unless it ends
        advice, offers = advise(self._oracle, self._parameters, failed), {}
        if remedy := advice.remedy:
            changes = {"seed": remedy.seed, "parameters": remedy.parameters, "alterations": {}}
            offers[f"Use {remedy.change}"] = changes
        self._advice = failed, Suggestion(advice.text, offers)


def member_of(oracle: Oracle) -> str:
    if teaching_of(oracle.problem).narrator.has_rings:
        return "neighborhood"
    words = VOCABULARIES[oracle.instance.kind]
    return words.vertex if oracle.instance.kind == "graph" else words.edge


def _on_opening(opening: Opening, oracle: Oracle) -> Suggestion:
    """What was chosen, and what else there is."""
    problem, switch = oracle.problem, oracle.problem.switch
    chosen = listing(f"{name} {value:,}" for name, value in opening.parameters.items())
    details = f" with {chosen}" if chosen else ""
    offers: dict[str, dict[str, Any]]
    if switch is None:
        others = (problem_named(n) for n in FOR_FILES[problem.kind] if n != problem.name)
        how = f" under {problem.title.lower()}"
        offers = {other.title: {"problem": other.name, "parameters": {}} for other in others}
    elif switch.is_on(opening.parameters):
        how, offers = "", {switch.off: {"parameters": {}}}
    else:
        how, offers = f" under {switch.off.lower()}", {switch.on: {"parameters": switch.parameters}}
    return Suggestion(f"Opened{how}{details}: {opening.reason}.", offers)
