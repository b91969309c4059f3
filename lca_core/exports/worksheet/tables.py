"""What a worksheet gives: the instance, and the same ranks and coins for every vertex."""

from collections.abc import Iterable

from lca_core.engine.problem import INDEPENDENCE
from lca_core.exports.svg import markup
from lca_core.exports.worksheet.part import Part, too_large
from lca_core.instances.base import Hypergraph
from lca_core.instances.formulas import Formula
from lca_core.randomness.draws import WatchedTape, is_rank
from lca_core.randomness.tape import Seed, Tape
from lca_core.scenes.exercise import Columns, Exercise
from lca_core.scenes.vocabulary import VOCABULARIES
from lca_core.traces.trace import Trace
from lca_core.wording import ranks_apart

_PAGE_WIDTH = 128  # in letters


def vertex_table(trace: Trace, part: Part, exercise: Exercise) -> str:
    noun, most, _ = exercise.coins
    coins = {name for vertex in trace.vertices for name in vertex.draws if not is_rank(name)}
    numbers = (name.rpartition(" ")[2] for name in coins)
    if (last := max((int(number) for number in numbers if number.isdecimal()), default=0)) > most:
        raise too_large(f"it goes on to {noun} {last:,}, and a sheet has coins for {most:,}")
    independence = int(INDEPENDENCE.check(trace.parameters["independence"]))
    seed = Seed(trace.seed, trace.instance.vertices, independence)
    tape = WatchedTape(seed, {(a.vertex, a.draw): a.value for a in trace.altered})
    names = part.names
    columns = {VOCABULARIES[trace.instance.kind].vertex: list(names.values())}
    if part.is_renamed and not trace.instance.source:
        columns["name"] = [part.instance.short_name_of(v) for v in names]
    if exercise.ranks_links:
        return _table("vertices", columns | {"neighbors": _ranked_neighbors(part, tape)})
    if trace.instance.kind == "graph":
        columns["neighbors"] = [_list(names[u] for u in part.neighbors(v)) for v in names]
    return _table("vertices", columns | exercise.randomness(tape, list(names)))


def _ranked_neighbors(part: Part, tape: Tape) -> list[str]:
    pairs = [(v, u) for v in part.names for u in part.neighbors(v)]
    ranks = ranks_apart([tape.link_rank(*sorted(pair)) for pair in pairs], tape.seed.rank_bits, 3)
    shown = dict(zip(pairs, ranks, strict=True))
    return [
        _list(f"{part.names[u]} ({shown[v, u]})" for u in part.neighbors(v)) for v in part.names
    ]


def edge_table(part: Part) -> str:
    instance = part.instance
    assert isinstance(instance, Hypergraph)
    rows = []
    for edge in part.edge_names:
        members = [part.names[v] for v in instance.vertices_of(edge)]
        if isinstance(instance, Formula):
            signs = instance.signs_of(edge)
            members = ["¬" * (not sign) + v for v, sign in zip(members, signs, strict=True)]
        rows.append(_list(members))
    heading = "literals" if isinstance(instance, Formula) else "vertices"
    noun = VOCABULARIES[instance.kind].edge
    return _table("edges", {noun: list(part.edge_names.values()), heading: rows})


def _list(items: Iterable[str]) -> str:
    return ", ".join(items) or "–"


def _width(heading: str, cells: list[str]) -> float:
    """The width of a table, in letters. The few longest lists may wrap."""
    lengths = sorted(map(len, cells))
    return max(len(heading), lengths[len(lengths) * 3 // 4]) + 1.5


def _table(name: str, columns: Columns) -> str:
    """Cut the rows into as many tables side by side as the page has room for."""
    rows = list(zip(*columns.values(), strict=True))
    widths = {heading: _width(heading, cells) for heading, cells in columns.items()}
    width = sum(widths.values())
    across = max(1, min(4, int(_PAGE_WIDTH / width)))
    length = -(-len(rows) // across)
    head = "".join(
        f'<th style="width: {own / width:.0%}">{heading}</th>' for heading, own in widths.items()
    )
    tables = []
    for start in range(0, len(rows), length):
        body = "\n".join(
            f"<tr>{''.join(f'<td>{markup(cell)}</td>' for cell in row)}</tr>"
            for row in rows[start : start + length]
        )
        tables.append(f"<table><thead><tr>{head}</tr></thead><tbody>\n{body}</tbody></table>")
    return f'<div class="given" id="{name}">{"".join(tables)}</div>'
