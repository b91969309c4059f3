"""The scene's types in Python, in the player, and in real scenes are the same."""

import json
import re
from typing import get_args, get_type_hints, is_typeddict

import msgspec
import pytest

from lca_core.files import app_root
from lca_core.scenes import types
from lca_core.scenes.scene import scene_of
from tests.samples import varied_traces

PLAYERS = (app_root() / "assets/player/types.js").read_text("utf-8")
JS_TYPE_OF = {str: "string", bool: "boolean", int: "number", float: "number"}


def players_types():
    """By the name of each type: its fields, each with its own type and whether it is optional."""
    found = {}
    for block in PLAYERS.split("@typedef {object} ")[1:]:
        fields = re.findall(r"@property \{(.+?)\} (\[?)(\w+)", block.split("@typedef")[0])
        found[block.split()[0]] = {name: (kind, bool(mark)) for kind, mark, name in fields}
    return found


def within(hint):
    """The TypedDicts that a hint holds, at any depth."""
    if is_typeddict(hint):
        return {hint}.union(*map(within, get_type_hints(hint).values()))
    return set().union(*map(within, get_args(hint)))


SHARED = sorted((t for t in within(types.Scene) if t.__name__ in players_types()), key=str)


def test_every_named_type_of_a_scene_is_compared():
    assert len(SHARED) == 20


@pytest.mark.parametrize("own", SHARED, ids=lambda own: own.__name__)
def test_the_player_has_the_same_fields(own):
    players, hints = players_types()[own.__name__], get_type_hints(own)
    assert hints.keys() == players.keys()
    assert not any(players[name][1] for name in own.__required_keys__)
    for name, hint in hints.items():
        if hint in JS_TYPE_OF and '"' not in players[name][0]:
            assert players[name][0] == JS_TYPE_OF[hint], name


def test_real_scenes_hold_nothing_else():
    """Decoding checks each value's type, and drops the fields that the types do not name."""
    for trace in {trace.problem: trace for trace in varied_traces()}.values():
        sent = json.dumps(scene_of(trace, debugs=True))
        typed = msgspec.json.decode(sent, type=types.Scene)
        assert json.loads(json.dumps(typed)) == json.loads(sent)
