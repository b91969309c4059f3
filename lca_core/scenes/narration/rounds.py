"""A plug-in's states by round. The picture shows the round that a note is about."""

from collections import defaultdict

_Changes = dict[str, str]
_UNDECIDED = {"v": "seen", "e": "edge seen", "k": "link", "t": "edge seen"}  # by a subject's letter


class Rounds:
    def __init__(self) -> None:
        self._looks: dict[str, dict[int, _Changes]] = defaultdict(dict)  # by subject and round
        self._shown: _Changes = {}
        self._round: int | None = None

    def turn_to(
        self, round: int | None, subject: str = "", look: _Changes | None = None
    ) -> _Changes:
        """The changes that show a round, or with None the latest, in which `subject` has `look`."""
        look = look or {}
        if round is not None and look:
            self._looks[subject][round] = look
        elif look and subject in self._looks:  # a state outside the rounds is final
            for key in self._keys(self._looks.pop(subject)):
                self._shown.pop(key, None)
        has_moved, self._round = round != self._round, round
        wanted: _Changes = {}
        for looks in self._looks.values() if has_moved else [self._looks.get(subject, {})]:
            known = [own for own in looks if round is None or own <= round]
            wanted |= {key: _blank(key) for key in self._keys(looks) if key not in wanted}
            wanted |= looks[max(known)] if known else {}
        changes = {key: style for key, style in wanted.items() if self._shown.get(key) != style}
        self._shown |= changes
        return changes | look

    @staticmethod
    def _keys(looks: dict[int, _Changes]) -> list[str]:
        return [key for look in looks.values() for key in look]


def _blank(key: str) -> str:
    return "" if "#" in key else _UNDECIDED[key[0]]
