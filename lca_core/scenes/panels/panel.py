"""What a side pane is to the film."""

from typing import Protocol

from lca_core.scenes.drawing import DrawingBuilder


class Panel(Protocol):
    def drawing(self) -> DrawingBuilder:
        """Called after the last event, so that nothing needs to move when more appears."""
