"""What Phase 1 leaves of a large torus, at every stop of a slider. The player's Field shows it."""

from base64 import b64encode
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from lca_core.engine.oracle import Oracle
from lca_core.engine.registry import built_in
from lca_core.errors import InputError
from lca_core.instances.base import Hypergraph
from lca_core.instances.generators import generate
from lca_core.labs.shattering.whole_torus import (
    DEGREE,
    OPEN,
    Flags,
    Indices,
    WholeColoring,
    WholeTape,
    WholeTorus,
    frozen_by_offers,
    luby_survivors,
)
from lca_core.links import Link
from lca_core.options import Option
from lca_core.problems.coloring.algorithm import RULES
from lca_core.problems.luby.problem import paper_rounds
from lca_core.problems.three_phase.parameters import least_shares
from lca_core.progress import check_in
from lca_core.wording import count, plural

NOBODY = -1
_K = 8  # small enough for a query to be watched, with room for k1 to move
_SHARES, _ROUNDS = least_shares(RULES, DEGREE), paper_rounds(DEGREE)

# For each value in turn, and each node: a vertex whose query goes to its component, or NOBODY.
Sweep = Callable[[WholeTorus, WholeTape, Oracle, Sequence[int]], Iterator[Indices]]
SIDE = 200


@dataclass(frozen=True)
class Slider:
    """The parameter that a problem's slider moves, and how to find what Phase 1 then leaves."""

    parameter: str
    symbol: str
    meaning: str
    values: tuple[int, ...]
    sweep: Sweep
    proved_from: int | None
    theorem: str
    noun: str = "vertex"  # what a node of the torus is
    shaping: str = ""  # options to add to the generator's spelling


def _themselves(alive: Flags) -> Indices:
    return np.where(alive, np.arange(len(alive)), NOBODY)


def _by_k1(
    torus: WholeTorus, tape: WholeTape, oracle: Oracle, values: Sequence[int]
) -> Iterator[Indices]:
    assert isinstance(oracle.instance, Hypergraph)
    members = torus.members(oracle.instance.k)
    coloring = WholeColoring(members, tape, oracle.seed, check_in)
    for k1 in values:
        colors, survives = coloring.phase1(k1)
        # Only a frozen vertex goes on to Phase 2. With k1 < k, every surviving edge has one.
        frozen = members[np.arange(torus.size), (colors[members] == OPEN).argmax(axis=1)]
        yield np.where(survives, frozen, NOBODY)


def _by_rounds(
    torus: WholeTorus, tape: WholeTape, oracle: Oracle, values: Sequence[int]
) -> Iterator[Indices]:
    for round, (undecided, _) in enumerate(luby_survivors(torus, tape, oracle.seed, values[-1]), 1):
        if round in values:
            yield _themselves(undecided)


def _by_colors(
    torus: WholeTorus, tape: WholeTape, oracle: Oracle, values: Sequence[int]
) -> Iterator[Indices]:
    places = tape.places(oracle.seed)
    for colors in values:
        yield _themselves(frozen_by_offers(torus, places, tape.offers(oracle.seed, colors)))


SLIDERS = {
    "coloring": Slider(
        "k1",
        "k₁",
        "an edge with this many colored vertices, all alike, is dangerous",
        tuple(range(1, _K - 1)),
        _by_k1,
        _SHARES[0],
        f"At d = {DEGREE}, its proof needs k₁ ≥ {_SHARES[0]}, in edges of {sum(_SHARES)} vertices "
        f"or more. These have {_K}, so the slider ends before that.",
        "edge",
        f",k={_K}",
    ),
    "mis": Slider(
        "rounds",
        "rounds",
        "how many of Luby's rounds Phase 1 runs",
        (1, 2, 3, 4, 6, 8, 12, 16, 32, 64, _ROUNDS),
        _by_rounds,
        _ROUNDS,
        f"Its proof needs 20 d log d = {_ROUNDS} rounds, and then holds for every graph of degree "
        f"d = {DEGREE}.",
    ),
    "graph-coloring": Slider(
        "colors",
        "colors",
        "each vertex is offered one of this many, and freezes if a neighbor holds it",
        (1, 2, 3, 4, 6, 8, 16, 32, 64),
        _by_colors,
        None,
        "There is none: this algorithm follows the paper's recipe, but is not in the paper.",
    ),
}


