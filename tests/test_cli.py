import json
import os
import socket
import subprocess
import sys

import pytest
from click.testing import CliRunner

from lca_core import InputError, Trace, load, query
from lca_core.cli import app
from lca_core.exports.catalog import EXPORTS
from tests.references.three_phase import global_run
from tests.samples import GRID, PROBLEMS


def run(*arguments, cwd=None, **environment):
    command = [sys.executable, "-m", "lca_core", *map(str, arguments)]
    return subprocess.run(
        command, capture_output=True, text=True, cwd=cwd, env=os.environ | environment
    )


def rows(*arguments, **environment):
    return [
        json.loads(line) for line in run(*arguments, "--json", **environment).stdout.splitlines()
    ]


def test_query_prints_one_object_a_vertex_and_saves_a_trace(tmp_path):
    asked = rows("query", "coloring", GRID, 47, 3, "--seed", 8)
    assert [list(row) for row in asked] == [["vertex", "answer", "phase", "probes", "entries"]] * 2
    assert [row["vertex"] for row in asked] == ["47", "3"]
    done = run("query", "coloring", GRID, 47, "--seed", 8, "--trace", tmp_path / "t.json")
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.startswith(f"47: {asked[0]['answer']} (phase")
    assert Trace.load(tmp_path / "t.json").answer == asked[0]["answer"]


def test_a_student_can_reproduce_solve_from_the_tape():
    settings = {"k1": 3, "k2": 1, "max_component": 9, "max_residual": 2, "attempts": 4}
    options = [word for name, value in settings.items() for word in ("--set", f"{name}={value}")]
    solved = rows("solve", "coloring", GRID, "--seed", 8, "--tape", *options)
    assert {len(row["coins"]) for row in solved} == {5}
    expected = global_run(list(load(GRID).rows()), solved, settings)
    assert {int(row["vertex"]): (row["answer"], row["phase"]) for row in solved} == expected


@pytest.mark.slow
def test_a_generated_file_gives_the_answers_of_its_generator(tmp_path):
    file = tmp_path / "grid.hgr"
    assert run("generate", GRID, file).returncode == 0
    assert rows("inspect", file) == [
        {
            "kind": "hypergraph",
            "format": "hmetis",
            "vertices": 106,
            "edges": 24,
            "max_degree": 2,
            "warnings": [],
        }
    ]
    from_file, generated = (
        rows("solve", "coloring", source, "--seed", 1) for source in (file, GRID)
    )
    assert [(int(r["vertex"]) - 1, r["answer"]) for r in from_file] == [
        (int(r["vertex"]), r["answer"]) for r in generated
    ]


@pytest.mark.slow
def test_names_give_the_same_answers_in_any_process_and_locale(tmp_path):
    file = tmp_path / "friends.csv"
    file.write_text("from,to\nÅsa,李\n李,bo\nbo,Åsa\n", encoding="utf-8")
    assert (
        rows("solve", "coloring", file, PYTHONHASHSEED="1")
        == rows("solve", "coloring", file, PYTHONHASHSEED="2")
        != []
    )
    assert "\\u674e" in run("solve", "coloring", file, PYTHONIOENCODING="ascii").stdout


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.slow
def test_two_workers_print_exactly_what_one_prints(problem):
    command = ("solve", problem, "grid:side=9", "--seed", 5, "--tape", "--json")
    one, two = run(*command), run(*command, "--workers", 2)
    assert (one.stdout, one.stderr, one.returncode) == (two.stdout, two.stderr, two.returncode)
    assert len(one.stdout.splitlines()) >= 81


def test_a_fail_exits_with_1_and_says_why():
    done = run("query", "coloring", GRID, 47, "--set", "budget=1", "--json")
    row = json.loads(done.stdout)
    assert (done.returncode, row["answer"]) == (1, None)
    assert "budget" in row["failure"]


@pytest.mark.slow
def test_the_flags_that_a_fail_prints_make_it_answer_and_others_are_told_of_it():
    asked = ("query", "coloring", "named:name=karate")
    flags = ("--seed", 1, "--set", "conversion=neighborhoods")
    failed = next(
        row
        for row in map(json.loads, run("solve", *asked[1:], *flags, "--json").stdout.splitlines())
        if row["answer"] is None
    )
    printed = run(*asked, failed["vertex"], *flags).stdout
    again = run(*asked, failed["vertex"], *printed.partition("Use these flags: ")[2].split())
    assert (again.returncode, again.stderr) == (0, "") and "conversion=neighborhoods" in printed
    answered = run(*asked, *range(34), *flags)
    assert "may fit no solution" in answered.stderr


