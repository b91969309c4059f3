"""What a worksheet gives: the instance, and the same ranks and coins for every vertex."""

from collections.abc import Iterable, Sequence
from itertools import count

from lca_core.algorithms.graph_coloring import COLORS
from lca_core.algorithms.luby.rounds import coin_bits, is_heads
from lca_core.algorithms.problem import INDEPENDENCE
from lca_core.algorithms.three_phase.phases import coin
from lca_core.instances.base import Hypergraph
from lca_core.instances.formulas import Formula
from lca_core.randomness.draws import WatchedTape, is_coin
from lca_core.randomness.tape import Seed, Tape
from lca_core.traces.trace import Trace
from lca_core.views.exports.paint_text import markup
from lca_core.views.exports.worksheet_part import Part, too_large
from lca_core.views.vocabulary import VOCABULARIES
from lca_core.wording import shorten_name

Columns = dict[str, list[str]]

_MOST_ATTEMPTS = 4
_MOST_HEADS = 8  # expected, for a vertex
_MOST_ROUNDS = 600
_PAGE_WIDTH = 128  # in letters
_FACES = {"coloring": "RB", "weak-coloring": "RB", "ksat": "FT"}
_POWERS = {"mis": 1, "broadcast": 2}


def printed_coins(trace: Trace) -> int:
    """How many attempts or rounds are printed. It depends on the parameters, not on the run."""
    if trace.problem in _POWERS:
        noun = "round"
        most = min(int(trace.parameters["rounds"]), _MOST_HEADS << _bits(trace), _MOST_ROUNDS)
    else:
        noun, most = "attempt", min(int(trace.parameters.get("attempts", 0)), _MOST_ATTEMPTS)
    names = {name for vertex in trace.vertices for name in vertex.draws if is_coin(name)}
    if (last := max((int(name.split()[-1]) for name in names), default=0)) > most:
        raise too_large(f"it goes on to {noun} {last:,}, and a sheet has coins for {most:,}")
    return most


def vertex_table(trace: Trace, part: Part) -> str:
    independence = int(INDEPENDENCE.check(trace.parameters["independence"]))
    seed = Seed(trace.seed, trace.instance.vertices, independence)
    tape = WatchedTape(seed, {(a.vertex, a.draw): a.value for a in trace.altered})
    names, printed = part.names, printed_coins(trace)
    columns = {VOCABULARIES[trace.instance.kind].vertex: list(names.values())}
    if part.is_renamed and not trace.instance.source:
        columns["name"] = [shorten_name(part.instance.name_of(v)) for v in names]
    if trace.instance.kind == "graph":
        columns["neighbors"] = [_list(names[u] for u in part.neighbors(v)) for v in names]
    if trace.problem in _POWERS:
        columns["heads in rounds"] = _heads(tape, list(names), printed, _bits(trace))
    else:
        columns["rank"] = _decimals([tape.rank(v) for v in names], seed.rank_bits)
    if trace.problem == "graph-coloring":
        colors = int(COLORS.check(trace.parameters["colors"]))
        columns["offer"] = [str(tape.offer(v, colors)) for v in names]
    if faces := _FACES.get(trace.problem):
        for attempt in range(printed + 1):
            heading = f"A{attempt}" if attempt else "P1"
            columns[heading] = [faces[coin(tape, v, attempt)] for v in names]
    return _table("vertices", columns)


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


def _bits(trace: Trace) -> int:
    return coin_bits(trace.instance.d ** _POWERS[trace.problem])


def _heads(tape: Tape, vertices: Sequence[int], rounds: int, bits: int) -> list[str]:
    return [
        _list(str(i) for i in range(1, rounds + 1) if is_heads(tape, v, i, bits)) for v in vertices
    ]


def _decimals(ranks: Sequence[int], bits: int) -> list[str]:
    """Cut off, with enough digits that only equal ranks look equal."""
    distinct = set(ranks)
    digits = next(
        n for n in count(3) if len({r * 10**n >> bits for r in distinct}) == len(distinct)
    )
    return [f"0.{rank * 10**digits >> bits:0{digits}}" for rank in ranks]


def _list(items: Iterable[str]) -> str:
    return ", ".join(items) or "–"


def _width(heading: str, cells: list[str]) -> float:
    """In letters. The few longest lists may wrap."""
    lengths = sorted(map(len, cells))
    return max(len(heading), lengths[len(lengths) * 3 // 4]) + 1.5


def _table(name: str, columns: Columns) -> str:
    """Cut into as many tables side by side as the page has room for."""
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
