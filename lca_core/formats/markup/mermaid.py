"""Mermaid flowcharts, alone or in a Markdown file."""

import re

from lca_core.formats.document import Document
from lca_core.formats.markup.draft import RENAME, Draft
from lca_core.formats.markup.labels import from_mermaid
from lca_core.instances.stored import StoredGraph
from lca_core.wording import quote

_START = re.compile(
    r"^[ \t]*+(?:(?:graph|flowchart)[ \t]++(?:T[BD]|BT|LR|RL)|flowchart|graph(?=\n.*--))"
    r"[ \t]*+(?:;|$)",
    re.MULTILINE,
)
_OTHER = re.compile(
    r"%%.*|(?:subgraph|direction|classDef|class|style|linkStyle|click|acc[TD]\w+:?)\s++(?![-=&])"
    r"[^;]*+|end\s*+(?=;|$)|;"
)
_TEXT = r'(?:"[^"]*+"|[^"\[\](){}])*+'
_NODE = re.compile(
    rf"(\w++(?:[-.]\w++)*+)(?:@\{{[^{{}}]*+\}}| ?(?:[\[({{]++|>)({_TEXT})[\])}}]++)?(?::::\w++)?"
)
_AND = re.compile("&")
_LINK = re.compile(
    r"(?:[<ox]?(?:(?:--|==|-\.)(?![-=.>ox])[^;]*?)?(?:-{2,}+|={2,}+|-?\.++-)(?:>|[ox](?=\s))?|~~~+)"
    r"(?:\s*+\|[^|]*+\|)?"
)


def is_mermaid(document: Document) -> bool:
    start = _START.search(document.text[:10_000])
    return bool(start and re.search(r"--|==|-\.|\w[\[(]", document.text[start.end() :][:10_000]))


def read_mermaid(document: Document) -> StoredGraph:
    start = _START.search(document.text)
    if not start:
        raise document.error(f"a Mermaid flowchart starts with a line like 'graph TD'. {RENAME}")
    draft, top = Draft(document), document.text.count("\n", 0, start.end()) + 1
    end = next((line for line in document.fences if line > top), len(document.lines))
    for line, text in enumerate(document.text[start.end() :].split("\n")[: end - top + 1], top):
        _read_line(draft, line, text.strip())
    return draft.finish()


def _read_line(draft: Draft, line: int, text: str) -> None:
    sources, group, at = list[str](), list[str](), 0
    wants_node = True
    while at < len(text):
        if (not group or text[at] in ";%") and (found := _OTHER.match(text, at)):
            sources, group, wants_node = [], [], True
        elif wants_node and (found := _NODE.match(text, at)):
            draft.vertices[found[1]] = None
            draft.label(found[1], found[2] and from_mermaid(found[2].strip('"/\\ ')))
            for source in sources:
                draft.link(source, found[1])
            group.append(found[1])
            wants_node = False
        elif not wants_node and (found := _LINK.match(text, at)):
            draft.directed |= ">" in found[0]
            sources, group, wants_node = [] if found[0][0] == "~" else group, [], True
        elif not wants_node and (found := _AND.match(text, at)):
            wants_node = True
        else:
            raise draft.document.error(f"expected a node or a link at {quote(text[at:])}.", line)
        at = found.end()
        while text[at : at + 1].isspace():
            at += 1
    if wants_node and (sources or group):
        raise draft.document.error("the line ends before its last node.", line)
