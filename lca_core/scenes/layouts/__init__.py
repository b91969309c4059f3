"""Where things go. A length of 1 is the distance between two vertices that nearly touch."""

from dataclasses import dataclass, field

from lca_core.instances.base import Point

VERTEX_RADIUS = 0.46
REGION_MARGIN = 1.18  # a region reaches this many vertex radii beyond its members' centers


@dataclass
class Layout:
    """The places of an instance's vertices and edges."""

    vertices: dict[int, Point]
    hubs: dict[int, Point] = field(default_factory=dict)  # where each hyperedge's name stands
    regions: dict[int, list[Point]] = field(default_factory=dict)  # empty: hubs with spokes
    period: Point | None = None
    is_lattice: bool = False
    has_rows: bool = False  # the edges have no place in the picture, and are listed beside it
    is_crowd: bool = False  # the edges have no room of their own, and are just where spokes meet

    @property
    def is_orderly(self) -> bool:
        """Whether all that is linked lies close together."""
        return bool(self.regions) or (self.is_lattice and not self.period)
