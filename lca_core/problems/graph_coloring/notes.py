"""The events of graph coloring, with their causes."""

from collections.abc import Container

from lca_core.engine.query import Query
from lca_core.randomness.tape import OFFER, RANK


def take(query: Query, v: int, offer: int, treated: Container[int]) -> None:
    earlier = (u for u in query.probes.neighbors(v) if u in treated)
    query.note("phase1.take", v, offer, because=earlier, draws=((v, RANK), (v, OFFER)))


def clash(query: Query, v: int, offer: int, holder: int) -> None:
    draws = ((v, RANK), (v, OFFER))
    query.note("phase1.clash", v, "frozen", offer=offer, by=holder, because=[holder], draws=draws)


def component_starts(query: Query, x: int) -> None:
    query.note("component.start", x)


def expand(query: Query, v: int) -> None:
    query.note("component.expand", v)


def sub_query(query: Query, u: int, v: int) -> None:
    query.note("component.ask", u, via=v, because=[u])


def join(query: Query, u: int, v: int) -> None:
    query.note("component.join", u, via=v, because=[u])


def component_found(query: Query, component: list[int]) -> None:
    query.note("component.done", vertices=component, because=component)


def finish(query: Query, v: int, color: int) -> None:
    query.note("finish.color", v, color, because=[v, *query.probes.neighbors(v)])
