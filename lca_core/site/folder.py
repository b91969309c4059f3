"""Puts a site on the disk, and replaces only what a build wrote.

A file of ours shows that by its content, so no list of files can get lost or out of date. A part
has its digest in its name, a page ends in its digest, and the licences are a copy of one part.
"""

import gzip
import os
import re
from collections.abc import Mapping
from hashlib import sha256
from pathlib import Path

from lca_core.errors import InputError
from lca_core.files import write_whole
from lca_core.site.page import MARK, forwarder, part_name
from lca_core.wording import quote

_PAGES = ("home", "explore", "lessons", "labs", "debug")  # the paths of the app's links
_SEAL = b"<!-- Written by lca-explorer site: "
# A new repository or a file manager leaves these in a folder that its owner thinks of as empty.
_INCIDENTAL = re.compile(r"\..*|CNAME|(README|LICEN[CS]E)(\.\w+)?|Thumbs\.db|desktop\.ini", re.I)


def is_one_file(out: Path) -> bool:
    return out.suffix.lower() in (".html", ".htm")


def check_place(out: Path) -> None:
    """Refuse a place that is the user's, before any time is spent on the build."""
    if is_one_file(out):
        if out.is_file() and out.stat().st_size and not _is_our_page(out):
            raise _in_the_way(out)
    elif out.is_dir():
        if not _is_our_page(out / "index.html") and not _our_parts(out):
            _check_is_empty(out)
    elif out.exists():
        raise InputError(f"{quote(out)} is a file. Name a folder, or a file that ends in .html.")


def write_page(out: Path, page: bytes) -> None:
    write_whole(out, _sealed(page))


def write_folder(out: Path, page: bytes, parts: Mapping[str, bytes]) -> list[str]:
    """Write the page with its packed parts, and return a sentence for each file that was left out.

    The page comes last, and old parts go after it, so that a site in use stays whole.
    """
    old, licences = _our_parts(out), gzip.decompress(parts["licences"])
    files = {out / part_name(name, part): part for name, part in parts.items()}
    ours, notes = set(old), []
    for name in _PAGES:
        path, content = out / name / "index.html", forwarder(name)
        # The first sites had no seals.
        if _is_free(path) or _is_our_page(path) or _text(path) == content:
            files[path] = _sealed(content)
            ours.add(path)
        else:
            notes.append(f"Left your {quote(path)} alone, so links to /{name} lead there.")
    files |= {out / "LICENSES.txt": licences, out / "index.html": _sealed(page)}
    earlier = (gzip.decompress(part.read_bytes()) for part in old if part.match("licences.*"))
    if _text(out / "LICENSES.txt") in map(_with_plain_lines, (licences, *earlier)):
        ours.add(out / "LICENSES.txt")
    if _is_our_page(out / "index.html"):
        ours.add(out / "index.html")
    for path in files:
        if path not in ours and not _is_free(path):
            raise _in_the_way(path if path.parent.is_dir() else path.parent)
    for path, content in files.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        write_whole(path, content)
    for path in old - files.keys():
        path.unlink()
    return notes


def _check_is_empty(out: Path) -> None:
    """A first build that was interrupted may have left `parts`, with nothing whole in it."""
    for path in sorted((*out.iterdir(), *out.glob("parts/*"))):
        if not _INCIDENTAL.fullmatch(path.name) and not (path.name == "parts" and path.is_dir()):
            raise InputError(
                f"{quote(out)} holds other files, such as {quote(path.relative_to(out))}. "
                "Name a new folder, or an earlier site."
            )


def _in_the_way(path: Path) -> InputError:
    return InputError(
        f"{quote(path)} was not written by this command, or has been changed since. "
        "Move it away, or name another place. Nothing was written."
    )


def _is_free(path: Path) -> bool:
    return not os.path.lexists(path) and (path.parent.is_dir() or not os.path.lexists(path.parent))


def _our_parts(out: Path) -> set[Path]:
    return {
        path
        for path in out.glob("parts/*.*.bin")
        if path.is_file()
        and path == out / part_name(path.name.rsplit(".", 2)[0], path.read_bytes())
    }


def _sealed(page: bytes) -> bytes:
    digest = sha256(_with_plain_lines(page)).hexdigest()[:16]
    return page + _SEAL + digest.encode() + b" -->\n"


def _is_our_page(path: Path) -> bool:
    """The first sites had only the mark, so an edit to their page cannot be seen."""
    text = _text(path)
    page, seal, _ = text.rpartition(_SEAL)
    return text == _sealed(page) if seal else MARK in text


def _text(path: Path) -> bytes:
    return _with_plain_lines(path.read_bytes()) if path.is_file() else b""


def _with_plain_lines(text: bytes) -> bytes:
    return text.replace(b"\r\n", b"\n")  # git changes the ends of lines on Windows
