"""Coins and ranks that a user sets by hand, from ids to indices."""

import re
from collections.abc import Mapping

from lca_core.errors import InputError
from lca_core.instances.base import Instance
from lca_core.randomness.draws import Alterations, checked_value
from lca_core.randomness.tape import link_rank_name
from lca_core.wording import quote

_DRAW = re.compile(
    r"rank|offer|rank to (?P<other>.+)|coin .+|(round|number) [1-9][0-9]*", re.DOTALL
)


def by_index(instance: Instance, alter: Mapping[tuple[object, str], object]) -> Alterations:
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
