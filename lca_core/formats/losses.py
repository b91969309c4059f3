"""What a file format cannot hold, or holds only for us."""

from collections.abc import Iterator

from lca_core.formats import apostrophes
from lca_core.formats.format import Solution
from lca_core.formats.written_links import is_plain, isolated
from lca_core.instances.base import Graph, Instance
from lca_core.wording import count, listing, quote

_WORDS, _CELLS = (".txt", ".edgelist"), (".csv", ".tsv")
_WHOLE = {"graph": "GraphML", "hypergraph": "HIF (.json)"}


def losses(instance: Instance, extension: str, solution: Solution | None) -> Iterator[str]:
    """Sentences, for an instance that was written."""
    if extension in (".graphml", ".json", ".hif"):
        return
    ids, is_list = list(map(instance.names.id_of, range(instance.n))), extension in _WORDS + _CELLS
    is_own = instance.recipe is None  # a generator's places and numbers mean nothing elsewhere
    dropped = {
        "the labels": is_list and instance.labels,
        "the coordinates": is_own and any(map(instance.position, range(instance.n))),
        "the solution": is_list and solution is not None,
    }
    if names := [name for name, is_dropped in dropped.items() if is_dropped]:
        yield (
            f"A {extension} file has no room for {listing(names, last='or')}. "
            f"{_WHOLE[instance.kind]} has."
        )
    if is_list:
        assert isinstance(instance, Graph)
        yield from _of_a_list(instance, ids, extension)
    elif is_own and any(name != str(number) for number, name in enumerate(ids, 1)):
        yield "Other programs will see the numbers from 1 up in the place of the ids."


def _of_a_list(graph: Graph, ids: list[str], extension: str) -> Iterator[str]:
    if alone := len(isolated(graph)):
        yield (
            f"An edge list has no row for a vertex without links, so other programs will miss "
            f"{count(alone, 'isolated vertex')}. LCA Explorer reads all, and GraphML keeps them."
        )
    if extension in _WORDS and (odd := [name for name in ids if not is_plain(name)]):
        yield (
            f"In a {extension} file an id is one plain word, so other programs will see "
            f"underscores in {count(len(odd), 'id')}, such as {quote(odd[0])}. CSV keeps them."
        )
    if extension in _CELLS and (odd := [name for name in ids if apostrophes.guard(name) != name]):
        yield (
            f"Other programs will see an apostrophe before {count(len(odd), 'id')}, such as "
            f"{quote(odd[0])}. It keeps a spreadsheet from running them."
        )
