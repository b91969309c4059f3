"""A trace and its file: JSON that replays with nothing else at hand."""

import json
import os
import warnings
from collections.abc import Callable, Iterator
from itertools import chain
from pathlib import Path
from typing import Annotated, Any, ClassVar, Literal

import msgspec
from msgspec import Meta, Struct

from lca_core.errors import InputError
from lca_core.files import write_whole
from lca_core.instances.base import KIND_NAMES
from lca_core.randomness.tape import MOST_COLORS
from lca_core.traces.events import Event, Index, Listing, State
from lca_core.wording import quote

VERSION = 2
MAX_BYTES = 256 * 2**20
LINK_DASH = "--"  # between the ids of a link's ends
_OTHER_FORMATS = (".svg", ".png", ".jpg", ".gif", ".mp4", ".pdf", ".html", ".htm", ".tex", ".tikz")


class Figures(Struct, kw_only=True):
    """What is known of the whole instance."""

    kind: str
    fingerprint: str
    source: str | None  # a generator's spelling
    vertices: Index
    edges: Index
    k: Index | None
    d: Index


class SeenVertex(Struct, omit_defaults=True):
    """`probe` is its neighbors in a graph and its edges otherwise, if the query asked.

    `draws` are those of its coins and ranks that the query read. `name` is its file's label for
    it, and `at` its file's coordinates.
    """

    index: Index
    id: str
    probe: tuple[Index, ...] | None = None
    draws: dict[str, Index] = {}
    name: str = ""
    at: tuple[float, float] | None = None


class SeenEdge(Struct, omit_defaults=True):
    """`probe` is its vertices, if the query asked; in a formula, `signs` go with them."""

    index: Index
    id: str
    probe: tuple[Index, ...] | None = None
    signs: tuple[bool, ...] | None = None
    name: str = ""


class Alteration(Struct):
    """A coin, a rank or an offer that was set by hand, instead of coming from the seed."""

    vertex: Index
    draw: str
    value: Annotated[float, Meta(ge=0, le=MOST_COLORS)]


class Trace(Struct, kw_only=True, omit_defaults=True):
    """The record of one query: a header, the part of the instance that it saw, and its events."""

    # Drawing lies in the layers above, so `lca_core.api` supplies this.
    notebook_view: ClassVar[Callable[["Trace"], str]]

    format: Literal["lca-trace"]
    version: Annotated[int, Meta(ge=1, le=VERSION)]
    problem: str
    parameters: dict[str, int | float | str]
    seed: int
    altered: tuple[Alteration, ...] = ()
    instance: Figures
    rank_bits: Annotated[int, Meta(ge=0, le=4096)]
    query: Index
    query_end: Index | None = None  # the other end, if a link was asked
    answer: State | None
    phase: Index
    failure: str | None
    pseudocode: tuple[Listing, ...]
    vertices: tuple[SeenVertex, ...]
    edges: tuple[SeenEdge, ...]
    events: tuple[Event, ...]

    def __repr__(self) -> str:
        return f"<Trace of a {self.problem} query: {len(self.events):,} events>"

    def _repr_html_(self) -> str:
        return type(self).notebook_view(self)

    def to_json(self) -> bytes:
        """Return the content of the trace's file."""
        return msgspec.json.encode(self) + b"\n"

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the trace as JSON. If that fails, an existing file stays as it was.

        A name that promises a picture or a page, such as "x.svg", gets JSON too, with a warning.
        """
        write_whole(path, self.to_json())
        if doubt := misnamed(path):
            warnings.warn(doubt, stacklevel=2)

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> "Trace":
        """Read a file of this or an earlier release, or raise an InputError that says why not."""
        try:
            with Path(path).open("rb") as file:
                return cls.from_json(file.read(MAX_BYTES + 1))
        except OSError as error:
            raise InputError(f"Cannot read {quote(path)}: {error.strerror}.") from None

    @classmethod
    def from_json(cls, data: bytes) -> "Trace":
        """Read a trace from a file's content, as `load` does from its path."""
        if len(data) > MAX_BYTES:
            raise InputError(f"A trace file may hold {MAX_BYTES >> 20} MB; this one is larger.")
        try:
            if (encoding := json.detect_encoding(data)) != "utf-8":  # as Windows saves it
                data = data.decode(encoding).encode()
            version = msgspec.json.decode(data, type=_Stamp).version
            if version > VERSION:
                raise InputError(
                    f"This trace has format version {version}, and this release reads up to "
                    f"{VERSION}. Upgrade LCA Explorer."
                )
            trace = msgspec.json.decode(data, type=cls)
        except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
            raise InputError(f"This is not a trace, or it is damaged: {error}.") from None
        _check_references(trace)
        return trace


