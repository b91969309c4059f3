"""A lesson's file. Its format is kept for good; docs/teaching.md describes it."""

import tomllib
from pathlib import Path
from typing import Annotated, Literal

import msgspec
from msgspec import Meta, Struct, field

from lca_core.errors import InputError
from lca_core.files import app_root
from lca_core.lessons.mistakes import explained
from lca_core.traces.events import State

VERSION = 2
MAX_BYTES = 256 * 1024
MOST_VARIANTS = 64

Text = Annotated[str, Meta(max_length=1000)]
Label = Annotated[str, Meta(min_length=1, max_length=80)]


class Moment(Struct, forbid_unknown_fields=True):
    """The `nth` event that has all of the given properties, counted from the previous stop."""

    kind: str | None = None
    vertex: str | int | None = None
    edge: str | None = None
    depth: int | None = None
    says: str | None = None  # a film of no query has no events, but it has sentences
    nth: Annotated[int, Meta(ge=1)] = 1


At = Moment | Literal["end"]


class Claims(Struct, forbid_unknown_fields=True):
    """What the text takes to be true at its stop."""

    vertices: dict[str, State] = {}
    edges: dict[str, State] = {}
    counters: dict[str, int] = {}
    says: list[str] = []  # parts of the narrator's sentence, or of the memory figures


class Outcome(Struct, forbid_unknown_fields=True):
    """What is said of a variant. The first outcome whose claims hold is the one that is used."""

    text: Text
    claims: Claims = field(default_factory=Claims)
    goal: bool = False


class Action(Struct, forbid_unknown_fields=True):
    """A gesture that chooses among variants of the scene's link."""

    gesture: Literal["click", "pick", "slide", "drag", "flip"]
    prompt: Label
    outcomes: Annotated[list[Outcome], Meta(min_length=1, max_length=12)] = field(name="outcome")
    vary: str = ""  # fields of a link, with {} for the value
    values: Annotated[list[str | int | float], Meta(max_length=MOST_VARIANTS)] = []
    labels: list[Label] = []
    at: At = "end"
    shown: str | int | float | None = None  # the value that Show me takes


class Answer(Struct, forbid_unknown_fields=True):
    label: Label
    text: Text
    right: bool = False


class Question(Struct, forbid_unknown_fields=True):
    prompt: Label
    answers: Annotated[list[Answer], Meta(min_length=2, max_length=4)] = field(name="answer")
    at: At | None = None  # the moment that the right answer goes on to
    claims: Claims = field(default_factory=Claims)  # these must hold at that moment


class Stop(Struct, forbid_unknown_fields=True):
    """A moment at which the lesson talks, and may ask the reader to act or to answer."""

    title: Annotated[str, Meta(max_length=60)]
    text: Text
    at: At | None = None  # without it, the picture stays
    claims: Claims = field(default_factory=Claims)
    action: Action | None = None
    question: Question | None = None
    zoom_out: bool = False


class Scene(Struct, forbid_unknown_fields=True):
    """One link, and the stops that the lesson makes in what it shows."""

    link: str
    stops: Annotated[list[Stop], Meta(min_length=1, max_length=50)] = field(name="stop")


class Lesson(Struct, forbid_unknown_fields=True):
    format: Literal["lca-lesson"]
    version: Annotated[int, Meta(ge=1)]
    title: Annotated[str, Meta(min_length=1, max_length=60)]
    scenes: Annotated[list[Scene], Meta(min_length=1, max_length=24)] = field(name="scene")
    glossary: dict[str, str] = {}


def read_lesson(data: bytes) -> Lesson:
    if len(data) > MAX_BYTES:
        raise InputError(f"A lesson may hold {MAX_BYTES >> 10} kB; this one is larger.")
    try:
        is_wide = data.startswith((b"\xff\xfe", b"\xfe\xff"))
        table = tomllib.loads(data.decode("utf-16" if is_wide else "utf-8-sig"))
        if isinstance(version := table.get("version"), int) and version > VERSION:
            raise InputError(
                f"This lesson has format version {version}, and this release reads up to "
                f"{VERSION}. Upgrade LCA Explorer."
            )
        if "format" not in table:
            raise InputError('This is not a lesson, which begins with format = "lca-lesson".')
        return msgspec.convert(table, Lesson)
    except UnicodeError:
        raise InputError("A lesson must be text. Save it as UTF-8.") from None
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(f"A lesson is a TOML file, and this is none: {error}.") from None
    except msgspec.ValidationError as error:
        raise InputError(explained(str(error), table)) from None


def built_in() -> dict[str, Path]:
    """The files of the course by name, in the order of their numbers."""
    return _files("")


def earlier() -> dict[str, Path]:
    """The files of an earlier course. They are not listed, but links to them must keep working."""
    return _files("earlier")


def _files(folder: str) -> dict[str, Path]:
    files = sorted((app_root() / "assets" / "lessons" / folder).glob("*.toml"))
    return {file.stem.partition("-")[2]: file for file in files}
