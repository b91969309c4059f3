"""The words of a label, without the markup that a drawing program would act on."""

import re

_ENTITY = re.compile(r"&(?:#([0-9]{1,7})|#[xX]([0-9a-fA-F]{1,6})|(\w{2,32}));")
# Only known tags, so that List<T> stays as it is. Those of the first kind may stand inside a word.
_TAG = re.compile(
    r"</?(?:(?P<inline>[abiosu]|big|code|del|em|font|ins|mark|small|span|strike|strong|su[bp]|tt)"
    r"|[bhv]r|body|center|div|h[1-6]|head|html|img|li|[ou]l|p|pre|t[dhr]|table|tbody|thead)"
    r"(?:[\s/][^<>]*+)?>|<!--[^<>]*+>",
    re.IGNORECASE,
)
_DOT_NAME = re.compile(r"\\[NG\\]")
_DOT_LINE = re.compile(r"\\[nlr\\]")
_DOT_RECORD = re.compile(r"\\([{}|<> ])|(\\.)|<[^<>]*+>|[{}|]")
_MERMAID_ENTITY = re.compile(r"(?<!&)#(?:(\d{1,7})|(\w{2,32}));")
_MERMAID_ICON = re.compile(r"\bfa[bklrs]?:fa-[\w-]++")
_EMPHASIS = re.compile(r"(?<!\w)(\*\*?|__?)(?=\S)([^*_]++)\1(?!\w)")


def unescape(text: str) -> str:
    """html.unescape would also rewrite "R&not" and drop characters, and so could merge ids.

    >>> unescape("&quot;Z&uuml;rich&#34; R&D &x; &#xD800;")
    '"Zürich" R&D &x; &#xD800;'
    """
    return _ENTITY.sub(_character, text) if "&" in text else text


def _character(entity: re.Match[str]) -> str:
    from html.entities import html5

    decimal, hexadecimal, name = entity.groups()
    if name:
        return html5.get(name + ";", entity[0])
    code = int(decimal) if decimal else int(hexadecimal, 16)
    is_text = code in (9, 10, 13) or 0x20 <= code < 0xD800 or 0xE000 <= code <= 0x10FFFF
    return chr(code) if is_text else entity[0]


def from_html(label: str) -> str:
    return " ".join(unescape(_TAG.sub(lambda tag: "" if tag["inline"] else " ", label)).split())


def from_dot(label: str, vertex: str, graph: str, *, is_html: bool, is_record: bool) -> str:
    names = {r"\N": vertex, r"\G": graph}
    label = _DOT_NAME.sub(lambda pair: names.get(pair[0], pair[0]), label)
    if is_html:
        return from_html(re.sub("[{}|]", " ", label) if is_record else label)
    if is_record:
        label = _DOT_RECORD.sub(lambda part: part[1] or part[2] or " ", label)
    label = _DOT_LINE.sub(lambda pair: "\\" if pair[0] == "\\\\" else " ", label)
    return " ".join(unescape(label).split())


def from_mermaid(label: str) -> str:
    if len(label) > 1 and label[0] == label[-1] == "`":  # Markdown
        label = _EMPHASIS.sub(r"\2", label[1:-1])
    return from_html(_MERMAID_ENTITY.sub(_as_in_html, _MERMAID_ICON.sub("", label)))


def _as_in_html(entity: re.Match[str]) -> str:
    spelled = f"&#{entity[1]};" if entity[1] else f"&{entity[2]};"
    return entity[0] if unescape(spelled) == spelled else spelled