def misnamed(path: str | os.PathLike[str]) -> str:
    """A warning if a trace was saved under the ending of another format, and otherwise nothing."""
    if (ending := Path(path).suffix.lower()) not in _OTHER_FORMATS:
        return ""
    return (
        f"{quote(Path(path))} now holds the trace as JSON, and is no {ending} file. For a picture "
        "or a page, save the trace as x.json, and run “lca-explorer export x.json FILE”."
    )


def ends_asked(trace: Trace) -> tuple[int, ...]:
    return (trace.query,) if trace.query_end is None else (trace.query, trace.query_end)


def looked_up(trace: Trace) -> Iterator[int]:
    return (v for event in trace.events for lookup in event.lookups for v in lookup.vertices)


def id_asked(trace: Trace) -> str:
    ids = {seen.index: seen.id for seen in trace.vertices}
    return LINK_DASH.join(ids[end] for end in ends_asked(trace))


class _Stamp(Struct):
    format: Literal["lca-trace"]
    version: int


def schema() -> dict[str, Any]:
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **msgspec.json.schema(Trace)}


def _check_references(trace: Trace) -> None:
    vertices = {vertex.index for vertex in trace.vertices}
    edges = {edge.index for edge in trace.edges}
    around_vertex = vertices if trace.instance.kind == "graph" else edges
    lines = {(i, j) for i, part in enumerate(trace.pseudocode) for j in range(len(part.lines))}
    draws = {(vertex.index, name) for vertex in trace.vertices for name in vertex.draws}
    if not trace.events or trace.instance.kind not in KIND_NAMES:
        raise InputError("This trace is damaged: it lacks events or a known kind of instance.")
    whole = (
        vertices.issuperset(ends_asked(trace))
        and all(around_vertex.issuperset(vertex.probe or ()) for vertex in trace.vertices)
        and all(vertices.issuperset(edge.probe or ()) for edge in trace.edges)
    )
    if not whole:
        raise InputError("This trace is damaged: it names a vertex or edge that it does not hold.")
    states = [s for event in trace.events for v, s in event.vertex_states if v == trace.query]
    if trace.query_end is not None:
        link = [trace.query, trace.query_end]
        noted = (event.facts for event in trace.events if "link_state" in event.facts)
        states = [facts["link_state"] for facts in noted if facts.get("link") == link]
    if trace.answer is not None and states[-1:] != [trace.answer]:
        raise InputError("This trace is damaged: its events do not end in its answer.")
    for number, event in enumerate(trace.events, 1):
        named_vertices = {event.vertex, *event.probed_vertices, *dict(event.vertex_states)}
        named_vertices.update(v for lookup in event.lookups for v in lookup.vertices)
        named_edges = {event.edge, *event.probed_edges, *dict(event.edge_states)}
        if (named_vertices - vertices | named_edges - edges | {event.line} - lines) - {None}:
            raise InputError(
                f"This trace is damaged: event {number} names a vertex, edge or line of "
                "pseudocode that the file does not hold."
            )
        causes = chain(event.causes, *dict(event.edge_causes).values())
        if any(cause >= number - 1 for cause in causes) or not draws.issuperset(event.draws):
            raise InputError(
                f"This trace is damaged: event {number} has a cause that does not come before "
                "it, or a coin or rank that the file does not hold."
            )
