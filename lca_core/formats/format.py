"""What the tables of readers and writers hold."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from lca_core.formats.document import Document
from lca_core.instances.base import Instance

Solution = Sequence[str | bool | int | None]  # an answer for each vertex, by index; None is a FAIL
Writer = Callable[[Any, Solution | None], Iterator[str]]  # gives the lines of a file


@dataclass(frozen=True)
class Format:
    name: str  # a reader may set a more exact one on its instance
    kind: str | None  # None: the content or --as decides
    extensions: tuple[str, ...]
    read: Callable[[Document], Instance]
    sniff: Callable[[Document], bool] | None = None  # a signature, which outranks the extension
    fits: Callable[[Document], bool] | None = None  # weaker evidence, which does not
