"""JSON and Python values that are tables: lists of rows, records, columns or lists of neighbors."""

from itertools import chain
from string import digits
from typing import Any

from lca_core.formats.document import Document
from lca_core.formats.json_family.ids import Key, key_row, name_keys, spell_tuple, spelling
from lca_core.formats.json_family.values import Record, as_list
from lca_core.formats.tables.columns import is_heading, named_ends
from lca_core.formats.tables.shapes import are_ends
from lca_core.formats.tables.table import Table, is_count
from lca_core.wording import count, quote

_Rows = list[list[Any]]
_WRAPPERS = {"clauses": "clauses", "cnf": "clauses", "hyperedges": "hyperedges"}
_WRAPPERS |= {"edge_index": "ends", "edge_list": "links", "edgelist": "links"}


def table_of(document: Document, root: list[Any] | Record) -> Table | None:
    if isinstance(root, list):
        is_records = root and isinstance(root[0], dict)
        return _of_records(document, root) if is_records else _of_lists(document, root)
    if not root:
        return None
    if "data" in root and isinstance(data := root["data"], list):
        if isinstance(root.get("schema"), dict):
            return _of_records(document, data)
        if isinstance(names := root.get("columns"), list) and all(type(r) is list for r in data):
            return _headed(document, names, data, root.get("index"))
    for key, rows_are in _WRAPPERS.items():
        if isinstance(rows := root.get(key), list) and rows and isinstance(rows[0], list):
            table = _of_lists(document, rows)
            table.rows_are = rows_are
            return table
    return _of_columns(document, root) or _of_neighbors(document, root)


def _of_lists(document: Document, root: list[Any]) -> Table:
    document.check_size(edges=len(root))
    rows = [as_list(document, f"[{index}]", row) for index, row in enumerate(root)]
    if empty := rows.count([]):
        document.warnings.append(f"Dropped {count(empty, 'empty list')}.")
    if rows and all(len(r) == 2 and isinstance(r[0], Key) and type(r[1]) is list for r in rows):
        return _labeled(document, [[head, *others] for head, others in rows])
    if all(len(row) > 1 and type(row[0]) is type(row[1]) is list for row in rows):
        rows = [[spell_tuple(row[0]), spell_tuple(row[1]), *row[2:]] for row in rows]
    wide = [row for row in rows if len(row) > 2]
    has_data = any(row[-1] is None or isinstance(row[-1], dict) for row in wide)
    if has_data and all(len(row) == 3 or not isinstance(row[-1], Key) for row in wide):
        if any(row[-1] is not None for row in wide):
            document.warnings.append(
                f"Ignored the weights or other data of {count(len(wide), 'link')}."
            )
        rows = [row[:2] for row in rows]
    for index, row in enumerate(rows):
        key_row(document, f"[{index}]", row)
    table = _table(document, rows)
    if wide and all(list(map(type, row)) == [str, str, bytes] for row in rows):
        table.rows_are = "links"
    return table


def _of_records(document: Document, records: list[Any]) -> Table | None:
    """None for links that need more than a table has: they may be nested, or point at nodes."""
    if not records or not all(isinstance(record, dict) for record in records):
        return None
    names = list(dict.fromkeys(chain.from_iterable(records)))[:200]
    is_flat = any(isinstance(value, Key) for value in records[0].values())
    if not is_flat or not records[0].keys().isdisjoint(("data", "attributes")):
        return None
    document.check_size(incidences=len(names) * len(records))
    rows = [[record.get(name) for name in names] for record in records]
    for ends in named_ends(names)[:1]:
        if not all(isinstance(row[end], Key) for row in rows for end in ends.columns):
            return None
    table = _headed(document, names, rows)
    table.format = "node-link-json" if named_ends(names) else table.format
    return table


