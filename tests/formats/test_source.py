import subprocess
import sys
from pathlib import Path

import pytest

from lca_core.errors import InputError
from lca_core.files import app_root
from lca_core.formats.choices import Reading
from lca_core.formats.source import open_source


@pytest.fixture(autouse=True)
def _folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("folder").mkdir()
    Path("a.hgr").write_text("1 2\n1 2\n")


def test_a_file_wins_over_a_generator_but_a_folder_does_not():
    Path("grid").write_text("a b\n")
    Path("ring").mkdir()
    assert (open_source(Path("grid")).format, open_source("ring").format) == (
        "edge-list",
        "generator",
    )


@pytest.mark.parametrize(
    ("source", "kind", "cause"),
    [
        ("foo.hgr", None, "no file 'foo.hgr'"),
        ("C:\\x.hgr", None, "no file 'C:\\x.hgr'"),
        ("run:2.txt", None, "no file 'run:2.txt'"),
        ("a.hgr/b", None, "no file"),
        ("a\x00.txt", None, "no file"),
        ("long/" * 30 + "end.hgr", None, "end.hgr'"),
        ("x" * 5000 + ".txt", None, "Cannot read"),
        ("folder", None, "is a folder"),
        ("rign:edges=3", None, "no generator 'rign'"),
        ("rign", None, "no file or generator 'rign'"),
        ("", None, "no file or generator"),
        ("ring:edges=x", None, "edges must be"),
        ("https://example.org/a.hgr", None, "Download it first"),
        ("ring", "graph", "--as graph does not apply"),
        ("a.hgr", "graph", "--as graph does not apply"),
        ("a.hgr", "cnf", "--as cnf does not apply"),
        ("a.hgr", "tree", "--as must be graph, hypergraph or cnf"),
    ],
)
def test_each_mistake_gets_its_own_message(source, kind, cause):
    with pytest.raises(InputError) as caught:
        open_source(source, Reading(kind))
    assert cause in str(caught.value)


def test_importing_stays_light():
    script = "import sys, lca_core.formats.source; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], cwd=app_root(), text=True)
    assert not {"networkx", "numpy", "pandas", "scipy"}.intersection(loaded.split())
