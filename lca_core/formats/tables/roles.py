"""The one place that says what a table's rows and columns are.

The user's word decides first, then the syntax, then the header, and last the cells. Where nothing
is convincing, the layout is only a proposal, and carries a doubt.
"""

import re
from itertools import chain

from lca_core.formats.choices import ROWS
from lca_core.formats.document import Document
from lca_core.formats.tables import columns, shapes
from lca_core.formats.tables.counts import find_counts
from lca_core.formats.tables.headers import find_header
from lca_core.formats.tables.table import SAMPLE, Layout, Row, Table, cells_of, is_count, sort_of
from lca_core.wording import listing, quote

_EDGE_NAME = re.compile(r"(e|h|s|(hyper)?edge|set)[ _]?[0-9]+", re.IGNORECASE)
_WIDTHS = {"links": 2, "incidences": 2}


def lay_out(document: Document, table: Table) -> Layout:
    reading, layout = document.reading, Layout()
    document.layout = layout
    is_counted = reading.skip is None and not (table.is_typed or table.has_header or reading.header)
    is_counted &= reading.rows not in ("clauses", "ends") and document.kind != "cnf"
    is_counted &= not table.is_bipartite and document.extension != ".hyperedges"
    if is_counted and (table.titles or not table.is_labeled):
        find_counts(table, layout)
    layout.top = max(layout.top, table.titles)
    counted = layout.top
    if table.rows[counted:]:
        find_header(table, layout, reading)
    if is_counted and not counted and layout.start and not table.is_labeled:  # below a title
        below = Layout(top=layout.start)
        find_counts(table, below)
        if below.top > layout.start and not below.doubts and not columns.named_ends(layout.names):
            document.layout = layout = below
    body = table.rows[layout.start :]
    if not body:
        raise document.error("there are no edges, only a header, comments or empty rows.")
    _Roles(document, table, layout, body).assign()
    settled = {"rows": reading.rows, "columns": reading.columns, "header": reading.header}
    layout.doubts = {key: text for key, text in layout.doubts.items() if settled.get(key) is None}
    return layout


