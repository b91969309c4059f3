"""Finds a vertex by what a person would type. `finder.js` offers vertices by the same rules."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable
from difflib import SequenceMatcher
from weakref import WeakKeyDictionary

from lca_core.errors import InputError
from lca_core.instances.base import Hypergraph, Instance
from lca_core.progress import checking_in
from lca_core.wording import listing, quote

# Unicode does not take these apart into a plain letter and an accent.
_PLAIN = dict(zip("øłđðħıŧ‘’ʼ‐–—æœþ", [*"olddhit'''---", "ae", "oe", "th"], strict=True))
_UNUSUAL = re.compile(f"[\u0300-\u036f{''.join(_PLAIN)}]")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([\s,._'’])[0-9]{3}(?:\1[0-9]{3})*")
_MOST_OFFERS = 3
_MOST_COMPARED = 100  # names, and letters of each
_MOST_PIECES = 8
_NEAR = 0.6  # as in difflib.get_close_matches


def find_vertex(instance: Instance, text: str) -> int:
    """Find a vertex for the app, where a part of a name is enough if just one vertex has it."""
    for lookup in (_by_id, _by_stand_in, _by_name, _by_number, _by_former_node, _by_part):
        if found := lookup(instance, text):
            return _only(instance, text, found)
    raise _miss(instance, text)


def by_id_or_label(instance: Instance, text: str) -> int:
    """Find a vertex for a command, which never asks another vertex in its place."""
    may_be_label = instance.labels and instance.stand_in(text) is None
    for lookup in (_by_id, _by_name, _by_number) if may_be_label else (_by_id, _by_number):
        if found := lookup(instance, text):
            return _only(instance, text, found)
    raise _miss(instance, text)


def by_id_alone(instance: Instance, text: str) -> int:
    """Find a vertex for a program, by its id only. The error says which id was perhaps meant."""
    if found := _by_id(instance, text):
        return found[0]
    raise _miss(instance, text, takes_labels=False)


def is_called(instance: Instance, vertex: int, text: str) -> bool:
    """Whether this is its whole id or name, in any case."""
    return text.casefold() in map(str.casefold, _spellings(instance, vertex))


def folded(text: str) -> str:
    """The text without what people leave out or vary when they type, such as accents and case.

    >>> folded(" Müller_Straße  ŁÓDŹ")
    'muller strasse lodz'
    """
    text = text.casefold()
    if not text.isascii():
        text = unicodedata.normalize("NFKD", text).casefold()
        text = _UNUSUAL.sub(lambda sign: _PLAIN.get(sign[0], ""), text)
    return " ".join(text.replace("_", " ").split())


class _Index:
    """Every folded spelling, beside the vertex that has it."""

    def __init__(self, instance: Instance) -> None:
        self.texts: list[str] = []
        self.owners: list[int] = []
        for vertex in checking_in(instance.names.stored()):
            for spelling in _spellings(instance, vertex):
                self.texts.append(folded(spelling))
                self.owners.append(vertex)

    def holding(self, part: str) -> list[int]:
        return [place for place, text in enumerate(self.texts) if part in text]

    def vertices(self, places: Iterable[int]) -> list[int]:
        return list(dict.fromkeys(map(self.owners.__getitem__, places)))


_indices: WeakKeyDictionary[Instance, _Index] = WeakKeyDictionary()


def _index(instance: Instance) -> _Index:
    if instance not in _indices:
        _indices[instance] = _Index(instance)
    return _indices[instance]


def _spellings(instance: Instance, vertex: int) -> Iterable[str]:
    own = instance.names.id_of(vertex)
    if own not in instance.labels:
        return (own,)
    return dict.fromkeys((own, instance.labels[own], instance.name_of(vertex)))


def _listed(vertex: int | None) -> list[int]:
    return [] if vertex is None else [vertex]


def _by_id(instance: Instance, text: str) -> list[int]:
    return _listed(instance.names.index_of(text))


def _by_stand_in(instance: Instance, text: str) -> list[int]:
    return _listed(instance.stand_in(text))


def _by_number(instance: Instance, text: str) -> list[int]:
    return _by_id(instance, re.sub(r"\D", "", text)) if _GROUPED.fullmatch(text) else []


def _by_name(instance: Instance, text: str) -> list[int]:
    """The vertices whose whole name folds like the text. Closer spellings are preferred."""
    index, wanted = _index(instance), folded(text)
    found = index.vertices(place for place, own in enumerate(index.texts) if own == wanted)
    forms: tuple[Callable[[str], str], ...] = (str, str.casefold, _composed)
    for form in forms:
        if closer := [v for v in found if form(text) in map(form, _spellings(instance, v))]:
            return closer
    return found


def _composed(text: str) -> str:
    return unicodedata.normalize("NFC", text.casefold())


def _by_former_node(instance: Instance, text: str) -> list[int]:
    graph = instance.skeleton if isinstance(instance, Hypergraph) else None
    if graph is None:
        return []
    nodes = _by_name(graph, text) or _by_part(graph, text)
    return _by_stand_in(instance, graph.names.id_of(nodes[0])) if len(nodes) == 1 else []


def _by_part(instance: Instance, text: str) -> list[int]:
    """The vertices whose name holds the text. A number must stand alone: 12 does not mean 123."""
    index, wanted = _index(instance), folded(text)
    places = index.holding(wanted) if wanted else []
    if wanted.isdecimal() or _GROUPED.fullmatch(wanted):
        alone = re.compile(rf"(?<!\d){re.escape(wanted)}(?!\d)")
        places = [place for place in places if alone.search(index.texts[place])]
    return index.vertices(places)


def _nearest(instance: Instance, text: str) -> list[int]:
    """Vertices with similar names. difflib is slow, so it sees only the likeliest candidates."""
    index, wanted = _index(instance), folded(text)[:_MOST_COMPARED]
    step = len(wanted) // _MOST_PIECES + 1
    size, starts = step + 1, range(0, len(wanted) - 1, step)
    shared = Counter[int]()
    for piece in dict.fromkeys(wanted[start : start + size] for start in starts):
        shared.update(index.holding(piece))
    matcher = SequenceMatcher(b=wanted)

    def likeness(place: int) -> float:
        whole, ratios = index.texts[place][:_MOST_COMPARED], []
        for part in {whole, *whole.split()}:
            matcher.set_seq1(part)
            ratios.append(matcher.ratio())
        return max(ratios)

    few = len(index.texts) <= _MOST_COMPARED
    places = range(len(index.texts)) if few else dict(shared.most_common(_MOST_COMPARED))
    scores = {place: score for place in places if (score := likeness(place)) >= _NEAR}
    return index.vertices(sorted(scores, key=scores.__getitem__, reverse=True))


def _only(instance: Instance, text: str, found: list[int]) -> int:
    if len(found) > 1:
        named = _offers(instance, found[:_MOST_OFFERS])
        choices = listing([*named, *found[len(named) :]], _MOST_OFFERS)
        raise InputError(f"Several vertices match {quote(text)}: {choices}.")
    return found[0]


def _miss(instance: Instance, text: str, takes_labels: bool = True) -> InputError:
    near: list[int] = []
    if instance.stand_in(text) is None:  # or else the hint says what became of it
        near = _by_name(instance, text) or _by_part(instance, text)
        if not near and any(map(str.isalpha, text)):
            near = _nearest(instance, text)
    offers = _offers(instance, near[:_MOST_OFFERS])
    if instance.labels and not takes_labels:
        ids = map(instance.names.id_of, near)
        offers = [f"the id {quote(own)} ({name})" for name, own in zip(offers, ids, strict=False)]
    advice = f"Did you mean {listing(offers, last='or')}?" if near else instance.id_hint(text)
    return InputError(f"There is no vertex {quote(text)}. {advice}")


def _offers(instance: Instance, vertices: list[int]) -> list[str]:
    return [quote(instance.short_name_of(vertex, 60)) for vertex in vertices]
