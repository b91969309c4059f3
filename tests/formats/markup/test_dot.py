import pytest


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("a--b--c", "a-b b-c"),
        ("{a b} -> {c; d} -> e", "a-c a-d b-c b-d c-e d-e"),
        ("a, b -- c", "a-c b-c"),
        ("a -- subgraph s { b -- { c } }", "a-b a-c b-c"),
        ("subgraph s { a } subgraph s { b } c -- subgraph s {}", "a-c b-c"),
        ('a:p:ne -- b:"q" [color=red, bold; x=1][y=2]', "a-b"),
        ('"a" + "b" -- "c\\\nd"', "ab-cd"),
        (r'"a\"" -- "b\\"', r'a"-b\\'),
        ("<<i>x</i>> -- y", "<i>x</i>-y"),
        ('a /* -- x */ -- // y\n# z\n "//b"', "//b-a"),
        ('NODE [shape=box] rankdir=LR; "node" -- Жук', "node-Жук"),
        ("007 -- 7 -- -.5 -- 2b", "2b--.5 007-7 7--.5"),
    ],
)
def test_statements(read, links, body, expected):
    graph = read(f'/* x */ strict Graph "g" {{ {body} }}')
    assert links(graph) == expected.split()
    assert all(map(graph.neighbors, range(graph.n)))


def test_labels_and_coordinates(read, positions):
    graph = read(
        r'graph { a [label="x\ny", pos="1,2!"]; b [label=<<b>B</b>>]; c [label="\N"]'
        ' a -- b [label=link, pos="7,7", weight=3] }'
    )
    assert (graph.labels, positions(graph)) == ({"a": "x y", "b": "B"}, {"a": (1, -2)})
    assert graph.warnings == ("Ignored the weights of the links.",)


def test_groups_are_counted_before_they_are_multiplied_out(refusal):
    group = "{" + " ".join(map(str, range(5000))) + "}"
    assert "line 2: too large, with 25,000,000 edges" in refusal(f"graph {{\n{group}--{group}}}")


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ('a -- "b }', "this quote is never closed"),
        ("a /* b }", "this comment is never closed"),
        ("a -- <b }", "this < is never closed"),
        ("v-1 -- b }", "a name with '-' in it needs double quotes"),
        ("a -- }", "expected a name or a subgraph, not '}'"),
        ("a -- edge }", "expected a name or a subgraph, not 'edge'. As a name"),
        ("a } b", "expected another graph"),
    ],
)
def test_refusals(refusal, body, cause):
    assert f"line 2: {cause}" in refusal("graph {\n" + body)
