"""One style for every chart: measurements are marks, and theory is a line."""

from collections.abc import Sequence
from typing import Any

import plotly.graph_objects as go

# The player's hues, at a lightness that shows on both themes.
BLUE, AMBER, VIOLET, GREEN, RED, GRAY = (
    "#2f8fc7",
    "#e69f00",
    "#9a63d8",
    "#1a9e77",
    "#dd5a1e",
    "#8794a6",
)
_SYMBOLS = {BLUE: "circle", AMBER: "diamond", VIOLET: "square", GREEN: "triangle-up", RED: "x"}
_CLEAR = "rgba(0,0,0,0)"

Numbers = Sequence[Any]


class Chart:
    """A plotly figure in our style. Each color has its own symbol, to read in grayscale too."""

    def __init__(self, x: str, y: str, *, log_x: bool = False, log_y: bool = False) -> None:
        self.figure = go.Figure()
        self._hover = f"{x}: %{{x}}<br>{y}: %{{y:.4~g}}"
        for update, title, is_log in (
            (self.figure.update_xaxes, x, log_x),
            (self.figure.update_yaxes, y, log_y),
        ):
            update(title_text=title, fixedrange=True, tickfont_size=15, title_font_size=17)
            update(automargin=True, exponentformat="power")
            if is_log:
                update(type="log", dtick=1)  # only powers of ten are labeled
        self.figure.update_layout(
            margin={"l": 0, "r": 12, "t": 8, "b": 0},
            showlegend=True,
            legend={"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "font_size": 15},
            hoverlabel_font_size=15,
            hovermode="closest",
            dragmode=False,
            paper_bgcolor=_CLEAR,
            plot_bgcolor=_CLEAR,
        )

    def points(
        self,
        name: str,
        x: Numbers,
        y: Numbers,
        color: str = BLUE,
        *,
        low: Numbers | None = None,
        high: Numbers | None = None,
        links: Sequence[str] | None = None,
        joined: bool = False,
    ) -> None:
        """Draw measurements, with error bars from `low` to `high`. A click opens a point's link."""
        hint = "<br><b>Click to watch this query</b>" if links else ""
        self.figure.add_scatter(
            name=name,
            x=list(x),
            y=list(y),
            mode="lines+markers" if joined else "markers",
            marker={"color": color, "size": 12 if links else 9, "symbol": _SYMBOLS.get(color)},
            line={"color": color, "width": 1.5},
            error_y=_error_bars(y, low, high, color),
            customdata=[[link] for link in links] if links else None,
            unselected_marker_opacity=1,
            hovertemplate=f"{self._hover}{hint}<extra></extra>",
        )

    def bars(
        self,
        name: str,
        x: Numbers,
        y: Numbers,
        color: str = BLUE,
        *,
        low: Numbers | None = None,
        high: Numbers | None = None,
    ) -> None:
        self.figure.add_bar(
            name=name,
            x=list(x),
            y=list(y),
            marker={"color": color, "pattern_shape": "" if color == BLUE else "/"},
            error_y=_error_bars(y, low, high, GRAY),
            unselected_marker_opacity=1,
            hovertemplate=f"{self._hover}<extra></extra>",
        )

    def theory(
        self, name: str, x: Numbers, y: Numbers, color: str = AMBER, dash: str = "solid"
    ) -> None:
        self.figure.add_scatter(
            name=name,
            x=list(x),
            y=list(y),
            mode="lines",
            line={"color": color, "width": 3, "dash": dash},
            hovertemplate=f"{self._hover}<extra></extra>",
        )


def ease_clicks(figure: go.Figure) -> None:
    """Put a small, invisible mark on each link, since of overlapping marks the smallest is hit."""
    unseen = {"size": 7, "color": _CLEAR, "symbol": "circle"}
    for marks in [each for each in figure.select_traces({"type": "scatter"}) if each.customdata]:
        figure.add_trace(marks)
        figure.data[-1].update(marker=unseen, mode="markers", error_y=None, showlegend=False)


def enlarge(figure: go.Figure, scale: float) -> None:
    """Scale text, marks and margins, for a screen whose type is `scale` times the usual size."""
    for part in (figure.layout, *figure.data):
        part.update(_enlarged(part.to_plotly_json(), scale))


def _enlarged(settings: dict[str, Any], scale: float, is_margin: bool = False) -> dict[str, Any]:
    """The settings that hold a size, scaled. The others are left out."""
    changed: dict[str, Any] = {}
    for name, value in settings.items():
        if name == "annotations":
            changed[name] = [_enlarged(each, scale) for each in value]
        elif isinstance(value, dict) and name != "template":
            if inner := _enlarged(value, scale, name == "margin"):
                changed[name] = inner
        elif name == "size" or is_margin:
            changed[name] = value * scale
    return changed


def _error_bars(
    y: Numbers, low: Numbers | None, high: Numbers | None, color: str
) -> dict[str, Any] | None:
    if low is None or high is None:
        return None
    return {
        "array": [top - value for top, value in zip(high, y, strict=True)],
        "arrayminus": [value - bottom for bottom, value in zip(low, y, strict=True)],
        "color": color,
        "thickness": 1.5,
        "width": 4,
    }
