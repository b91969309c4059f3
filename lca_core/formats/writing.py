"""From an instance to a file, in the format that its extension names."""

import os
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

from lca_core.errors import InputError
from lca_core.files import write_whole
from lca_core.formats import limits
from lca_core.formats.cnf import write_cnf
from lca_core.formats.dimacs_graphs import write_dimacs
from lca_core.formats.document import quote_path
from lca_core.formats.hmetis import write_hmetis
from lca_core.formats.lists import write_links
from lca_core.instances.base import KIND_NAMES, Hypergraph, Instance
from lca_core.wording import listing

WRITERS: dict[str, dict[str, Callable[[Any], Iterator[str]]]] = {
    "hypergraph": {".hgr": write_hmetis},
    "graph": {
        ".txt": partial(write_links, separator=" "),
        ".edgelist": partial(write_links, separator=" "),
        ".csv": partial(write_links, separator=","),
        ".tsv": partial(write_links, separator="\t"),
        ".col": write_dimacs,
        ".dimacs": write_dimacs,
    },
    "cnf": {".cnf": write_cnf},
}


def write_file(instance: Instance, path: str | os.PathLike[str]) -> None:
    """Write all of `instance`, or raise InputError and leave an existing file as it was."""
    try:
        write_whole(path, _content(instance, Path(path).suffix.lower()))
    except (InputError, OSError) as error:
        cause = f"{error.strerror}." if isinstance(error, OSError) else error
        raise InputError(f"Cannot write {quote_path(os.fspath(path))}: {cause}") from None


def _content(instance: Instance, extension: str) -> bytes:
    writers = WRITERS.get(instance.kind, {})
    if extension not in writers:
        endings = listing(writers, len(writers), "or")
        raise InputError(f"the file name of a {KIND_NAMES[instance.kind]} must end in {endings}.")
    # Before any row is made: a generator may have 10^12 of them.
    smallest_edge = instance.smallest_edge if isinstance(instance, Hypergraph) else 2
    _check_size(
        vertices=instance.n,
        edges=instance.edge_count,
        incidences=instance.edge_count * smallest_edge,
    )
    content = "".join(line + "\n" for line in writers[extension](instance)).encode()
    _check_size(size=len(content))
    return content


def _check_size(**amounts: int) -> None:
    if excess := limits.excess(**amounts):
        raise InputError(f"the instance is too large for a file, with {excess}.")
