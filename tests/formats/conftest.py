import pytest

from lca_core.errors import InputError
from lca_core.formats.reading import read_bytes


@pytest.fixture(scope="session")
def read():
    def read(content, name="data.txt", kind=None):
        return read_bytes(content.encode() if isinstance(content, str) else content, name, kind)

    return read


@pytest.fixture(scope="session")
def refusal(read):
    def refusal(*arguments):
        with pytest.raises(InputError) as caught:
            read(*arguments)
        return str(caught.value)

    return refusal


@pytest.fixture(scope="session")
def contents():
    """An instance as its kind, its ids and its edges, each in index order."""

    def contents(instance):
        ids = [instance.names.id_of(vertex) for vertex in range(instance.n)]
        return instance.kind, ids, [[ids[vertex] for vertex in row] for row in instance.rows()]

    return contents
