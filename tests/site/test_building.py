"""What the `site` command refuses, and what it leaves on the disk."""

import json
import sys
import tarfile
from hashlib import sha256
from itertools import count, islice

import pytest

from lca_core import InputError
from lca_core.site import build as building
from lca_core.site import packages, runtime
from lca_core.site.lessons import lessons
from tests.browser.test_site import LESSON


@pytest.fixture
def package(tmp_path):
    folder = tmp_path / "pyodide"
    folder.mkdir()
    for name in runtime._FILES:
        (folder / name).write_text(name)
    (folder / "package.json").write_text(json.dumps({"version": runtime.PYODIDE}))
    return folder


def test_a_package_is_a_folder_or_a_tarball(package, tmp_path):
    with tarfile.open(tmp_path / "p.tgz", "w:gz") as archive:
        archive.add(package, "package")
    files = runtime.pyodide_files(package)
    assert files == runtime.pyodide_files(tmp_path / "p.tgz")
    assert files["pyodide.mjs"] == b"pyodide.mjs"


def test_a_wrong_package_says_how_to_get_the_right_one(package, tmp_path):
    (package / "package.json").write_text('{"version": "0.27.0"}')
    for path, cause in (
        (package, "0.27.0"),
        (package / "pyodide.mjs", "is not npm's"),
        (tmp_path, "is not npm's"),
        (tmp_path / "absent", "does not exist"),
    ):
        with pytest.raises(InputError, match=f"{cause}.*npm pack pyodide@"):
            runtime.pyodide_files(path)


def test_without_npm_or_wheels_it_says_what_to_do(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    monkeypatch.setenv("PATH", "")
    with pytest.raises(InputError, match=r"no npm.*--pyodide"):
        runtime.pyodide_files(None)
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", str(tmp_path))
    with pytest.raises(InputError, match=r"Could not get msgspec.*pip download msgspec=="):
        runtime.wheels()
    assert list(runtime.cache_folder().iterdir()) == []


def test_a_site_replaces_only_a_site(package, tmp_path, monkeypatch):
    monkeypatch.setattr(runtime, "wheels", list)
    monkeypatch.setattr(building, "lessons", lambda own: [])
    out = tmp_path / "out"
    out.mkdir()
    (out / "index.html").write_text("my home page")
    with pytest.raises(InputError, match="holds other files"):
        building.build(out, package)
    assert [file.read_text() for file in out.iterdir()] == ["my home page"]
    (out / "index.html").unlink()
    building.build(out, package)
    (out / "notes.txt").write_text("mine")
    (package / "pyodide.mjs").write_text("another build")
    building.build(out, package)
    assert len(list(out.glob("parts/pyodide.mjs.*"))) == 1
    assert (out / "notes.txt").read_text() == "mine"
    assert all(name in (out / "LICENSES.txt").read_text() for name in ("NetworkX", "vis-network"))


def test_a_teachers_lessons_have_names_of_their_own_and_faults_name_the_file(tmp_path):
    (own := tmp_path / "Towers.toml").write_bytes(LESSON.read_bytes())
    first, second = islice(lessons([own, own]), 2)
    assert (first[0]["name"], first[0]["next"]) == ("towers-2", "towers-3")
    assert (second[0]["previous"], second[0]["next"]) == ("towers-2", "towers")
    own.write_text("title = ")
    with pytest.raises(InputError, match=r"Towers\.toml"):
        next(lessons([own]))


def test_a_plugin_that_could_not_run_there_is_refused_here(package, tmp_path, monkeypatch):
    monkeypatch.setattr("lca_core.engine.registry._PLUGINS", {})
    monkeypatch.setattr("sys.path", list(sys.path))
    (tmp_path / "site_helper.py").write_text("import math\nfrom scipy import sparse")
    (tmp_path / "mine.py").write_text(
        "import lca_core, numpy.linalg, site_helper\nlca_core.algorithm('mine')(lambda q, v: 1)"
    )
    with pytest.raises(InputError, match="imports scipy, which"):
        building.build(tmp_path / "out", package, plugins=[tmp_path / "mine.py"])
    assert not (tmp_path / "out").exists()


@pytest.fixture
def build(package, tmp_path, monkeypatch):
    """Builds a small site, with other parts and other licences each time."""
    builds = count()
    monkeypatch.setattr(runtime, "wheels", list)
    monkeypatch.setattr(building, "lessons", lambda own: [])
    monkeypatch.setattr(building, "_first_screen", lambda course: {})
    monkeypatch.setattr(packages, "archive", lambda *given: b"build %d" % next(builds))
    monkeypatch.setattr(packages, "licences", lambda wheels: f"licence {next(builds)}\n")
    return lambda name="out": building.build(tmp_path / name, package)


def files_in(out):
    return {f.relative_to(out).as_posix(): f.read_bytes() for f in out.rglob("*") if f.is_file()}


def as_released(out):
    """The last release sealed no page."""
    for page in out.rglob("index.html"):
        page.write_bytes(page.read_bytes().rpartition(b"<!-- Written")[0])
    released = "3684a3107c44c640"
    assert sha256((out / "labs/index.html").read_bytes()).hexdigest()[:16] == released


def as_git_on_windows(out):
    for text in (*out.rglob("index.html"), out / "LICENSES.txt"):
        text.write_bytes(text.read_bytes().replace(b"\n", b"\r\n"))


@pytest.mark.parametrize("age", [id, as_released, as_git_on_windows])
def test_a_users_files_in_a_site_stay(build, tmp_path, age):
    build()
    age(out := tmp_path / "out")
    before = files_in(out)
    mine = dict.fromkeys(["parts/data.bin", "parts/x.0123456789.bin", "labs/index.html"], b"mine")
    for name, content in mine.items():
        (out / name).write_bytes(content)
    (note,) = build()
    after = files_in(out)
    assert "index.html" in note and "/labs" in note
    assert mine.items() <= after.items() and len(after) == len(before) + 2
    assert all(after[name] != before[name] for name in ("index.html", "LICENSES.txt"))


@pytest.mark.parametrize("name", ["out/index.html", "out/LICENSES.txt", "one.html"])
def test_an_edited_file_is_named_and_nothing_is_written(build, tmp_path, name):
    place, file = name.split("/")[0], tmp_path / name
    build(place)
    build(place)
    file.write_bytes(b"my notes " + file.read_bytes())
    before = files_in(tmp_path)
    with pytest.raises(InputError, match=f"{file.name}' was not written"):
        build(place)
    assert files_in(tmp_path) == before


@pytest.mark.parametrize("written", [0, 1, 8, 13])
def test_an_interrupted_first_build_in_a_new_repository_is_finished(
    build, tmp_path, monkeypatch, written
):
    (tmp_path / "out/.git").mkdir(parents=True)
    (tmp_path / "out/README.md").write_text("mine")
    calls = count()

    def interrupted(path, content):
        if next(calls) == written:
            raise KeyboardInterrupt
        path.write_bytes(content)

    monkeypatch.setattr("lca_core.site.folder.write_whole", interrupted)
    with pytest.raises(KeyboardInterrupt):
        build()
    assert build() == build("fresh") == []
    assert len(files_in(tmp_path / "out")) == len(files_in(tmp_path / "fresh")) + 1
