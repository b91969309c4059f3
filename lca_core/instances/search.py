"""Finds a vertex by what a person would type."""

from itertools import islice

from lca_core.errors import InputError
from lca_core.instances.base import Instance
from lca_core.wording import listing, quote


def find_vertex(instance: Instance, text: str) -> int:
    """By its id; else by its label or id in any case, if just one fits."""
    index = instance.names.index_of(text)
    if index is not None or instance.recipe:
        return instance.index_of(text)
    if (index := instance.stand_in(text)) is not None:
        return index
    wanted, equal, similar = text.casefold(), [], []
    for name in map(instance.names.id_of, range(instance.n)):
        spellings = (name.casefold(), instance.labels.get(name, name).casefold())
        if wanted in spellings:
            equal.append(name)
        elif wanted in spellings[0] or wanted in spellings[1]:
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
