"""Events, and the pseudocode that they point into. Vertices and edges appear by index."""

from typing import Annotated, Any, Literal

from msgspec import Meta, Struct

Index = Annotated[int, Meta(ge=0)]
State = str | bool | int


class Lookup(Struct, frozen=True, array_like=True):
    """A probe for one entry of a vertex's list.

    `found` is its degree, its neighbor at the place `other`, or the place of the vertex `other`.
    """

    what: Literal["degree", "neighbor", "pair"]
    vertex: Index
    other: Index
    found: Index | None

    @property
    def vertices(self) -> tuple[int, ...]:
        """The vertices that this probe names."""
        end = {"degree": None, "neighbor": self.found, "pair": self.other}[self.what]
        return (self.vertex,) if end is None else (self.vertex, end)

    @property
    def link(self) -> tuple[int, ...]:
        """The link that this probe found, if any."""
        return () if self.found is None or self.what == "degree" else self.vertices


class Event(Struct, omit_defaults=True, kw_only=True):
    """One thing that the algorithm did.

    Deeper events belong to a sub-query, which the next shallower event sums up.
    """

    kind: str
    depth: Index = 0
    vertex: Index | None = None
    edge: Index | None = None
    line: tuple[Index, Index] | None = None  # a listing and a line in it, each counted from 0
    facts: dict[str, Any] = {}
    vertex_states: tuple[tuple[Index, State], ...] = ()
    edge_states: tuple[tuple[Index, State], ...] = ()
    probed_vertices: tuple[Index, ...] = ()  # the probes made since the event before
    probed_edges: tuple[Index, ...] = ()
    lookups: tuple[Lookup, ...] = ()
    causes: tuple[Index, ...] = ()  # earlier events, counted from 0
    draws: tuple[tuple[Index, str], ...] = ()  # the coins and ranks that it rests on
    edge_causes: tuple[tuple[Index, tuple[Index, ...]], ...] = ()  # more, for an edge's state alone


class Listing(Struct, frozen=True):
    """A few lines of pseudocode."""

    title: str
    lines: tuple[str, ...]


class Pseudocode:
    """Listings, given as {title: {line: the kinds of event that happen there}}."""

    def __init__(self, listings: dict[str, dict[str, str]]) -> None:
        self.listings = tuple(Listing(title, tuple(lines)) for title, lines in listings.items())
        self.line_of = {
            kind: (listing, line)
            for listing, lines in enumerate(listings.values())
            for line, kinds in enumerate(lines.values())
            for kind in kinds.split()
        }
