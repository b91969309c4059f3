"""What the menus above the player offer. Each host draws them in its own way.

The site gets them as JSON: see `Menus` in assets/site/toolbar.js.
"""

from collections import Counter
from collections.abc import Iterator

import msgspec

from lca_core.engine.problem import COMMON_OPTIONS, Guarantee
from lca_core.engine.registry import offered
from lca_core.explorer import requests
from lca_core.explorer.examples import example_labels
from lca_core.explorer.setup import Upload
from lca_core.explorer.state import Source, State
from lca_core.instances.base import Hypergraph, Instance
from lca_core.instances.generators import EXPONENTS, is_computed, nearest_exponent, parse
from lca_core.options import Option
from lca_core.scenes.presets import REAL
from lca_core.scenes.teaching import teaching_of
from lca_core.scenes.vocabulary import VOCABULARIES
from lca_core.wording import count, cut_apart, shorten_name, superscript

_LONGEST_FILE_NAME = 20

YOURS = "Yours"


class Choice(msgspec.Struct, frozen=True, rename="camel"):
    label: str
    request: requests.Request
    is_chosen: bool = False
    group: str = ""


class Setting(msgspec.Struct, frozen=True, rename="camel"):
    option: Option
    value: str  # as text, so that a browser keeps a large number exact
    is_headline: bool


class Menus(msgspec.Struct, frozen=True):
    problems: list[Choice]
    instances: list[Choice]
    instance: str  # the name of the one on screen
    source: str  # its spelling, if a generator made it
    sizes: list[Choice]  # of an instance that is computed
    seed: str
    settings: list[Setting]
    switch: Choice | None  # turns the problem's other rules on or off
    views: list[Choice]  # the single query, and then those of the whole picture
    examples: list[Choice]


def menus(state: State, with_bug_hunts: bool = False) -> Menus:
    oracle, problem, source = state.oracle, state.oracle.problem, state.setup.source
    problems = offered(with_bug_hunts) | {problem.name: problem}
    instances = _instances(state)
    preset = next((own.label for own in instances if own.is_chosen and own.group != YOURS), "")
    size = nearest_exponent(oracle.instance) if is_computed(oracle.instance) else None
    return Menus(
        problems=[
            Choice(own.title, requests.ChooseProblem(name), name == problem.name)
            for name, own in problems.items()
        ],
        instances=instances,
        instance=preset or (parse(source)[0].title if isinstance(source, str) else _name(source)),
        source=source if isinstance(source, str) else "",
        sizes=[
            Choice(f"10{superscript(exponent)}", requests.Resize(exponent), exponent == size)
            for exponent in (EXPONENTS if size is not None else ())
        ],
        seed=str(state.setup.seed),
        settings=[
            Setting(option, str(oracle.settings[option.name]), option.name in problem.headline)
            for option in (*problem.options, *COMMON_OPTIONS)
        ],
        switch=_switch(state),
        views=[
            Choice("One query", requests.ShowView(None), not state.shows_whole),
            *(
                Choice(view, requests.ShowView(view), view == state.shown_view, "Whole picture")
                for view in state.views
            ),
        ],
        examples=[Choice(label, requests.ShowExample(label)) for label in example_labels(state)],
    )


def _instances(state: State) -> list[Choice]:
    setup = state.setup
    sources = state.own_instances
    own = [
        Choice(label, requests.ChooseOwn(place), sources[place] == setup.source, YOURS)
        for place, label in enumerate(_names_apart(sources))
    ]
    for place, preset in enumerate(state.presets):
        # A real graph is the same preset under any parameters.
        is_same = preset.group == REAL or preset.parameters == setup.parameters
        is_chosen = is_same and preset.source == setup.source
        own.append(Choice(preset.title, requests.ChoosePreset(place), is_chosen, preset.group))
    return own


def _names_apart(sources: list[Source]) -> Iterator[str]:
    """Where names are alike, such as those of pasted texts, a size follows, and then a number."""
    cuts = cut_apart((own.name for own in sources if isinstance(own, Upload)), _LONGEST_FILE_NAME)
    names = [
        cuts.get(own.name, own.name) if isinstance(own, Upload) else _name(own) for own in sources
    ]
    used = Counter[str]()
    for name, source in zip(names, sources, strict=True):
        if names.count(name) > 1 and isinstance(source, Upload):
            name += f", {count(source.instance.n, VOCABULARIES[source.instance.kind].vertex)}"
        used[name] += 1
        yield name + f" ({used[name]})" * (used[name] > 1)


def _name(source: Source) -> str:
    if isinstance(source, Upload):
        return shorten_name(source.name, _LONGEST_FILE_NAME)
    return shorten_name(source, 30)


def _switch(state: State) -> Choice | None:
    if not (switch := teaching_of(state.oracle.problem).switch):
        return None
    is_on = switch.is_on(state.oracle.settings)
    return Choice(switch.label, requests.SetParameters({} if is_on else switch.parameters), is_on)


def condition_lines(guarantee: Guarantee, instance: Instance, holds: str, fails: str) -> list[str]:
    """Each of the theorem's conditions behind the mark that it earns, and then what d is."""
    lines = [f"{holds if each.holds else fails} {each.text}" for each in guarantee.conditions]
    meets = "edges that one edge meets" if instance.kind != "graph" else "neighbors of one vertex"
    is_bound = isinstance(instance, Hypergraph) and not instance.is_d_exact
    return [*lines, f"d {'≤' if is_bound else '='} {instance.d:,} is the most {meets}."]