def test_a_label_may_stand_for_an_id_and_the_output_keeps_the_id():
    row = json.loads(run("query", "graph-coloring", "named:name=karate", "Mr. Hi", "--json").stdout)
    assert row["vertex"] == "0"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["query", "colouring", GRID, 1], "no problem 'colouring'"),
        (["query", "coloring", GRID, 1, 999], "no vertex '999'"),
        (["query", "coloring", "missing.hgr", 1], "no file 'missing.hgr'"),
        (["query", "coloring", GRID, 1, "--seed", -1], "seed must be"),
        (["query", "coloring", GRID, 1, "--set", "k1"], "NAME=VALUE"),
        (["query", "coloring", GRID, 1, "--tape"], "--tape"),
        (["query", "coloring", GRID, 1, 2, "--trace", "t.json"], "--trace records one query"),
        (["query", "coloring", GRID, 1, "--trace", "no/folder/t.json"], "Cannot write 'no/folder"),
        (["query", "coloring", "mine.txt", 1, "--trace", "mine.txt"], "the file being read"),
        (["solve", "coloring", GRID, "--workers", 0], "workers must be"),
        (["solve", "mis", "path", "--tape", "--set", "rounds=10000000"], "--tape prints at most"),
        (["generate", GRID, "grid.pdf"], ".hgr"),
        (["serve", "--port", 0], "--port"),
    ],
)
@pytest.mark.slow
def test_bad_input_exits_with_2_and_names_the_cause(arguments, cause, tmp_path):
    (tmp_path / "mine.txt").write_text("1 2\n")
    done = run(*arguments, cwd=tmp_path)
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr and "Traceback" not in done.stderr
    assert [file.read_text() for file in tmp_path.iterdir()] == ["1 2\n"]


def here(*arguments):
    """In this process, which spares starting one."""
    return CliRunner().invoke(app, list(map(str, arguments)))


@pytest.mark.slow
def test_check_warns_of_a_faulty_variant_and_exits_with_1():
    done = run("check", "bug-3", "cycle:n=9", "--set", "rounds=1", "--effort", "0.02", "--json")
    assert done.returncode == 1 and "faulty on purpose" in done.stderr
    report = json.loads(done.stdout)
    found = report["verdicts"][0]["violation"]
    assert (report["passed"], found["parameters"]) == (False, {"rounds": 1})
    assert [(q["answer"], len(q["instance"]["edges"])) for q in found["queries"]] == [(True, 1)] * 2


def test_a_lab_prints_json_and_an_unknown_one_is_named():
    assert json.loads(here("lab", "parameters", "--json").stdout)
    assert "'nothing'" in str(here("lab", "nothing").exception)


def test_an_export_is_written_whole_or_not_at_all(tmp_path):
    trace, picture = tmp_path / "t.json", tmp_path / "step.svg"
    query("greedy-mis", "path:n=4", 1, trace=True).trace.save(trace)
    assert here("export", trace, picture, "--step", 1).exit_code == 0
    written = picture.read_bytes()
    assert b"<svg" in written
    assert "--step must be" in str(here("export", trace, picture, "--step", 999).exception)
    trace.write_bytes(trace.read_bytes()[:-40])
    assert isinstance(here("export", trace, picture).exception, InputError)
    assert picture.read_bytes() == written and len(list(tmp_path.iterdir())) == 2


def test_a_port_in_use_is_named():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        done = run("serve", "--port", port, "--no-browser")
    assert done.returncode == 2 and f"Cannot listen on '127.0.0.1:{port}'" in done.stderr


def test_a_query_loads_no_heavy_library():
    imported = run("query", "coloring", GRID, 1, PYTHONPROFILEIMPORTTIME="1").stderr
    packages = {line.rpartition("|")[2].strip() for line in imported.splitlines()}
    assert "msgspec" in packages
    assert not packages & {"streamlit", "networkx", "numpy", "pyvis", "plotly", "scipy"}
    assert not packages & {"cloudpickle", "importlib.metadata"}


NOISY = """
import lca_core
print("loading")

@lca_core.algorithm("noisy")
def noisy(query, v):
    print("asked", v)
    return True
"""


@pytest.mark.parametrize(
    ("words", "lines"),
    [
        ("query noisy path:n=3 1", 1),
        ("solve noisy path:n=3 --workers 2", 3),
        ("estimate noisy path:n=3 --samples 5", 1),
        ("check noisy --effort 0.01", 1),
    ],
)
def test_what_a_plugin_prints_stays_out_of_the_json(tmp_path, words, lines):
    (tmp_path / "noisy.py").write_text(NOISY)
    done = run(*words.split(), "--plugin", tmp_path / "noisy.py", "--json")
    assert len([json.loads(line) for line in done.stdout.splitlines()]) == lines
    assert "loading" in done.stderr and "asked" in done.stderr


def test_a_trace_under_the_name_of_an_export_is_saved_with_a_warning(tmp_path):
    trace = query("mis", "path", 1, trace=True).trace
    for ending in {export.ending for export in EXPORTS.values()} - {".json"}:
        with pytest.warns(UserWarning, match="as JSON.*lca-explorer export"):
            trace.save(path := tmp_path / f"x{ending}")
        assert Trace.load(path) == trace
    done = here("query", "mis", "path", 1, "--trace", tmp_path / "y.SVG")
    assert done.exit_code == 0 and "is no .svg file" in done.stderr
    assert here("query", "mis", "path", 1, "--trace", tmp_path / "y.trace").stderr == ""
