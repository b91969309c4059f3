"""The lessons of a site. They are staged when it is built, so they play without Python."""

import re
from collections.abc import Iterator, Sequence
from itertools import count
from pathlib import Path

from lca_core.errors import InputError
from lca_core.explorer.lesson_state import stage_file
from lca_core.lessons.lesson import built_in, earlier, read_lesson
from lca_core.scenes.drawing import Json
from lca_core.wording import quote


def lessons(own: Sequence[Path]) -> Iterator[tuple[Json, Json]]:
    """Each one's entry in the menu, and the lesson. The earlier course is there for links."""
    ours = built_in()
    course = _named(own) | ours
    for files in (course, earlier()):
        names = [None, *files, None]
        for place, (name, path) in enumerate(files.items(), 1):
            try:
                data = path.read_bytes()
                title, lesson = read_lesson(data).title, stage_file(data)
            except OSError as error:
                raise InputError(f"Cannot read {quote(path)}: {error.strerror}.") from None
            except InputError as error:
                raise InputError(f"In {quote(path)}: {error}") from None
            previous, following = names[place - 1], names[place + 1]
            group = "" if name not in course else "Lessons" if name in ours else "Your course"
            title = f"{place - len(own)} · {title}" if name in ours else title
            entry: Json = {"name": name, "title": title, "group": group}
            entry |= {"previous": previous, "next": following}
            beside = {"hasPrevious": bool(previous), "hasNext": bool(following)}
            yield entry, lesson | beside | {"key": name, "name": name}


def _named(files: Sequence[Path]) -> dict[str, Path]:
    """As links call them: by their files' names, unless those are taken."""
    named: dict[str, Path] = {}
    for path in files:
        stem = re.sub(r"[^a-z0-9]+", "-", path.stem.lower()).strip("-") or "lesson"
        names = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
        taken = {*named, *built_in(), *earlier()}
        named[next(name for name in names if name not in taken)] = path
    return named
