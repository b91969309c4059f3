"""What is found out about one setup beyond its queries, and the remarks that tell it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Any, TypeVar, cast
from weakref import ref

from lca_core.engine.oracle import Oracle, Result
from lca_core.engine.problem import DEFAULT_BUDGET, Guarantee
from lca_core.engine.registry import FOR_FILES, problem_named
from lca_core.explorer.landing import degree_in_words, outlook, typical_in_words
from lca_core.instances.base import Instance
from lca_core.runs.costs import cause_of_cost, usual_seen
from lca_core.runs.fate import fate_of, obstacle_to, remark_on
from lca_core.runs.opening import SMALL, Choice, has_showcase
from lca_core.runs.remedies import Advice, Remedy, advise, cheaper, without_fails
from lca_core.runs.survey import FEWEST_SEEN, TIMES_THE_USUAL, Survey, showcase, survey
from lca_core.runs.trials import exhausts_budget, is_stopped, over_budget
from lca_core.scenes.teaching import presets_for, teaching_of
from lca_core.scenes.types import Film, Remark
from lca_core.scenes.vocabulary import VOCABULARIES

_Found = TypeVar("_Found")
# By the label of a button: changes to the setup, and under "vertex" an id to ask.
Offers = Mapping[str, dict[str, Any]]
_FEWEST_TO_BE_LOCAL = 8  # vertices; of fewer, any query sees most


@dataclass(frozen=True)
class Suggestion:
    text: str
    offers: Offers = field(default_factory=dict)
    tone: str = "plain"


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
    if not (oracle.instance.recipe and oracle.problem.origin.is_vetted):
        return find(oracle)
    run = oracle.problem.name, oracle.instance.fingerprint, oracle.seed.number
    key = repr((run, oracle.settings, oracle.alterations))
    return cast(_Found, _found(find, _Run(key, ref(oracle))))


def is_real(instance: Instance) -> bool:
    """A user's or a published one, which no one has shaped to suit an algorithm."""
    return instance.recipe is None or bool(instance.credit)


