"""Time and peak memory of reading a large file: python -m tests.benchmarks.loading [RUNS]"""

import random
import resource
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

from lca_core.formats.source import open_source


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


def measure(path):
    before, start = peak_megabytes(), time.process_time()
    open_source(path)
    return time.process_time() - start, peak_megabytes() - before


def main(runs=3):
    print("| file | edges | size | time | per edge | peak memory | per edge |")
    print("| --- | --- | --- | --- | --- | --- | --- |")
    # A new process for each run, since a peak is never reset.
    pool = ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1)
    with pool, tempfile.TemporaryDirectory() as folder:
        for title, name in (("edge list", "a.txt"), ("hMETIS", "a.hgr")):
            for edges in (10**5, 10**6):
                write_random(path := Path(folder, name), edges)
                seconds, peak = min(pool.map(measure, [path] * runs))
                print(
                    f"| {title} | {edges:,} | {path.stat().st_size / 1e6:.1f} MB "
                    f"| {seconds:.2f} s | {seconds / edges * 1e6:.1f} µs "
                    f"| {peak:.0f} MB | {peak / edges * 1e6:.0f} B |"
                )


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
