"""Many independent queries, in one process or several. Results stream in the order asked."""

import signal
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future
from itertools import islice

from lca_core.algorithms.oracle import Oracle, Result
from lca_core.options import Option

WORKERS = Option("workers", "Workers", most=61)  # the most that Windows can wait for
_CHUNK = 64

_oracle_of_worker: Oracle


def ask_all(oracle: Oracle, vertices: Iterable[int], workers: int = 1) -> Iterator[Result]:
    if int(WORKERS.check(workers)) == 1:
        return map(oracle.ask, vertices)
    return _ask_in_processes(oracle, iter(vertices), int(workers))


def _ask_in_processes(oracle: Oracle, vertices: Iterator[int], workers: int) -> Iterator[Result]:
    # The standard pool would fork a threaded server, or run the caller's script again.
    from loky import ProcessPoolExecutor

    pool = ProcessPoolExecutor(workers, initializer=_start_worker, initargs=(oracle,))
    pending: deque[Future[list[Result]]] = deque()
    try:
        while chunk := list(islice(vertices, _CHUNK)):
            pending.append(pool.submit(_ask_chunk, chunk))
            if len(pending) > 2 * workers:
                yield from pending.popleft().result()
        while pending:
            yield from pending.popleft().result()
    finally:
        pool.shutdown(kill_workers=bool(pending))


def _start_worker(oracle: Oracle) -> None:
    global _oracle_of_worker
    _oracle_of_worker = oracle
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent reports Ctrl+C, once


def _ask_chunk(vertices: list[int]) -> list[Result]:
    return [_oracle_of_worker.ask(vertex) for vertex in vertices]
