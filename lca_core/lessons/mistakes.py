"""What is wrong with the shape of a lesson's file, in words for its author."""

import re
from typing import Any

from lca_core.wording import capitalized, count, quote

_KINDS = {
    "str": "text in quotation marks",
    "int": "a whole number",
    "float": "a number",
    "bool": "true or false",
    "array": "a list",
    "object": "a table",
}
_PARTS = ("scene", "stop", "outcome", "answer")  # the lists of tables
_CHOICES = {
    "format": '"lca-lesson"',
    "at": '"end" or a table',
    "gesture": '"click", "pick", "slide", "drag" or "flip"',
}


def explained(complaint: str, lesson: dict[str, Any]) -> str:
    """Put msgspec's complaint about a lesson's table into plain words.

    >>> explained("Expected `str` of length <= 3 - at `$.title`", {"title": "Ranks"})
    'In the lesson, `title` has 5 characters, and may have at most 3.'
    """
    at = re.search(r" - at `\$[\w.\[\]]*`$", complaint)
    cause, path = (complaint[: at.start()], at[0]) if at else (complaint, "")
    place, name, value = _found(path, lesson)
    subject = f"`{name}`" if name else "it"
    if name and name not in _PARTS and path.endswith("]`"):
        subject = f"an entry of {subject}"
    if field := re.fullmatch(r"(?s)Object (missing required|contains unknown) field `(.*)`", cause):
        within = f" in {subject}" if name else ""
        if field[1] == "missing required":
            return f"In {place}, `{field[2]}` is missing{within}."
        return f"In {place}, {quote(field[2])}{within} means nothing. Check its spelling."
    if limit := re.fullmatch(r"Expected `(\w+)` of length ([<>])= (\d+)", cause):
        bound = f"{'may have at most' if limit[2] == '<' else 'needs at least'} {int(limit[3]):,}"
        if name in _PARTS:
            return f"{capitalized(place)} has {count(len(value), name)}, and {bound}."
        size = count(len(value), "character" if limit[1] == "str" else "entry")
        return f"In {place}, {subject} has {size}, and {bound}."
    if least := re.fullmatch(r"Expected `int` >= (\d+)", cause):
        return f"In {place}, {subject} must be at least {least[1]}, not {value}."
    if name in _CHOICES:
        return f"In {place}, {subject} must be {_CHOICES[name]}, not {quote(value)}."
    if kinds := re.fullmatch(r"Expected `(.*)`, got `(\w+)`", cause):
        wanted = " or ".join(_KINDS[kind] for kind in kinds[1].split(" | ") if kind in _KINDS)
        if name in _PARTS:
            wanted = "a list of tables, each under a heading in double brackets"
        return f"In {place}, {subject} must be {wanted}, not {_KINDS.get(kinds[2], 'a date')}."
    return f"In {place}, {subject} has a value that a lesson cannot use."


def _found(path: str, lesson: dict[str, Any]) -> tuple[str, str, Any]:
    """Follow a path to its part, such as "stop 2 of scene 1", its key there, and its value."""
    parts: list[str] = []
    name = ""
    value: Any = lesson
    for key, index in re.findall(r"\.(\w+)(?:\[(\d+)\])?", path):
        name, value = key, value.get(key)
        if index:
            value = value[int(index)]
        if index and key in _PARTS:
            title = value.get("title") if isinstance(value, dict) else None
            named = f" ({quote(title)})" if title and isinstance(title, str) else ""
            name, parts = "", [f"{key} {int(index) + 1}{named}", *parts]
    return " of ".join(parts) or "the lesson", name, value
