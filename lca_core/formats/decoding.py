"""The one place where bytes become text."""

import codecs
import re

from lca_core.formats.document import Document
from lca_core.wording import quote

_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32"),  # before UTF-16, whose mark is its first half
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
    (codecs.BOM_UTF8, "UTF-8"),
)
_DECLARATION = re.compile(rb"""\s*<\?xml\s[^>]*?encoding\s*=\s*["']([\w.-]{1,40})["']""")
_CODE_PAGE = re.compile(r"cp[0-9]|iso|mac-|koi8|gb|big5|euc|shift_jis|tis-")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f\x7f]")
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_WINDOWS_1252 = {0xDC00 + b: bytes([b]).decode("cp1252", "replace") for b in range(128, 256)}
_CODE_FENCE = re.compile(r"^```\w*$", re.MULTILINE)  # pasted from a chat or a README
_OTHER_LINE_ENDS = ("\r\n", "\r", "\x0b", "\x0c", "\x85", "\u2028", "\u2029")
_INVISIBLE = ("\ufeff", "\u200b")  # left by joining files and by pasting from web pages


def decode(data: bytes, document: Document) -> str:
    """Text with \\n for every line end. A guessed encoding adds a warning to `document`."""
    encoding = _evident_encoding(data) or _declared_encoding(data, document)
    guessed = ""
    try:
        text = data.decode(encoding or "UTF-8")
    except UnicodeDecodeError as error:
        if encoding:
            line = data[: error.start].decode(encoding, "replace").count("\n") + 1
            raise document.error(f"this is not valid {encoding}. Save it as UTF-8.", line) from None
        # Byte by byte, so that one stray byte does not garble the valid UTF-8 around it.
        text = data.decode("UTF-8", "surrogateescape")
        stray = _STRAY_BYTE.search(text)
        text = text.translate(_WINDOWS_1252)
        guessed = text[stray.start()] if stray else ""

    for line_end in _OTHER_LINE_ENDS:
        text = text.replace(line_end, "\n")
    for invisible in _INVISIBLE:
        text = text.replace(invisible, "")
    text = text.rstrip("\x1a")  # the end-of-file mark of DOS
    text = text.replace("\xa0", " ")
    if "```" in text:
        document.fences = [n for n, s in enumerate(text.split("\n"), 1) if _CODE_FENCE.match(s)]
        text = _CODE_FENCE.sub("", text)

    if control := _CONTROL.search(text):
        raise document.error(
            f"this is binary or damaged: text has no control character {quote(control[0])}.",
            _line_at(text, control.start()),
        )
    if guessed:
        _report_guess(text, guessed, document)
    return text


def _evident_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero half of each digit, separator and line end.
    even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
    if len(data) % 2 == 0 and max(even, odd) > max(4 * min(even, odd), len(data[:2000]) // 16, 1):
        return "UTF-16-BE" if even > odd else "UTF-16-LE"
    return None


def _declared_encoding(data: bytes, document: Document) -> str | None:
    """The code page that an XML declaration names."""
    declaration = _DECLARATION.match(data[:1000])
    if not declaration or data.isascii():
        return None
    name = declaration[1].decode()
    try:
        codec = codecs.lookup(name).name
    except LookupError:
        codec = ""
    if codec.startswith(("utf", "ascii")):
        return None  # the declaration was legible as ASCII, so this is no UTF-16
    if not _CODE_PAGE.match(codec):
        raise document.error(f"the encoding {quote(name)} is unknown. Save the file as UTF-8.", 1)
    if not _STRAY_BYTE.search(data.decode("UTF-8", "surrogateescape")):
        document.warnings.append(
            f"Read as {name}, as line 1 declares, though the file is also valid UTF-8. "
            "If names look garbled, correct that line."
        )
    # Files that claim Latin-1 use its unprintable bytes as Windows does, if it has them all.
    if codec == "iso8859-1" and "\ufffd" not in data.decode("cp1252", "replace"):
        return "Windows-1252"
    return name


def _report_guess(text: str, guessed: str, document: Document) -> None:
    if (unknown := text.find("\ufffd")) >= 0:
        raise document.error(
            "the text is neither UTF-8 nor Windows-1252. Save it as UTF-8.", _line_at(text, unknown)
        )
    document.warnings.append(
        "The file is not UTF-8, so it was read as Windows-1252. "
        f"If {quote(guessed)} is not one of its characters, save the file as UTF-8."
    )


def _line_at(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1
