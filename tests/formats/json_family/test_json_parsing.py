import pytest

from lca_core.formats import limits


def nested(levels):
    return '{"links": [],\n"x": ' + "[" * (levels - 1) + "]" * (levels - 1) + "}"


def test_nesting_stops_at_100_levels(read, refusal):
    assert read(nested(100)).n == 0
    for levels in (101, 200_000):
        assert "line 2: the JSON is nested deeper than the limit of 100" in refusal(nested(levels))


def test_brackets_in_strings_neither_add_nor_hide_levels(read, refusal):
    assert read('[["\\\\", "\\"' + "[" * 200 + '"]]').n == 2
    assert "nested deeper" in refusal('["]",' * 5000)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[[1, 2],\n[2, 3]\n\n", "line 2: this is not valid JSON: it ends too early"),
        ("[[1, 2],\n[2, 3],]", "line 2: this is not valid JSON: a comma comes before"),
        ("[[[1, 2]]\n[[2, 3]]]", "line 2: this is not valid JSON: expecting ','"),
        ('[["a, 2],\n["b", 3]]', "line 1: this is not valid JSON: a string is still open"),
        ('{"links": [“a”]}', "double quotes"),
        ("// mine\n[[1, 2]]", "comments are not allowed"),
        ("[[1, 2]]\n[[2, 3]]", "JSON Lines"),
        ('{"format": "lca-trace", "edges": []}', "saved LCA trace"),
        ('{"name": "x"}', "Its keys are 'name'"),
        ('{"nodes": [], "adjacency": []}', "node_link_data"),
        ("{}", "'incidences'"),
        ("[[1, true]]", "[0][1] must be a string or a number, not true"),
        ("[[1, null]]", "not null"),
        ("[[1, NaN]]", "not NaN"),
        ("[[1, {}]]", "not an object"),
        ('[[1, "\\ud800"]]', "[0][1] holds half of a character"),
        ('{"links": [], "links": [[1, 2]]}', "links is given twice"),
        ('[{"source": 1, "source": 3, "target": 2}]', "links[0].source is given twice"),
    ],
)
def test_a_refusal_gives_the_place_and_the_cause(refusal, text, cause):
    assert cause in refusal(text)


def test_numbers_keep_their_spelling(read, contents):
    huge = "9" * 5000
    found = read(f"[[1.10, 1.1], [1e3, 1000], [-0, {huge}]]")
    assert set(contents(found)[1]) == {"1.10", "1.1", "1e3", "1000", "-0", huge}


def test_a_number_and_its_string_stay_apart(read, contents):
    found = read('[[2, "2"], ["\\"2\\"", "a"]]')
    assert sorted(map(sorted, contents(found)[2])) == [['""2""', "2"], ['"2"', "a"]]
    assert "Kept 1 vertex id apart" in found.warnings[0]


def test_ids_that_only_look_alike_are_pointed_out(read):
    found = read('[["Zo\\u00eb", "Zoe\\u0308"]]')
    assert found.n == 2
    assert "accents" in found.warnings[0]


def test_an_unused_key_may_repeat(read):
    assert "'note'" in read('{"note": 1, "note": 2, "links": [[1, 2]]}').warnings[0]


def test_a_line_separator_inside_a_string_is_valid(read):
    assert read('{"note": "a\u2028b", "links": [[1, 2]]}').edge_count == 1


@pytest.mark.parametrize("limit", ["MAX_VERTICES", "MAX_EDGES", "MAX_INCIDENCES"])
@pytest.mark.parametrize(
    "text",
    [
        "[[1, 2], [2, 3]]",
        '{"links": [[1, 2], [2, 3]]}',
        '{"edge-dict": {"a": [1, 2], "b": [3]}}',
        '{"incidences": [{"edge": 1, "node": 1}, {"edge": 2, "node": 2}]}',
    ],
)
def test_limits_hold(refusal, monkeypatch, limit, text):
    monkeypatch.setattr(limits, limit, 1)
    assert "too large" in refusal(text)
