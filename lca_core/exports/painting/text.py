"""The typeface of exported pictures, and how much room text takes in it."""

import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from html import escape

from font_source_sans_pro import SourceSansPro, SourceSansProBold
from PIL import ImageFont

from lca_core.wording import printable

FAMILY = "'Source Sans Pro', 'Source Sans 3', Calibri, Arial, sans-serif"
_EM = 1000
_SLACK = 1.1  # where an SVG is opened without our typeface, a wider one stands in


def font_file(is_bold: bool) -> str:
    return str(SourceSansProBold if is_bold else SourceSansPro)


@cache
def _font(is_bold: bool) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(font_file(is_bold), _EM)


@lru_cache(4096)
def _advance(letter: str, is_bold: bool) -> float:
    if unicodedata.east_asian_width(letter) in "WF":  # these come from some other font
        return 1.25
    return _SLACK * _font(is_bold).getlength(letter) / _EM


def markup(text: str) -> str:
    """Any text as XML or HTML. XML cannot hold control characters, so they are spelled out."""
    return escape(printable(text))


def measure(text: str, size: float, is_bold: bool = False) -> float:
    return size * sum(_advance(letter, is_bold) for letter in printable(text))


def fitted(text: str, room: float, size: float, is_bold: bool = False) -> str:
    if measure(text, size, is_bold) <= room:
        return text
    room -= measure("…", size, is_bold)
    for place, letter in enumerate(text):
        room -= measure(letter, size, is_bold)
        if room < 0:
            return f"{text[:place]}…" if place else ""
    return text


def wrapped(lead: str, text: str, room: float, size: float) -> Iterator[tuple[str, str]]:
    """Lines, each as its part of the bold lead and its part of the plain text."""
    line, used = ["", ""], 0.0
    for part, words in enumerate((lead, text)):
        for whole in filter(None, words.split(" ")):
            word = fitted(whole, room / 2, size, is_bold=not part) + " "
            width = measure(word, size, is_bold=not part)
            if used + width > room:
                yield line[0], line[1]
                line, used = ["", ""], 0.0
            line[part] += word
            used += width
    yield line[0], line[1]
