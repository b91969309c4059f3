"""How desires are written and drawn: one round on the stage, and all rounds in the side pane."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from itertools import count, islice
from math import ceil, frexp

from lca_core.problems.ghaffari_mis.algorithm import HIGHEST
from lca_core.randomness.tape import NUMBER_BITS
from lca_core.scenes.drawing import DrawingBuilder, vertex_subject
from lca_core.scenes.types import DrawingOptions
from lca_core.wording import rank_in_digits

_MOST_SHOWN = 150  # vertices; more would make a long film quadratic
_MOST_ROWS = 8
_FEWEST_COLUMNS = 5
_LONGEST_SHORT_NAME, _LONGEST_NAME = 4, 12
_NAMES_SHARE = (0.12, 0.24)  # of the width, for short names and for long ones
Look = dict[str, str]  # by the ending of a key: "" for the style, or such as "#caption"


def in_words(desire: float) -> str:
    return str(Fraction(desire))


def marks(desire: float | None) -> dict[str, str]:
    """Draw a desire on its vertex, as a gauge and a fraction. None wipes both."""
    if desire is None:
        return {"gauge": "", "caption": ""}
    return {"gauge": f"{desire / HIGHEST:.3g}", "caption": in_words(desire)}


def in_digits(number: float) -> str:
    """Write a number with as many digits as it takes to compare it with any desire.

    >>> in_digits(0.375), in_digits(0.1279), in_digits(0.0051)
    ('0.37', '0.127', '0.005')
    """
    shown = (rank_in_digits(int(number * 2**NUMBER_BITS), NUMBER_BITS, n) for n in count(2))
    return next(
        text
        for text in shown
        if frexp(float(text))[1] == frexp(number)[1] and bool(float(text)) == bool(number)
    )


class DesirePicture:
    """A query learns of the rounds in any order, so the stage goes back and forth in time."""

    def __init__(self, lasting: Callable[[int], Look]) -> None:
        """`lasting` gives the look of all that the query knows of a vertex."""
        self._lasting = lasting
        self._known: dict[int, dict[int, tuple[float, str]]] = defaultdict(dict)  # by round
        self._shown: dict[int, Look] = {}

    def learn(self, vertex: int, round: int, desire: float, style: str = "") -> tuple[float, str]:
        """Keep a vertex's desire in a round, and its style unless that is stale. Return both."""
        _, earlier = self._known[round].get(vertex, (0, "undecided"))
        is_stale = not style or (style == "heads" and earlier != "undecided")
        self._known[round][vertex] = desire, earlier if is_stale else style
        return self._known[round][vertex]

    def desire(self, vertex: int, round: int) -> float:
        return self._known[round][vertex][0]

    def in_round(self, round: int, near: Iterable[int], is_wide: bool = False) -> dict[int, Look]:
        """The looks in a round of the `near` vertices, and if `is_wide`, of others in it too."""
        known = self._known[round]
        cast = [*islice(near, _MOST_SHOWN), *islice(reversed(known), _MOST_SHOWN * is_wide)]
        return {v: self._look(v, *known[v]) for v in cast if v in known}

    def changes(self, wanted: dict[int, Look], touched: Iterable[int]) -> dict[str, str]:
        """Return the changes that show the `wanted` looks, and every other vertex's lasting look.

        `touched` are the vertices that the film has just restyled.
        """
        stale = dict.fromkeys(touched)
        changes: dict[str, str] = {}
        for vertex in {**self._shown, **wanted, **stale}:
            look, old = wanted.get(vertex) or self._lasting(vertex), self._shown.get(vertex, {})
            changes |= {
                vertex_subject(vertex) + part: text
                for part, text in look.items()
                if text != old.get(part, "") or (vertex in stale and not part)
            }
        self._shown = wanted
        return changes

    def _look(self, vertex: int, desire: float, style: str) -> Look:
        if style in ("in set", "out of set"):
            return self._lasting(vertex)
        return {"": style} | {f"#{part}": text for part, text in marks(desire).items()}


class DesirePanel:
    """A table with a column a round, and rows for the vertex asked and its first neighbors."""

    def __init__(self, names: Mapping[int, str], label: Callable[[int, int], str]) -> None:
        self._label = label
        self._names, self._in_all = dict(islice(names.items(), _MOST_ROWS)), len(names)
        self._rows: dict[int, int] = {next(iter(names)): 0}  # each with the step that adds it
        self._cells: dict[tuple[int, int], int] = {}

    def fill(self, vertex: int, round: int, desire: float, style: str, step: int) -> dict[str, str]:
        """Return the changes that fill a vertex's cell for a round, if the vertex has a row."""
        if vertex not in self._names:
            return {}
        self._rows.setdefault(vertex, step)
        self._cells.setdefault((vertex, round), step)
        return {_cell(vertex, round): style, f"{_cell(vertex, round)}#figure": in_words(desire)}

    def drawing(self) -> DrawingBuilder:
        firsts: dict[int, int] = {}
        for (_, round), since in self._cells.items():
            firsts.setdefault(round, since)
        is_long = any(len(name) > _LONGEST_SHORT_NAME for name in self._names.values())
        names, rows = _NAMES_SHARE[is_long], max(4, len(self._rows))
        column = (1 - names) / max(_FEWEST_COLUMNS, len(firsts))

        def across(round: int) -> float:
            return names + (round - 0.5) * column if round else 0.35 * names

        others = "its neighbors" if self._in_all <= _MOST_ROWS else f"{_MOST_ROWS - 1} neighbors"
        fields: DrawingOptions = {
            "title": "Desires, round by round",
            "subtitle": f"of {next(iter(self._names.values()))} and {others}",
            "columns": ceil(1 / column),
            "rows": rows,
            "hasCaptions": True,
            "xTicks": [
                (across(0), "round", 0),
                *((across(i), f"{i:,}", s) for i, s in firsts.items()),
            ],
        }
        drawing, heights = DrawingBuilder(fields), {}
        for row, (vertex, since) in enumerate(self._rows.items()):
            heights[vertex], name = (row + 0.5) / rows, self._names[vertex]
            at, label = (across(0), heights[vertex]), self._label(vertex, _LONGEST_NAME)
            drawing.add_node(
                _cell(vertex, 0), label, at, title=name, style="edge seen", since=since
            )
        for (vertex, round), since in self._cells.items():
            node, at = _cell(vertex, round), (across(round), heights[vertex])
            title, subject = self._names[vertex], vertex_subject(vertex)
            drawing.add_node(node, "", at, subject=subject, title=title, since=since)
            drawing.add_edge(_cell(vertex, round - 1), node, since=since, style="link lifeline")
        return drawing


def _cell(vertex: int, round: int) -> str:
    return f"q{vertex}.{round}"
