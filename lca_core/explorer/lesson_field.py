"""The shattering lab's field as a lesson's figure. Lessons and labs do not import each other."""

from base64 import b64decode

import numpy as np
from numpy.typing import NDArray

from lca_core.errors import InputError
from lca_core.labs.shattering.field import PROBLEM, field_of
from lca_core.lessons.figures import brief, chart, row
from lca_core.lessons.shot import Fields, Shot, captioned, number_in
from lca_core.wording import count, listing

_SIDE = 100
_GENERATIONS = 7
_WAYS = ((1, 0), (-1, 0), (0, 1), (0, -1))

Grid = NDArray[np.bool_]


def epidemic(fields: Fields) -> Shot:
    """The survivors of a torus with the lab's slider at `at`, and how far each one's piece goes."""
    problem = str(PROBLEM.check(fields.get("problem", "coloring")))
    data = field_of(problem, number_in(fields, "seed", 0, 2**64 - 1), side=_SIDE)
    levels, at = {each["value"]: each["alive"] for each in data["levels"]}, fields.get("at")
    value = next((value for value in levels if str(value) == at), None)
    if value is None:
        raise InputError(f"Its figure needs `at` to be {listing(map(str, levels), 12, last='or')}.")
    bits = np.unpackbits(np.frombuffer(b64decode(levels[value]), np.uint8), count=_SIDE**2)
    alive = bits.astype(np.bool_).reshape(_SIDE, _SIDE)
    reached, spread, nouns = generations(alive), further_neighbors(alive), data["nouns"]
    title = f"{nouns[1].capitalize()} newly infected from one survivor, on average"
    bars = chart("generation", range(len(reached)), None, row(title, reached))
    survivors = int(alive.sum())
    lead = f"{data['symbol']} = {value}: {survivors:,} of {count(_SIDE**2, nouns[0])} survive."
    fate = "fewer than one" if spread < 1 else "one or more"
    text = f"On average, each infects {brief(spread)} others: {fate}."
    field = {"side": _SIDE, "alive": levels[value]}
    return captioned(lead, text, {"survivors": survivors}, chart=bars, field=field)


def further_neighbors(alive: Grid) -> float:
    """Step from a survivor to one beside it. How many others stand beside that one, on average?"""
    degrees = np.sum([np.roll(alive, way, (0, 1)) for way in _WAYS], axis=0)[alive]
    return float((degrees * (degrees - 1)).sum() / max(1, degrees.sum()))


def generations(alive: Grid) -> list[float]:
    """For each t, the mean number of survivors that are t steps through survivors from one."""
    # All starts spread at once: rim[offset] holds those that have just reached that offset.
    rim = reached = {(0, 0): alive}
    nobody, totals = np.zeros_like(alive), [int(alive.sum())]
    for _ in range(_GENERATIONS):
        touched: dict[tuple[int, int], Grid] = {}
        for (x, y), starts in rim.items():
            for dx, dy in _WAYS:
                touched[x + dx, y + dy] = touched.get((x + dx, y + dy), nobody) | starts
        rim = {
            to: starts & np.roll(alive, to, (0, 1)) & ~reached.get(to, nobody)
            for to, starts in touched.items()
        }
        reached = reached | {to: reached.get(to, nobody) | rim[to] for to in rim}
        totals.append(sum(int(starts.sum()) for starts in rim.values()))
    return [total / max(1, totals[0]) for total in totals]
