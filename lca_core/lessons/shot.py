"""A shot is what one link of a lesson shows: a stage and a film, or a chart."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from urllib.parse import parse_qsl

from lca_core.errors import InputError
from lca_core.links import Link
from lca_core.options import Option
from lca_core.scenes.drawing import Json
from lca_core.scenes.styles import STYLES
from lca_core.scenes.types import Drawing, Film
from lca_core.traces.trace import Trace

Fields = Mapping[str, str]
_LISTS = ("set", "alter", "convert", "paint")  # these hold assignments, which a variant adds to
_NO_STAGE: Drawing = {"key": "none", "title": "", "radius": 1, "nodes": [], "edges": []}


@dataclass(frozen=True)
class Shot:
    stage: Drawing
    film: Film
    link: Link | None = None  # opens the same picture in Explore
    trace: Trace | None = None
    boards: Json = field(default_factory=dict)  # a `chart` or a `field`; see types.js


Figure = Callable[[Fields], Shot]


def fields_of(link: str) -> dict[str, str]:
    return dict(parse_qsl(link.strip().rpartition("?")[2]))


def varied(fields: Fields, changes: str) -> dict[str, str]:
    """A link's fields with some changed. Lists of assignments are merged, and others replaced.

    >>> varied({"seed": "1", "set": "k1=3;k2=1"}, "seed=2&set=k1=4")
    {'seed': '2', 'set': 'k1=4;k2=1'}
    """
    result = dict(fields)
    for name, value in fields_of(changes).items():
        parts = f"{fields.get(name, '')};{value}".split(";")
        latest = {part.partition("=")[0]: part for part in parts if part}
        result[name] = ";".join(latest.values()) if name in _LISTS else value
    return result


def link_in(fields: Fields) -> Link:
    link = Link.read({name: value for name, value in fields.items() if name != "step"})
    if link is None:
        raise InputError("Its link names no query. Copy one from the Share menu.")
    return link


def number_in(fields: Fields, name: str, least: int, most: int) -> int:
    if name not in fields:
        raise InputError(f"Its figure needs a value for {name}.")
    return int(Option(name, name, least=least, most=most).check(fields[name]))


def captioned(lead: str, text: str, counters: dict[str, int], **boards: Json) -> Shot:
    """A shot without an instance: a chart or a field, and a sentence about it."""
    film: Film = {
        "still": True,
        "steps": [{"lead": lead, "text": text, "counters": counters}],
        "styles": STYLES,
        "legend": [],
        "chapters": [],
        "listings": [],
    }
    return Shot(_NO_STAGE, film, boards=boards)
