import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import count, islice

import psutil
import pytest
from distributed import LocalCluster

from lca_core import solve

TRILLION = "torus:side=1000000"


def test_any_executor_gives_the_same_results_in_order():
    with ThreadPoolExecutor(3) as threads:
        assert list(solve("mis", "grid:side=20", executor=threads)) == list(
            solve("mis", "grid:side=20")
        )


def test_results_stream_without_reading_far_ahead():
    vertices = count()
    with ThreadPoolExecutor(2) as threads:
        results = solve("mis", TRILLION, vertices=vertices, executor=threads)
        assert [result.vertex for result in islice(results, 3)] == ["0", "1", "2"]
        results.close()
    assert next(vertices) < 2000


@pytest.mark.slow
def test_dask_gives_the_same_answers_even_if_a_worker_is_killed():
    command = [sys.executable, "-m", "lca_core", "solve", "mis", "torus:side=90", "--json"]
    alone = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    settings = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with LocalCluster(n_workers=2, **settings) as cluster:
        address = ["--scheduler", cluster.scheduler_address]
        with subprocess.Popen([*command, *address], stdout=subprocess.PIPE, text=True) as run:
            # The pipe fills while nobody reads, so most chunks are not even submitted yet.
            first = run.stdout.readline()
            victim = psutil.Process(cluster.workers[0].pid)
            victim.kill()
            rest = run.stdout.read()
    assert (run.returncode, first + rest) == (0, alone)
    assert not victim.is_running()


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--scheduler", "nonsense://"], "No Dask scheduler"),
        (["--scheduler", "nonsense://", "--workers", "2"], "--workers does not apply"),
    ],
)
@pytest.mark.slow
def test_a_bad_scheduler_is_refused(options, cause):
    command = [sys.executable, "-m", "lca_core", "solve", "mis", "grid", *options]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 2 and cause in done.stderr and "Traceback" not in done.stderr


@pytest.mark.parametrize("words", [["solve"], ["estimate", "--samples", "1000"]])
def test_workers_end_with_a_command_that_is_terminated(tmp_path, words):
    (tmp_path / "slow.py").write_text(
        "import lca_core, time\n"
        "lca_core.algorithm('slow')(lambda query, v: print('asked') or time.sleep(600))"
    )
    command = [sys.executable, "-m", "lca_core", *words, "slow", TRILLION, "--workers", "2"]
    command += ["--json", "--plugin", str(tmp_path / "slow.py")]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as run:
        assert "asked" in run.stderr.readline()
        children = psutil.Process(run.pid).children(recursive=True)
        run.terminate()
        try:
            said = run.communicate(timeout=60)[1]  # the pipe stays open while any worker lives
        except subprocess.TimeoutExpired:
            for child in children:
                child.kill()
            raise
    assert len(children) >= 2 and "Traceback" not in said
