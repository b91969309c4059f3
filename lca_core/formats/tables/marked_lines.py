"""Lines in which a colon, an arrow or a dash follows the first name: `a: b c`, `a -> b`, `1-2`."""

import re
from itertools import chain, islice

from lca_core.formats.document import Document
from lca_core.formats.tables.columns import named_ends
from lca_core.formats.tables.separators import find_separator
from lca_core.formats.tables.table import COMMENTS, SAMPLE, Row, Table, styles_of
from lca_core.formats.tables.text import sample_of, split_row
from lca_core.formats.tables.weighted import without_weights
from lca_core.wording import quote

_POINTED = r"(?<=\s)-++[\[(]?:?\w++[\])]?-++(?:>|(?=\s))|<?-{1,3}>|<-{1,2}|<?={1,2}>|[→↔⟶]"
_ARROW = re.compile(rf"{_POINTED}|-{{2,3}}|[–—]|(?<=\s)-(?=\s)")
_HEAD = r'("[^"]+"|[^",;\t]{1,200}?)\s*+'
_COLON_LINE = re.compile(r'("[^"]+"|[^:",;\t{]++)\s*+:(?!//)(.*)')
_ARROW_LINE = re.compile(rf"{_HEAD}(?:{_ARROW.pattern})(.*)")
_LINK = re.compile(rf"([\w.]++)(?:\s*+(?:{_ARROW.pattern})\s*+|-)([\w.]++)")
_LINKS = re.compile(rf"[\[{{]?(?:{_LINK.pattern}[\s,;]*+)++[\]}}]?")
_WEIGHTED_LINK = re.compile(rf"{_LINK.pattern}[\s,;:=(]++(?:\w+ ?[=:] ?)?(-?[0-9.]++)\)?")
_BRACKETED = re.compile(r"[\[({](.*)[\])}],?")
_WORD = re.compile(r"[^\s,;|\[\](){}\"']+")
_TAIL = re.compile(r" # .*|(?<=[\w\"]) ?\[\w+=[^\[\]]*\];?$|;$|(?:-+>\s*(?:NULL|None|null))$")
_INTRODUCTION = re.compile(r"(?:\w+ )*?(?:node|vertex|neighbou?rs of|adj)[ \[]+(\w+)\]?", re.I)
_MOST_TITLES = 3


def split_marked(document: Document) -> Table | None:
    sample = sample_of(document)
    if not sample or "sep=" in sample[0].lower():
        return None
    if _are_links(sample):
        return _links(document)
    if _has_arrows(sample):
        return _labeled(document, _ARROW_LINE)
    return _labeled(document, _COLON_LINE) if _has_colons(sample, document.extension) else None


def _matches(pattern: re.Pattern[str], sample: list[str]) -> list[re.Match[str]]:
    """Empty, unless most lines match, below a few titles."""
    found = [pattern.fullmatch(text) for text in sample]
    titles = next((index for index, match in enumerate(found) if match), len(found))
    matches = [match for match in found if match]
    if titles > min(_MOST_TITLES, len(matches) - 1) or len(matches) < 0.75 * (len(found) - titles):
        return []
    return matches


def _are_links(sample: list[str]) -> bool:
    """A dash may also be part of a name. Then no name is on both of its sides, or 0-1 recurs."""
    lines = [m[0] for m in _matches(_LINKS, sample) or _matches(_WEIGHTED_LINK, sample)]
    if lines and not _LINKS.fullmatch(lines[0]):
        heads, tails, numbers = zip(
            *(m.groups() for m in _matches(_WEIGHTED_LINK, sample)), strict=True
        )
        are_listed = (
            len(set(heads)) == len(heads) and set(heads) == {*tails, *numbers} and "," in lines[0]
        )
        if are_listed or any(map(_LINK.fullmatch, sample)):
            return False  # the second number is a neighbor too
    links = [link for text in lines for link in _LINK.findall(text)]
    if not links or all(_LINK.fullmatch(text) or re.search(_POINTED, text) for text in lines):
        return bool(links) and (len(links) > len(lines) or not _has_arrows(sample))
    is_paired = len(links) == 2 * len(lines) > 2 and not _ARROW.search(lines[0])
    are_names = is_paired or len(set(links)) < len(links) or any(u == v for u, v in links)
    is_chained = not {u for u, _ in links}.isdisjoint(v for _, v in links)
    is_alike = len(links) > 2 and len(styles_of(chain(*links))) == 1 and "->" not in lines[0]
    is_alike = is_alike and not any(re.match("0[0-9]", v) for _, v in links)  # as in 2024-01
    return bool(_ARROW.search(lines[0]) or not are_names) and (is_chained or is_alike)


