"""Random vertices, each asked with a query of its own."""

from collections.abc import Iterator
from concurrent.futures import Executor
from hashlib import shake_256
from itertools import count

from lca_core.engine.asks import Below
from lca_core.engine.oracle import Oracle, Result
from lca_core.options import Option
from lca_core.progress import Progress, quietly
from lca_core.runs.batch import ask_all

_SAMPLES = Option("samples", "Samples")


def sample_stream(seed: int, number: int) -> Below:
    """Exactly uniform, since a draw beyond the bound is thrown away. The tape has other keys."""
    keys = (f"sample/{seed}/{number}/{attempt}".encode() for attempt in count())

    def below(n: int) -> int:
        bits = (n - 1).bit_length()
        draws = (int.from_bytes(shake_256(key).digest(bits // 8 + 1)) % (1 << bits) for key in keys)
        return next(draw for draw in draws if draw < n)

    return below


def ask_samples(
    oracle: Oracle,
    samples: int,
    workers: int = 1,
    executor: Executor | None = None,
    progress: Progress = quietly,
) -> Iterator[Result]:
    """A vertex may come twice. A larger sample begins with the smaller one."""
    samples, draw = int(_SAMPLES.check(samples)), oracle.problem.asks.sampler(oracle.instance)
    vertices = (draw(sample_stream(oracle.seed.number, number)) for number in range(samples))
    for done, result in enumerate(ask_all(oracle, vertices, workers, executor), 1):
        progress(done / samples)
        yield result
