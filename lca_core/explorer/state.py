"""What a visitor has chosen, and what each new choice makes of that.

A state never changes. Each function here returns the next one, or raises an InputError. So a
choice that is refused, or stopped halfway, leaves everything as it was.
"""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from lca_core.engine.fitting import takes
from lca_core.engine.oracle import Oracle
from lca_core.engine.problem import COMMON_OPTIONS, Problem
from lca_core.engine.registry import problem_named
from lca_core.errors import InputError
from lca_core.explorer.addresses import link_of
from lca_core.explorer.findings import is_real
from lca_core.explorer.setup import Setup, Upload
from lca_core.instances.base import Instance
from lca_core.instances.generators import generate, parse
from lca_core.instances.search import find_vertex
from lca_core.instances.sketch import from_sketch
from lca_core.links import Link
from lca_core.runs.opening import FIRST_SEED, Choice, choose, choose_seed, problems_for
from lca_core.scenes.drawing import Json
from lca_core.scenes.presets import REAL, REAL_GRAPHS, Preset
from lca_core.scenes.teaching import presets_for, teaching_of
from lca_core.views.catalog import ESTIMATE, GLOBAL_RUN, can_estimate, first_view, views_for
from lca_core.wording import quote

Source = str | Upload
MOST_REMEMBERED = 8
_MOST_PARTS_REMEMBERED = 3_000_000  # vertices and edges


@dataclass(frozen=True)
class State:
    setup: Setup
    oracle: Oracle
    view: str  # of the whole picture, which is remembered while that is off
    shows_whole: bool = False
    vertex: int | None = None  # or the number of a link, if the problem asks those
    times_asked: int = 0  # so that asking the same vertex again plays it again
    held: int | None = None  # its query is set beside the one asked
    marked: int | None = None  # in the global run
    examples_shown: int = 0
    editor: Json | None = None  # while the visitor draws
    given: tuple[Source, ...] = ()  # a teacher's instances
    own: tuple[Upload, ...] = ()  # the visitor's recent files and drawings, the latest first
    awaiting: Link | None = None  # a link whose file has yet to be uploaded
    is_problem_chosen: bool = False  # by the visitor, so that it stays when a file is opened
    is_our_choice: bool = False  # trial queries chose this setup, and it has not been changed

    @classmethod
    def of(cls, setup: Setup, given: tuple[Source, ...] = ()) -> "State":
        oracle = setup.oracle(setup.instance())
        return cls(setup, oracle, first_view(oracle), given=given)

    def id_of(self, vertex: int | None) -> str | None:
        return None if vertex is None else self.oracle.id_of(vertex)

    @property
    def vertex_id(self) -> str | None:
        return self.id_of(self.vertex)

    @property
    def shown_view(self) -> str | None:
        return self.view if self.shows_whole else None

    @property
    def link(self) -> Link:
        link = link_of(self.setup, self.vertex_id, self.shown_view)
        mark = self.id_of(self.marked) if self.shown_view == GLOBAL_RUN else None
        return replace(link, mark=mark, hold=self.id_of(self.held))

    @property
    def views(self) -> list[str]:
        """A small instance has an estimate only if a link asked for it."""
        has_estimate = ESTIMATE in (self.view, first_view(self.oracle))
        has_estimate &= can_estimate(self.oracle.problem)
        return [ESTIMATE] * has_estimate + list(views_for(self.oracle.problem))

    @property
    def presets(self) -> list[Preset]:
        """The real graphs, and the presets of this problem."""
        return [*REAL_GRAPHS, *(p for p in presets_for(self.oracle.problem) if p.group != REAL)]

    @property
    def own_instances(self) -> list[Source]:
        return list(dict.fromkeys([*self.own, *self.given]))


def changed(state: State, **changes: Any) -> State:
    """With these changes to its setup. What belonged to the old instance or problem is dropped."""
    old, setup = state.setup, replace(state.setup, **changes)
    is_same_instance = setup.has_instance_of(old)
    is_same_tape = (setup.problem, setup.seed) == (old.problem, old.seed)
    if "alterations" not in changes and not (is_same_instance and is_same_tape):
        setup = replace(setup, alterations={})
    oracle = setup.oracle(state.oracle.instance if is_same_instance else setup.instance())
    new = remembering(state, setup.source) if isinstance(setup.source, Upload) else state
    new = replace(new, setup=setup, oracle=oracle, is_our_choice=False)
    if not is_same_instance:
        new = replace(new, editor=None)
    if not is_same_instance or setup.problem != old.problem:
        new = replace(new, vertex=None, held=None, marked=None, examples_shown=0)
    if new.view not in new.views or first_view(oracle) != first_view(state.oracle):
        new = replace(new, view=first_view(oracle))
    return new


def remembering(state: State, upload: Upload) -> State:
    """The oldest give way once there are too many, or once they take too much memory."""
    if upload in state.own:
        return state
    own, room = [upload], _MOST_PARTS_REMEMBERED
    for older in state.own:
        if not upload.replaces(older, is_open=older is state.setup.source):
            room -= older.instance.n + older.instance.edge_count
            own += [older] * (room >= 0 or len(own) == 1)
    return replace(state, own=tuple(own[:MOST_REMEMBERED]))


def asking(state: State, vertex: str) -> State:
    number = state.oracle.number_of(vertex, find_vertex)
    times = state.times_asked + 1
    return replace(state, vertex=number, times_asked=times, shows_whole=False, editor=None)


