"""The side pane of an estimate: one interval for each step, ever shorter to the right."""

import math
from collections.abc import Sequence

from lca_core.runs.estimates.landing import UNSEEN
from lca_core.runs.estimates.shares import Share
from lca_core.scenes.drawing import DrawingBuilder
from lca_core.scenes.types import Drawing, Style
from lca_core.wording import count

KNOWN = "known"
_LEFT, _RIGHT = 0.02, 0.95
STYLES: dict[str, Style] = {
    "share": {"title": "share so far", "shape": "circle", "fill": "ink"},
    "interval": {"stroke": "violet", "width": 5},
}


def funnel(title: str, shares: Sequence[tuple[int, Share]], known: float | None) -> Drawing:
    """`shares` has the number of samples and the share at each step from the first."""
    most = shares[-1][0]

    def across(samples: int) -> float:
        return _LEFT + (_RIGHT - _LEFT) * math.log(samples) / math.log(max(2, most))

    drawing = DrawingBuilder({"title": title, "subtitle": "by samples, with 95% intervals"})
    drawing.fields["columns"] = 80
    drawing.fields["yTicks"] = [(1 - part / 4, f"{part / 4:.0%}") for part in range(5)]
    powers = (10**exponent for exponent in range(len(str(most))))
    drawing.fields["xTicks"] = [(across(power), f"{power:,}", 0) for power in powers]
    for step, (samples, own) in enumerate(shares, 1):
        x, dot = across(samples), f"share{step}"
        told = f"{count(samples, 'sample')}: {own.share:.1%} ({own.span})"
        drawing.add_node(dot, "", (x, 1 - own.share), title=told, style="share", since=step)
        for name, end in (("low", own.low), ("high", own.high)):
            at = (x, 1 - end)
            drawing.add_node(f"{name}{step}", "", at, title=told, style=UNSEEN, since=step)
            drawing.add_edge(dot, f"{name}{step}", style="interval", since=step)
    if known is not None:
        told = f"Known: {known:.2%}"
        # Its tag stands off the line, where it hides no interval.
        for node, share in ((KNOWN, known + (0.3 if known < 0.6 else -0.3)), ("line", known)):
            drawing.add_node(node, "", (0.8, 1 - share), title=told, style=UNSEEN)
        drawing.add_edge(KNOWN, "line", style="link")
    return drawing.to_json()
