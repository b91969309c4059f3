import random
import re

import pytest

from lca_core.errors import InputError

FIXTURES = [
    '{"directed": true, "nodes": [{"id": "a", "x": 1, "y": 2}, {"id": 2, "pos": [1, 2]}],'
    ' "links": [{"source": "a", "target": 2, "value": 1}, {"source": 2, "target": "a"}]}',
    '{"nodes": [{"name": "a"}, {"name": "b"}], "edges": [[0, 1], [1, 0]]}',
    '{"elements": {"nodes": [{"data": {"id": 1}}], "edges": [{"data": {"from": 1, "to": 2}}]}}',
    '{"network-type": "asc", "nodes": [{"node": 1, "attrs": {"label": "a"}}],'
    ' "edges": [{"edge": "e"}], "incidences": [{"edge": "e", "node": 1}]}',
    '{"node-data": {"1": {"name": "a"}}, "edge-data": {"e": {}}, "edge-dict": {"e": ["1", 2]}}',
    "[[1, 2, 3], [2, 3, 4], [0, 1, 0.5]]",
]
VALUES = ["null", "true", "NaN", "1e999", "[]", "{}", "[[]]", "[1, 2]", "0", '"2"', '"\\udc00"']
VALUES += ['""', '{"index": []}', '{"a": 1, "a": 2}', '"id"', '"links"', '"data"', '"node"']
PIECES = [r'"[^"]*"|[\d.]+', r"\{[^{}]*\}|\[[^\[\]]*\]", r"."]


@pytest.mark.parametrize("fixture", FIXTURES, ids=range(len(FIXTURES)))
def test_a_damaged_file_is_read_or_refused(read, fixture):
    rng, outcomes = random.Random(fixture), set()
    for _ in range(600):
        text = fixture
        for _ in range(rng.randint(1, 2)):
            if spots := list(re.finditer(rng.choice(PIECES), text)):
                spot = rng.choice(spots)
                text = text[: spot.start()] + rng.choice([*VALUES, ""]) + text[spot.end() :]
        try:
            found = read(text, "a.json", rng.choice([None, None, None, "graph", "hypergraph"]))
            shown = [*found.warnings, *found.labels.values(), *found.names.indices]
            outcomes.add("read")
        except InputError as error:
            shown = [str(error)]
            outcomes.add("refused")
        assert not re.search("[\ud800-\udfff]", "".join(shown))
    assert outcomes == {"read", "refused"}