PROBLEM = Option("problem", "Problem", default="mis", choices=tuple(SLIDERS))
_GIANT = 0.1  # a component with this share of the torus is a giant
_MOST_FOLLOWED = 2000  # in a larger component a query keeps its usual limits, and may stop at them
_WORK_FOR_A_NODE = 2500  # generous


@dataclass(frozen=True)
class _Level:
    asked: Indices  # for each node, as in a Sweep
    sizes: Indices

    @property
    def largest(self) -> int:
        return int(self.sizes.max())


def field_of(problem: str, seed: int, start: int | None = None, side: int = SIDE) -> dict[str, Any]:
    """All that the player's `Field` takes. Its slider opens at the value `start`."""
    levels, slider = _levels(problem, seed, side), SLIDERS[problem]
    giants = [value for value, level in levels.items() if level.largest >= _GIANT * side**2]
    shattered = next((value for value in levels if value > max(giants, default=0)), None)
    return {
        "problem": problem,
        "seed": str(seed),  # a browser's numbers are too short for some
        "side": side,
        "nouns": (slider.noun, plural(slider.noun)),
        "symbol": slider.symbol,
        "meaning": slider.meaning,
        "start": start if start in levels else slider.values[0],
        "mostFollowed": _MOST_FOLLOWED,
        "levels": [
            {"value": value, "alive": b64encode(np.packbits(level.sizes > 0).tobytes()).decode()}
            for value, level in levels.items()
        ],
        "thresholds": [
            {"title": "This picture", "value": shattered, "text": _seen(slider, levels, shattered)},
            {"title": "The theorem", "value": slider.proved_from, "text": slider.theorem},
        ],
    }


def query_in_field(problem: str, seed: int, value: object, node: object, side: int = SIDE) -> Link:
    """A query that goes to the component of this node, with the slider at `value`."""
    levels, slider = _levels(problem, seed, side), SLIDERS[problem]
    stop = int(Option(slider.parameter, "", choices=tuple(map(str, levels))).check(value))
    place = int(Option("node", "", least=0, most=side**2 - 1).check(node))
    vertex, size = int(levels[stop].asked[place]), int(levels[stop].sizes[place])
    if vertex == NOBODY:
        raise InputError(f"That {slider.noun} does not survive Phase 1.")
    oracle, parameters = _oracle(problem, seed, side), {slider.parameter: stop}
    if size <= _MOST_FOLLOWED:
        needs = {"max_component": size, "budget": size * _WORK_FOR_A_NODE}
        parameters |= {name: n for name, n in needs.items() if n > oracle.settings.get(name, n)}
    return Link(problem, str(oracle.instance.recipe), seed, parameters, str(vertex))


def _oracle(problem: str, seed: int, side: int) -> Oracle:
    shaping = SLIDERS[str(PROBLEM.check(problem))].shaping
    ours = built_in(problem)  # a plug-in may bear its name
    assert ours
    return Oracle(ours, generate(f"torus:side={side}{shaping}"), seed)


@lru_cache(maxsize=4)  # a click needs them again, and a class opens the same ones
def _levels(problem: str, seed: int, side: int) -> dict[int, _Level]:
    oracle, torus, slider = _oracle(problem, seed, side), WholeTorus(side), SLIDERS[problem]
    tape = WholeTape(oracle.seed.space, oracle.instance.n, check_in)
    swept = zip(slider.values, slider.sweep(torus, tape, oracle, slider.values), strict=True)
    return {value: _Level(asked, torus.components(asked != NOBODY)[1]) for value, asked in swept}


def _seen(slider: Slider, levels: dict[int, _Level], shattered: int | None) -> str:
    share = f"{_GIANT:.0%} of the torus"
    if shattered is None:
        return f"Even at the slider's end, one component holds {share}."
    largest = count(levels[shattered].largest, slider.noun)
    return (
        f"Under this seed, no component holds {share} from {slider.symbol} = {shattered} on. "
        f"There the largest has {largest}."
    )
