import json
from urllib.parse import parse_qsl

import pytest

from lca_core.explorer.keeping import Work
from lca_core.explorer.requests import (
    Ask,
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
        {"editor": ["cube", "k"]},
    ],
)
def test_a_damaged_part_is_reported_and_the_query_still_opens(damage):
    work = Work(Visit())
    work.restore(damage, {"problem": "mis", "source": "cycle:n=9", "vertex": "4"})
    assert len(work.lost) == 1 and work.visit.state.vertex_id == "4"


def test_a_file_that_is_too_large_to_keep_says_so(monkeypatch):
    assert "to keep" not in " ".join(stored()[0].visit.state.setup.about)
    monkeypatch.setattr("lca_core.explorer.importing._MOST_PACKED", 100)
    work, kept = stored()
    assert "upload" not in kept and "to keep" in " ".join(work.visit.state.setup.about)
