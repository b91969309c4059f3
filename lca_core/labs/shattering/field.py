"""What Phase 1 leaves of a large torus, at every stop of a slider. The player's Field shows it."""

from base64 import b64encode
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from lca_core.engine.oracle import Oracle
from lca_core.engine.registry import built_in
from lca_core.errors import InputError
from lca_core.instances.generators import generate
from lca_core.labs.shattering.sliders import NOBODY, SLIDERS, Slider
from lca_core.labs.shattering.whole_tape import Indices, WholeTape
from lca_core.labs.shattering.whole_torus import WholeTorus
from lca_core.links import Link
from lca_core.options import Option
from lca_core.progress import check_in
from lca_core.wording import count, plural

SIDE = 200
PROBLEM = Option("problem", "Problem", default="mis", choices=tuple(SLIDERS))
_GIANT = 0.1  # of the torus
_MOST_FOLLOWED = 2000  # in a larger component a query keeps its usual limits, and may stop at them
_WORK_FOR_A_NODE = 2500  # generous


@dataclass(frozen=True)
class _Level:
    asked: Indices  # by node, as is the next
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
