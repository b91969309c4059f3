"""Writes a site: a folder, or one file."""

import gzip
from collections.abc import Sequence
from pathlib import Path

import msgspec

from lca_core.engine.plugins.loading import files_of, load_file
from lca_core.errors import InputError
from lca_core.explorer.landing import landing
from lca_core.explorer.setup import Upload
from lca_core.instances.base import Instance
from lca_core.scenes.drawing import Json
from lca_core.site import folder, packages, runtime
from lca_core.site.host import Course, Host
from lca_core.site.lessons import lessons
from lca_core.site.page import page
from lca_core.wording import listing, quote


def build(
    out: Path,
    pyodide: Path | None = None,
    lesson_files: Sequence[Path] = (),
    instances: Sequence[tuple[str, Instance]] = (),
    plugins: Sequence[Path] = (),
) -> list[str]:
    """Write the site, and return a sentence for each of its files that gave way to a user's.

    Each of `instances` comes with its SOURCE. Nothing is written unless all of it is sound.
    """
    folder.check_place(out)
    course, plugin_files = Course(), dict[str, Path]()
    for number, plugin in enumerate(plugins):
        load_file(plugin)
        course.plugins.append(f"{number}/{plugin.resolve().name}")
        plugin_files |= {f"{number}/{name}": path for name, path in files_of(plugin).items()}
    if lacking := packages.lacking(plugin_files):
        raise InputError(
            f"A plug-in imports {listing(lacking)}, which a site lacks. There it can import the "
            "standard library, numpy, networkx, and at its top the files beside it."
        )
    for source, instance in instances:
        _add(course, source, instance)
    parts, wheels = runtime.pyodide_files(pyodide), runtime.wheels()
    parts["packages"] = packages.archive(wheels, course, plugin_files)
    parts["licences"] = packages.licences(wheels).encode()
    entries = []
    for entry, lesson in lessons(lesson_files):
        entries.append(entry)
        parts[f"lesson-{entry['name']}"] = msgspec.json.encode(lesson)
    packed = {name: gzip.compress(content, 6, mtime=0) for name, content in parts.items()}
    contents = _first_screen(course) | {"lessons": entries}
    if folder.is_one_file(out):
        folder.write_page(out, page(contents, packed, is_inside=True))
        return []
    return folder.write_folder(out, page(contents, packed), packed)


def _add(course: Course, source: str, instance: Instance) -> None:
    """A large instance is laid out here, since that needs scipy and takes seconds."""
    name = "" if instance.recipe else Path(source).name
    own = source if instance.recipe else Upload(name, instance)
    host = Host([own])
    if notice := host.reply({"own": 0}).get("notice"):
        raise InputError(f"Cannot show {quote(source)}. {notice}")
    course.instances.append(own)
    course.stages[host.visit.state.oracle.instance.fingerprint, name] = (
        host.visit.screen.pictures.stage()
    )


def _first_screen(course: Course) -> Json:
    """An example to play while Python loads."""
    host, welcome = Host(course.instances), landing()[1]
    example = host.reply({"vertex": host.visit.state.oracle.id_of(welcome.vertex)})
    return {"example": example, "welcome": " ".join(welcome.paragraphs), "source": welcome.source}
