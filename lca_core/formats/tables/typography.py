"""What only lays a text out for the eye: bullets, words that join, spaces that align."""

import re

from lca_core.formats.document import Document
from lca_core.formats.tables.table import counts_up
from lca_core.formats.tables.text import sample_of

_BULLET = re.compile(
    r"^[ \t]*+(?:[-*•] ++(?=[\w(])|([0-9]++)[.)] ++(?=.*[^.\n]$)"
    r"|(?:edge|link|e) ?([0-9]++): *+(?=\w++ ?[-–→<]++>? ?\w++$))",
    re.MULTILINE | re.IGNORECASE,
)
_GAP = re.compile(r"(?<=\S) {2,}(?=\S)")
_NAME = r"([A-Z][\w.'-]*(?: [A-Z][\w.'-]*)*?|[0-9]++)"
_RELATIONS = (  # as a sentence, and as a pattern in Cypher
    re.compile(rf"(?m)^{_NAME} ((?:[a-z]++ )*?(?:to|with|and|of|vs)) {_NAME}(?<!\.)\.?$"),
    re.compile(r"(?m)^\((\w++)\)<?-\[:\w++\]()->?\((\w++)\)[,;]?$"),
)


def remove_layout(document: Document) -> None:
    sample = sample_of(document)
    found = [_BULLET.match(line) for line in sample if not line.endswith(":")]
    bullets = found[min(2, len(found) // 3) :]  # titles have none
    numbers = [number for bullet in bullets if bullet and (number := bullet[1] or bullet[2])]
    if len(bullets) > 1 and all(bullets) and counts_up(numbers):
        document.rewrite(_BULLET.sub("", document.text))
    elif _are_aligned([line for line in sample if line.strip("- ")]):
        document.rewrite(re.sub(r"(?m)^ +", "", _GAP.sub("\t", document.text)))
    for relation in _RELATIONS:
        links = [relation.fullmatch(line[:300]) for line in sample_of(document)]
        if all(links) and len({link[2] for link in links if link}) == 1:
            document.rewrite(relation.sub(r"\1 -> \3", document.text))


def _are_aligned(lines: list[str]) -> bool:
    """Whether wide gaps part the columns, and single spaces belong to the names."""
    if len(lines) < 3 or any(re.search(r'[\t,;|":]|->|--', line) for line in lines):
        return False
    top, *gaps = (len(_GAP.findall(line)) for line in lines)
    has_spaces = len({len(line.split()) for line in lines[1:]}) > 1
    return has_spaces and len(set(gaps)) == 1 and top > 0 and gaps[0] - top in (0, 1)
