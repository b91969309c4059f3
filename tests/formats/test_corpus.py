"""Published files, in the folder that LCA_CORPUS names, against the counts of its MANIFEST.tsv."""

import csv
import os
from pathlib import Path

import pytest

READABLE = {
    "hmetis",
    "pace-hs",
    "edge-list",
    "csv",
    "hyperedge-list",
    "dimacs",
    "pace-gr",
    "dimacs-cnf",
}
FOLDER = os.environ.get("LCA_CORPUS")
if not FOLDER:
    pytest.skip("LCA_CORPUS is not set", allow_module_level=True)
MANIFEST = Path(FOLDER, "MANIFEST.tsv").read_text(encoding="utf-8").splitlines()


@pytest.mark.parametrize("renamed", [None, "data.txt"])
@pytest.mark.parametrize(
    "row", list(csv.DictReader(MANIFEST, delimiter="\t")), ids=lambda r: r["file"]
)
def test_a_file_is_read_exactly_or_refused(read, refusal, row, renamed):
    data, name = Path(FOLDER, row["file"]).read_bytes(), renamed or Path(row["file"]).name
    if row["format"] not in READABLE:
        assert "format, which cannot be read" in refusal(data, name)
        return
    found = read(data, name)
    assert (found.kind, found.format) == (row["kind"], row["format"])
    counts = [int(row[column]) for column in ("vertices", "edges", "max_degree")]
    assert [found.n, found.edge_count, found.max_degree] == counts
