"""What of a wide tree is drawn in full, as in the player's folding.js."""

from collections import Counter


class Fold:
    """The step's own nodes with the way down to them, and then the earliest that have room.

    `places` has parents first. Nothing moves, unless two that are named would collide.
    """

    def __init__(self, parents: dict[str, str], places: dict[str, complex], gap: float) -> None:
        self._parents, self._places, self._gap = parents, places, gap
        self.open: dict[str, complex] = {}
        self.passed: set[str] = set()  # too close to another, but on the way to one that is named
        self.hidden = Counter[str]()  # how many are folded away under each open one

    def open_leads(self, leads: list[str], left: float, right: float) -> None:
        leads = [name for name in (*list(self._places)[:1], *leads) if name in self._places]
        for name in dict.fromkeys(leads):
            at = self._places[name]
            shifted = (at + steps * self._gap for steps in (0, 1, -1, 2, -2, 3, -3))
            free = (spot for spot in shifted if left <= spot.real <= right and self._is_free(spot))
            self.open[name] = next(free, at)
        for name in leads:
            while name := self._parents.get(name, ""):
                if self._is_free(self._places[name]):
                    self.open.setdefault(name, self._places[name])
                self.passed.add(name)

    def open_others(self, most: int) -> None:
        holders: dict[str, str] = {}  # the nearest open node above each that is not
        for name, at in self._places.items():
            parent = self._parents.get(name, "")
            if len(self.open) < most and parent in self.open and self._is_free(at):
                self.open.setdefault(name, at)
            if name not in self.open:
                holders[name] = holders.get(parent, parent)
                self.hidden[holders[name]] += 1

    def _is_free(self, at: complex) -> bool:
        return all(abs(other - at) >= self._gap for other in self.open.values())
