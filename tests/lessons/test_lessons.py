import json
from pathlib import Path

import pytest

from lca_core import InputError
from lca_core.engine import cap
from lca_core.instances.generators import generate
from lca_core.lessons.lesson import read_lesson
from lca_core.lessons.staging import staged

VERSION_1 = (Path(__file__).parents[1] / "fixtures" / "lesson-v1.toml").read_text(encoding="utf-8")
VERSION_2 = (Path(__file__).parents[1] / "fixtures" / "lesson-v2.toml").read_text(encoding="utf-8")


@pytest.mark.parametrize("most", [{"film_bytes": 5000}, {"whole_work": 100}])
def test_a_lesson_beyond_the_apps_cap_says_so(monkeypatch, most):
    monkeypatch.setattr(cap, "in_force", cap.Cap(**most))
    with pytest.raises(InputError, match="--no-cap"):
        staged(read_lesson(VERSION_1.encode()))


def test_a_version_1_lesson_opens_whole():
    shown = staged(read_lesson(VERSION_1.encode()))
    assert [stop["step"] for stop in shown["stops"]] == [0, 42, 46, 52, 54, 0]
    assert shown["glossary"]["diamond|rhombus"] == "The outline of an edge."


def test_version_1_still_ignores_the_fields_that_came_later():
    later = VERSION_1.replace('link = "', 'link = "hold=3&figure=paths&')
    assert staged(read_lesson(later.encode())) == staged(read_lesson(VERSION_1.encode()))


def test_a_version_2_lesson_opens_whole_as_plain_data():
    shown = json.loads(json.dumps(staged(read_lesson(VERSION_2.encode()))))
    assert [stop["step"] for stop in shown["stops"]] == [1, 5, 5, 5, 0, 0, 4]
    actions = {stop["action"]["gesture"]: stop["action"] for stop in shown["stops"][:-1]}
    said = {name: [choice["text"] for choice in own["choices"]] for name, own in actions.items()}
    assert said["drag"][1:] == ["At 0.4, it is still alone.", "Now it saw 3."]
    assert said["click"] == ["0 is in.", "1 is out.", "2 is in."]
    assert said["pick"] == ["They agree.", "They share nothing."]
    assert said["slide"] == ["There are 1.", "There are 2.", "There are 4."]
    assert [choice["step"] for choice in actions["answer"]["choices"]] == [1, 5]
    assert [own["shown"] for own in actions.values()] == [1, 2, 2, 0, 0b0110, 2]
    assert "query tree of 3" in str(shown["styles"][shown["scenes"][-1]["styles"]])

    ring = generate("ring:edges=3,k=3")
    for blues, choice in enumerate(actions["flip"]["choices"]):
        spoiled = sum(len({blues >> v & 1 for v in edge}) == 1 for edge in ring.rows())
        assert choice["text"] == (f"{spoiled} to go." if spoiled else "Done.")


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("{ 1 = false, 2 = true }", "{ 1 = true }", "no outcome is true of '0.9'.*'1' is 'not in"),
        ("[0.2, 0.4, 0.9]", "[0.2, 0.4]", "no value leads to the outcome 'Now it saw"),
        ("[0.2, 0.4, 0.9]", "[0.4, 0.9]", "must give the stop's own picture"),
        ("[0.2, 0.4, 0.9]", '[0.2, "high"]', "ranks, from 0 to 1"),
        ("{vertices seen}", "{towers}", "no counter 'towers'.*'probes'"),
        ("{ 0 = true }", "{ 0 = false }", "A question.*'0' is 'in the set'"),
        (", right = true", "", "just one answer"),
        ('"vertex={}"', '"vertex=1"', "needs a {}"),
        ("shown = 2", "shown = 7", "`shown` must be one"),
        ("shown = 2", "values = [9]", "no vertex '9'"),
        ('["near", "far"]', '["near"]', "as many `labels`"),
        ('"hold={}"', '"hold={}&hold_seed=x"', "seed must be"),
        ("[0, 1, 2, 3]", "[0, 1, 2, 3, 4, 5, 6]", "1 to 64 variants"),
        ("paint={}=blue", "paint={}=pink", "cannot paint 'pink'"),
        ("figure=paths", "figure=roads", "no figure 'roads'"),
        ("figure=paths&d=2", "figure=paths", "needs a value for d"),
        ("figure=paths", "figure=ball&problem=coloring&source=ring", "A ball needs"),
        ('{ says = "stays out" }', '{ says = "explodes" }', "no such step"),
        ('{ says = "stays out" }', "{ nth = 2 }", "needs a `kind`"),
        ('"slide"', '"wave"', "wave"),
    ],
)
def test_a_false_or_damaged_action_is_refused_with_the_cause(old, new, cause):
    assert old in VERSION_2
    with pytest.raises(InputError, match=cause):
        staged(read_lesson(VERSION_2.replace(old, new, 1).encode()))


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
        ("version = 1", "version = 3", "version 3.*Upgrade"),
        ("text = ", "txet = ", "txet"),
        ("[[scene]]", "[[scene", "TOML.*line 5"),
    ],
)
def test_a_false_or_damaged_lesson_is_refused_with_the_cause(old, new, cause):
    with pytest.raises(InputError, match=cause):
        staged(read_lesson(VERSION_1.replace(old, new, 1).encode()))


HEAD = 'format = "lca-lesson"\nversion = 2\ntitle = "Mine"\n[[scene]]\nlink = "problem=mis"\n'
STOP = '[[scene.stop]]\ntitle = "Ranks"\ntext = "Look."\n'
SECOND = "In stop 2 ('Ranks') of scene 1, "


@pytest.mark.parametrize(
    ("rest", "told"),
    [
        (STOP * 50, "Scene 1 has 51 stops, and may have at most 50."),
        (
            STOP.replace("Look.", "x" * 1001),
            f"{SECOND}`text` has 1,001 characters, and may have at most 1,000.",
        ),
        (
            STOP.replace('"Look."', "7"),
            f"{SECOND}`text` must be text in quotation marks, not a whole number.",
        ),
        (STOP.replace('text = "Look."', ""), f"{SECOND}`text` is missing."),
        (STOP + "zoom = true", f"{SECOND}'zoom' means nothing. Check its spelling."),
        (STOP + "at = {nth = 0}", f"{SECOND}`nth` must be at least 1, not 0."),
        (STOP + 'at = "start"', f"{SECOND}`at` must be \"end\" or a table, not 'start'."),
        (
            STOP + 'claims.counters.probes = "3"',
            f"{SECOND}an entry of `counters` must be a whole number, not text in quotation marks.",
        ),
        (
            STOP + 'question = {prompt = "Why?", answer = [{label = "So", text = ""}]}',
            "Stop 2 ('Ranks') of scene 1 has 1 answer, and needs at least 2.",
        ),
    ],
    ids=range(9),
)
def test_a_limit_is_told_plainly_with_its_stop(rest, told):
    with pytest.raises(InputError) as refusal:
        read_lesson((HEAD + STOP + rest).encode())
    assert str(refusal.value) == told
