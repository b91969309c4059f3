"""The part of a stage that a step's picture shows, after assets/player/follower.js."""

from collections.abc import Collection, Iterable

from lca_core.exports.painting.cast import in_play, leads
from lca_core.exports.painting.elements import Box
from lca_core.exports.painting.snapshot import Snapshot
from lca_core.scenes.drawing import Json

# By whether the vertices have names. A scale is the pixels for a length of 1.
_LEGIBLE_SCALE = {False: 23.5, True: 38}
_WANTED_SCALE = {False: 31, True: 50}
_MARGIN = {False: 34 + 34j, True: 70 + 38j}
_LEAST_SCALE = 23
_LENIENCE = 0.9  # a slide's pane is narrower than the screen's, and is shown larger
_LEAST_GAIN = 1.15  # for less, it is not worth losing sight of the rest
_MOST_STRETCH = 1.18
_CLOSEST_ZOOM = 24  # as a radius: a query that touches little still shows its surroundings

Frame = tuple[complex, complex]  # the point in the middle, and the scales across and down


def extent(nodes: Iterable[Json]) -> Box:
    points = [at for node in nodes for at in ((node["x"], node["y"]), *node.get("region", ()))]
    xs, ys = zip(*points or [(0, 0)], strict=True)
    least, most = complex(min(xs), min(ys)), complex(max(xs), max(ys))
    return Box((least + most) / 2, most - least)


def home(stage: Json, snapshot: Snapshot, room: complex) -> Frame:
    """The same at every step, so that slides line up: all, or what the film touches of a sheet."""
    radius, sheet, nodes = stage["radius"], stage.get("sheet"), stage["nodes"]
    if sheet:
        nodes = _among(stage, snapshot.ever_changed()) or sheet["home"]
    middle, size = extent(nodes)
    margin = 2 * radius * (3 if sheet else 1.7)
    across, down = room.real / (size.real + margin), room.imag / (size.imag + margin)
    even = min(across, down, _CLOSEST_ZOOM / radius * (1 if sheet else 2))
    most = even * (1 if sheet else _MOST_STRETCH)
    return middle, complex(min(across, most), min(down, most))


def close_up(
    stage: Json, snapshot: Snapshot, size: complex, far: float, is_named: bool
) -> Frame | None:
    """None if the scale `far` will do. Unlike on the screen, no lead is ever left outside."""
    if far >= _LENIENCE * _LEGIBLE_SCALE[is_named] or "root" not in snapshot.film:
        return None
    room, root = size - 2 * _MARGIN[is_named], snapshot.film["root"]
    action = in_play(stage, snapshot)
    for subjects, least in (
        (snapshot.ever_changed(), _LEGIBLE_SCALE[is_named]),  # then one frame serves all steps
        (action | {root}, _LEGIBLE_SCALE[is_named]),
        (action, _LEAST_SCALE),
        (leads(snapshot.step), 0),
    ):
        middle, span = extent(
            _among(stage, {*subjects, *leads(snapshot.step)}) or _among(stage, [root])
        )
        fitting = min(room.real / (span.real or 1), room.imag / (span.imag or 1))
        if fitting >= least:
            break
    scale = min(fitting, _WANTED_SCALE[is_named])
    if scale < _LEAST_GAIN * far:
        return None
    return extent(stage["nodes"]).holding(Box(middle, room / scale)).center, scale * (1 + 1j)


def _among(stage: Json, subjects: Collection[str]) -> list[Json]:
    return [node for node in stage["nodes"] if node["id"] in subjects]
