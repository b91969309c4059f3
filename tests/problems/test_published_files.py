"""The algorithms on the published files in the folder that LCA_CORPUS names."""

import csv
import os
from pathlib import Path

import pytest

from lca_core import load, solve
from lca_core.runs.fate import fate_of
from tests.samples import oracle

FOLDER = os.environ.get("LCA_CORPUS")
if not FOLDER:
    pytest.skip("LCA_CORPUS is not set", allow_module_level=True)


@pytest.mark.slow
def test_weak_coloring_rarely_fails_on_real_graphs():
    manifest = Path(FOLDER, "MANIFEST.tsv").read_text(encoding="utf-8").splitlines()
    small = [
        load(Path(FOLDER, row["file"]))
        for row in csv.DictReader(manifest, delimiter="\t")
        if (row["kind"], row["expect"]) == ("graph", "ok") and int(row["vertices"]) <= 320
    ]
    runs = (oracle("weak-coloring", graph, seed) for graph in small for seed in range(30))
    fates = [fate_of(asked, 10**7) for asked in runs]
    assert len(small) >= 20 and all(fate.is_sound or fate.is_spoiled for fate in fates)
    assert sum(fate.is_spoiled for fate in fates) <= 0.02 * len(fates)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.slow
def test_a_reserve_of_3_solves_a_satlib_formula(seed):
    formula = load(Path(FOLDER, "cnf", "uf20-01.cnf"))
    values = [r.answer for r in solve("ksat", formula, seed=seed, parameters={"reserve": 3})]
    assert all(any(values[abs(x) - 1] is (x > 0) for x in clause) for clause in formula.clauses())
