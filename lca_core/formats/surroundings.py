"""What stands around pasted data, whatever its format: sentences, prompts, and the vertices."""

import re

from lca_core.formats.document import Document, line_list

_SENTENCE = r"(?=[A-Z][^\n\t]{0,300}? [a-z]++ [a-z])[^\n\t]{1,400}[.:!?]"
_OPENING = re.compile(rf"\s*+(?:(?:{_SENTENCE} *+\n(?=\n)|>>> .*+\n)\s*+)++(?=\S)")
_CLOSING = re.compile(rf"(?:\n\n++{_SENTENCE})++\s*+\Z")
_NAMES = r"\w[\w.'-]*+(?:,? ?(?!to |through )\w[\w.'-]*+)*+"
_PREFACE = re.compile(
    r"\s*+(?:input:\s*+)?(?:G ?= ?\(V, ?E\)\s++)?"
    r"(?:n ?= ?(?P<count>[0-9]{1,9})(?:, (?=\w+ ?= ?\[)|(?:,? m ?= ?[0-9]++)? *+\n)"
    rf"|(?:vertices|nodes|v(?=:.*\nedges:)): *+[\[{{]?(?P<names>{_NAMES})[\]}}]? *+\n)?"
    r"(?:\s*+(?:edges|links):(?=\s*+(?:[(\[{]|\w++ ?[-–—→<])))?",
    re.IGNORECASE,
)
_BOLD = re.compile(r"(?<![\w*])\*\*(\w[^*\n]{0,200})\*\*(?![\w*])")


def remove_surroundings(document: Document) -> None:
    """Lines are emptied and not removed, so that they keep their numbers."""
    text = document.text
    start = opening.end() if (opening := _OPENING.match(text)) else 0
    closing = _CLOSING.search(text, max(start, len(text) - 2000))
    end = closing.start() if closing else len(text)
    if opening or closing:
        above, below = text[:start].split("\n"), text[end:].split("\n")
        lines = [*enumerate(above, 1), *enumerate(below, text.count("\n", 0, end) + 1)]
        skipped = line_list([number for number, line in lines if line.strip()])
        document.warnings.append(f"Skipped {skipped} as remarks. If they are data, use --skip 0.")
        text = "\n" * (len(above) - 1) + above[-1] + text[start:end]
    if re.search(r"(?m)^ *(?:[-*•]|[0-9]+\.) \*\*\w|^\*\*[\w ]+(?::\*\*|\*\*:)", text[:2000]):
        text = _BOLD.sub(r"\1", text)
    if (preface := _PREFACE.match(text)) and preface[0].strip() and text[preface.end() :].strip():
        names = preface["count"] or preface["names"] or ""
        document.declared = re.split(", ?", names) if "," in names else names.split()
        text = "\n" * preface[0].count("\n") + text[preface.end() :]
    document.rewrite(text)
