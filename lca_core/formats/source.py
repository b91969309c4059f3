"""A SOURCE on the command line: a file, or the spelling of a generator."""

import os
import re
from pathlib import Path

from lca_core.errors import InputError
from lca_core.formats import limits
from lca_core.formats.choices import Reading
from lca_core.formats.document import quote_path
from lca_core.instances.base import KIND_NAMES, Instance
from lca_core.instances.generators import GENERATORS, generate
from lca_core.instances.packed import SOURCE_PREFIX, unpack
from lca_core.wording import listing, quote

# One letter before the colon is a Windows drive, and a dot without = is an extension.
_SPELLING = re.compile(r"[\w -]{2,}:([^/\\.]*|[^/\\=]*=[^/\\]*)")
_WORD = re.compile(r"[^/\\.:]*")


def open_source(source: str | os.PathLike[str], reading: Reading | None = None) -> Instance:
    """An existing file wins over a generator of the same name.

    >>> open_source("torus:side=1000000").n
    1000000000000
    """
    reading = (reading or Reading()).checked()
    text = os.fspath(source)
    # Unlike Path's methods, these never raise, whatever the text.
    exists, is_folder = os.path.exists(text), os.path.isdir(text)  # noqa: PTH110, PTH112
    if not exists or is_folder:
        if text.startswith(SOURCE_PREFIX):
            return _unpacked(text)
        if text.partition(":")[0] in GENERATORS or (not exists and _SPELLING.fullmatch(text)):
            return _generate(text, reading)
        if is_folder:
            raise InputError(f"{quote_path(text)} is a folder, not a file.")
        if _WORD.fullmatch(text):
            raise InputError(
                f"There is no file or generator {quote(text)}. "
                f"The generators are {listing(sorted(GENERATORS), len(GENERATORS))}."
            )
    from lca_core.formats.reading import read_bytes  # a generator need not wait for the readers

    return read_bytes(_content(text), text, *reading)


def _unpacked(text: str) -> Instance:
    try:
        return unpack(text.removeprefix(SOURCE_PREFIX))[0]
    except InputError as error:
        raise InputError(f"Cannot read {quote(text)}. {error}") from None


def _generate(spelling: str, reading: Reading) -> Instance:
    if flags := reading.table_flags + ["--skip"] * (reading.skip is not None):
        raise InputError(f"{flags[0]} applies to a file, and {quote(spelling)} is a generator.")
    instance, kind = generate(spelling), reading.kind
    if kind and kind != instance.kind:
        raise InputError(
            f"--as {kind} does not apply: the generator {quote(spelling)} makes a "
            f"{KIND_NAMES[instance.kind]}."
        )
    return instance


def _content(path: str) -> bytes:
    if "://" in path:
        raise InputError(f"{quote(path)} is an address, not a file. Download it first.")
    try:
        with Path(path).open("rb") as file:
            return file.read(limits.MAX_BYTES + 1)  # a pipe has no size to check first
    except (FileNotFoundError, NotADirectoryError, ValueError):
        raise InputError(f"There is no file {quote_path(path)}.") from None
    except OSError as error:
        raise InputError(f"Cannot read {quote_path(path)}: {error.strerror}.") from None
