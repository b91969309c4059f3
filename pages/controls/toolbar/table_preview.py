"""How a table was read, and the controls that correct it."""

from collections.abc import Callable
from functools import partial
from html import escape

import streamlit as st

from lca_core.formats.preview import Line, Preview
from lca_core.wording import count
from pages.controls.widgets import choice
from pages.controls.workarounds import bound

Change = Callable[[str, object], object]

_ROWS = {
    "links": "A link",
    "neighbors": "A vertex with its neighbors",
    "hyperedges": "A hyperedge",
    "incidences": "A vertex and its hyperedge",
    "clauses": "A clause",
    "matrix": "A row of an adjacency matrix",
    "ends": "One end of every link",
}
_SEPARATORS = {"": "Automatic", " ": "Spaces", "\t": "Tab", ",": "Comma", ";": "Semicolon"}
_SEPARATORS |= {"|": "Bar", ":": "Colon", "-": "Dash"}
_PAIRS = {"links": ("One end", "Other end"), "incidences": ("Vertex", "Hyperedge")}


def show_rows(preview: Preview) -> None:
    roles = "".join(
        f'<th scope="col" class="{_style(role)}">{number} · {role or "ignored"}</th>'
        for number, role in enumerate(preview.roles, 1)
    )
    body = "".join(_row(line, preview.roles) for line in preview.lines)
    if preview.more:
        more = f"and {count(preview.more, 'more row')}"
        body += f'<tr><td></td><td class="unused" colspan="{len(preview.roles)}">{more}</td></tr>'
    st.html(
        '<div class="app-rows" tabindex="0" role="region" aria-label="The first rows"><table>'
        f'<tr><th scope="col">Line</th>{roles}</tr>{body}</table></div>'
    )


def _style(role: str) -> str:
    return "used" if role else "unused"


def _row(line: Line, roles: list[str]) -> str:
    if line.use == "skipped":
        text = escape(line.cells[0])
        cells = f'<td class="unused" colspan="{len(roles)}">skipped: <s>{text}</s></td>'
    else:
        cells = "".join(
            f'<td class="{_style(role)}">{escape(cell)}</td>'
            for role, cell in zip(roles, [*line.cells, *[""] * len(roles)], strict=False)
        )
    return f'<tr class="{line.use}"><th scope="row">{line.number}</th>{cells}</tr>'


def show_choices(preview: Preview, change: Change) -> None:
    used = preview.used
    # First, since it is asked about most, and a small screen cuts off the last control.
    tie = bound("table-header", used.header, partial(change, "header"))
    st.toggle("The first row is a header", bool(used.header), **tie)
    choice("table-rows", "Each row is", _ROWS, used.rows or "links", partial(change, "rows"))
    with st.container():
        _column_choices(preview, change)
    with st.container(horizontal=True):
        if preview.sheets:
            sheets = {title: title for title in preview.sheets}
            choice(
                _named("sheet", sheets), "Sheet", sheets, str(used.sheet), partial(change, "sheet")
            )
        if preview.is_text:
            own = used.separator or ""
            titles = _SEPARATORS | {own: _SEPARATORS.get(own, own)}
            choice(
                _named("separator", titles),
                "Separator",
                titles,
                own,
                lambda new: change("separator", new or None),
            )
        if preview.is_text or preview.sheets:
            tie = bound("table-skip", used.skip, partial(change, "skip"))
            st.number_input("Lines to skip", 0, 10**9 - 1, used.skip, **tie)


def _named(widget: str, titles: dict[str, str]) -> str:
    """If a widget outlived its titles, the browser would report the old one as a new choice."""
    return f"table-{widget}-{hash(tuple(titles.values()))}"


def _column_choices(preview: Preview, change: Change) -> None:
    titles = {
        str(number): f"{number} · {name}" if name else f"Column {number}"
        for number, name in enumerate(preview.names, 1)
    }
    chosen, rows = [str(column) for column in preview.used.columns or ()], preview.used.rows
    if len(titles) < 2 or rows in ("matrix", "ends") or not titles.keys() >= set(chosen):
        return

    def choose(columns: list[str]) -> None:
        change("columns", tuple(map(int, columns)) or None)

    if rows not in _PAIRS:
        label = "The vertex, then its neighbors" if rows == "neighbors" else "Columns"
        tie = bound(_named("columns", titles), chosen, choose)
        st.multiselect(label, titles, chosen, titles.__getitem__, placeholder="All columns", **tie)
        return
    one, other = (chosen or ["1", "2"])[:2]
    with st.container(horizontal=True):
        first, second = _PAIRS[rows]
        # Choosing the other's column swaps the two.
        choice(
            _named("one", titles),
            first,
            titles,
            one,
            lambda new: choose([new, one if new == other else other]),
        )
        choice(
            _named("other", titles),
            second,
            titles,
            other,
            lambda new: choose([other if new == one else one, new]),
        )
