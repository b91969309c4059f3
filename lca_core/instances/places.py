"""The coordinates of vertices, whether they come as x and y or as latitude and longitude."""

import math
from collections.abc import Mapping
from itertools import pairwise
from typing import Any

from lca_core.instances.base import Point

_AXES = dict.fromkeys(("lon", "lng", "long", "longitude"), 0) | {"lat": 1, "latitude": 1}
DEGREES = frozenset(_AXES)  # the names of their attributes, in lower case
_FARTHEST_NORTH = 85  # Mercator's poles are infinitely far


def finite(value: Any) -> float:
    if isinstance(value, bool) or not math.isfinite(number := float(value)):
        raise ValueError(value)
    return number


class Places:
    """Gathers x and y as well as latitude and longitude.

    One picture cannot mix the two kinds, so it takes the kind that tells more vertices apart.
    """

    def __init__(self) -> None:
        self.drawn: dict[str, Point] = {}  # y grows downward
        self._degrees: dict[str, Point] = {}

    def locate(self, vertex: str, attributes: Mapping[Any, Any]) -> bool:
        """Take a vertex's latitude and longitude. Return False if they are not numbers."""
        given = {_AXES.get(str(key).lower()): value for key, value in attributes.items()}
        if 0 in given and 1 in given:
            try:
                self._degrees[vertex] = finite(given[0]), finite(given[1])
            except (TypeError, ValueError, OverflowError):
                return False
        return True

    def positions(self) -> dict[str, Point]:
        if self._degrees and len(set(self._degrees.values())) > len(set(self.drawn.values())):
            return _on_a_map(self._degrees)
        return self.drawn


def _on_a_map(degrees: Mapping[str, Point]) -> dict[str, Point]:
    """Mercator's projection, which keeps shapes. Numbers that cannot be degrees are kept."""
    if any(abs(east) > 360 or abs(north) > 90 for east, north in degrees.values()):
        return {vertex: (east, 0.0 - north) for vertex, (east, north) in degrees.items()}
    # Places on both sides of the date line stay together, if half of the globe is empty.
    gaps = pairwise(sorted(east for east, _ in degrees.values()))
    west = next((after for before, after in gaps if after - before > 180), -math.inf)
    return {
        vertex: (east + 360 * (east < west), 0.0 - _stretched(north))
        for vertex, (east, north) in degrees.items()
    }


def _stretched(latitude: float) -> float:
    angle = math.radians(max(-_FARTHEST_NORTH, min(latitude, _FARTHEST_NORTH)))
    return math.degrees(math.asinh(math.tan(angle)))
