"""Named options of generators and algorithms: one description checks them and builds controls."""

import contextlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from lca_core.errors import InputError
from lca_core.wording import listing, quote

Settings = dict[str, Any]


@dataclass(frozen=True)
class Option:
    """A named setting, with its default and the values that it may take."""

    name: str
    label: str
    help: str = ""
    default: int | float | str | None = None  # None: worked out from the instance
    least: int | float = 1
    most: int | float = 10**18
    choices: tuple[str, ...] = ()
    may_be_absent: bool = False  # from a stored trace, which then ran as the default does

    @property
    def fractional(self) -> bool:
        return isinstance(self.least, float)

    def check(self, value: object) -> int | float | str:
        """The value, from text or a number, or an InputError that names this option."""
        text = str(value).strip()
        if self.choices:
            if text in self.choices:
                return text
            wanted = listing(self.choices, len(self.choices), "or")
        else:
            with contextlib.suppress(ValueError):
                number = float(text) if self.fractional else int(text)
                if self.least <= number <= self.most:
                    return number
            kind = "a number" if self.fractional else "a whole number"
            wanted = f"{kind} from {self.least:,} to {self.most:,}"
        raise InputError(f"{self.name} must be {wanted}, not {quote(value)}.")


@dataclass(frozen=True)
class Picks(Option):
    """Different whole numbers from `least` to `most`, kept as text such as "0,3,5"."""

    most_picks: int = 8

    def check(self, value: object) -> str:
        parts = value if isinstance(value, list | tuple) else str(value).split(",")
        picks = sorted({int(Option.check(self, part)) for part in parts})
        if not 1 <= len(picks) <= self.most_picks:
            raise InputError(f"{self.name} takes 1 to {self.most_picks} numbers, not {len(picks)}.")
        return ",".join(map(str, picks))


def check_options(options: Iterable[Option], given: Mapping[str, object], owner: str) -> Settings:
    """The given values, checked, together with the fixed defaults of the rest."""
    known = {option.name: option for option in options}
    for name in given:
        if name not in known:
            raise InputError(
                f"{quote(name)} does not apply to {owner}, "
                f"which takes {listing(known, len(known)) or 'no options'}."
            )
    return {
        name: option.check(given[name]) if name in given else option.default
        for name, option in known.items()
        if name in given or option.default is not None
    }


def check_given(options: Iterable[Option], given: Mapping[str, object], owner: str) -> Settings:
    """The given values alone, as numbers where they came as text."""
    checked = check_options(options, given, owner)
    return {name: checked[name] for name in given}


def parse_assignments(assignments: Iterable[str]) -> dict[str, str]:
    """Read texts of the form NAME=VALUE.

    >>> parse_assignments(["k=6", " rows = 4"])
    {'k': '6', 'rows': '4'}
    """
    values: dict[str, str] = {}
    for assignment in assignments:
        name, equals, value = (part.strip() for part in assignment.partition("="))
        if not (name and equals):
            raise InputError(f"{quote(assignment)} should be written NAME=VALUE.")
        if name in values:
            raise InputError(f"{quote(name)} is given twice.")
        values[name] = value
    return values


def spell_assignments(values: Mapping[str, object]) -> str:
    """The values as a link holds them. Semicolons part them, since a value may hold commas."""
    return ";".join(f"{name}={value}" for name, value in values.items())


def parse_spelled(text: str) -> dict[str, str]:
    return parse_assignments(filter(None, text.split(";")))
