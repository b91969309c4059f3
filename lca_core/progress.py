"""How a long run reports its progress."""

from collections.abc import Callable

Progress = Callable[[float], object]  # takes the share that is done, and may raise to stop the run


def quietly(share: float) -> None:
    pass
