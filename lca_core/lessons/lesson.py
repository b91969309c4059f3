"""A lesson's file. Its format is kept for good; docs/teaching.md describes it."""

import tomllib
from pathlib import Path
from typing import Annotated, Literal

import msgspec
from msgspec import Meta, Struct, field

from lca_core.errors import InputError
from lca_core.files import app_root
from lca_core.traces.events import State

VERSION = 1
MAX_BYTES = 256 * 1024


class Moment(Struct, forbid_unknown_fields=True):
    """The `nth` event after the stop before that has all of the given properties."""

    kind: str
    vertex: str | int | None = None
    edge: str | None = None
    depth: int | None = None
    nth: Annotated[int, Meta(ge=1)] = 1


class Claims(Struct, forbid_unknown_fields=True):
    """What the text takes to be true at its stop."""

    vertices: dict[str, State] = {}
    edges: dict[str, State] = {}
    counters: dict[str, int] = {}
    says: list[str] = []  # parts of the narrator's sentence, or of the memory figures


class Stop(Struct, forbid_unknown_fields=True):
    title: Annotated[str, Meta(max_length=60)]
    text: Annotated[str, Meta(max_length=1000)]
    at: Moment | None = None  # without it, the picture stays
    claims: Claims = field(default_factory=Claims)


class Scene(Struct, forbid_unknown_fields=True):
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
        return msgspec.convert(table, Lesson)
    except UnicodeError:
        raise InputError("A lesson must be text. Save it as UTF-8.") from None
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(f"A lesson is a TOML file, and this is none: {error}.") from None
    except msgspec.ValidationError as error:
        raise InputError(f"This is not a lesson, or a part of it is wrong: {error}.") from None


def built_in() -> dict[str, Path]:
    """By name, in the order of their files' numbers."""
    files = sorted((app_root() / "assets" / "lessons").glob("*.toml"))
    return {file.stem.partition("-")[2]: file for file in files}
