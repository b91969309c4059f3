"""A first line such as `n m`, which counts the vertices and the rows below it."""

from itertools import pairwise

from lca_core.formats.document import Document
from lca_core.formats.tables.table import SAMPLE, Layout, Row, Table, cells_of, is_count


def find_counts(document: Document, table: Table, top: int) -> Layout | None:
    """They may stand on one line or several, and after the number 1 of test cases."""
    rows = table.rows
    lone = next((i for i, row in enumerate(rows[top : top + 4]) if len(row) > 1), 0)
    is_one_case = not lone or rows[top] == ["1"]
    for end in (top + lone + 1, top + lone) if is_one_case else (top + lone,):
        counts = _numbers(rows[top:end])
        if lone and len(counts) > 1 and counts[0] == 1:
            del counts[0]
        is_apart = bool(lone or table.titles)
        if counts and (vertices := _declared(counts, rows, end, is_apart)) is not None:
            return Layout(end, vertices=vertices)
    end = top + max(lone, 1)
    counts, m = _numbers(rows[top:end]), len(rows) - end
    if not counts or (top and not (counts[1:] and are_counted(counts[0], counts[1], rows[end:]))):
        return None
    line = table.lines[end - 1]
    advice = f"If it is an edge, use --skip 0, and otherwise --skip {line}."
    if m > 2 and _seem_to_count(counts, lone > 0, rows[end:]):
        doubt = f"line {line} looks like counts that do not fit the {m:,} rows below it. {advice}"
        return Layout(end, doubts={"skip": doubt})
    ids = cells_of(rows, 0, 1) if len(counts) == 2 and m in counts and m > 1 else ["x"]
    if all(map(is_count, ids)) and max(map(int, ids)) == max(counts) and not document.kind:
        document.warnings.append(
            f"Read line {line} as an edge, though it could count the edges and vertices. "
            + (
                f"If so, use --skip {line}."
                if counts[1] == m
                else "For hMETIS, use --as hypergraph."
            )
        )
        return Layout(is_kind_open=counts[0] == m)
    return None


def _numbers(rows: list[Row]) -> list[int]:
    cells = [cell for row in rows for cell in row[:5]]
    return list(map(int, cells)) if len(cells) < 5 and all(map(is_count, cells)) else []


def _declared(counts: list[int], rows: list[Row], end: int, is_apart: bool) -> int | None:
    """The number of vertices if the counts agree with the rows, or 0 if it cannot be used."""
    m = len(rows) - end
    if len(counts) == 3 and counts[0] == counts[1]:  # as in Matrix Market
        counts = counts[1:]
    elif len(counts) > 2 and m > 1 and set(map(len, rows[end:])) in ({2}, {len(counts) - 1}):
        counts, is_apart = counts[:2], True  # the others belong to the task
    n, stated = counts[0], counts[-1]
    if not m or len(counts) > 2 or (len(counts) == 2 and m not in (n, stated, 2 * stated)):
        return None
    body = rows[end:]
    ids = set(cells_of(body, 0, 1))
    if not ids or not all(map(is_count, ids)):
        literals = {cell.removeprefix("-") for row in body for cell in row}
        if all(map(is_count, literals)):  # above clauses
            return 0 if counts == [max(map(int, literals)), m] else None
        agrees = stated == m or (len(counts) == 1 and n == len(ids))
        return 0 if agrees and m > 1 and not any(map(is_count, ids)) else None
    largest = max(map(int, ids))
    needed = largest + ("0" in ids)
    if len(counts) == 1:
        if needed <= n <= 2 * needed and (n != m or n == needed):
            return n
        return 0 if n == m > 1 or n == len(ids) > 2 else None
    heads = [n, *map(int, cells_of(body, 0))]
    is_apart = is_apart or len(body[0]) > 2 or max(counts) > needed
    if not is_apart and (m < 2 or all(a > b for a, b in pairwise(heads))):  # a path, backward
        return None
    is_twice = m == 2 * stated and {(*r[:2],) for r in body} == {(*r[1::-1],) for r in body}
    if (stated == m or is_twice) and max(largest, len(ids)) <= n:
        return n if n <= 2 * needed or len(body[0]) > 2 else None
    if stated == m > 2 and n == len(ids) < largest / 2:
        return 0
    # Edges first is rare, so the line must also be unlike a link of this list.
    is_unlike = m > needed or (m > 3 and heads[1:] == sorted(heads[1:]) and n > heads[1])
    return stated if n == m and stated == needed and is_unlike else None


def are_counted(n: int, m: int, body: list[Row]) -> bool:
    """Whether the first m rows are links that use exactly n numbered vertices."""
    if not 2 < m <= len(body) or n > 2 * m or {len(row) for row in body[:m]} not in ({2}, {3}):
        return False
    ids = set(cells_of(body[:m], 0, 1))
    return len(ids) == n and ids < set(map(str, range(n + 1)))


def _seem_to_count(counts: list[int], are_alone: bool, body: list[Row]) -> bool:
    if len(counts) > 1 and 3 < (m := counts[1]) < len(body) and are_counted(counts[0], m, body):
        is_unlike = len(body[m]) != len(body[0]) or not is_count(body[m][0])
        if is_unlike or len(body) <= m + 2:  # a task's queries follow
            return True
    widths = set(map(len, body[:SAMPLE]))
    if len(widths) > 1 or not widths <= {2, 3} or len(counts) > 3:
        return False
    ids = set(cells_of(body[:SAMPLE], 0, 1))
    if not ids or not all(map(is_count, ids)):
        return not any(map(is_count, ids)) and are_alone
    largest, n = max(map(int, ids)), counts[0]
    if are_alone:  # a vertex without links would be in none of them
        return str(n) in ids or n > largest + 1
    if widths != {len(counts)}:
        return n >= max(map(int, cells_of(body[:SAMPLE], 0)), default=0)
    if len(counts) == 3 or len(body) > SAMPLE:
        return False
    is_exact = n == len(ids) == largest + ("0" in ids)
    return (is_exact and counts[1] > largest + 1) or (counts[1] == len(body) and n > 2 * largest)
