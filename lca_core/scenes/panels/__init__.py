"""The pictures of the side pane. Each is told what happens, then laid out once."""

from typing import Protocol

from lca_core.scenes.drawing import DrawingBuilder


class Panel(Protocol):
    def drawing(self) -> DrawingBuilder:
        """The film calls this after the last event, so that nothing moves when more appears."""
