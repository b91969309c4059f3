"""A first line such as `n m`, which counts the vertices and the rows below it."""

from itertools import islice, pairwise

from lca_core.formats.tables.table import Layout, Row, Table, cells_of, is_count

_ADVICE = "If it counts them, use --skip {}; if it is an edge, --skip {}."


def find_counts(table: Table, layout: Layout) -> None:
    """They may stand on one line or several, and after the number 1 of test cases."""
    rows, top = table.rows, layout.top
    lone = next((i for i, row in enumerate(rows[top : top + 4]) if len(row) > 1), 0)
    for end in (top + lone + 1, top + lone):
        numbers = [cell for row in rows[top:end] for cell in row]
        if not (0 < len(numbers) < 5 and all(map(is_count, numbers)) and end < len(rows)):
            continue
        counts = list(map(int, numbers))
        if len(rows[top]) == 1 and len(counts) > 1 and counts[0] == 1:
            del counts[0]
        if (vertices := _declared(counts, rows, end, lone > 0 or table.titles > 0)) is not None:
            layout.top, layout.vertices = end, vertices
            return
    end = top + max(lone, 1)
    if not table.titles and _seems_to_count(rows[top:end], rows, end):
        line = table.lines[end - 1]
        layout.top = end
        layout.doubts["skip"] = (
            f"line {line} looks like counts, but they do not agree with the {len(rows) - end:,} "
            f"rows below it. {_ADVICE.format(line, table.lines[top] - 1)}"
        )


def _declared(counts: list[int], rows: list[Row], end: int, is_apart: bool) -> int | None:
    """The number of vertices if the counts agree with the rows, or 0 if only those are counted."""
    m, width = len(rows) - end, len(rows[end])
    if len(counts) == 3 and counts[0] == counts[1] and counts[2] == m:  # as in Matrix Market
        counts = counts[1:]
    elif len(counts) == 3 and counts[2] < 2 and all(len(r) == 2 for r in islice(rows, end, None)):
        counts = counts[:2]  # and whether it is directed
    if len(counts) > 2 or (
        len(counts) == 2 and m not in counts and m not in (2 * counts[1], counts[0])
    ):
        return None
    body = rows[end:]
    ids = set(cells_of(body, 0, 1))
    if not all(map(is_count, ids)):
        is_named = not any(map(is_count, ids))
        return 0 if is_named and (counts[-1] == m or counts[0] == len(ids)) else None
    largest = max(map(int, ids)) + ("0" in ids)
    if len(counts) == 1:
        if largest <= counts[0] <= 2 * largest:
            return 0 if counts[0] == m != largest else counts[0]
        return 0 if counts[0] == m > 1 or counts[0] == len(ids) > 2 else None
    is_apart = is_apart or width > 2 or max(counts) > largest
    heads = [counts[0], *(int(row[0]) for row in body if is_count(row[0]))]
    if not is_apart and (m < 2 or all(a > b for a, b in pairwise(heads))):
        return None
    n, stated = counts
    is_mutual = m == 2 * stated and {(*r[:2],) for r in body} == {(*r[1::-1],) for r in body}
    if (stated == m or is_mutual) and max(largest - ("0" in ids), len(ids)) <= n:
        return n if n <= 2 * largest or width > 2 else None
    if stated == m > 2 and n == len(ids):
        return 0
    if n == m and width == 2 and all(len(row) == 2 for row in body):  # edges first, as in hMETIS
        is_out_of_order = heads[1:] == sorted(heads[1:]) and heads[0] > heads[1]
        return (
            stated
            if stated == largest and m > 2 and (m > largest or (is_out_of_order and m > 3))
            else None
        )
    return None


def _seems_to_count(above: list[Row], rows: list[Row], end: int) -> bool:
    numbers = [cell for row in above for cell in row]
    if not all(map(is_count, numbers)) or len(numbers) > 3 or len(rows) - end < 3:
        return False
    sample = rows[end : end + 2000]
    widths, ends = set(map(len, sample)), set(cells_of(sample, 0, 1))
    if len(widths - {len(numbers)}) > (len(widths) == 1) and len(numbers) > 1:
        return False
    if not all(map(is_count, ends)):
        return len(above[0]) == 1 and 1 not in widths and not any(map(is_count, ends))
    counts, largest = list(map(int, numbers)), max(map(int, ends))
    if len(above[0]) == 1:
        return (
            1 not in widths
            and max(widths) < 4
            and (numbers[0] in ends or counts[0] > largest + 1)
            and (len(widths) == 1)
        )
    if len(numbers) not in widths:
        return counts[0] >= max(int(row[0]) for row in sample if row[0]) and max(widths) < 4
    if len(rows) - end > len(sample) or len(numbers) == 3:
        return False
    is_exact = counts[0] == len(ends) == largest + ("0" in ends)
    return (is_exact and counts[1] > largest + 1) or (
        counts[1] == len(sample) and counts[0] > 2 * largest
    )
