"""Many independent queries, here or on an executor. Results stream in the order asked."""

import os
import pickle
import signal
import sys
import threading
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Executor, Future
from contextlib import contextmanager, suppress
from functools import lru_cache
from itertools import islice
from typing import TYPE_CHECKING

from lca_core.engine.oracle import Oracle, Result
from lca_core.errors import InputError
from lca_core.options import Option
from lca_core.progress import check_in
from lca_core.wording import quote

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

WORKERS = Option("workers", "Workers", most=61)  # the most that Windows can wait for
USUAL_SAMPLES = 1000  # of an estimate
_SMALLEST_CHUNK = 64
_BYTES_A_QUERY = 2000  # a chunk carries the whole instance, so a larger one gets longer chunks
_CONNECT_SECONDS = 10
_SECONDS_BETWEEN_CHECKS = 0.2


def ask_all(
    oracle: Oracle, vertices: Iterable[int], workers: int = 1, executor: Executor | None = None
) -> Iterator[Result]:
    """Ask each vertex, here, in new processes, or on an `executor`.

    With an `executor`, `workers` says how many of its workers to keep busy.
    """
    workers = int(WORKERS.check(workers))
    if executor:
        return _ask_on(executor, oracle, iter(vertices), max(workers, 8))
    if workers == 1:
        return map(oracle.ask, vertices)
    return _ask_in_processes(oracle, iter(vertices), workers)


def _ask_on(
    executor: Executor, oracle: Oracle, vertices: Iterator[int], workers: int
) -> Iterator[Result]:
    """Each chunk is complete in itself, so any worker can take it, or take it over."""
    packed = pickle.dumps(oracle)
    size = max(_SMALLEST_CHUNK, len(packed) // _BYTES_A_QUERY)
    pending: deque[Future[list[Result]]] = deque()
    try:
        while chunk := list(islice(vertices, size)):
            pending.append(executor.submit(_ask_chunk, packed, chunk))
            if len(pending) > 2 * workers:
                yield from _awaited(pending.popleft())
        while pending:
            yield from _awaited(pending.popleft())
    finally:
        for future in pending:
            future.cancel()


def _awaited(future: Future[list[Result]]) -> list[Result]:
    while True:
        check_in()
        try:
            return future.result(_SECONDS_BETWEEN_CHECKS)
        except TimeoutError:
            if future.done():  # just now, or with a timeout of its own
                return future.result()


def _ask_in_processes(oracle: Oracle, vertices: Iterator[int], workers: int) -> Iterator[Result]:
    # The standard pool would fork a threaded server, or run the caller's script again.
    from multiprocessing import Pipe

    from loky import ProcessPoolExecutor

    # Only this process holds the pipe's other end, which closes however the process ends.
    lifeline, held = Pipe(duplex=False)
    setup = (lifeline, sys.stdout is sys.__stderr__)
    pool = ProcessPoolExecutor(workers, initializer=_start_worker, initargs=setup)
    is_abandoned = True
    try:
        yield from _ask_on(pool, oracle, vertices, workers)
        is_abandoned = False
    finally:
        pool.shutdown(kill_workers=is_abandoned)  # a killed worker may leave a warning behind
        lifeline.close()
        held.close()


def _start_worker(lifeline: "Connection", prints_to_stderr: bool) -> None:
    """A worker leaves interrupts to its parent, prints where that does, and ends with it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if prints_to_stderr:
        sys.stdout = sys.stderr
    threading.Thread(target=_end_with, args=(lifeline,), daemon=True).start()


def _end_with(lifeline: "Connection") -> None:
    with suppress(EOFError, OSError):
        lifeline.recv_bytes()
    os._exit(1)


@lru_cache(maxsize=1)
def _unpacked(packed: bytes) -> Oracle:
    oracle: Oracle = pickle.loads(packed)
    return oracle


def _ask_chunk(packed: bytes, vertices: list[int]) -> list[Result]:
    return list(map(_unpacked(packed).ask, vertices))


@contextmanager
def dask_executor(address: str) -> Iterator[tuple[Executor, int]]:
    """An executor on a running Dask cluster, and how many tasks it can run at once."""
    try:
        from distributed import Client
        from distributed.comm import get_address_host_port
    except ImportError:
        raise InputError('--scheduler needs Dask. In a checkout: pip install ".[dask]"') from None
    try:
        get_address_host_port(address)  # a Client that fails on this takes long to go away
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError):
        raise InputError(f"No Dask scheduler answers at {quote(address)}.") from None
    with client:
        threads = sum(client.nthreads().values())
        if not threads:
            raise InputError(f"The Dask scheduler at {quote(address)} has no workers.")
        yield client.get_executor(pure=False), min(threads, int(WORKERS.most))