class Findings:
    def __init__(
        self, oracle: Oracle, parameters: Mapping[str, object], is_our_choice: bool
    ) -> None:
        """`is_our_choice` says that trial queries chose the problem, and not the visitor."""
        self._oracle, self._parameters = oracle, parameters
        self._is_surveyed = oracle.problem.origin.is_vetted and is_real(oracle.instance)
        self.is_over_budget: bool | None = None
        self._is_our_choice = is_our_choice
        self._said: tuple[Result, Suggestion] | None = None  # of the latest query

    @property
    def guarantee(self) -> Guarantee:
        guarantee = self._oracle.guarantee
        if guarantee.holds and self.is_over_budget is None:
            self.is_over_budget = exhausts_budget(self._oracle, DEFAULT_BUDGET)
        return over_budget(guarantee) if self.is_over_budget else guarantee

    @cached_property
    def _survey(self) -> Survey:
        return _found_once(survey, self._oracle)

    @cached_property
    def _showcase(self) -> Result | None:
        return _found_once(showcase, self._oracle).result if has_showcase(self._oracle) else None

    @cached_property
    def _on_answers(self) -> Suggestion:
        remark = remark_on(self._oracle, _found_once(fate_of, self._oracle))
        return Suggestion(remark["text"], tone=remark["tone"])

    @cached_property
    def _usual_seen(self) -> float:
        if not self._is_surveyed:
            return _found_once(usual_seen, self._oracle)
        return float("inf") if self._survey.is_cut_short else self._survey.typical

    def inviting(self, invitation: Film) -> Film:
        """The film before any query, with what trial queries found on a real instance."""
        if not self._is_surveyed:
            return invitation
        return outlook(invitation, self._oracle, self._survey, self._showcase, self._is_our_choice)

    def remark(self, shown: Result | None) -> Remark | None:
        """Remedies take time to try, so the player asks for them once it has the FAIL's film."""
        if shown and is_stopped(shown):
            self.is_over_budget = True
        if said := self.suggestion(shown):
            return {"text": said.text, "offers": list(said.offers), "tone": said.tone}
        return {"text": "Looking for a remedy…", "isPending": True} if shown else None

    def suggestion(self, shown: Result | None) -> Suggestion | None:
        if shown is None:
            return self._before_any_query
        if not (self._said and self._said[0] is shown):
            self._said = None if shown.failure else (shown, self._on_answer(shown))
        return self._said[1] if self._said else None

    @cached_property
    def _before_any_query(self) -> Suggestion | None:
        oracle = self._oracle
        if self._is_surveyed and (obstacle := obstacle_to(oracle)):
            offers = _offering(without_fails(oracle))
            return Suggestion(f"There is no solution: {obstacle}.", offers, "bad")
        if not self._is_our_choice:
            return None
        details = Choice(oracle.problem, dict(self._parameters)).in_words
        title = oracle.problem.title
        text = f"Opened under {title[0].lower()}{title[1:]}{f' with {details}' * bool(details)}"
        if self._survey.is_local:
            text += f": {typical_in_words(oracle, self._survey)}"
        return Suggestion(f"{text}.", _other_ways(oracle, self._parameters))

    def _on_answer(self, shown: Result) -> Suggestion:
        """A warning about the seed comes before a word on cost, and good news gives way to it."""
        oracle, said = self._oracle, self._on_answers
        is_unusual = shown.seen >= FEWEST_SEEN and shown.seen >= TIMES_THE_USUAL * self._usual_seen
        is_most = self._is_surveyed and 2 * shown.seen > oracle.instance.n >= _FEWEST_TO_BE_LOCAL
        if said.tone == "bad" and self._is_surveyed and obstacle_to(oracle):
            return replace(said, offers=_offering(without_fails(oracle)))
        if said.tone == "bad" or not (is_unusual or is_most):
            return said
        if self._is_surveyed and self._showcase and self._showcase.vertex == shown.vertex:
            usual = typical_in_words(oracle, self._survey)
            return Suggestion(f"This query was marked because it shows much; {usual}.")
        verdict = f"Costly (most see {self._usual_seen:,.0f})" if is_unusual else "Costly"
        cause = cause_of_cost(oracle, shown, _member_of(oracle))
        sentences, advice = [f"{verdict}: {cause}." if cause else f"{verdict}."], None
        if self._is_surveyed:
            advice = cheaper(oracle, self._parameters, shown)
            is_small = oracle.instance.n < SMALL
            sentences.append(f"The paper assumes a bounded degree{' and a huge input' * is_small}.")
            sentences.append(advice.text if advice else "Nothing that was tried sees much less.")
        if said.tone == "plain" and not advice:
            sentences.append(said.text)
        return Suggestion(" ".join(sentences).strip(), _offering(advice.remedy if advice else None))

    def seek_remedy(self, failed: Result) -> None:
        self._said = failed, Suggestion("The search for a remedy was stopped.")  # unless it ends
        advice = advise(self._oracle, self._parameters, failed)
        offers = _offering(advice.remedy)
        self._said = failed, Suggestion(advice.text, offers) if offers else self._way_on(advice)

    def _way_on(self, advice: Advice) -> Suggestion:
        """Where nothing answers this query: another one, or an instance that suits the problem."""
        oracle, offers = self._oracle, dict[str, dict[str, Any]]()
        may_ask_others = oracle.problem.origin.is_vetted and oracle.problem.asked == "vertex"
        if may_ask_others and (answered := self._survey.answered):
            name = oracle.instance.short_name_of(oracle.number_of(answered.vertex))
            offers[f"Ask {name} instead"] = {"vertex": answered.vertex}
        text = advice.text
        if self._is_surveyed:
            preset = next(own for own in presets_for(oracle.problem) if "named:" not in own.source)
            changes = {"source": preset.source, "seed": preset.seed, "conversion": {}}
            offers["Open one that suits it"] = changes | {"parameters": preset.parameters}
            if not text.startswith("There is no solution"):
                text = f"{text} {degree_in_words(oracle.instance)}".strip()
        return Suggestion(text or "This query has no answer." * bool(offers), offers)


def _offering(remedy: Remedy | None) -> Offers:
    if remedy is None:
        return {}
    changes = {"problem": remedy.problem, "seed": remedy.seed, "parameters": remedy.parameters}
    return {f"Use {remedy.change}": changes | {"alterations": {}}}


def _member_of(oracle: Oracle) -> str:
    if teaching_of(oracle.problem).narrator.has_rings:
        return "neighborhood"
    words = VOCABULARIES[oracle.instance.kind]
    return words.vertex if oracle.instance.kind == "graph" else words.edge


def _other_ways(oracle: Oracle, parameters: Mapping[str, object]) -> Offers:
    """The other problems for its kind of instance, and the other rule of this one."""
    problem, switch = oracle.problem, teaching_of(oracle.problem).switch
    others = (problem_named(name) for name in FOR_FILES[problem.kind] if name != problem.name)
    offers = {other.title: {"problem": other.name, "parameters": {}} for other in others}
    if switch and switch.is_on(parameters):
        return {switch.off: {"parameters": {}}} | offers
    return {switch.on: {"parameters": switch.parameters}} | offers if switch else offers
