"""What a side pane is to the film."""

from typing import Protocol

from lca_core.scenes.drawing import Drawing


class Panel(Protocol):
    def drawing(self) -> Drawing:
        """Called after the last event, so that nothing needs to move when more appears."""
