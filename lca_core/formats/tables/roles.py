"""The one place that says what a table's rows and columns are.

The user's word decides first, then the syntax, then the header, and last the cells. Where nothing
is convincing, the layout is only a proposal, and carries a doubt.
"""

import re
from collections import Counter
from itertools import chain

from lca_core.formats.choices import ROWS
from lca_core.formats.document import Document
from lca_core.formats.tables import columns, misfits, shapes
from lca_core.formats.tables.headers import find_top
from lca_core.formats.tables.table import (
    SAMPLE,
    Layout,
    Row,
    Table,
    cells_of,
    is_count,
    sort_of,
)
from lca_core.wording import listing, quote

_EDGE_NAME = re.compile(r"(e|h|s|(hyper)?edge|set)[ _]?[0-9]+", re.IGNORECASE)
_TITLES = ("edges", "links", "vertices", "nodes", "graph")
_OR_HYPEREDGES = "If each row is a hyperedge, use --as hypergraph."
_GUESSES = {
    "links": f"Read each row as a link followed by its weight or other data. {_OR_HYPEREDGES}",
    "neighbors": f"Read each row as a vertex followed by its neighbors. {_OR_HYPEREDGES}",
    "ends": f"Read the two rows as the two ends of each link. {_OR_HYPEREDGES}",
    "hyperedges": "Read each row as a hyperedge. For links or neighbors, use --as graph.",
    "clauses": "Read each row as a clause. For links, use --as graph.",
}
_NAME_ENDS = "Name the two ends with --columns, or use --as hypergraph."


def lay_out(document: Document, table: Table) -> Layout:
    document.layout = layout = find_top(document, table)
    if layout.start >= len(table.rows):
        raise document.error("there are no edges, only a header, comments or empty rows.")
    _Roles(document, table, layout).assign()
    chosen = document.reading._asdict()
    layout.doubts = {key: text for key, text in layout.doubts.items() if chosen[key] is None}
    return layout


