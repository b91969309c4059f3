"""Rows of bars over one axis. See `Chart` in assets/player/types.js."""

import math
from collections.abc import Sequence

from lca_core.scenes.drawing import Json


def chart(axis: str, columns: Sequence[object], current: int | None, *rows: Json) -> Json:
    return {"axis": axis, "columns": list(map(str, columns)), "current": current, "rows": rows}


def row(
    title: str,
    values: Sequence[float],
    *,
    shown: int | None = None,
    top: float | None = None,
    limit: float | None = None,
    texts: Sequence[str] = (),
) -> Json:
    """Only the first `shown` bars stand. A bar above `top` is cut there; `limit` is a line."""
    top = top or max(values) or 1
    bars = [
        {
            "text": texts[place] if texts else brief(value),
            "height": round(min(1, value / top), 4),
            "isOver": limit is not None and value >= limit,
        }
        for place, value in enumerate(values[:shown])
    ]
    line = {} if limit is None else {"limit": {"text": brief(limit), "height": limit / top}}
    return {"title": title, "bars": bars, **line}


def brief(value: float) -> str:
    """
    >>> [brief(value) for value in (262144, 2.667, 0.0722, 0.00001, 0)]
    ['262,144', '2.7', '0.072', '0.00001', '0']
    """
    if value >= 10 or not value:
        return f"{value:,.0f}"
    return f"{value:.{1 - math.floor(math.log10(value))}f}".rstrip("0").rstrip(".")
