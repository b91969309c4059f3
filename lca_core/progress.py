"""How a long run reports its progress, and lets its host end it."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

Progress = Callable[[float], object]  # takes the share that is done, and may raise to stop the run
_Item = TypeVar("_Item")
_ITEMS_BETWEEN_CHECKS = 1000


def quietly(share: float) -> None:
    pass


# A host sets this once for its process, so that no caller can forget to pass it down.
supervisor: Callable[[int], object] = quietly


def check_in(work: int = 0) -> None:
    """Let the host pause or end the run. Every loop that can be long must call this.

    `work` is what a query has done since it last checked in.
    """
    supervisor(work)


def checking_in(items: Iterable[_Item]) -> Iterator[_Item]:
    """Yield the items and check in now and then, for a long loop of short steps."""
    for done, item in enumerate(items, 1):
        if done % _ITEMS_BETWEEN_CHECKS == 0:
            check_in()
        yield item
