"""Which character separates the cells of a text table."""

import re

from lca_core.formats.tables.columns import names_ends

SPACES = " "  # any run of spaces and tabs

_CANDIDATES = "\t;,|"  # on a tie, the earlier is less likely to be part of a name
_QUOTED = re.compile(r'"[^"]*"')
_DECIMAL_COMMA = re.compile(r"[^\s,]+\s+[^\s,]+\s+-?[0-9]+(,[0-9]+)?")
_TWO_PARTS = re.compile(r"[^\s,;|]++\s++[^\s,;|]++(?:[,;|][^\s,;|]++)*+")
_NUMBERS = re.compile(r"[-+.0-9\s]+")


def find_separator(sample: list[str], extension: str) -> str:
    """
    >>> [find_separator([line], ".txt") for line in ("a;b;1,5", '"a,b" c', "New York,Rome")]
    [';', ' ', ',']
    """
    for line in sample[:10]:
        for separator in _CANDIDATES + SPACES * (len(line.split()) == 2):
            if names_ends(line.split(separator)) and _splits_another(sample, line, separator):
                return separator

    if re.match(r"\s*\[[0-9]+,\] ", "".join(sample[1:2])):  # a matrix as R prints it
        return SPACES
    lines = [_QUOTED.sub("q", line) for line in sample]
    # Of `a b;c` and `b c`, only the space is in every line, and it is there once.
    is_parted = all(_TWO_PARTS.fullmatch(line.strip()) for line in lines)
    if is_parted and not all(re.search("[,;|]", line) for line in lines[1:]) and len(lines) > 2:
        return "\t" if all("\t" in line for line in lines) else SPACES
    for separator in ",;" if len(lines) > 2 else "":  # a,b;c is a vertex with its neighbors
        parts = [line.split(separator) for line in lines]
        if all(len(part) == 2 and not re.search(r"[,;|\t]", part[0]) for part in parts):
            heads = {head for head, _ in parts}
            listed = [name for _, rest in parts for name in re.split("[,;|]", rest.strip())]
            if 2 * sum(name in heads for name in listed) > len(listed):
                return separator
    best = max(_CANDIDATES, key=lambda separator: _score(lines, separator))
    split = [line for line in lines if best in line.strip(best + " ")]
    spaced = sum(len(line.split()) > 1 for line in lines if best not in line)
    if not split or len(split) < spaced:
        return SPACES
    if best == "," and all(map(_DECIMAL_COMMA.fullmatch, split)) and extension != ".csv":
        return SPACES
    if best == "\t" and extension not in (".tsv", ".csv") and not _has_spaced_names(split):
        return SPACES  # typed by hand, tabs and spaces come mixed
    return best


def _splits_another(sample: list[str], header: str, separator: str) -> bool:
    return len(sample) == 1 or any(separator in line for line in sample if line is not header)


def _score(lines: list[str], separator: str) -> tuple[int, bool, int]:
    """Lines that it splits; then tabs; then its uses without the space that prose puts after."""
    trimmed = [line.strip(separator + " \t") for line in lines]
    return (
        sum(separator in line for line in trimmed),
        separator == "\t",
        sum(line.count(separator) - line.count(separator + " ") for line in trimmed),
    )


def _has_spaced_names(lines: list[str]) -> bool:
    cells = (cell.strip() for line in lines for cell in line.split("\t"))
    return any(" " in cell and not _NUMBERS.fullmatch(cell) for cell in cells)
