"""Looks for a smaller and plainer case that still shows a violation.

A cut takes a part of the instance away. That renumbers the vertices, and so changes their coins and
ranks. A pin holds a coin or a rank at its old value, so that the violation outlasts the cut.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from itertools import islice, takewhile
from typing import Any

from lca_core.engine.oracle import Result
from lca_core.options import Option
from lca_core.randomness.draws import Alterations, Draw, is_rank
from lca_core.randomness.tape import link_rank_name, other_end
from lca_core.runs.audit.runner import Case, Finder, Finding, Runner, attempt
from lca_core.runs.audit.shapes import PlainInstance
from lca_core.runs.trials import later_seed

# A cut changes the indices and so the coins: a smaller instance may need another seed.
_SEEDS_A_CUT = (1, 6, 40, 250)
_MOST_FOR_SEEDS = 12  # vertices, beyond which no seed is likely to do what pinned draws did
_MOST_CUT = 3000  # vertices
_WORK_A_PART = 2  # what building an instance is charged for each part


class Shrinker:
    def __init__(self, runner: Runner, find: Finder, found: Finding) -> None:
        self._runner, self._find, self._found = runner, find, found

    def shrunk(self) -> Finding:
        if not self._found.case.is_small:
            self._cut_with_pins()
            self._unpin()
        case = self._found.case
        if case.is_small or (not case.alterations and case.instance.n <= _MOST_FOR_SEEDS):
            for seeds in _SEEDS_A_CUT:
                while any(map(self._takes, self._reseeded_cuts(seeds))):
                    pass
        self._focus(most_work=self._found.case.most_work and Option.most)  # under the user's budget
        return self._found

    def _takes(self, case: Case) -> bool:
        """Try the case, and keep its finding if that shows the same kind of fault."""
        found, latest = self._found, attempt(self._find, case)
        if not latest or latest.kind != found.kind:
            return False
        if found.case.is_small and latest.is_telling < found.is_telling:
            return False
        self._found = latest
        return True

    def _focus(self, **changes: Any) -> None:
        """Ask just the vertices involved, and set just the draws that they read."""
        found = self._found
        read = _pinned(found.involved, {})
        alterations = {draw: x for draw, x in found.case.alterations.items() if draw in read}
        with self._runner.unlimited():
            self._takes(
                replace(found.case, asked=found.vertices, alterations=alterations, **changes)
            )

    def _reseeded_cuts(self, seeds: int) -> Iterator[Case]:
        """Try all cuts under one seed first, so that no hopeless cut uses up the work."""
        case = self._found.case
        shapes = dict.fromkeys(cut() for cut in self._cuts())
        for step in range(seeds):
            for shape in (shape for shape in shapes if shape.vertices):
                if self._runner.is_spent:
                    return
                cut = replace(case.on(shape.build()), seed=later_seed(case.seed, step))
                if cut.size < case.size:
                    yield cut

    def _cuts(self) -> list[Callable[[], PlainInstance]]:
        """The cuts to try: to what the queries saw, to what they probed, and then to any part."""
        instance = self._found.case.instance
        met = [v for query in self._found.involved if query.trace for v in query.trace.vertices]
        parts = [{v.index for v in met}, {v.index for v in met if v.probe is not None}]
        cuts: list[Callable[[], PlainInstance]] = [
            partial(PlainInstance.of, instance, part) for part in parts if len(part) <= _MOST_CUT
        ]
        if instance.n <= _MOST_CUT:
            cuts += PlainInstance.of(instance, range(instance.n)).cuts()
        return cuts

    def _cut_with_pins(self) -> None:
        """Cut for as long as the violation stays, with its coins and ranks pinned.

        After a cut that works, the search goes on from that place, since earlier cuts mostly fail
        again.
        """
        self._focus()
        size = None
        while size != (size := self._found.case.size):
            place, cuts = 0, self._cuts()
            while place < len(cuts) and not self._runner.is_spent:
                if (case := self._pinned_to(cuts[place]())) and self._takes(case):
                    cuts = self._cuts()
                else:
                    place += 1

    def _pinned_to(self, shape: PlainInstance) -> Case | None:
        found, case = self._found, self._found.case
        self._runner.spend(_WORK_A_PART * (len(shape.vertices) + sum(map(len, shape.rows))))
        numbers = {case.instance.index_of(name): i for i, name in enumerate(shape.vertices)}
        asked = tuple(numbers[vertex] for vertex in found.vertices if vertex in numbers)
        if not asked or len(shape.vertices) + len(shape.rows) >= case.size:
            return None
        pins = _renumbered(_pinned(found.involved, case.alterations), numbers)
        return replace(case.on(shape.build()), asked=asked, alterations=pins)

    def _unpin(self) -> None:
        """Look for a seed that needs nothing set by hand, which makes the plainest case."""
        case = self._found.case
        if not case.alterations:
            return
        is_tiny = case.instance.n <= _MOST_FOR_SEEDS
        plain = replace(case, asked=() if is_tiny else case.asked, alterations={})
        cases = (replace(plain, seed=later_seed(case.seed, i)) for i in range(_SEEDS_A_CUT[-1]))
        with self._runner.unlimited():
            self._takes(replace(case, alterations=evenly(case.alterations)))
            if any(map(self._takes, islice(cases, _SEEDS_A_CUT[1]))):
                return
        any(map(self._takes, takewhile(lambda _: is_tiny and not self._runner.is_spent, cases)))


def _pinned(results: Iterable[Result], alterations: Alterations) -> dict[Draw, float]:
    """Every coin and rank that these queries read, at the value that they read."""
    pins: dict[Draw, float] = {}
    for trace in (result.trace for result in results if result.trace):
        for seen in trace.vertices:
            for name, value in seen.draws.items():
                own = value / 2**trace.rank_bits if is_rank(name) else value
                pins[seen.index, name] = alterations.get((seen.index, name), own)
    return pins


def _renumbered(pins: Alterations, numbers: Mapping[int, int]) -> dict[Draw, float]:
    """The pins under the vertices' new numbers. Those of a vertex that was cut are dropped."""
    kept: dict[Draw, float] = {}
    for (vertex, name), value in pins.items():
        other = other_end(name)
        if vertex in numbers and other is None:
            kept[numbers[vertex], name] = value
        elif vertex in numbers and other is not None and other in numbers:
            kept[numbers[vertex], link_rank_name(numbers[other])] = value
    return kept


def evenly(pins: Alterations) -> dict[Draw, float]:
    """The ranks in the same order, as short decimals.

    >>> evenly({(0, "rank"): 0.8317, (1, "rank"): 0.0004, (1, "coin 0"): 1})
    {(0, 'rank'): 0.67, (1, 'rank'): 0.33, (1, 'coin 0'): 1}
    """
    ranks = sorted({value for (_, name), value in pins.items() if is_rank(name)})
    parts = len(ranks) + 1
    even = {rank: round(i / parts, len(str(parts)) + 1) for i, rank in enumerate(ranks, 1)}
    return {draw: even[value] if is_rank(draw[1]) else value for draw, value in pins.items()}
