"""What k-wise independence is, counted over every seed of a small field. Nothing is sampled."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from lca_core.errors import InputError
from lca_core.labs.lab import Experiment, Lab, Measured, Row, Run
from lca_core.options import Option, Picks, Settings
from lca_core.randomness.kwise import Field, SampleSpace
from lca_core.wording import listing

_SPACE = ("field_bits", "independence")


def _all_bits(space: SampleSpace) -> NDArray[np.int64]:
    """The sample space in full, with a row for each seed and a column for each position."""
    columns = np.array([space.column(x) for x in range(1 << space.field.degree)])
    bits = np.zeros((1, len(columns)), dtype=np.int64)
    for place in range(space.seed_bits):  # a seed's bit, when set, flips the same positions
        bits = np.concatenate([bits, bits ^ (columns >> place & 1)])
    return bits


def _patterns_on(bits: NDArray[np.int64], positions: Sequence[int]) -> NDArray[np.int64]:
    """Each seed's bits at the positions as one number, with the first position highest."""
    return bits[:, list(positions)] @ (1 << np.arange(len(positions))[::-1])


def _dependent_sets(bits: NDArray[np.int64]) -> NDArray[np.bool_]:
    """Whether each set of positions, indexed as `patterns_on` spells it, has uneven patterns.

    Patterns are even exactly when the XOR of every nonempty subset is a fair coin. The
    Walsh-Hadamard transform of the counts gives the bias of all those XORs at once.
    """
    size = bits.shape[1]
    bias = np.bincount(_patterns_on(bits, range(size)), minlength=1 << size)
    for place in range(size):
        halves = bias.reshape(-1, 2, 1 << place)
        halves[:, 0], halves[:, 1] = halves[:, 0] + halves[:, 1], halves[:, 0] - halves[:, 1]
    dependent: NDArray[np.bool_] = bias != 0
    dependent[0] = False
    for place in range(size):  # a set inherits it from its subsets
        subsets = dependent.reshape(-1, 2, 1 << place)
        subsets[:, 1] |= subsets[:, 0]
    return dependent


def _set_sizes(positions: int) -> NDArray[np.int64]:
    """The number of members of each set, in the order of `dependent_sets`."""
    return np.array([members.bit_count() for members in range(1 << positions)])


def _first_dependent_set(bits: NDArray[np.int64]) -> list[int]:
    """Of the smallest sets that are not independent, the first in dictionary order."""
    size = bits.shape[1]
    dependent, sizes = _dependent_sets(bits), _set_sizes(size)
    members = int(np.flatnonzero(dependent & (sizes == sizes[dependent].min()))[-1])
    return [x for x in range(size) if members >> (size - 1 - x) & 1]


def promised(settings: Settings) -> int:
    """The independence that the bits have. It is always odd, so an even request gets one more."""
    return int(settings["independence"]) | 1


def picked(settings: Settings) -> list[int]:
    """The positions that the visitor chose to look at together."""
    positions = [int(position) for position in settings["positions"].split(",")]
    size = 1 << settings["field_bits"]
    if outside := [position for position in positions if position >= size]:
        raise InputError(
            f"With {settings['field_bits']} field bits the positions are 0 to {size - 1}. "
            f"Leave out {listing(outside, len(outside))}, or take a larger field."
        )
    return positions


def _bits(run: Run) -> NDArray[np.int64]:
    run.progress(0)
    field = Field(run.settings["field_bits"])
    return _all_bits(SampleSpace(field, t=promised(run.settings) // 2))


def _pattern_rows(bits: NDArray[np.int64], positions: Sequence[int]) -> list[Row]:
    width = len(positions)
    counts = np.bincount(_patterns_on(bits, positions), minlength=1 << width)
    return [
        {"pattern": f"{pattern:0{width}b}", "seeds": seeds, "if_independent": len(bits) / 2**width}
        for pattern, seeds in enumerate(counts.tolist())
    ]


def _space(run: Run) -> Measured:
    bits, positions = _bits(run), picked(run.settings)
    words = _patterns_on(bits, range(bits.shape[1])).tolist()
    patterns = _patterns_on(bits, positions).tolist()
    rows = [
        {"seed": seed, "bits": f"{word:0{bits.shape[1]}b}", "pattern": f"{own:0{len(positions)}b}"}
        for seed, (word, own) in enumerate(zip(words, patterns, strict=True))
    ]
    return Measured(rows, {"seed_bits": len(bits).bit_length() - 1})


def _patterns(run: Run) -> Measured:
    rows = _pattern_rows(_bits(run), picked(run.settings))
    return Measured(rows, {"independent": all(r["seeds"] == r["if_independent"] for r in rows)})


def _sets(run: Run) -> Measured:
    bits = _bits(run)
    positions = bits.shape[1]
    sizes = _set_sizes(positions)[~_dependent_sets(bits)]
    independent = np.bincount(sizes, minlength=positions + 1).tolist()
    rows = [
        {"size": size, "sets": math.comb(positions, size), "independent_sets": independent[size]}
        for size in range(1, positions + 1)
    ]
    whole = max(row["size"] for row in rows if row["independent_sets"] == row["sets"])
    return Measured(rows, {"exact_independence": whole})


def _first_break(run: Run) -> Measured:
    bits = _bits(run)
    first = _first_dependent_set(bits)
    return Measured(_pattern_rows(bits, first), {"first_break": first})


# These limits leave fewer seeds than strings of bits, so some set always breaks.
_FIELD_BITS = Option("field_bits", "Field bits (r)", "The field has 2^r positions.", 4, 3, 4)
_INDEPENDENCE = Option(
    "independence", "Independence (k)", "The construction gives odd values: k = 2t + 1.", 3, 2, 7
)
_POSITIONS = Picks("positions", "Positions", "The bits to look at together.", "1,2,4", 0, 15)

LAB = Lab(
    name="k-wise",
    question="What is k-wise independence?",
    options=(_FIELD_BITS, _INDEPENDENCE, _POSITIONS),
    stops={"field_bits": (3, 4), "independence": (3, 5, 7), "positions": range(16)},
    experiments=(
        Experiment("space", "Sample space", (*_SPACE, "positions"), _space, is_exact=True),
        Experiment("patterns", "Your positions", (*_SPACE, "positions"), _patterns, is_exact=True),
        Experiment("sets", "All sets", _SPACE, _sets, is_exact=True),
        Experiment("first-break", "First break", _SPACE, _first_break, is_exact=True),
    ),
)
