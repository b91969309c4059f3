import pytest

PATH = ("graph", ["a", "b", "c"], [["a", "b"], ["b", "c"]])


@pytest.mark.parametrize(
    "text",
    [
        "| from | to |\n| --- | --- |\n| a | b |\n| b | c |\n",
        "Name | Friend\n:-- | --:\na | b\nb | c",
        "# Links\n\nSee:\n\n|Name|Friend|\n|-|:-:|\n|**a**|`b`|\n|b|c|\n\nThat is all.",
        "| | |\n|---|---|\n| a | b |\n| b | c |\n",
        "| cost | to | from |\n|---|---|---|\n| 1 | a | b |\n| 2 | b | c |\n",
        "| |a|b|c|\n|-|-|-|-|\n|a|0|1|0|\n|b|1|0|1|\n|c|0|1|0|",
        "+---+---+\n| u | v |\n+---+---+\n| a | b |\n| b | c |\n+---+---+\n",
        " u | v\n---+---\n a | b\n b | c\n(2 rows)\n",
    ],
)
@pytest.mark.parametrize("name", ["Pasted text", "notes.md"])
def test_tables(read, contents, text, name):
    assert contents(read(text, name)) == PATH


def test_escaped_bars_and_skipped_text(read, contents):
    graph = read("|from|to|\n|-|-|\n|a\\|b|c|\n\n|x|y|")
    assert contents(graph)[1] == ["a|b", "c"]
    assert graph.warnings == ("Skipped line 5 outside the table.",)


def test_a_file_without_a_table_or_its_rows_is_refused(refusal):
    assert "no Markdown table" in refusal("a b\n", "notes.md")
    assert "no edges" in refusal("|u|v|\n|-|-|\n")
