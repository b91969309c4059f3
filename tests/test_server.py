"""Several visitors on one real server."""

from itertools import combinations

import pytest

from tests.browser.driver import running_server
from tests.visitors import Visitor

# Under weak coloring, this gives queries that run until their budget is gone.
DENSE = "".join(f"secret{u} secret{v}\n" for u, v in combinations(range(150), 2))


@pytest.fixture(scope="module")
def server():
    with running_server() as url:
        yield url


@pytest.mark.slow
def test_no_one_sees_anothers_upload(server):
    with Visitor(server) as owner, Visitor(server) as other:
        owner.watched = other.watched = b"secret"
        owner.paste("secret1 secret2\n")
        other.click("47")
        assert other.wait() == ["47"]
        assert (owner.saw_watched, other.saw_watched) == (True, False)
        assert owner.errors == other.errors == []


@pytest.mark.slow
def test_a_second_click_ends_a_heavy_query(server):
    with Visitor(server) as visitor:
        visitor.paste(DENSE)
        visitor.accept("Weak coloring")
        visitor.click("secret1")
        visitor.click("secret3", interrupting=True)
        assert visitor.wait() == ["secret3"]
        assert visitor.errors == []
