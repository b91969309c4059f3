import pytest


@pytest.fixture(scope="session")
def links(contents):
    """A graph's links as "a-b", in index order."""
    return lambda graph: ["-".join(link) for link in contents(graph)[2]]


@pytest.fixture(scope="session")
def positions():
    def positions(graph):
        return {graph.names.id_of(v): at for v in range(graph.n) if (at := graph.position(v))}

    return positions
