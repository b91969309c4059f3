"""Short names for the vertices and edges of a query whose ids are too long to read."""

from string import ascii_uppercase

from lca_core.traces.replay import Replay
from lca_core.traces.trace import Trace

_LONGEST_READABLE = 5


def nicknames(trace: Trace) -> tuple[dict[int, str], dict[int, str]]:
    """For vertices and for edges, in the order that they are seen. A user's own ids get none."""
    if not trace.instance.source or trace.instance.vertices <= 10**_LONGEST_READABLE:
        return {}, {}
    replay = Replay(trace)
    replay.seek(len(trace.events))
    edges = dict.fromkeys([*replay.edges, *(edge.index for edge in trace.edges)])
    letter = "c" if trace.instance.kind == "cnf" else "e"
    return (
        {vertex: _letters(place) for place, vertex in enumerate(replay.vertices)},
        {edge: letter + _letters(place) for place, edge in enumerate(edges)},
    )


def _letters(place: int) -> str:
    """
    >>> _letters(0), _letters(25), _letters(26)
    ('A', 'Z', 'A2')
    """
    lap, letter = divmod(place, len(ascii_uppercase))
    return ascii_uppercase[letter] + (str(lap + 1) if lap else "")
