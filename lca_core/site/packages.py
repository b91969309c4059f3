"""All Python code that the browser runs, as one archive, and the licences that go with it."""

import ast
import io
import pickle
import sys
import sysconfig
from collections.abc import Iterator, Mapping
from importlib.metadata import distribution
from importlib.util import find_spec
from pathlib import Path, PurePosixPath
from zipfile import ZipFile, ZipInfo

from lca_core.scenes.player_files import vis_source
from lca_core.site.host import Course
from lca_core.site.runtime import PYODIDE, WHEELS

_UNUSED = {"numpy/f2py", "numpy/testing", "lca_core/_app", "lca_core/cli", "lca_core/labs"}
_PYODIDE_NOTICE = f"""Pyodide {PYODIDE} is included unchanged, under the Mozilla Public License 2.0:
https://mozilla.org/MPL/2.0/
Its source is at https://github.com/pyodide/pyodide/tree/{PYODIDE}
It holds CPython, under the Python Software Foundation License: https://docs.python.org/3/license.html
"""


def archive(wheels: list[Path], course: Course, plugin_files: Mapping[str, Path]) -> bytes:
    """Not compressed: the browser does that better, and unpacks it faster than Python does."""
    files = {
        name: content
        for name, content in (*_in_wheels(wheels), *_sources("networkx"), *_sources("lca_core"))
        if name.endswith((".py", ".so")) and not _is_unused(name)
    }
    files |= {f"course/{name}": path.read_bytes() for name, path in plugin_files.items()}
    files["course/course.pickle"] = pickle.dumps(course, protocol=5)
    with ZipFile(packed := io.BytesIO(), "w") as zipped:
        for name in sorted(files):
            zipped.writestr(ZipInfo(name), files[name])
    return packed.getvalue()


def lacking(plugin_files: Mapping[str, Path]) -> list[str]:
    """The packages that these files import, and that the site will not have."""
    nodes = (
        node for path in plugin_files.values() for node in ast.walk(ast.parse(path.read_bytes()))
    )
    imported = set[str]()
    for node in nodes:
        if isinstance(node, ast.Import):
            imported.update(alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
            imported.add(node.module)
    beside = (PurePosixPath(name).parts[1].removesuffix(".py") for name in plugin_files)
    known = {*sys.stdlib_module_names, *WHEELS, "networkx", "lca_core", *beside}
    return sorted({name.partition(".")[0] for name in imported} - known)


def _is_unused(name: str) -> bool:
    parts = PurePosixPath(name).parts
    return "tests" in parts or "/".join(parts[:2]) in _UNUSED


def _in_wheels(wheels: list[Path]) -> Iterator[tuple[str, bytes]]:
    for wheel in wheels:
        with ZipFile(wheel) as zipped:
            yield from ((name, zipped.read(name)) for name in zipped.namelist())


def _sources(package: str) -> Iterator[tuple[str, bytes]]:
    """As installed here, so that a seed makes the same random graph in the app and in the site."""
    spec = find_spec(package)
    assert spec and spec.origin
    folder = Path(spec.origin).parent
    for path in folder.rglob("*.py"):
        yield path.relative_to(folder.parent).as_posix(), path.read_bytes()


def licences(wheels: list[Path]) -> str:
    texts = {"Pyodide": _PYODIDE_NOTICE, "vis-network": vis_source().partition("*/")[0]}
    if (python := Path(sysconfig.get_path("stdlib")) / "LICENSE.txt").exists():
        texts["CPython"] = python.read_text(encoding="utf-8")
    for package in ("lca-explorer", "networkx"):
        for file in distribution(package).files or ():
            if file.name.startswith("LICENSE"):
                texts[f"{package}: {file.name}"] = file.read_text(encoding="utf-8")
    for name, content in _in_wheels(wheels):
        if ".dist-info/licenses/" in name and content:
            texts[name] = content.decode(errors="replace")
    return "\n".join(f"==== {name} ====\n\n{text.strip()}\n" for name, text in texts.items())
