"""Which steps playback shows together. Stepping, and the numbers of steps, know nothing of it."""

import math
from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import groupby

from lca_core.traces.events import Event

_ALONE = 2  # so many of each kind of event are shown one by one
_LEAST_AT_ONCE = 5
_MOST_PARTS = 3


def batches(events: Sequence[Event], topic: Callable[[Event], Hashable]) -> Iterator[list[int]]:
    """Runs of events on one topic, by their numbers. Sub-queries go along with their summary."""
    seen: Counter[str] = Counter()

    def familiar_topic(number: int) -> Hashable:
        event = events[number]
        seen[event.kind] += 1
        return topic(event) if seen[event.kind] > _ALONE else None

    outer = (number for number, event in enumerate(events) if not event.depth)
    for own, group in groupby(outer, familiar_topic):
        run = list(group)
        if own is None or len(run) < 2:
            continue
        # A stage of the algorithm comes in a few parts, so that one sees it go on.
        parts = min(_MOST_PARTS, len(run) // _LEAST_AT_ONCE) if isinstance(own, str) else 1
        size = math.ceil(len(run) / max(1, parts))
        yield from (run[start : start + size] for start in range(0, len(run), size))
