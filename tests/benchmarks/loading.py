"""Time and peak memory of reading a million edges: python -m tests.benchmarks.loading [RUNS]"""

import random
import resource
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

from networkx import read_edgelist

from lca_core import load

READERS = {"links.txt": (load, read_edgelist), "hyperedges.hgr": (load,)}


def write_random(path, edges):
    """Half as many vertices as edges, in random order, which is the worst for the caches."""
    chance, vertices = random.Random(1), range(1, edges // 2 + 1)
    is_hmetis = path.suffix == ".hgr"
    with path.open("w") as file:
        if is_hmetis:
            print(edges, len(vertices), file=file)
        for _ in range(edges):
            print(*chance.choices(vertices, k=4 if is_hmetis else 2), file=file)


def peak_megabytes():
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6


def measure(read, path):
    before, start = peak_megabytes(), time.process_time()
    read(path)
    return time.process_time() - start, peak_megabytes() - before


def main(runs=3):
    print("| file | reader | size | time | peak memory |")
    print("| --- | --- | --- | --- | --- |")
    # A new process for each run, since a peak is never reset.
    pool = ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1)
    with pool, tempfile.TemporaryDirectory() as folder:
        for name, readers in READERS.items():
            write_random(path := Path(folder, name), 10**6)
            turns = [[pool.submit(measure, r, path).result() for r in readers] for _ in range(runs)]
            best = list(map(min, zip(*turns, strict=True)))
            for read, (seconds, peak) in zip(readers, best, strict=True):
                print(
                    f"| {name} | {read.__name__} | {path.stat().st_size / 1e6:.1f} MB "
                    f"| {seconds:.1f} s ({seconds / best[-1][0]:.2f}×) | {peak:.0f} MB |"
                )


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
