"""How often presets fail, and where queries end: python -m tests.benchmarks.presets [PROBLEM...]"""

import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from lca_core import solve
from lca_core.scenes.presets import ANY_SIZE, SMALL
from tests.samples import PRESETS


def ends(problem, preset, seed):
    results = solve(problem, preset.source, seed=seed, parameters=preset.parameters)
    return Counter("FAIL" if result.failure else result.phase for result in results)


def main(*problems, seeds=1000):
    print("| problem | preset | seeds | with a FAIL | vertices ending in phase 1 / 2 / 3 |")
    print("| --- | --- | --- | --- | --- |")
    with ProcessPoolExecutor() as pool:
        for problem in problems or PRESETS:
            presets = PRESETS[problem]
            for preset in (preset for preset in presets if preset.group != ANY_SIZE):
                count = seeds if preset.group == SMALL else max(1, seeds // 10)
                runs = list(pool.map(partial(ends, problem, preset), range(count), chunksize=10))
                total = sum(runs, Counter())
                shares = " / ".join(f"{total[phase] / total.total():.1%}" for phase in (1, 2, 3))
                failed = sum("FAIL" in run for run in runs)
                print(
                    f"| {problem} | {preset.title} | {count:,} | {failed} | {shares} |", flush=True
                )


if __name__ == "__main__":
    main(*sys.argv[1:])
