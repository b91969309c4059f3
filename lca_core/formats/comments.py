"""Comment lines that carry what hMETIS and DIMACS have no field for: names, and a solution.

Each reads `lca-id 3 "Ada"`: a topic, the number that the file uses, and a JSON value.
"""

import json
import re
from collections.abc import Iterable, Iterator

from lca_core.formats.document import Document
from lca_core.formats.format import Solution
from lca_core.instances.base import Instance
from lca_core.wording import quote

_NOTE = re.compile(r"[%c]\s*lca-(id|label|edge)\s+([0-9]{1,30})\s+(.*)")


def note(mark: str, topic: str, index: int, value: object) -> str:
    return f"{mark} lca-{topic} {index + 1} {json.dumps(value)}"


def name_notes(instance: Instance, mark: str) -> Iterator[str]:
    if instance.recipe is not None:
        return
    for vertex in range(instance.n):
        name = instance.names.id_of(vertex)
        if name != str(vertex + 1):
            yield note(mark, "id", vertex, name)
        if name in instance.labels:
            yield note(mark, "label", vertex, instance.labels[name])


def answer_notes(solution: Solution | None, mark: str) -> Iterator[str]:
    for vertex, answer in enumerate(solution or ()):
        yield note(mark, "answer", vertex, "FAIL" if answer is None else answer)


def restore_names(document: Document, topic: str, plain: Iterable[str]) -> list[str]:
    """The `plain` names, except where a note gives another."""
    names = list(plain)
    lines = {}
    for line, index, name in _notes(document, topic, len(names)):
        names[index], lines[name] = name, line
    if lines and len(set(names)) < len(names):
        seen = set()
        for name in names:
            if name in seen:
                raise document.error(f"the name {quote(name)} is given twice.", lines[name])
            seen.add(name)
    return names


def restore_labels(document: Document, ids: list[str]) -> dict[str, str]:
    return {ids[index]: label for _, index, label in _notes(document, "label", len(ids))}


def _notes(document: Document, topic: str, most: int) -> Iterator[tuple[int, int, str]]:
    if f"lca-{topic}" not in document.text:
        return
    for line, text in document.content(()):
        found = _NOTE.fullmatch(text)
        if not found or found[1] != topic:
            continue
        name = _string(found[3])
        if name is None or not 1 <= int(found[2]) <= most:
            raise document.error(
                f"lca-{topic} needs a number from 1 to {most:,}, then a name in double quotes.",
                line,
            )
        yield line, int(found[2]) - 1, name


def _string(spelling: str) -> str | None:
    try:
        return str(json.loads(spelling).encode(), "utf-8") if spelling[0] == '"' else None
    except ValueError:  # bad JSON, or half of a surrogate pair
        return None
