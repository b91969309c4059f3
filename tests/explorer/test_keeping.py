import json
from pathlib import Path
from urllib.parse import parse_qsl

import pytest

from lca_core.explorer.keeping import Work
from lca_core.explorer.menus import menus
from lca_core.explorer.requests import (
    Ask,
    ChooseOwn,
    Open,
)
from lca_core.explorer.setup import Upload
from lca_core.explorer.visit import Visit
from lca_core.formats.choices import Reading

ROWS = "".join(f"{v} {v * v % 2999}\n" for v in range(2, 2999)).encode()


def stored():
    work = Work(Visit())
    assert not work.visit.handle(Open(Upload.read("rows.txt", ROWS, Reading("hypergraph")))).error
    work.visit.handle(Ask("77"))
    return work, json.loads(json.dumps(work.to_keep()))


def test_a_file_comes_back_as_it_was_read_and_under_the_same_link(monkeypatch):
    before, kept = stored()
    monkeypatch.setattr("lca_core.explorer.addresses._SHELF._uploads", {})
    after = Work(Visit())
    after.restore(kept, {})
    assert (after.visit.state.oracle.instance.kind, after.visit.state.vertex_id) == (
        "hypergraph",
        "77",
    )
    assert (
        after.to_keep() == before.to_keep()
        and after.visit.screen.frame == before.visit.screen.frame
    )


def test_what_the_last_release_kept_comes_back_whole():
    kept = json.loads((Path(__file__).parents[1] / "fixtures" / "kept-work-v1.json").read_bytes())
    work = Work(Visit())
    work.restore(kept, {})
    state = work.visit.state
    assert [own.name for own in state.own] == ["rows.txt", "Your drawing"] and not work.lost
    assert (state.setup.source.reading.kind, state.vertex_id) == ("hypergraph", "77")
    assert (work.debugging.other_file.name, work.debugging.mode) == ("t.json", "Compare")
    assert work.lessons.is_own


def upload(visit, name, text, reading=None):
    assert not visit.handle(Open(Upload.read(name, text.encode(), reading or Reading()))).error
    return [choice.label for choice in menus(visit.state).instances if choice.group == "Yours"]


def test_earlier_files_stay_in_the_menu_with_their_corrections_and_outlast_a_restart():
    work = Work(Visit())
    upload(work.visit, "a.txt", "1 2\n2 3\n")
    assert upload(work.visit, "a.txt", "1 2\n2 3\n", Reading("hypergraph")) == ["a.txt"]
    upload(work.visit, "Pasted text", "x y\n")
    names = upload(work.visit, "Pasted text", "x y\ny z\n")
    assert names == ["Pasted text, 3 vertices", "Pasted text, 2 vertices", "a.txt"]
    assert upload(work.visit, "Pasted text", "x y\n") == [names[1], names[0], "a.txt"]

    after = Work(Visit())
    after.restore(json.loads(json.dumps(work.to_keep())), {})
    after.visit.handle(ChooseOwn(2))
    assert (
        after.visit.state.oracle.instance.kind == "hypergraph" and len(after.visit.state.own) == 3
    )
    assert upload(after.visit, "a.txt", "1 2\n2 3\n")[-1] == "a.txt, 3 vertices (2)"


def test_only_the_oldest_give_way():
    visit = Visit()
    for number in range(10):
        names = upload(visit, f"{number}.txt", f"a b\nb c{number}\n")
    assert names == [f"{number}.txt" for number in range(9, 1, -1)]


def test_the_address_wins_over_the_kept_link():
    _, kept = stored()
    after = Work(Visit())
    after.restore(kept, dict(parse_qsl(kept["link"])) | {"vertex": "78"})
    assert after.visit.state.vertex_id == "78"


@pytest.mark.parametrize(
    "damage",
    [
        {"upload": [{"name": "a", "packed": "?é"}, [None, None, []], "t"]},
        {"trace": {"name": "a", "packed": "AAAA"}},
        {"lesson": {"name": "a", "packed": ""}},
        {"drawing": "x"},
        {"own": ["x"]},
        {"editor": ["cube", "k"]},
    ],
)
def test_a_damaged_part_is_reported_and_the_query_still_opens(damage):
    work = Work(Visit())
    work.restore(damage, {"problem": "mis", "source": "cycle:n=9", "vertex": "4"})
    assert len(work.lost) == 1 and work.visit.state.vertex_id == "4"


def test_a_file_that_is_too_large_to_keep_says_so(monkeypatch):
    assert "to keep" not in " ".join(stored()[0].visit.state.setup.about)
    monkeypatch.setattr("lca_core.explorer.importing.MOST_PACKED", 100)
    work, kept = stored()
    assert "own" not in kept and "to keep" in " ".join(work.visit.state.setup.about)
