"""Files that were once misread, in the folder `reported` beside the one that LCA_CORPUS names."""

import csv
import os
from pathlib import Path

import pytest

from lca_core import InputError, load

MANIFEST = Path(os.environ.get("LCA_CORPUS", "")).absolute().parent / "reported" / "MANIFEST.tsv"
if "LCA_CORPUS" not in os.environ or not MANIFEST.exists():
    pytest.skip("there is no folder `reported` beside LCA_CORPUS", allow_module_level=True)
ROWS = list(csv.DictReader(MANIFEST.read_text(encoding="utf-8").splitlines(), delimiter="\t"))


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row["file"])
def test_a_file_has_the_counts_of_the_manifest(row):
    try:
        found = load(MANIFEST.with_name(row["file"]), kind=row["as"] or None)
    except InputError as error:
        assert row["expect"] == "ok-or-refuse", error
        return
    counts = [int(row[column]) for column in ("vertices", "edges", "max_degree")]
    assert [found.kind, found.n, found.edge_count, found.max_degree] == [row["kind"], *counts]