class _Roles:
    """`sample` and `names` hold only the columns in `used`, and a place counts among those."""

    def __init__(self, document: Document, table: Table, layout: Layout) -> None:
        self.document, self.table, self.layout, self.kind = document, table, layout, document.kind
        self.body = body = table.rows[layout.start :]
        self.width = max(map(len, body))
        self.used = list(range(self.width))
        if document.reading.columns:
            self.used = list(map(self._column, document.reading.columns))
        elif not table.is_typed and not all(map(all, body)):
            self.used = sorted({c for row in body for c, cell in enumerate(row) if cell})
        if layout.names[:1] == [""] and self.used[2:] and not document.reading.columns:
            self.used = [column for column in self.used if column]  # it names the rows
        self.sample, self.names = body[:SAMPLE], layout.names
        if self.used != list(range(self.width)) or document.reading.columns:
            layout.columns = tuple(self.used)
            self.sample, self.names = list(map(self._picked, self.sample)), self._picked(self.names)

    def assign(self) -> None:
        layout, table, reading = self.layout, self.table, self.document.reading
        layout.is_labeled = table.is_labeled and not reading.columns
        rows = reading.rows or self._by_syntax() or self._by_header() or self._by_cells()
        if rows in ("links", "incidences") and len(layout.columns) != 2 and not table.has_chains:
            if reading.columns:
                raise self.document.error(f"--columns must name two columns for {rows}.")
            self._take(*self._usual_pair(rows))
        if reading.rows in ("neighbors", "hyperedges") and not table.is_labeled:
            layout.inner = shapes.inner_separator([row[-2:] for row in self.sample], is_list=True)
            is_named = bool(columns.named(self.names[:1], columns.EDGE))
            layout.is_labeled = is_named or bool(layout.inner and len(self.used) == 2)
        layout.rows = rows
        self._doubt_names()
        self._doubt_columns()
        self._doubt_first_row()

    def _column(self, name: str | int) -> int:
        names = self.layout.names
        for spell in (str, str.casefold):
            if isinstance(name, str) and name and spell(name) in map(spell, names):
                return list(map(spell, names)).index(spell(name))
        if is_count(str(name)) and 1 <= int(name) <= max(self.width, len(names)):
            return int(name) - 1
        known = [*map(quote, filter(None, names[:8])), f"a number from 1 to {self.width}"]
        raise self.document.error(f"--columns has {quote(name)}, not {listing(known, 9, 'or')}.")

    def _picked(self, row: Row) -> Row:
        cells = [row[column] if column < len(row) else "" for column in self.used]
        while cells and not cells[-1]:
            cells.pop()
        return cells

    def _take(self, *places: int) -> None:
        beyond = range(self.width, self.width + max(places) + 1)  # a header may be the widest row
        self.layout.columns = tuple(map([*self.used, *beyond].__getitem__, places))

    def _allows(self, rows: str) -> bool:
        return self.kind in (None, ROWS[rows])

    def _guessed(self, rows: str) -> str:
        self.layout.is_kind_open = rows != "clauses"
        if not self.kind:
            self.document.warnings.append(_GUESSES[rows])
        return rows

    def _doubt(self, choice: str, text: str) -> None:
        if not self.kind:  # --as alone is enough to open such a file
            self.layout.doubts.setdefault(choice, text)

    def _by_syntax(self) -> str | None:
        table, rows = self.table, self.body
        if self.kind == "cnf":
            return "clauses"
        if not table.is_labeled:
            is_weighted = table.is_typed and self.width == 3
            if table.rows_are and self._allows(table.rows_are):
                return self._guessed(table.rows_are) if is_weighted else table.rows_are
            return None
        heads = {row[0] for row in rows}
        if table.has_arrows and self._allows("links"):
            widths, recur = set(map(len, rows)), len(heads) < len(rows)
            table.has_chains &= not (
                widths == {3} and shapes.has_measures(self.sample)
            )  # a - b - 5
            if table.has_chains and not shapes.is_mutual(rows):
                if not recur and len(rows) > 1:
                    self.layout.doubts["rows"] = (
                        "a -> b -> c may be a path, or a vertex with its neighbors. "
                        "Use --rows links or --rows neighbors."
                    )
                return "links"
            if widths == {2} or (widths == {3} and (recur or shapes.has_measures(self.sample))):
                return "links"
            is_apart = {*cells_of(rows, 0, 1)}.isdisjoint(cells_of(rows, 2))
            if (
                widths == {3}
                and len(rows) > 2
                and is_apart
                and not heads.isdisjoint(cells_of(rows, 1))
            ):
                self.layout.doubts["rows"] = (
                    "the last of each row may be a weight or a neighbor. "
                    "Use --rows links or --rows neighbors."
                )
        # A label that no row lists may as well name a hyperedge.
        is_open = len(heads) == len(rows) and heads.isdisjoint(chain(*(r[1:] for r in rows)))
        is_named = columns.named(self.names[:1], columns.EDGE) or table.rows_are == "hyperedges"
        is_named = is_open and (is_named or all(map(_EDGE_NAME.fullmatch, heads)))
        if is_named and self._allows("links") and set(map(len, rows)) == {3} and len(rows) > 2:
            self.layout.is_kind_open = True
            return self._of_pair(1, 2)
        titles = [head for head in heads if head.lower() in _TITLES or " " in head]
        if is_open and titles and not (is_named or table.has_arrows or table.is_typed):
            advice = "Use --rows neighbors or hyperedges, or put one link on each line."
            self._doubt("rows", f"{quote(min(titles))} may be no vertex. {advice}")
        are_edges = self.kind == "hypergraph" or (is_named and not self.kind)
        role = "hyperedges" if are_edges else "neighbors"
        return self._guessed(role) if is_open else role

    def _by_header(self) -> str | None:
        names, ends = self.names, columns.named_ends(self.names)
        lists = [place for place in columns.named(names, columns.NEIGHBOR) if place]
        if lists and not columns.names_ends(names) and self._allows("neighbors"):
            runs_on = lists == [len(names) - 1] and len(self.used) > len(names)
            if (len(lists) > 1 or runs_on) and not shapes.has_measures(self.sample):
                self._take(0, *(range(lists[0], len(self.used)) if runs_on else lists))
                return "neighbors"
            if not ends and (len(names) == 2 or columns.is_plural(names[lists[0]])):
                return self._of_pair(0, lists[0])
        if ends:
            rows = self._of_pair(*self._best(ends))
            return "hyperedges" if self.kind == "hypergraph" else rows
        if self._allows("hyperedges") and (named := self._of_named_edges()):
            return named
        if names and not columns.numbered(names) and self._allows("links"):
            return self._of_other_columns()
        return None

    def _best(self, candidates: list[columns.Ends]) -> tuple[int, int]:
        """Of several pairs, ids tell more vertices apart than their types or labels do."""

        def merit(ends: columns.Ends) -> tuple[bool, bool, int]:
            cells = set(cells_of(self.sample, *ends.columns))
            return any(sort_of(cell) != "measure" for cell in cells), ends.is_sure, len(cells)

        best, *others = sorted(candidates, key=merit, reverse=True)
        if others and not best.is_sure and merit(others[0])[0] and merit(others[0]) != merit(best):
            self._doubt("columns", f"several pairs of columns could be the ends. {_NAME_ENDS}")
        return best.columns

    def _of_named_edges(self) -> str | None:
        names, layout = self.names, self.layout
        edges, vertices = columns.named(names, columns.EDGE), columns.named(names, columns.VERTEX)
        if not edges or not (vertices or (edges == [0] and len(self.used) > 3)):
            return None
        if not vertices and columns.named(names, columns.ATTRIBUTE):
            return None
        if len(vertices) == 1 and len(self.used) <= len(names):
            pairs = [cells_of([row], edges[0], vertices[0]) for row in self.sample]
            layout.inner = shapes.inner_separator(pairs, columns.is_plural(names[vertices[0]]))
            if not layout.inner:
                return "incidences"
        self._take(edges[0], *(vertices if layout.inner else range(edges[0] + 1, len(self.used))))
        layout.is_labeled = True
        return "hyperedges"

    def _of_other_columns(self) -> str | None:
        """A header that does not name the ends may still say what the other columns are."""
        names, data = self.names, columns.named(self.names, columns.ATTRIBUTE)
        free = [place for place in range(len(self.used)) if place not in data]
        keys = [p for p in columns.named(names, columns.KEY) if shapes.is_unique(self.sample, p)]
        pair = shapes.shared_columns(self.sample, [p for p in free if p not in keys])
        pair = pair or shapes.shared_columns(self.sample, free)
        is_first = pair and [p for p in free if p in pair or p not in keys][:2] == list(pair)
        if pair and len(self.used) > 2 and (data or set(keys) - set(pair)) and is_first:
            return self._of_pair(*pair)
        if pair and pair != (0, 1) and not self.kind:
            first, second = (set(cells_of(self.sample, place)) for place in pair)
            if not all(map(is_count, first)) or (pair[0] in keys and second < first):
                return self._of_pair(*pair)
            if all(map(is_count, cells_of(self.sample, 0, 1))):  # numbers may meet by chance
                self._doubt("columns", f"the header does not say which are the ends. {_NAME_ENDS}")
                return self._of_pair(*pair)
        if [columns.plain(name) for name in names[:2]] in (["id", "label"], ["id", "name"]):
            self._doubt("columns", f"this looks like a table of nodes. {_NAME_ENDS}")
        elif (
            len(free) < 2 or 1 in data or (not pair and 0 in data + keys and 2 in free and free[2:])
        ):
            self._doubt("columns", f"the header does not name two ends of a link. {_NAME_ENDS}")
        return self._of_pair(free[0], free[1]) if data and len(free) > 1 else None

    def _of_pair(self, first: int, second: int) -> str:
        """Links, unless the second cell holds several names."""
        self._take(first, second)
        layout, table = self.layout, self.table
        pairs = [cells_of([row], first, second) for row in self.sample]
        name = self.names[second : second + 1]
        is_list = bool(columns.named(name, columns.NEIGHBOR)) and columns.is_plural(name[0])
        inner = shapes.inner_separator(pairs, is_list)
        # Our quotes make a name whole, and say nothing only where a list would need them too.
        may_be_list = inner == table.separator == "," and shapes.is_unique(pairs, 0)
        may_be_list &= not any(row[0] in shapes.parts_of(row[1], ",") for row in pairs if row[1:])
        if table.is_as_we_write and not may_be_list:
            return "links"
        advice = "Use --rows links or --rows neighbors."
        if not inner:
            if mark := shapes.unexplained_mark(pairs):
                self._doubt("rows", f"a cell with {quote(mark)} may be one name or more. {advice}")
            return "links"
        layout.inner = inner
        lists = [shapes.parts_of(cell, inner) for cell in cells_of(pairs, 1)]
        if all(len(set(names)) < len(names) for names in lists):
            self._doubt("rows", f"each list would name a neighbor twice. {advice}")
        self.document.warnings.append(
            f"Read a cell with {quote(inner)} as several neighbors. For one name, use --rows links."
        )
        below = chain(*(shapes.parts_of(cell, inner) for cell in chain(*pairs[1:])))
        if not layout.names and inner not in "".join(pairs[0]) and set(below).isdisjoint(pairs[0]):
            self._doubt("header", "the first row may be a header. Use --header or --no-header.")
        return "neighbors"

    def _by_cells(self) -> str:
        rows, table, width = self.sample, self.table, len(self.used)
        if self.kind == "hypergraph":
            self.layout.is_kind_open = width > 2
            return "hyperedges"
        if not self.kind and (verdict := shapes.are_clauses(rows)) is not False:
            if verdict is None:
                self._doubt("rows", "signed numbers may be literals. Use --as cnf or --as graph.")
            return self._guessed("clauses")
        if width < 2 and not table.is_typed:
            raise self.document.error(
                "no line holds an edge. Separate its vertices by spaces, tabs, commas or "
                "semicolons, or use --separator.",
                table.lines[self.layout.start],
            )
        if width <= 2:
            return self._of_pair(0, 1)
        if table.separator == " " and shapes.is_prose(rows):
            self._doubt("rows", "this looks like prose. For hyperedges, use --as hypergraph.")
        verdict = shapes.are_ends(rows)
        if verdict is None:
            self._doubt("rows", "these may be two lists of ends. Use --rows ends or hyperedges.")
        if verdict or (verdict is None and not self.kind):
            return self._guessed("ends")
        if len(rows) == 1 and width > 3:
            self._doubt("rows", "all names are on one line. Put one edge on each, or use --rows.")
        is_listed = min(map(len, self.body)) == 1 or shapes.is_mutual(self.body)
        if not self.layout.columns and is_listed and shapes.is_closed(self.body):
            return self._guessed("neighbors")
        places, is_sure = shapes.ends_elsewhere(rows, self.document.extension == ".sif")
        if places and (is_sure or not self.kind):
            if not is_sure:
                self._doubt("columns", f"it is unclear which columns are the ends. {_NAME_ENDS}")
            self._take(*places)
            self.layout.is_kind_open = True
            return "links" if len(places) == 2 else "neighbors"
        if self.kind == "graph":
            return self._guessed("neighbors" if shapes.is_ragged(self.body) else "links")
        is_named = "hyper" in re.split(r"[\\/]", self.document.name)[-1].lower()
        is_uniform = len(set(map(len, self.body))) == 1 and not is_named
        has_data = shapes.has_measures(rows) or (
            is_uniform and (self._has_weights() or shapes.has_attributes(rows, table))
        )
        if self.names and not columns.numbered(self.names) and shapes.is_numbered(rows):
            return self._of_pair(0, 1)  # which _doubt_columns questions
        if has_data is None:
            self._doubt(
                "rows", "the third column may hold vertices. Use --rows links or hyperedges."
            )
        if has_data is not False:
            self._guessed("links")
            return self._of_pair(0, 1)
        if not is_named and (cause := shapes.unlike_hyperedges(rows, table.rows[0])):
            self._doubt("rows", f"{cause}. Say what a row is with --rows, and perhaps --columns.")
        return self._guessed("hyperedges")

    def _has_weights(self) -> bool:
        """Below a count of the vertices, a larger number is none of them."""
        third = filter(is_count, cells_of(self.sample, 2))
        return 0 < self.layout.vertices < max(map(int, third), default=0)

    def _usual_pair(self, rows: str) -> tuple[int, ...]:
        """The two columns, where only the role of the rows is known."""
        names = self.names
        edges, vertices = columns.named(names, columns.EDGE), columns.named(names, columns.VERTEX)
        if rows == "incidences" and edges and vertices:
            return vertices[0], edges[0]
        if rows == "incidences":
            is_edge_first = 0 in edges or all(map(_EDGE_NAME.fullmatch, cells_of(self.sample, 0)))
            return (1, 0) if is_edge_first or 1 in vertices else (0, 1)
        if ends := columns.named_ends(names):
            return self._best(ends)
        places, is_sure = shapes.ends_elsewhere(self.sample)
        return places[:2] if is_sure and not self.table.rows_are else (0, 1)

    def _doubt_names(self) -> None:
        layout, rows = self.layout, self.body[:SAMPLE]
        if self.table.is_as_we_write or self.kind == "hypergraph" or layout.rows == "clauses":
            return
        places = layout.columns if layout.names else sorted({0, *layout.columns})
        picked = [cells_of([row], *places) for row in rows] if layout.columns else rows
        if not self.table.is_typed and (blank := misfits.missing_value(picked)):
            advice = f"If so, delete it. If it is a vertex, use --rows {layout.rows}."
            self._doubt("rows", f"{quote(blank)} may stand for no vertex. {advice}")
        is_cut_by_us = not (self.table.format or columns.names_ends(layout.names) or layout.inner)
        odd = misfits.misfit(picked) if is_cut_by_us else None
        if odd and f'"{odd}"' not in self.document.text:
            layout.doubts["rows"] = (
                f"{quote(odd)} would be a vertex, so this is hardly a list of edges. Put one edge "
                "on each line, or say how to read it with --separator, --skip and --rows."
            )

    def _doubt_columns(self) -> None:
        layout, rows = self.layout, self.body[:SAMPLE]
        if layout.rows != "links" or self.table.has_chains or self.table.rows_are:
            return
        widths, pairs = set(map(len, rows)), {(*cells_of([r], *layout.columns),) for r in rows}
        if layout.columns and len(pairs) == 1 and len(set(map(tuple, rows))) > 2:
            self._doubt("columns", f"every row would be the same link. {_NAME_ENDS}")
        if self.table.separator == " " and len(widths) > 1 and 0 < len(layout.names) < max(widths):
            sorts = [set(map(sort_of, cells_of(rows, c))) for c in (0, 1, len(layout.names))]
            if "name" in sorts[2] or any({"name", "count"} <= found for found in sorts):
                self._doubt(
                    "separator",
                    "spaces part the columns, but names seem to hold some, or cells are empty. "
                    "Save the table as CSV, or use --separator space.",
                )
        elif layout.columns in ((), (0, 1)) and not columns.named_ends(layout.names):
            is_odd = layout.names or any(row[:1] == row[1:2] for row in rows)
            if is_odd and not layout.vertices and shapes.is_numbered(rows):
                self._take(1, 2)
                self._doubt("columns", f"the first column may only number the rows. {_NAME_ENDS}")

    def _doubt_first_row(self) -> None:
        """A link that touches no other is more often a header, if all other links do touch."""
        layout, (first, *rows) = self.layout, self.body[:SAMPLE]
        if layout.has_header or not layout.is_header_open or ROWS[layout.rows] != "graph":
            return
        uses = Counter(chain.from_iterable(row[:2] for row in rows))
        if layout.rows != "links" or len(rows) < 3 or len(uses) >= 1.5 * len(rows):
            return
        is_known = columns.named_ends(first) or any(map(columns.is_heading, first))
        is_known = is_known or "".join(first).lower() in ("xy", "uv", "ij")
        is_single = all(sum(uses[cell] for cell in row[:2]) > 2 for row in rows if row[1:])
        line = f"line {self.table.lines[layout.top]}"
        is_long = len(rows) > (7 if self.table.separator.isspace() else 3)  # a CSV often has one
        if is_known or (is_single and is_long and not shapes.are_codes(first[:2])):
            self._doubt("header", f"{line} may be a header. Use --header or --no-header.")
        if "header" not in layout.doubts and self.document.reading.header is None:
            self.document.warnings.append(
                f"Read {line} as a link, though its names occur nowhere else. "
                "If it is a header, use --header."
            )
