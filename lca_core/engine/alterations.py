"""Coins and ranks that a user sets by hand, by ids and by indices."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from lca_core.errors import InputError
from lca_core.instances.base import Instance
from lca_core.randomness.draws import Alterations, checked_value
from lca_core.randomness.tape import link_rank_name
from lca_core.wording import quote

_DRAW = re.compile(
    r"rank|offer|rank to (?P<other>.+)|coin .+|(round|number) [1-9][0-9]*", re.DOTALL
)


def parse_alter(spellings: Iterable[str]) -> dict[tuple[object, str], object]:
    """
    >>> parse_alter(["a:b:rank=0.25", "7:coin 0=1"])
    {('a:b', 'rank'): '0.25', ('7', 'coin 0'): '1'}
    """
    alter: dict[tuple[object, str], object] = {}
    for spelling in spellings:
        parts = re.fullmatch(rf"(.+?):({_DRAW.pattern})=(?P<value>[^=]*)", spelling, re.DOTALL)
        if not parts:
            raise InputError(
                f"{quote(spelling)} should name a vertex, its rank or coin, and a value, "
                "as in 47:rank=0.01 or '47:coin 0=1'."
            )
        alter[parts[1], parts[2]] = parts["value"]
    return alter


def by_id(instance: Instance, alterations: Alterations) -> dict[tuple[str, str], float]:
    """Name the altered coins and ranks by the user's ids. `by_index` is the way back."""
    alter, id_of = {}, instance.names.id_of
    for (vertex, name), value in sorted(alterations.items()):
        other = (draw := _DRAW.fullmatch(name)) and draw["other"]
        alter[id_of(vertex), f"rank to {id_of(int(other))}" if other else name] = value
    return alter


def by_index(instance: Instance, alter: Mapping[tuple[Any, str], object]) -> Alterations:
    alterations = {}
    for key, value in alter.items():
        is_pair = isinstance(key, tuple) and len(key) == 2
        if not (draw := is_pair and _DRAW.fullmatch(str(key[1]))):
            raise InputError(
                'A key of alter is a vertex with "rank", "rank to VERTEX", "coin NAME", '
                f'"round NUMBER", "number ROUND" or "offer", unlike {quote(key)}.'
            )
        vertex, name = instance.index_of(key[0]), draw[0]
        if draw["other"]:
            vertex, high = sorted((vertex, instance.index_of(draw["other"])))
            name = link_rank_name(high)
        alterations[vertex, name] = checked_value(name, value)
    return alterations
