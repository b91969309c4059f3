"""The same choices as flags, as arguments of `load`, and in the app's preview."""

import json
import subprocess
import sys

import pytest
from click.testing import CliRunner

from lca_core import InputError, load
from lca_core.cli import app
from lca_core.explorer.importing import Attempt
from lca_core.formats.choices import Reading
from tests.formats.tables.test_kinds import workbook

TRIPLES = b"a b c\nb c d\nc d e\n"
BOOK = workbook(Edges=[("a", "b")], Old=[("a", "b"), ("b", "c")])
CHOICES = [
    (TRIPLES, {"rows": "links"}, ("graph", 4, 3)),
    (TRIPLES, {"rows": "neighbors"}, ("graph", 5, 6)),
    (TRIPLES, {"rows": "hyperedges", "header": True}, ("hypergraph", 4, 2)),
    (TRIPLES, {"rows": "incidences"}, ("hypergraph", 3, 3)),
    (TRIPLES, {"columns": "1,3"}, ("graph", 5, 3)),
    (TRIPLES, {"skip": 2, "kind": "hypergraph"}, ("hypergraph", 3, 1)),
    (b"1 2\n2 3\n", {"rows": "clauses"}, ("cnf", 3, 2)),
    (b"0 1 2 3\n1 2 3 4\n", {"rows": "ends"}, ("graph", 5, 4)),
    (b"0 2\n2 0\n", {"rows": "matrix"}, ("graph", 2, 1)),
    (b"from,to,via\na,b,x\nb,c,x\n", {"columns": "from,via"}, ("graph", 3, 2)),
    (b"from,to\na,b\n", {"header": False}, ("graph", 4, 2)),
    (b"a b~c\nc~d\n", {"separator": "~"}, ("graph", 3, 2)),
    (b"5 4\n1 2\n1 3\n2 4\n2 5\n", {"skip": 0}, ("graph", 5, 5)),
    (BOOK, {"sheet": "Old"}, ("graph", 3, 2)),
    (BOOK, {"sheet": 2}, ("graph", 3, 2)),
]
DOUBTFUL = [
    b"6 9\n1 2\n1 3\n2 3\n3 4\n4 5\n5 6\n",
    b"a -> b -> c\nb -> d\n",
    b"0 1 2 3\n1 2 3 4\n",
    b"[[1, -2], [3, -4]]",
    b"name,age,city\nann,31,Rome\nbob,45,Oslo\n",
    b"tx,payer,payee\n1,7,8\n2,7,9\n3,8,9\n4,9,6\n",
    b"von;nach\nann;bob\nann;cy\nbob;cy\ncy;di\n",
    b"from to\nLa Paz Lima\nLima Oslo\n",
    b"ann,x;y\nbob,z;w\ncy,q\n",
    b"1 is connected to 2\n2 is not connected to 3\n",
]


def counts(instance):
    return instance.kind, instance.n, instance.edge_count


@pytest.mark.parametrize(("data", "choices", "wanted"), CHOICES, ids=range(len(CHOICES)))
def test_a_choice_is_obeyed_everywhere(tmp_path, data, choices, wanted):
    (path := tmp_path / "a.txt").write_bytes(data)
    assert counts(load(path, **choices)) == wanted
    assert counts(Attempt.of("a.txt", data, Reading(**choices)).instance) == wanted
    printed = (
        CliRunner()
        .invoke(app, ["inspect", str(path), "--json", *Reading(**choices).arguments()])
        .stdout
    )
    assert tuple(map(json.loads(printed).get, ("kind", "vertices", "edges"))) == wanted


def test_every_command_with_a_source_takes_every_choice():
    context = app.make_context("lca-explorer", [], resilient_parsing=True)
    commands = [app.get_command(context, name) for name in app.list_commands(context)]
    takes = [{parameter.name for parameter in command.params} for command in commands]
    assert [names >= set(Reading._fields) for names in takes if "source" in names] == [True] * 6


@pytest.mark.parametrize(
    ("choices", "cause"),
    [
        ({"columns": "a,z"}, "--columns has 'a', not a number from 1 to 3"),
        ({"rows": "links", "columns": [1, 2, 3]}, "two columns"),
        ({"rows": "links", "kind": "cnf"}, "Leave out --as"),
        ({"rows": "clauses"}, "'a' is not a literal"),
        ({"sheet": 1}, "no workbook"),
        ({"skip": 9}, "nothing is left"),
        ({"separator": "ab"}, "one character"),
    ],
)
def test_a_choice_that_cannot_hold_names_the_cause(tmp_path, choices, cause):
    (path := tmp_path / "a.txt").write_bytes(TRIPLES)
    with pytest.raises(InputError, match=cause):
        load(path, **choices)


@pytest.mark.parametrize("data", DOUBTFUL)
def test_the_command_refuses_what_the_app_asks_about(tmp_path, data):
    (path := tmp_path / "a.txt").write_bytes(data)
    refused = CliRunner().invoke(app, ["inspect", str(path)])
    assert isinstance(refused.exception, InputError) and " --" in str(refused.exception)
    asked = Attempt.of("a.txt", data, Reading())
    confirmed = asked.confirmed()
    assert confirmed.is_sure and not asked.is_sure
    assert list(confirmed.instance.rows()) == list(asked.instance.rows())


def test_the_preview_marks_lines_and_columns():
    data = b"Class 4b\n# May\nid,from,to\n1,a,b\n2,b,c\n"
    preview = Attempt.of("a.csv", data, Reading()).preview
    assert [line.use for line in preview.lines] == ["skipped", "skipped", "header", "data", "data"]
    assert (preview.roles, preview.used.skip) == (["", "end", "end"], 2)


def test_a_pasted_edge_list_needs_no_large_library():
    code = (
        "import sys\n"
        "for name in 'numpy scipy openpyxl networkx charset_normalizer'.split():\n"
        "    sys.modules[name] = None\n"
        "from lca_core.formats.reading import read_bytes\n"
        "print(read_bytes('Zoë Bo\\nBo Cy'.encode(), 'Pasted text').edge_count)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "2\n"
