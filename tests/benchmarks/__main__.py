"""Prints the table of docs/performance.md: python -m tests.benchmarks [MEASURE...]"""

import compileall
import sys

from tests.benchmarks import core, crowd, screen

MEASURES = (
    screen.clicks,
    screen.frames,
    screen.motion,
    core.mis,
    core.coloring,
    core.memory,
    core.whole_picture,
    core.command,
    screen.start_up,
    screen.labs,
    screen.site,
    crowd.crowd,
    crowd.crowd_with_a_hog,
)

if __name__ == "__main__":
    for folder in ("lca_core", "pages"):  # as installing does
        compileall.compile_dir(folder, quiet=1)
    print("| measure | target | result | met |\n| --- | --- | --- | --- |")
    for measure in MEASURES:
        if measure.__name__ in sys.argv or len(sys.argv) == 1:
            for *cells, is_met in measure():
                print(f"| {' | '.join(cells)} | {'yes' if is_met else '**no**'} |", flush=True)