class _Roles:
    def __init__(self, document: Document, table: Table, layout: Layout, body: list[Row]) -> None:
        self.document, self.table, self.layout, self.body = document, table, layout, body
        self.kind, self.names = document.kind, layout.names
        self.sample = body[:SAMPLE]
        self.width = max(map(len, body))
        self.used = list(range(self.width))
        if not all(map(all, body)):
            self.used = sorted({c for row in body for c, cell in enumerate(row) if cell})
        if self.names[:1] == [""] and len(self.used) > 2 and self.used[0] == 0:
            del self.used[0]  # the names of the rows

    def assign(self) -> None:
        layout, reading = self.layout, self.document.reading
        if reading.columns:
            self.used = [self._column(name) for name in reading.columns]
        if len(self.used) < self.width or reading.columns:
            layout.columns = tuple(self.used)
            self.sample = [self._picked(row) for row in self.sample]
            self.names = self._picked(self.names)
        layout.rows = reading.rows or self._guess()
        if layout.rows in _WIDTHS and len(layout.columns) != 2 and not self.table.has_chains:
            if reading.columns:
                raise self.document.error(f"--columns must name two columns for {layout.rows}.")
            self._choose(layout.rows)
        if layout.rows in ("neighbors", "hyperedges") and not self.table.is_labeled:
            layout.inner = (
                layout.inner or (reading.rows and shapes.inner_separator(self.sample, True)) or ""
            )
        layout.is_labeled |= self.table.is_labeled
        if not self.table.is_typed and not columns.names_ends(layout.names):
            self._doubt_names()

    def _column(self, name: str | int) -> int:
        for spell in (str, str.casefold):
            if isinstance(name, str) and name and spell(name) in map(spell, self.names):
                return list(map(spell, self.names)).index(spell(name))
        if is_count(str(name)) and 1 <= int(name) <= self.width:
            return int(name) - 1
        known = [*map(quote, filter(None, self.names)), f"a number from 1 to {self.width}"]
        raise self.document.error(f"--columns has {quote(name)}, not {listing(known, 9, 'or')}.")

    def _picked(self, row: Row) -> Row:
        cells = [row[column] if column < len(row) else "" for column in self.used]
        while cells and not cells[-1]:
            cells.pop()
        return cells

    def _take(self, *places: int) -> None:
        self.layout.columns = tuple(
            self.used[p] if p < len(self.used) else self.width + p for p in places
        )

    def _allows(self, rows: str) -> bool:
        return self.kind in (None, ROWS[rows])

    def _warn(self, text: str, advice: str) -> None:
        self.layout.is_kind_open = True
        if not self.kind:
            self.document.warnings.append(f"{text} {advice}")

    def _doubt(self, choice: str, text: str) -> None:
        """--as has always ended the questions about rows and columns."""
        if not self.kind:
            self.layout.doubts.setdefault(choice, text)

    def _guess(self) -> str:
        table = self.table
        if self.kind == "cnf":
            return "clauses"
        if table.is_labeled:
            return self._of_labeled()
        if table.rows_are and self._allows(table.rows_are):
            self.layout.is_kind_open = (
                table.is_typed and table.rows_are == "links" and self.width > 2
            )
            return table.rows_are
        return self._by_header() or self._by_cells()

    def _of_labeled(self) -> str:
        """A label that no row lists may as well name a hyperedge."""
        table, rows = self.table, self.body
        heads = {row[0] for row in rows}
        if table.has_chains and self._allows("links") and not shapes.is_mutual(rows):
            if len(heads) == len(rows) > 1:
                self.layout.doubts["rows"] = (
                    "a -> b -> c may be a path, or a vertex with its neighbors. "
                    "Use --rows links or --rows neighbors."
                )
            return "links"
        if table.has_arrows and self._allows("links"):
            widths = set(map(len, self.sample))
            is_weighted = shapes.has_measures(self.sample) or len(heads) < len(rows)
            if widths == {2} or (widths == {3} and is_weighted):
                return "links"
        members = chain.from_iterable(row[1:] for row in rows)
        if len(heads) < len(rows) or not heads.isdisjoint(members):
            return "hyperedges" if self.kind == "hypergraph" else "neighbors"
        is_named = columns.named(self.names[:1], columns.EDGE) or all(
            map(_EDGE_NAME.fullmatch, heads)
        )
        is_named = is_named or table.rows_are == "hyperedges"
        if self.kind == "hypergraph" or (is_named and not self.kind):
            self._warn(
                "Read each line as a named hyperedge.", "For an adjacency list, use --as graph."
            )
            return "hyperedges"
        self._warn(
            "Read an adjacency list.", "If each line is a named hyperedge, use --as hypergraph."
        )
        return "neighbors"

    def _by_header(self) -> str | None:
        names, layout = self.names, self.layout
        edges, vertices = columns.named(names, columns.EDGE), columns.named(names, columns.VERTEX)
        lists = [c for c in columns.named(names, columns.NEIGHBOR) if c > 0]
        ends = columns.named_ends(names)
        if lists and not columns.names_ends(names) and self._allows("neighbors"):
            is_spread = len(lists) > 1 or (
                lists == [len(names) - 1] and len(self.used) > len(names)
            )
            if is_spread and not shapes.has_measures(self.sample):
                self._take(0, *(lists if len(lists) > 1 else range(lists[0], len(self.used))))
                return "neighbors"
            if not ends and (len(names) == 2 or names[lists[0]].endswith("s")):
                return self._of_pair(0, lists[0], is_list=names[lists[0]].endswith("s"))
        if ends:
            rows = self._of_pair(*self._best(ends))
            return "hyperedges" if self.kind == "hypergraph" else rows
        if edges and self._allows("hyperedges"):
            pairs = [cells_of([row], edges[0], *vertices[:1]) for row in self.sample]
            layout.inner = shapes.inner_separator(pairs, True) if len(vertices) == 1 else ""
            if len(vertices) == 1 and not layout.inner and len(self.used) <= len(names):
                self._take(vertices[0], edges[0])
                return "incidences"
            if vertices or (edges == [0] and len(self.used) > 3):
                self._take(edges[0], *(vertices if layout.inner else range(1, len(self.used))))
                layout.is_labeled = True
                return "hyperedges"
        if not names or columns.numbered(names) or not self._allows("links"):
            return None
        self._doubt_header()
        free = [c for c in range(len(self.used)) if not self._is_data(c)]
        if len(self.used) > 2 and len(free) == 2:
            return self._of_pair(*free)
        if len(names) > 2 and columns.named(names[2:3], columns.ATTRIBUTE) and free[:2] == [0, 1]:
            return self._of_pair(*(shapes.shared_columns(self.sample, free) or (0, 1)))
        return None

    def _is_data(self, column: int) -> bool:
        name = self.names[column : column + 1]
        cells = cells_of(self.sample, column)
        is_key = name and re.fullmatch(
            r"(edge|link|row)?(id|no|nr|num(ber)?)|edge|link|row", columns.plain(name[0])
        )
        if is_key and len(set(cells)) == len(cells):  # unless another column points at it
            others = [c for c in range(len(self.used)) if c != column]
            return bool(shapes.shared_columns(self.sample, others)) or (
                len(others) == 2 == len(self.names) - 1
                and all(len(set(cells_of(self.sample, c))) < len(cells) for c in others)
                and len({sort_of(c) for c in cells_of(self.sample, *others)}) == 1
            )
        return bool(columns.named(name, columns.ATTRIBUTE))

    def _doubt_header(self) -> None:
        names = [columns.plain(name) for name in self.names]
        advice = "Use the table of links, or name the two ends with --columns."
        is_linked = shapes.shared_columns(self.sample, range(len(self.used)))
        if names[:2] in (["id", "label"], ["id", "name"]) and not is_linked:
            self._doubt("columns", f"this looks like a table of nodes. {advice}")
        elif columns.named(self.names[:2], columns.ATTRIBUTE) and not is_linked:
            end = {"source", "target"}.intersection(names)
            cause = f"has a {end.pop()} column, but not both" if end else "names no two"
            if len(self.used) - len(columns.named(self.names, columns.ATTRIBUTE)) != 2:
                self._doubt("columns", f"the header {cause} ends of a link. {advice}")

    def _best(self, candidates: list[columns.Ends]) -> tuple[int, int]:
        """Of several pairs, ids tell more vertices apart than their types or labels do."""

        def merit(ends: columns.Ends) -> tuple[bool, bool, int]:
            cells = set(cells_of(self.sample, *ends.columns))
            return any(sort_of(cell) != "measure" for cell in cells), ends.is_sure, len(cells)

        best, *others = sorted(candidates, key=merit, reverse=True)
        if others and not best.is_sure and merit(others[0])[0] and merit(others[0]) != merit(best):
            pairs = (
                " and ".join(quote(self.names[c]) for c in e.columns) for e in (best, others[0])
            )
            self._doubt("columns", f"the ends may be {', or '.join(pairs)}. Choose with --columns.")
        return best.columns

    def _of_pair(self, first: int, second: int, is_list: bool = False) -> str:
        self._take(first, second)
        pairs = [cells_of([row], first, second) for row in self.sample]
        self.layout.inner = shapes.inner_separator(pairs, is_list)
        if self.layout.inner:
            self.document.warnings.append(
                f"Read a cell with {quote(self.layout.inner)} as several neighbors. "
                "If it is one name, use --rows links."
            )
            return "neighbors"
        if mark := shapes.unexplained_mark(pairs):
            self._doubt(
                "rows",
                f"a cell with {quote(mark)} may be one name or several. "
                "Use --rows links or --rows neighbors.",
            )
        return "links"

    def _by_cells(self) -> str:
        rows, layout, document = self.sample, self.layout, self.document
        width = len(self.used)
        if not self.kind and (verdict := shapes.are_clauses(rows)) is not False:
            if verdict is None:
                self._doubt("rows", "signed numbers may be literals. Use --as cnf or --as graph.")
            document.warnings.append("Read each row as a clause. For links, use --as graph.")
            return "clauses"
        if self.kind == "hypergraph":
            layout.is_kind_open = width > 2
            layout.inner = shapes.inner_separator(rows, False) if width == 2 else ""
            return "hyperedges"
        if width < 2 and not self.table.is_typed:
            raise document.error(
                "no line holds an edge. Separate its vertices by spaces, tabs, commas or "
                "semicolons, or use --separator.",
                self.table.lines[layout.start],
            )
        if width <= 2:
            return self._of_pair(0, 1)
        if (verdict := shapes.are_ends(rows)) is not False and not layout.has_header:
            if verdict is None:
                self._doubt(
                    "rows",
                    "the two rows may list the two ends of links. Use --rows ends or --rows hyperedges.",
                )
            if verdict or not self.kind:
                self._warn(
                    "Read the two rows as the two ends of each link.",
                    "If each is a hyperedge, use --as hypergraph.",
                )
                return "ends"
        layout.is_kind_open = True
        if not layout.columns and shapes.is_mutual(self.body):
            self._warn(
                "Read each row as a vertex followed by its neighbors.",
                "If each row is a hyperedge, use --as hypergraph.",
            )
            return "neighbors"
        if found := shapes.ends_elsewhere(
            rows, has_header=bool(self.names), is_sif=document.extension == ".sif"
        ):
            places, is_sure = found
            if is_sure or not self.kind:
                if not is_sure:
                    numbers = ",".join(str(self.used[place] + 1) for place in places[:2])
                    self._doubt(
                        "columns",
                        f"it is unclear which columns are the ends. Use --columns {numbers} or --columns 1,2, or --as hypergraph.",
                    )
                self._take(*places)
                return "links" if len(places) == 2 else "neighbors"
        if self.kind == "graph":
            if is_ragged := shapes.is_ragged(self.body):
                document.warnings.append("Read each row as a vertex followed by its neighbors.")
            return "neighbors" if is_ragged else "links"
        is_named = "hyper" in re.split(r"[\\/]", document.name)[-1].lower()
        is_uniform = len(set(map(len, self.body))) == 1 and not is_named
        if shapes.has_measures(rows) or (
            is_uniform and shapes.has_attributes(rows, self.table.is_typed)
        ):
            self._warn(
                "Read each row as a link followed by its weight or other data.",
                "If each row is a hyperedge, use --as hypergraph.",
            )
            return self._of_pair(0, 1)
        self._warn(
            "Read each row as a hyperedge, since some have more than two cells.",
            "If each row is a link followed by its weight or other data, use --as graph.",
        )
        if not self.table.is_typed and shapes.is_prose(rows):
            self._doubt(
                "rows", "this looks like prose. If each line is an edge, use --as hypergraph."
            )
        return "hyperedges"

    def _choose(self, rows: str) -> None:
        """The two columns, where only the role of the rows is known."""
        names = self.names
        edges, vertices = columns.named(names, columns.EDGE), columns.named(names, columns.VERTEX)
        if rows == "incidences":
            heads = cells_of(self.sample, 0)
            is_edge_first = edges[:1] == [0] or all(map(_EDGE_NAME.fullmatch, heads))
            self._take(
                *(
                    (vertices[0], edges[0])
                    if edges and vertices
                    else (1, 0)
                    if is_edge_first
                    else (0, 1)
                )
            )
        elif ends := columns.named_ends(names):
            self._take(*self._best(ends))
        else:
            found = None if self.table.rows_are else shapes.ends_elsewhere(self.sample, bool(names))
            self._take(*(found[0][:2] if found and found[1] else (0, 1)))

    def _doubt_names(self) -> None:
        layout = self.layout
        if self.kind == "hypergraph" or layout.rows == "clauses":
            return
        rows = self.body[:SAMPLE]
        cells = cells_of(rows, *layout.columns) if layout.columns else list(chain(*rows))
        if not layout.inner and (odd := shapes.piece_of_syntax(cells)):
            layout.doubts["rows"] = (
                f"{quote(odd)} would be a vertex, so this is hardly a list of edges. Put one edge "
                "on each line, or say how to read it with --separator, --skip and --rows."
            )
