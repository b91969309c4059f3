"""What a query is about: a vertex, or a link of a graph. Each of those has a number."""

import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from math import isqrt
from typing import cast

from lca_core.errors import InputError
from lca_core.instances.base import Graph, Instance
from lca_core.instances.probes import place_in
from lca_core.instances.search import is_called
from lca_core.traces.trace import LINK_DASH
from lca_core.wording import listing, quote

Find = Callable[[Instance, str], int]  # a vertex, by what someone wrote
Below = Callable[[int], int]  # a new random number below this one

_BETWEEN_ENDS = re.compile(r"(?=(\s*--\s*|\s*[–,-]\s*|\s+))")
_MOST_SPLITS = 40
_MOST_LINKS_LISTED = 3_000_000  # no file has more


def by_id(instance: Instance, text: str) -> int:
    return instance.index_of(text)


class Vertices:
    """Queries about vertices. The number of a vertex is its index."""

    noun = "vertex"

    def ends(self, number: int) -> tuple[int, ...]:
        return (number,)

    def count(self, instance: Instance) -> int:
        return instance.n

    def every(self, instance: Instance) -> Iterable[int]:
        return range(instance.n)

    def among(self, instance: Instance, vertices: Sequence[int]) -> Sequence[int]:
        """Return the numbers of all that can be asked within these vertices."""
        return vertices

    def id_of(self, instance: Instance, number: int) -> str:
        return LINK_DASH.join(map(instance.names.id_of, self.ends(number)))

    def name_of(self, instance: Instance, number: int, most: int = sys.maxsize) -> str:
        """The name of each end is cut to `most` letters."""
        return "–".join(instance.short_name_of(end, most) for end in self.ends(number))

    def number_of(self, instance: Instance, wanted: object, find: Find = by_id) -> int:
        return find(instance, str(wanted))

    def sampler(self, instance: Instance) -> Callable[[Below], int]:
        """Return a function that draws a number to ask, each as likely as any other."""
        if not self.count(instance):
            raise InputError(f"This instance has no {self.noun} to ask.")
        return self._sampler(instance)

    def _sampler(self, instance: Instance) -> Callable[[Below], int]:
        return lambda below: below(instance.n)


class Links(Vertices):
    """Queries about links. Pairs are numbered (0, 1), (0, 2), (1, 2), (0, 3), and so on."""

    noun = "link"

    def ends(self, number: int) -> tuple[int, ...]:
        high = (1 + isqrt(1 + 8 * number)) // 2
        return number - high * (high - 1) // 2, high

    def count(self, instance: Instance) -> int:
        return instance.edge_count

    def every(self, instance: Instance) -> Iterator[int]:
        around = cast(Graph, instance).neighbors
        return (link_number(u, v) for v in range(instance.n) for u in around(v) if u < v)

    def among(self, instance: Instance, vertices: Sequence[int]) -> Sequence[int]:
        around, inside = cast(Graph, instance).neighbors, set(vertices)
        return [link_number(u, v) for v in vertices for u in around(v) if u < v and u in inside]

    def number_of(self, instance: Instance, wanted: object, find: Find = by_id) -> int:
        """Find a link from a pair or from text. An id may hold a dash, so every split is tried.

        A split into two whole names comes before any that `find` has to guess at.
        """
        refusal, miss, guesses = "", "", dict[int, bool]()
        for one, other in _splits(wanted):
            try:
                u, v = find(instance, one), find(instance, other)
            except InputError as error:
                miss = miss or str(error)
                continue
            is_link = place_in(cast(Graph, instance).neighbors(u), v) is not None
            if not (is_called(instance, u, one) and is_called(instance, v, other)):
                guesses |= {link_number(u, v): is_link} if u != v else {}
            elif is_link:
                return link_number(u, v)
            else:
                refusal = _no_link(one, other)
        if refusal:
            raise InputError(refusal)
        links = [link for link, is_link in guesses.items() if is_link]
        if len(links) == 1:
            return links[0]
        if links:
            choices = listing((quote(self.name_of(instance, link)) for link in links), 3)
            raise InputError(f"Several links match {quote(wanted)}: {choices}.")
        if guesses:
            raise InputError(_no_link(*map(instance.name_of, self.ends(next(iter(guesses))))))
        advice = miss if miss and LINK_DASH in str(wanted) else self._example(instance, wanted)
        raise InputError(f"{quote(wanted)} is not a link. {advice}")

    def _example(self, instance: Instance, wanted: object) -> str:
        vertex = instance.names.index_of(str(wanted))
        own = () if vertex is None else cast(Graph, instance).neighbors(vertex)[:1]
        near = [link_number(vertex or 0, other) for other in own]
        example = next(iter(near or self.every(instance)), None)
        if example is None:
            return "This graph has none."
        return f"This algorithm answers for links, such as {quote(self.id_of(instance, example))}."

    def _sampler(self, instance: Instance) -> Callable[[Below], int]:
        if instance.recipe is None and instance.edge_count <= _MOST_LINKS_LISTED:
            links = list(self.every(instance))  # beside a hub, most tries below would miss
            return lambda below: links[below(len(links))]

        def draw(below: Below) -> int:
            while True:
                vertex, place = below(instance.n), below(instance.d)
                if place < len(around := cast(Graph, instance).neighbors(vertex)):
                    return link_number(vertex, around[place])

        return draw


VERTICES, LINKS = Vertices(), Links()
ASKS = {asks.noun: asks for asks in (VERTICES, LINKS)}


def link_number(one: int, other: int) -> int:
    low, high = sorted((one, other))
    return high * (high - 1) // 2 + low


def _no_link(one: str, other: str) -> str:
    return f"There is no link between {quote(one)} and {quote(other)}."


def _splits(wanted: object) -> Iterator[tuple[str, str]]:
    if isinstance(wanted, tuple | list | set | frozenset):
        ends = list(map(str, wanted))
        yield from [(ends[0], ends[1])] if len(ends) == 2 else ()
        return
    text = str(wanted)
    gaps = sorted(_BETWEEN_ENDS.finditer(text), key=lambda gap: LINK_DASH not in gap[1])
    for gap in islice(gaps, _MOST_SPLITS):
        yield text[: gap.start(1)], text[gap.end(1) :]
