"""A visitor's setup as a link, and back."""

import threading

from lca_core.engine.problem import COMMON_OPTIONS
from lca_core.engine.registry import problem_named
from lca_core.errors import InputError
from lca_core.explorer.setup import Setup, Upload
from lca_core.instances import conversions
from lca_core.instances.packed import unpack
from lca_core.links import Link
from lca_core.options import check_given

_MOST_PARTS_KEPT = 2_000_000  # vertices and edges


class MissingFileError(InputError):
    """The link is whole, but its instance did not travel in it."""


class _Shelf:
    """The latest files that are too large for a link, so that a reload finds them again."""

    def __init__(self) -> None:
        self._uploads: dict[str, Upload] = {}
        self._lock = threading.Lock()

    def put(self, upload: Upload) -> str:
        address = upload.address
        with self._lock:
            self._uploads.pop(address, None)
            self._uploads[address] = upload
            while len(self._uploads) > 1 and self._parts() > _MOST_PARTS_KEPT:
                del self._uploads[next(iter(self._uploads))]
        return address

    def get(self, address: str) -> Upload | None:
        return self._uploads.get(address)

    def _parts(self) -> int:
        return sum(u.instance.n + u.instance.edge_count for u in self._uploads.values())


_SHELF = _Shelf()


def link_of(setup: Setup, vertex: str | None, view: str | None) -> Link:
    source = setup.source
    packed = source.packed if isinstance(source, Upload) else None
    return Link(
        setup.problem,
        source if isinstance(source, str) else None,
        setup.seed,
        setup.parameters,
        vertex,
        instance=packed,
        file=_SHELF.put(source) if isinstance(source, Upload) and not packed else None,
        conversion=setup.conversion,
        alterations=setup.alterations,
        view=view,
    )


def setup_of(link: Link, upload: Upload | None = None) -> Setup:
    """A link's source is only ever a generator, never a file of the server's."""
    problem = problem_named(link.problem)
    source: str | Upload | None = link.source
    if upload is not None:
        source = upload
    elif link.instance is not None:
        instance, name = unpack(link.instance)
        source = Upload(name, instance)
    elif link.file is not None:
        source = _SHELF.get(link.file)
    if source is None:
        raise MissingFileError(
            "This link's instance was too large to travel in it. Open that instance here, and the "
            "link will go on from there."
        )
    parameters = check_given((*problem.options, *COMMON_OPTIONS), link.parameters, "this problem")
    conversion = check_given(conversions.OPTIONS, link.conversion, "this problem")
    return Setup(link.problem, source, link.seed, parameters, conversion, link.alterations)