def _has_arrows(sample: list[str]) -> bool:
    found = _matches(_ARROW_LINE, sample)
    if not found or any(": " in match[1] for match in found):
        return False
    if all(re.search(_POINTED, match[0]) for match in found):
        return True
    is_spaced = all(" " in match[0].replace(match[1], "", 1)[:1] for match in found)
    are_split = [re.search(r"[,;\t|]" if is_spaced else r"[\s,;|]", match[2]) for match in found]
    is_list = bool(_listed(found)) or (is_spaced and not all(are_split))
    return not any(are_split) or (is_list and not any(_ARROW.search(m[2]) for m in found))


def _has_colons(sample: list[str], extension: str) -> bool:
    """In an edge list, colons may also be part of names."""
    found = _matches(_COLON_LINE, sample)
    if not found or any(": " in match[2] for match in found):
        return False
    if ":" not in sample[0] and named_ends(sample[0].split()) and found[0][1] == "1":
        return False  # as R's data.table numbers its rows
    heads = {match[1].strip('" ') for match in found}
    if all(match[2][:1] in ("", " ", "\t") for match in found):
        is_table = extension in (".csv", ".tsv") and not named_ends(list(heads))
        return (len(heads) == len(found) and not is_table) or bool(_listed(found))
    return 2 * len(_listed(found)) >= len(heads) > 1 and not any(":" in m[2] for m in found)


def _listed(found: list[re.Match[str]]) -> set[str]:
    words = (word for match in found for word in _WORD.findall(match[2]))
    heads = (match[1].strip('" ') for match in found)
    return {_INTRODUCTION.sub(r"\1", head) for head in heads}.intersection(words)


def _links(document: Document) -> Table:
    table = Table(rows_are="links")
    for line, text in document.content(COMMENTS):
        if _LINKS.fullmatch(text):
            for link in _LINK.findall(text):
                table.add(line, list(link))
        elif weighted := _WEIGHTED_LINK.fullmatch(text):
            table.add(line, list(weighted.groups()))
        else:
            _add_other(document, table, line, text, "a link such as 1-2")
    return table


def _add_other(document: Document, table: Table, line: int, text: str, wanted: str) -> None:
    """Above the list it is a title or counts, and further down a vertex without links."""
    if table.titles == len(table.rows):
        table.titles += 1
    elif not re.fullmatch(r"\w+", text):
        raise document.error(f"expected {wanted}, but found {quote(text)}.", line)
    table.add(line, text.split() if re.fullmatch(r"[0-9\s]+", text) else [text])


def _labeled(document: Document, pattern: re.Pattern[str]) -> Table:
    table, rests = Table(is_labeled=True), dict[int, str]()
    for line, text in document.content(COMMENTS):
        match = pattern.fullmatch(text)
        if match and (head := match[1].strip('"').strip()):
            rests[len(table.rows)] = _TAIL.sub("", match[2]).strip()
            table.add(line, [head])
        else:
            _add_other(document, table, line, text, "'vertex: neighbors'")
    rows = table.rows[table.titles :]
    words = set(_WORD.findall(" ".join(islice(rests.values(), SAMPLE))))
    introduced = [_INTRODUCTION.fullmatch(row[0]) for row in rows]
    if all(introduced) and words.isdisjoint(rows[0][0].split()[:1]):  # Node 0: 1 2
        for row, match in zip(rows, filter(None, introduced), strict=True):
            row[0] = match[1]
    heads = {row[0] for row in rows}
    table.has_arrows = pattern is _ARROW_LINE
    for index, others in zip(rests, _lists(document, table, rests, heads), strict=True):
        table.rows[index] += filter(None, others)
    return table


def _lists(document: Document, table: Table, rests: dict[int, str], heads: set[str]) -> list[Row]:
    bare = list(map(_unbracketed, rests.values()))
    if table.has_arrows or any(re.search(_POINTED, rest) for rest in bare[:SAMPLE]):
        parts = [[rest] if rest in heads else _ARROW.split(rest) for rest in bare]
        table.has_chains = table.has_arrows and any(len(part) > 1 for part in parts)
        bare = [", ".join(filter(None, map(str.strip, part))) for part in parts]
    document.check_size(incidences=sum(rest.count(" ") + rest.count(",") for rest in bare) // 2)
    are_lists = all(heads.issuperset(re.split(", ?", rest)) for rest in bare[:SAMPLE])  # 0: [1, 5]
    whole = None if are_lists else without_weights(list(rests.values()), heads)
    if lists := whole or without_weights(bare, heads):
        document.warnings.append("Ignored the number with each neighbor, as a weight.")
        return lists
    sample = [rest[:2000] for rest in bare[:SAMPLE] if rest and rest not in heads]
    separator = find_separator(sample, ".csv")
    # Where names have spaces, only another separator can part them.
    if separator == " " and table.has_arrows and any(" " in head for head in heads):
        separator = ","
    return [
        [rest] if rest in heads else split_row(document, table.lines[index], rest, separator)
        for index, rest in zip(rests, bare, strict=True)
    ]


def _unbracketed(text: str) -> str:
    inside = _BRACKETED.fullmatch(text)
    return inside[1].replace("'", '"') if inside else text
