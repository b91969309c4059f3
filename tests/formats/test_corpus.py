"""Published files, in the folder that LCA_CORPUS names, against the counts of its MANIFEST.tsv."""

import csv
import gzip
import os
from pathlib import Path

import pytest

from lca_core.errors import InputError

FOLDER = os.environ.get("LCA_CORPUS")
if not FOLDER:
    pytest.skip("LCA_CORPUS is not set", allow_module_level=True)
MANIFEST = Path(FOLDER, "MANIFEST.tsv").read_text(encoding="utf-8").splitlines()


@pytest.mark.parametrize("pattern", ["{}", "data.txt", "{}.gz"])
@pytest.mark.parametrize(
    "row", list(csv.DictReader(MANIFEST, delimiter="\t")), ids=lambda r: r["file"]
)
@pytest.mark.slow
def test_a_file_is_read_as_the_manifest_says(read, row, pattern):
    data, name = Path(FOLDER, row["file"]).read_bytes(), pattern.format(Path(row["file"]).name)
    try:
        found = read(gzip.compress(data, 1) if name.endswith(".gz") else data, name)
    except InputError as error:
        assert row["expect"] in ("reject", "warn"), error
        assert "which cannot be read" not in str(error)  # the cause is the file, not its format
        return
    assert row["expect"] != "reject"
    assert (found.kind, found.format) == (row["kind"], row["format"])
    if row["expect"] == "warn":
        assert found.warnings
    else:
        counts = [int(row[column]) for column in ("vertices", "edges", "max_degree")]
        assert [found.n, found.edge_count, found.max_degree] == counts
