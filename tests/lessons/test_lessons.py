import re
from pathlib import Path
from urllib.parse import unquote

import msgspec
import pytest

from lca_core import InputError
from lca_core.engine import cap
from lca_core.lessons.lesson import built_in, read_lesson
from lca_core.lessons.staging import staged

VERSION_1 = (Path(__file__).parents[1] / "fixtures" / "lesson-v1.toml").read_text(encoding="utf-8")
NUMBER = re.compile(r"\d+(?:\.\d+)?")


@pytest.mark.parametrize("name", built_in())
@pytest.mark.slow
def test_every_claim_holds_and_every_number_in_the_text_is_backed(name):
    lesson = read_lesson(built_in()[name].read_bytes())
    shown = staged(lesson)  # which checks the claims
    stops = [stop for scene in lesson.scenes for stop in scene.stops]
    assert len(shown["stops"]) == len(stops) >= 5
    for stop, placed in zip(stops, shown["stops"], strict=True):
        scene = shown["scenes"][placed["scene"]]
        step = scene["film"]["steps"][placed["step"]]
        backing = " ".join(
            [str(msgspec.to_builtins(stop.claims)), step["lead"], unquote(scene["link"])]
        )
        text = re.sub(r"Phase \d", "", f"{stop.title} {stop.text}")
        assert set(NUMBER.findall(text)) <= set(NUMBER.findall(backing)), stop.title


@pytest.mark.parametrize("most", [{"film_bytes": 5000}, {"whole_work": 100}])
def test_a_lesson_beyond_the_apps_cap_says_so(monkeypatch, most):
    monkeypatch.setattr(cap, "in_force", cap.Cap(**most))
    with pytest.raises(InputError, match="--no-cap"):
        staged(read_lesson(VERSION_1.encode()))


def test_a_version_1_lesson_opens_whole():
    shown = staged(read_lesson(VERSION_1.encode()))
    assert [stop["step"] for stop in shown["stops"]] == [0, 42, 46, 52, 54, 0]
    assert shown["glossary"]["diamond|rhombus"] == "The outline of an edge."


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_lesson_saved_on_windows_is_the_same(encoding):
    data = VERSION_1.replace("\n", "\r\n").encode(encoding)
    assert read_lesson(data) == read_lesson(VERSION_1.encode())


def test_a_whole_address_from_the_share_menu_serves_as_a_link():
    pasted = VERSION_1.replace('link = "', 'link = "http://127.0.0.1:8501/?step=3&')
    assert staged(read_lesson(pasted.encode())) == staged(read_lesson(VERSION_1.encode()))


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('14 = "frozen"', '14 = "red"', "Scene 2.*'14' is 'frozen', and not 'red'"),
        ('e10 = "settled"', 'e20 = "settled"', "'e20' is 'never touched'"),
        ("spoil 1 of 24", "spoil 2 of 24", "does not say"),
        ('"phase1.danger"', '"phase1.doom"', "no such 'phase1.doom' event.*phase1.danger"),
        ("vertex = 44", "vertex = 44, nth = 2", "no such"),
        ("view=Coins alone", "view=Magic", "no view 'Magic'"),
        ("rows=4,columns=6,k=6&seed=1&view", "side=900&seed=1&view", "too large"),
        ("problem=coloring", "problem=chess", "Scene 1.*no problem"),
        ("version = 1", "version = 2", "version 2.*Upgrade"),
        ("text = ", "txet = ", "txet"),
        ("[[scene]]", "[[scene", "TOML.*line 5"),
    ],
)
def test_a_false_or_damaged_lesson_is_refused_with_the_cause(old, new, cause):
    with pytest.raises(InputError, match=cause):
        staged(read_lesson(VERSION_1.replace(old, new, 1).encode()))
