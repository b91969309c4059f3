"""The app and the site have no command line, so a reader's messages name no flag there."""

import ast
import re
from pathlib import Path

import pytest

import lca_core.formats
from lca_core import InputError, load
from lca_core.explorer.importing import Attempt, without_flags
from lca_core.formats.choices import Reading
from lca_core.site.host import _pasted

FLAG = re.compile(r"(?<![\w-])--[a-z]")


def test_no_text_in_the_readers_keeps_its_flag():
    texts = []
    for file in Path(lca_core.formats.__file__).parent.rglob("*.py"):
        nodes = ast.walk(ast.parse(file.read_text("utf-8")))
        texts += [
            n.value for n in nodes if isinstance(n, ast.Constant) and FLAG.search(str(n.value))
        ]
    assert len(texts) > 40
    assert [text for text in texts if FLAG.search(without_flags(str(text)))] == []


@pytest.mark.parametrize(
    ("text", "reading", "error"),
    [
        ("a b\n", Reading(skip=5), "nothing is left after the lines to skip."),
        ("a b\nb c\n", Reading(rows="matrix"), "the choice “matrix” needs a square of numbers"),
        ("a\nb\n", Reading(), "by spaces, tabs, commas or semicolons."),
    ],
)
def test_a_refusal_keeps_its_cause(text, reading, error):
    assert error in Attempt.of("mine.txt", text.encode(), reading).error


def test_the_site_names_no_flag_and_the_commands_do(tmp_path):
    assert _pasted("a\nb\n").reason.endswith("commas or semicolons.")
    (tmp_path / "mine.txt").write_text("a\nb\n")
    with pytest.raises(InputError, match="--separator"):
        load(tmp_path / "mine.txt")


def test_a_users_text_is_left_alone():
    told = "Skipped line 1, 'Dr. No, or --skip it', as a header."
    assert without_flags(f"{told} If it is an edge, use --no-header.") == told
