"""What only the browser knows of a picture. See `OnScreen` in assets/player/types.js."""

from typing import Annotated

import msgspec
from msgspec import Meta, Struct

from lca_core.errors import InputError
from lca_core.scenes.types import Film

_Pixels = Annotated[float, Meta(ge=1, le=20_000)]
_Subject = Annotated[str, Meta(pattern=r"\d")]  # as in "v47", and so no JavaScript built-in
_Place = Annotated[float, Meta(ge=-1e9, le=1e9)]


class _Size(Struct):
    width: _Pixels
    height: _Pixels


class _Pose(Struct):
    x: _Place
    y: _Place
    zoom: Annotated[float, Meta(ge=1e-6, le=100)]


class _Pin(Struct):
    style: str
    label: str


class _Question(Struct):
    options: list[str]


class _Overlay(Struct):
    lead: str
    changes: dict[str, str]
    counters: dict[str, Annotated[float, Meta(ge=0, le=1e300)]]
    text: str = ""
    panel: Annotated[int, Meta(ge=0)] = 0
    focus: list[_Subject] = []
    named: list[_Subject] = []
    tags: dict[str, str] = {}
    question: _Question | None = None


class OnScreen(Struct, rename="camel"):
    size: _Size
    unit: Annotated[float, Meta(ge=0.1, le=20)]
    stage: _Pose
    side: _Pose | None
    is_close_up: bool
    out: Annotated[float, Meta(ge=0, le=1)]
    pins: dict[str, _Pin]
    overlay: _Overlay | None


def read_on_screen(data: object, film: Film) -> OnScreen:
    """Check what a browser sent, also against the film that it claims to show."""
    try:
        shown = msgspec.convert(data, OnScreen)
        msgspec.json.encode(shown)  # half of a surrogate pair is no text
    except (msgspec.ValidationError, UnicodeError) as error:
        raise InputError(f"The browser's account of the picture is damaged: {error}.") from None
    styles = {pin.style for pin in shown.pins.values()}
    panel = 0
    if overlay := shown.overlay:
        styles |= {value for key, value in overlay.changes.items() if value and "#" not in key}
        panel = overlay.panel
    if styles - film["styles"].keys() or (panel and panel >= len(film.get("panels", ()))):
        raise InputError("The query on screen has changed. Close this menu and try again.")
    return shown
