"""Runs the player's own painter in an embedded JavaScript engine, and returns what it painted.

`assets/export` holds the JavaScript side: the layouts, and a canvas that records shapes.
"""

import json
from functools import cache, lru_cache
from typing import Any
from unicodedata import east_asian_width

import font_source_sans_pro as fonts
import msgspec
import quickjs
from PIL import ImageFont

from lca_core.exports.on_screen import read_on_screen
from lca_core.exports.shapes import Sheet
from lca_core.scenes.player_files import light_colors, plain_script_of
from lca_core.scenes.types import Scene
from lca_core.wording import printable

FONT_FILES: dict[int, str] = {
    400: fonts.SourceSansPro,
    600: fonts.SourceSansProSemibold,
    700: fonts.SourceSansProBold,
}
_EM = 1000


def slide(scene: Scene, step: int, on_screen: object = None) -> Sheet:
    """One step as a 16:9 slide: the stage, the side pane, the legend and the step's sentence.

    `on_screen` is a browser's account of the picture. Without it, the step looks as its link opens.
    """
    shown = None if on_screen is None else read_on_screen(on_screen, scene["film"])
    return _paint("slide", scene, step, onScreen=shown)


def figure(scene: Scene, step: int, width: float, height: float, unit: float = 1) -> Sheet:
    """All of the stage, with its legend below. `unit` scales the type and the lines."""
    return _paint("figure", scene, step, size={"width": width, "height": height}, unit=unit)


def _paint(layout: str, scene: Scene, step: int, **more: Any) -> Sheet:
    """Each picture gets an engine of its own, since an engine must stay in one thread."""
    # The painter has no use for two of the largest parts of a film.
    shown = {"stage": scene["stage"], "film": scene["film"] | {"debug": None, "history": None}}
    order = {"scene": shown, "step": step, "colors": light_colors(), **more}
    engine = quickjs.Context()
    engine.add_callable("measureText", lambda text, weight: width_of(json.loads(text), weight))
    engine.set("layouts", engine.eval(plain_script_of("export/layouts.js")))
    engine.set("order", engine.parse_json(msgspec.json.encode(order).decode()))
    return msgspec.json.decode(engine.eval(f"layouts.{layout}(order)").json(), type=Sheet)


def width_of(text: str, weight: int) -> float:
    """The width of a text at size 1. Letters that our typeface lacks get a generous guess."""
    known = "".join(filter(_has_letter, printable(text)))
    lacking = (letter for letter in printable(text) if not _has_letter(letter))
    guessed = sum(1.2 if east_asian_width(letter) in "WF" else 0.7 for letter in lacking)
    return _font(weight).getlength(known) / _EM + guessed


def has_letters(text: str) -> bool:
    """Whether our typeface has all of them, so that `width_of` is exact."""
    return all(map(_has_letter, printable(text)))


@lru_cache(4096)
def _has_letter(letter: str) -> bool:
    font = _font(400)
    return font.getbbox(letter) != font.getbbox("\uffff")  # the box that stands for a missing one


@cache
def _font(weight: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(FONT_FILES[weight], _EM)
