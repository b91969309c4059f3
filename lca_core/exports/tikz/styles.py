"""The player's styles, for TikZ."""

import re
from collections.abc import Iterator

from lca_core.scenes.player_files import light_colors
from lca_core.scenes.types import Style

_POINTS = 0.5  # for a pixel of the player
_SHAPES = {
    "circle": "circle",
    "square": "rectangle, rounded corners=1.5pt",
    "tile": "rectangle, rounded corners=3pt",
    "hexagon": "regular polygon, regular polygon sides=6",
    "diamond": "diamond",
    "pentagon": "regular polygon, regular polygon sides=5",
}
_POINTED = {"diamond": 1.3, "pentagon": 1.17}  # enlarged, to hold as much as a circle


def definitions(styles: dict[str, Style], radius: float) -> Iterator[str]:
    """The TikZ colors and styles for these. `radius` is in centimeters."""
    named = {
        "vertex": f"minimum size={2 * radius:.2f}cm, inner sep=0pt",
        "name": r"font=\sffamily\bfseries\scriptsize",
        "caption": r"below, text=lca-ink, fill=lca-surface, inner sep=1pt, font=\sffamily\tiny",
        "asked": "text=lca-surface, fill=lca-ink, rounded corners=1.5pt, inner sep=1.5pt",
        "root": f"circle, draw=lca-ink, line width=1.1pt, minimum size={2.8 * radius:.2f}cm, "
        "inner sep=0pt",
        "rule": "draw=lca-border",
        "level": "draw=lca-accent, dashed",
        "tick": r"text=lca-muted, font=\sffamily\scriptsize",
        "stub": "draw=lca-stub, line width=0.6pt",
        "title": r"anchor=south west, text=lca-ink, inner xsep=0pt, font=\sffamily\small",
    }
    named |= {name: ", ".join(_options(style)) for name, style in styles.items()}
    for name in sorted(set(re.findall(r"lca-([\w-]+)", " ".join(named.values())))):
        yield rf"\definecolor{{lca-{name}}}{{HTML}}{{{light_colors()[name][1:7].upper()}}}"
    yield r"\tikzset{"
    yield from (f"  lca {name}/.style={{{options}}}," for name, options in named.items())
    yield "}"


def _options(style: Style) -> Iterator[str]:
    if "shape" in style:
        yield from ("lca vertex", _SHAPES[style["shape"]])
    if style.get("shape") in _POINTED:
        yield f"scale={_POINTED[style['shape']]}"
    for key, option in (("fill", "fill"), ("stroke", "draw"), ("text", "text")):
        if style.get(key):
            yield f"{option}=lca-{dict(style)[key]}"
    if "width" in style:
        yield f"line width={style['width'] * _POINTS:.2g}pt"
    if "dash" in style:
        on, off = (length * _POINTS for length in style["dash"])
        yield f"dash pattern=on {on:.2g}pt off {off:.2g}pt"
