"""Finds a vertex by what a person would type."""

from itertools import islice

from lca_core.errors import InputError
from lca_core.instances.base import Instance
from lca_core.instances.names import Listed
from lca_core.wording import listing, quote


def find_vertex(instance: Instance, text: str) -> int:
    """By its id; else by its label or id in any case, if just one fits."""
    index = instance.names.index_of(text)
    if index is not None or not isinstance(instance.names, Listed):
        return instance.index_of(text)
    if (index := instance.stand_in(text)) is not None:
        return index
    wanted, equal, similar = text.casefold(), [], []
    for vertex in range(instance.n):
        name = instance.names.id_of(vertex)
        spellings = (name, instance.labels.get(name, name), instance.name_of(vertex))
        if wanted in map(str.casefold, spellings):
            equal.append(name)
        elif any(wanted in spelling.casefold() for spelling in spellings):
            similar.append(name)
    if len(equal) == 1:
        return instance.index_of(equal[0])
    if not equal and not similar:
        return instance.index_of(text)  # which says what the ids are
    offers = (
        quote(name) + (f" ({quote(instance.labels[name])})" if name in instance.labels else "")
        for name in islice(equal or similar, 3)
    )
    problem = "Several vertices are called" if equal else "There is no vertex"
    raise InputError(f"{problem} {quote(text)}. Try the id {listing(offers, last='or')}.")


def by_id_or_label(instance: Instance, text: str) -> int:
    """For commands, which never ask another vertex in its place."""
    may_be_label = instance.labels and instance.stand_in(text) is None
    return find_vertex(instance, text) if may_be_label else instance.index_of(text)
