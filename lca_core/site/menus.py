"""The site's toolbar as data. See `Menus` in assets/site/toolbar.js."""

from lca_core.engine.problem import COMMON_OPTIONS
from lca_core.engine.registry import offered
from lca_core.explorer.examples import example_labels
from lca_core.explorer.setup import Upload
from lca_core.explorer.visit import Visit
from lca_core.instances.generators import EXPONENTS, is_computed, nearest_exponent
from lca_core.scenes.drawing import Json
from lca_core.wording import shorten_name, superscript


def menus(visit: Visit, own: list[str | Upload]) -> Json:
    """`own` are the teacher's instances and the visitor's. Numbers go as text, to stay exact."""
    problem, source, instance = visit.oracle.problem, visit.setup.source, visit.oracle.instance
    problems = offered() | {problem.name: problem}
    current = visit.preset
    instances = [
        *(_choice(_title(each), each == source, "Yours", own=n) for n, each in enumerate(own)),
        *(
            _choice(preset.title, preset == current, preset.group, preset=number)
            for number, preset in enumerate(visit.presets)
        ),
    ]
    view = visit.whole_view if visit.shows_whole else None
    size = nearest_exponent(instance) if is_computed(instance) else None
    return {
        "problems": [
            _choice(each.title, name == problem.name, problem=name)
            for name, each in problems.items()
        ],
        "instances": instances,
        "instance": _title(source),
        "views": [
            _choice("One query", view is None, view=None),
            *(_choice(each, each == view, "Whole picture", view=each) for each in visit.views),
        ],
        "examples": [_choice(label, False, example=label) for label in example_labels(visit)],
        "seed": str(visit.setup.seed),
        "source": source if isinstance(source, str) else "",
        "sizes": [
            _choice(f"10{superscript(each)}", each == size, size=each)
            for each in (EXPONENTS if size is not None else ())
        ],
        "options": [
            {"name": option.name, "label": option.label, "help": option.help}
            | {"choices": option.choices, "value": str(visit.oracle.settings[option.name])}
            for option in (*problem.options, *COMMON_OPTIONS)
        ],
    }


def conditions(visit: Visit) -> list[str]:
    """Apart from the menus, since the theorem's conditions take trial queries."""
    guarantee = visit.guarantee
    each = (f"{'✓ holds' if c.holds else '✗ fails'}: {c.text}" for c in guarantee.conditions)
    return [guarantee.summary, guarantee.meaning, *each]


def _choice(label: str, is_chosen: bool, group: str = "", **request: object) -> Json:
    return {"label": label, "group": group, "isChosen": is_chosen, "request": request}


def _title(source: str | Upload) -> str:
    return shorten_name(source.name if isinstance(source, Upload) else source, 30)