def _of_columns(document: Document, root: Record) -> Table | None:
    """Lists of neighbors have this shape too, but seldom one length and never a header's keys."""
    names, values = list(root), list(root.values())
    if len(names) < 2 or len({type(value) for value in values}) > 1:
        return None
    if isinstance(values[0], list) and len(set(map(len, values))) == 1:
        cells = [[spelling(cell) for cell in value if isinstance(cell, Key)] for value in values]
        ends = named_ends(names)
        are_long = len(names) < 4 and len(cells[0]) > 3
        repeats = are_long and (
            len(set(cells[0])) < len(cells[0]) or are_ends(cells[:2]) is not False
        )
        stems = {name.rstrip(digits) for name in names}  # v1 and v2 may be vertices beside v3
        is_apart = stems.isdisjoint(cell.rstrip(digits) for cell in chain(*cells))
        is_named = (ends and ends[0].is_sure) or (
            is_apart and (ends or all(map(is_heading, names)))
        )
        if is_named or repeats or document.reading.columns:
            return _headed(document, names, [list(row) for row in zip(*values, strict=True)])
    if not isinstance(values[0], dict) or any(v.keys() != values[0].keys() for v in values):
        return None
    inner = list(values[0])
    if not inner or any(isinstance(cell, dict) for cell in values[0].values()):
        return None
    rows = [[value[key] for key in inner] for value in values]
    if set(inner) == set(names) and not named_ends(names):
        return _headed(document, inner, rows, names)
    counted = [all(map(is_count, keys)) for keys in (names, inner)]
    if named_ends(inner) or (counted[0] and (not counted[1] or len(names) > len(inner))):
        return _headed(document, inner, rows)
    if named_ends(names) or counted[1]:
        return _headed(document, names, [list(row) for row in zip(*rows, strict=True)])
    return None


def _of_neighbors(document: Document, root: Record) -> Table | None:
    if not root.keys().isdisjoint(("nodes", "vertices")):
        return None
    lists = list(root.values())
    if all(key.startswith("[") for key in root) and all(type(value) is list for value in lists):
        lists = [list(map(spell_tuple, value)) for value in lists]
    if not all(map(_is_plain, lists)):
        if not all(map(_is_weighted, lists)):
            return None
        data = (value.values() if isinstance(value, dict) else value for value in lists)
        if any(chain.from_iterable(data)):
            document.warnings.append("Ignored the weights or other data of the links.")
        lists = [[e[0] if isinstance(e, list) else e for e in value] for value in lists]
        # Much other JSON has this shape, so some neighbor must have an entry of its own.
        if root.keys().isdisjoint(map(spelling, chain.from_iterable(lists))):
            return None
    return _labeled(document, [[head, *others] for head, others in zip(root, lists, strict=True)])


def _is_plain(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(entry, Key) for entry in value)


def _is_weighted(value: Any) -> bool:
    if isinstance(value, dict):
        return all(isinstance(data, dict | bytes) for data in value.values())
    return isinstance(value, list) and all(
        _is_plain(pair) and len(pair) == 2 and isinstance(pair[1], bytes) for pair in value
    )


def _labeled(document: Document, rows: _Rows) -> Table:
    """A key is always a string, so the key "2" and the neighbor 2 are one vertex."""
    spelled = [list(map(spelling, key_row(document, quote(row[0]), row))) for row in rows]
    table = _table(document, spelled)
    table.is_labeled = True
    return table


def _headed(document: Document, names: list[Any], rows: _Rows, index: Any = None) -> Table:
    if _is_plain(index) and _is_plain(names) and set(index) == set(names):  # a matrix
        names, rows = ["", *names], [[name, *row] for name, row in zip(index, rows, strict=False)]
    cells = [[_cell(value) for value in row] for row in rows]
    table = _table(document, [[spelling(_cell(name)) for name in names], *cells], has_header=True)
    for line, row in enumerate(cells):
        key_row(document, f"[{line}]", row)
    return table


def _cell(value: Any) -> Key:
    if _is_plain(value):
        return spelling(spell_tuple(value or ""))
    return value if isinstance(value, Key) else str(value) if isinstance(value, bool) else ""


def _table(document: Document, rows: _Rows, has_header: bool | None = None) -> Table:
    body = rows[bool(has_header) :]
    document.check_size(incidences=sum(map(len, body)))
    # A weight 2 is no twin of the id "2", so further columns count only if they mix the two.
    sorts = {(column, type(cell)) for row in body for column, cell in enumerate(row)}
    mixed = {c for c, _ in sorts if (c < 2 and not has_header) or {(c, str), (c, bytes)} <= sorts}
    ends = named_ends(rows[0]) if has_header else []
    mixed.update(ends[0].columns if ends else ())
    names = name_keys(document, (key for row in body for c, key in enumerate(row) if c in mixed))
    table = Table(format="json-{}", has_header=has_header, is_typed=True)
    for line, row in enumerate(rows, 1):
        cells = [
            names.get(k) or spelling(k) if c in mixed else spelling(k) for c, k in enumerate(row)
        ]
        table.add(line, cells)
    return table
