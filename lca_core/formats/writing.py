"""From an instance to a file, in the format that its extension names."""

import gzip
import os
from functools import partial

from lca_core.errors import InputError
from lca_core.files import write_whole
from lca_core.formats import limits
from lca_core.formats.cnf import write_cnf
from lca_core.formats.dimacs_graphs import write_dimacs
from lca_core.formats.document import extension_of, quote_path
from lca_core.formats.format import Solution, Writer
from lca_core.formats.hmetis import write_hmetis
from lca_core.formats.json_family import json_formats as json_family
from lca_core.formats.losses import losses
from lca_core.formats.markup import markup_formats as markup
from lca_core.formats.written_links import write_cells, write_words
from lca_core.instances.base import KIND_NAMES, Hypergraph, Instance
from lca_core.wording import listing

_PLAIN: dict[str, dict[str, Writer]] = {
    "hypergraph": {".hgr": write_hmetis},
    "graph": {
        ".txt": write_words,
        ".edgelist": write_words,
        ".csv": partial(write_cells, separator=","),
        ".tsv": partial(write_cells, separator="\t"),
        ".col": write_dimacs,
        ".dimacs": write_dimacs,
    },
    "cnf": {".cnf": write_cnf},
}
WRITERS: dict[str, dict[str, Writer]] = {  # by kind, then by extension
    kind: writers | markup.WRITERS.get(kind, {}) | json_family.WRITERS.get(kind, {})
    for kind, writers in _PLAIN.items()
}


def write_file(
    instance: Instance, path: str | os.PathLike[str], solution: Solution | None = None
) -> list[str]:
    """Returns what the format cannot hold. On an InputError, an existing file stays as it was."""
    name = os.fspath(path)
    try:
        content = file_content(instance, extension_of(name), solution)
        if name.lower().endswith(".gz"):
            content = gzip.compress(content, compresslevel=6, mtime=0)
        write_whole(path, content)
    except (InputError, OSError) as error:
        cause = f"{error.strerror}." if isinstance(error, OSError) else error
        raise InputError(f"Cannot write {quote_path(name)}: {cause}") from None
    return list(losses(instance, extension_of(name), solution))


def file_content(instance: Instance, extension: str, solution: Solution | None = None) -> bytes:
    """The file for an extension such as ".csv", with the solution if the format has room."""
    extension = extension.lower()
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
    if solution is not None and len(solution) != instance.n:
        raise InputError(f"the solution has {len(solution):,} answers, not {instance.n:,}.")
    try:
        content = "".join(line + "\n" for line in writers[extension](instance, solution)).encode()
    except UnicodeEncodeError:
        raise InputError("a name holds half of a surrogate pair, which UTF-8 cannot.") from None
    _check_size(size=len(content))
    return content


def _check_size(**amounts: int) -> None:
    if excess := limits.excess(**amounts):
        raise InputError(f"the instance is too large for a file, with {excess}.")