def viewing(state: State, view: str | None) -> State:
    problem = state.oracle.problem
    if view not in (None, *views_for(problem)) and not (view == ESTIMATE and can_estimate(problem)):
        raise InputError(f"The whole picture has no view {quote(view)}.")
    return replace(state, shows_whole=bool(view), view=view or state.view)


def showing(state: State, setup: Setup) -> State:
    """Just this setup, as a link or a counterexample gives it, with nothing asked yet."""
    is_chosen = state.is_problem_chosen or setup.problem != state.setup.problem
    new = replace(changed(state, **vars(setup)), is_problem_chosen=is_chosen, awaiting=None)
    return replace(new, vertex=None, held=None, marked=None)


def opened(state: State, source: Source) -> State:
    if isinstance(source, str):
        return changed(state, source=source, parameters={}, conversion={})
    return _opened_where_local(state, source)


def with_own(state: State, source: Source) -> State:
    """A teacher's generator of another kind opens as a file does, under a problem that suits it."""
    is_other_kind = isinstance(source, str) and generate(source).kind != state.oracle.problem.kind
    return _opened_where_local(state, source) if is_other_kind else opened(state, source)


def _opened_where_local(state: State, source: Source) -> State:
    """Under the richest choice that is local on it. A problem that the visitor chose stays."""
    problem = state.oracle.problem
    instance = source.instance if isinstance(source, Upload) else generate(source)
    if not instance.n or (takes(problem, instance) and not problem.origin.is_vetted):
        return taking_up(state, problem.name, source)
    stays = state.is_problem_chosen and problem.kind == instance.kind
    stays &= problem.kind == "graph" or not problem.first_fail
    choice = _within(problem, instance) if stays else choose(instance, problems_for(instance))
    seed = choose_seed(choice.oracle(instance, FIRST_SEED))
    new = changed(state, **vars(Setup(choice.problem.name, source, seed, choice.parameters)))
    return replace(new, is_problem_chosen=stays, is_our_choice=not stays)


def _within(problem: Problem, instance: Instance) -> Choice:
    """A problem that can FAIL keeps its defaults, which a visitor who chose it expects."""
    return Choice(problem, {}) if problem.first_fail else choose(instance, [problem])


def taking_up(state: State, problem: str, source: Source, conversion: Json | None = None) -> State:
    """Under a problem of the visitor's choice, with its first parameters for this instance."""
    new = changed(state, problem=problem, source=source, parameters={}, conversion=conversion or {})
    oracle = new.oracle
    first = teaching_of(oracle.problem).first_parameters(oracle, conversion or {})
    if not first and is_real(oracle.instance):
        first = _within(oracle.problem, oracle.instance).parameters
    return replace(changed(new, parameters=first) if first else new, is_problem_chosen=True)


def under_problem(state: State, name: str) -> State:
    """An instance that the visitor chose is kept, so that problems can be compared on it."""
    old, new, source = state.oracle.problem, problem_named(name), state.setup.source
    if name == old.name:
        return state
    first = presets_for(old)[0]
    stays = (source != first.source or first.group == REAL) and new.kind == old.kind
    if source.suits(name) if isinstance(source, Upload) else stays:
        return taking_up(state, name, source)
    preset = presets_for(new)[0]
    state = replace(changed(state, **vars(Setup.of(name, preset))), is_problem_chosen=True)
    return with_preset(state, preset) if preset.group == REAL else state


def with_preset(state: State, preset: Preset) -> State:
    if preset.group == REAL:
        return _opened_where_local(state, preset.source)
    return changed(state, **vars(Setup.of(state.setup.problem, preset)))


def respelled(state: State, spelling: str) -> State:
    """Another generator's instance. Parameters stay, except those that add up to an old k."""
    problem, old = state.oracle.problem, state.oracle.instance.recipe
    has_new_k = not old or parse(old)[1].get("k") != parse(spelling)[1].get("k")
    dropped = problem.tuning.shares_of_k if has_new_k else ()
    kept = {name: x for name, x in state.setup.chosen_parameters.items() if name not in dropped}
    return changed(state, source=spelling, parameters=kept)


def with_parameter(state: State, name: str, value: object) -> State:
    """Headline parameters may be tied together. Those set earlier give way where they must."""
    parameters = {**state.setup.parameters, name: value}
    for other in reversed([own for own in state.oracle.problem.headline if own != name]):
        with suppress(InputError):
            return changed(state, parameters=dict(parameters))
        parameters.pop(other, None)
    return changed(state, parameters=parameters)


def with_new_code(state: State) -> State:
    """The plug-in may have lost options, or may now answer for something else."""
    old, new = state.oracle.problem, problem_named(state.setup.problem)
    known = {option.name for option in (*new.options, *COMMON_OPTIONS)}
    kept = {name: value for name, value in state.setup.parameters.items() if name in known}
    if (new.kind, new.asked) != (old.kind, old.asked):
        state = replace(state, vertex=None, held=None)
    return changed(state, parameters=kept, alterations=state.setup.alterations)


def with_drawing(state: State, sketch: object) -> State:
    """The same question is asked of the drawing, with the same parameters where they still fit."""
    before, drawing = state.setup, Upload("Your drawing", from_sketch(sketch))
    new = None
    if drawing.instance.kind == state.oracle.problem.kind or before.conversion_in_words:
        with suppress(InputError):
            new = changed(state, source=drawing, parameters=before.chosen_parameters)
    new = new or opened(state, drawing)
    if state.vertex_id is not None and new.setup.problem == before.problem:
        with suppress(InputError):  # the vertex was deleted
            return replace(new, vertex=new.oracle.number_of(state.vertex_id))
    return new
