"""What rows without a header are: links, hyperedges, or something that must be refused."""

import re
from collections import Counter
from itertools import chain, pairwise

from lca_core.formats.cells import Row, Table
from lca_core.formats.columns import is_attribute, plain
from lca_core.formats.document import Document
from lca_core.formats.headers import NUMBER
from lca_core.formats.separators import SPACES
from lca_core.formats.unsupported import refusal

_SAMPLE = 2000
_LITERAL = re.compile(r"-?[0-9]+")
_DATE = re.compile(r"[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{1,4}\b.*")


def refuse_other_tables(document: Document, table: Table) -> None:
    rows = table.rows[:_SAMPLE]
    names = {name.casefold().removesuffix("id").strip("_ ") for name in rows[0]}
    if _is_cnf(rows):
        raise refusal(
            document, "a table of CNF clauses", "Separate the literals by spaces, and use --as cnf."
        )
    end = names & {"source", "target"}
    if end and any(map(is_attribute, rows[0])) and len(rows[0]) == 2:
        raise document.error(
            f"the header has a {end.pop()} column, but a link needs source and target.",
            table.lines[0],
        )
    if document.kind is not None:
        return
    if names & {"edge", "hyperedge"} and names & {"node", "vertex", "nodes", "vertices"}:
        advice = "List the vertices of one edge on each line, and nothing else."
        raise refusal(document, "a table of incidences", advice)
    if [plain(name) for name in rows[0][:2]] in (["id", "label"], ["id", "name"]):
        raise refusal(
            document, "a table of nodes", "Use the table of links, with source and target."
        )
    sentences = sum(" ".join(row).count(" ") > 2 and row[-1][-1] in ".!?" for row in rows)
    if table.separator == SPACES and 3 * sentences > len(rows):
        raise refusal(document, "prose", "If each line is an edge, use --as hypergraph.")


def refuse_single_column(document: Document, table: Table) -> None:
    if any(len(row) > 1 for row in table.rows):
        return
    raise document.error(
        "no line holds an edge. Separate its vertices by spaces, tabs, commas or semicolons.",
        table.lines[0],
    )


def guess_kind(document: Document, table: Table) -> str:
    """Adds a warning wherever the other reading is possible."""
    widths = Counter(map(len, table.rows))
    if max(widths) <= 2:
        return "graph"
    rows = [row for row in table.rows[:_SAMPLE] if len(row) > 2]
    uniform = len(widths) == 1
    named_hypergraph = "hyper" in document.name.replace("\\", "/").rpartition("/")[2].lower()
    if _has_measures(rows) or (uniform and not named_hypergraph and _has_attributes(rows)):
        document.warnings.append(
            "Read each row as a link followed by its weight or other data. "
            "If each row is a hyperedge, use --as hypergraph."
        )
        return "graph"
    wide = next(line for line, row in zip(table.lines, table.rows, strict=True) if len(row) > 2)
    document.warnings.append(
        f"Read each row as a hyperedge, since line {wide} has more than two cells. "
        "If each row is a link followed by its weight or other data, use --as graph."
    )
    return "hypergraph"


def is_ragged(table: Table) -> bool:
    """Whether rows vary in length as lists of neighbors do, and not by an optional weight."""
    widths = set(map(len, table.rows))
    if len(widths) == 1 or max(widths) <= 2:
        return False
    if _has_measures([row for row in table.rows[:_SAMPLE] if len(row) > 2]):
        return False
    return max(widths) > 3 or len({row[0] for row in table.rows}) == len(table.rows)


def doubt_first_row(document: Document, table: Table) -> bool:
    """Warns where the first link may be a header. True if that would make the file hMETIS."""
    (first, *rest), line = table.rows, table.lines[0]
    if len(first) < 2 or len(rest) < 2:
        return False
    ends = [cell for row in rest for cell in row[:2]]
    if str(len(rest)) in first[:2] and all(map(_is_count, chain(first[:2], ends))):
        edges_first = first[0] == str(len(rest))
        if max(map(int, ends)) <= int(first[edges_first]):
            document.warnings.append(
                f"Read line {line} as a link, though it could count the edges and vertices. "
                + ("For hMETIS, use --as hypergraph." if edges_first else "If so, start it with #.")
            )
            return edges_first
    elif document.has_header is None and not (
        table.has_header or any(map(NUMBER.fullmatch, first[:2]))
    ):
        names = set(ends)
        if names.isdisjoint(first[:2]) and len(names) < 0.75 * len(ends):
            document.warnings.append(
                f"Read line {line} as a link, though its names occur nowhere else. "
                "If it is a header, call the columns source and target."
            )
    return False


def _is_count(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) < 10


def _has_measures(rows: list[Row]) -> bool:
    """Whether a later column is of another sort than the two ends: 0.5 after 1 2, 3 after a b."""
    ends = {_sort_of(cell) for row in rows for cell in row[:2] if cell}
    columns = ({_sort_of(row[c]) for row in rows if len(row) > c and row[c]} for c in range(2, 6))
    return any(sorts and (sorts.isdisjoint(ends) or "measure" in sorts - ends) for sorts in columns)


def _sort_of(cell: str) -> str:
    if _is_count(cell):
        return "count"
    return "measure" if NUMBER.fullmatch(cell) or _DATE.fullmatch(cell) else "name"


def _has_attributes(rows: list[Row]) -> bool:
    """For rows of one length whose cells are all of one sort."""
    if 20 * sum(not set(row[:2]).isdisjoint(row[2:]) for row in rows) > len(rows):
        return True  # a hyperedge seldom repeats a vertex
    ends = {cell for row in rows for cell in row[:2]}
    third = {row[2] for row in rows}
    if len(rows[0]) == 3 and all(map(_is_count, chain(ends, third))):
        ascending = all(int(a) < int(b) for row in rows for a, b in pairwise(row))
        return not ascending or ends.isdisjoint(third)
    return ends.isdisjoint(third) and len(third) < len(rows) and len(third) <= 20


def _is_cnf(rows: list[Row]) -> bool:
    return (
        all(row[-1] == "0" and all(map(_LITERAL.fullmatch, row)) for row in rows)
        and any(len(row) > 2 for row in rows)
        and any(cell[0] == "-" for row in rows for cell in row)
    )
