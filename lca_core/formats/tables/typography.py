"""What only lays a text out for the eye: bullets, and spaces that align columns."""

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


def remove_layout(document: Document) -> None:
    sample = sample_of(document)
    bullets = list(map(_BULLET.match, sample[len(sample) > 2 :]))
    numbers = [number for bullet in bullets if bullet and (number := bullet[1] or bullet[2])]
    if len(bullets) > 1 and all(bullets) and counts_up(numbers):
        document.rewrite(_BULLET.sub("", document.text))
    elif _are_aligned(sample):
        document.rewrite(re.sub(r"(?m)^ +", "", _GAP.sub("\t", document.text)))


def _are_aligned(lines: list[str]) -> bool:
    """Whether wide gaps part the columns, and single spaces belong to the names."""
    if len(lines) < 3 or any(re.search(r'[\t,;|":]|->|--', line) for line in lines):
        return False
    top, *gaps = (len(_GAP.findall(line)) for line in lines)
    has_spaces = len({len(line.split()) for line in lines[1:]}) > 1
    return has_spaces and len(set(gaps)) == 1 and top > 0 and gaps[0] - top in (0, 1)
