"""The `lca-explorer` command."""

import io
import json
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, CancelledError
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import Any

import click

from lca_core import server
from lca_core.algorithms.oracle import Oracle, Result
from lca_core.algorithms.table import PROBLEMS, problem_named
from lca_core.analysis.batch import ask_all, dask_executor
from lca_core.errors import InputError
from lca_core.files import write_whole
from lca_core.formats.source import open_source
from lca_core.instances.base import Hypergraph, Instance
from lca_core.options import Option, parse_assignments
from lca_core.traces.trace import Trace
from lca_core.wording import printable, quote

_SOURCES = "SOURCE is a file, or a generator such as ring:edges=300,k=19."
_RUNS = f"PROBLEM is one of {', '.join(PROBLEMS)}. {_SOURCES}"
_PATH = click.Path(path_type=Path, readable=False)

_source = click.argument("source")
_kind = click.option(
    "--as", "kind", metavar="graph|hypergraph|cnf", help="How to read an ambiguous file."
)
_json = click.option("--json", "as_json", is_flag=True, help="Print one JSON object a line.")
_seed = click.option("--seed", default=0, help="All randomness comes from this number.")
_set = click.option(
    "--set", "assignments", multiple=True, metavar="NAME=VALUE", help="Set a parameter."
)


@click.group(invoke_without_command=True)
@click.pass_context
def app(context: click.Context) -> None:
    """Watch local computation algorithms at work. With no command, start the app."""
    if context.invoked_subcommand is None:
        context.invoke(serve)


@app.command()
@click.option(
    "--port",
    type=click.IntRange(1, 65535),
    default=None,
    help="By default, the first free from 8501.",
)
@click.option("--host", default="127.0.0.1", help="The address to listen on.")
@click.option("--no-browser", is_flag=True, default=False, help="Do not open one.")
def serve(port: int | None, host: str, no_browser: bool) -> None:
    """Start the app."""
    server.serve(host, port, open_browser=not no_browser)


@app.command(epilog=_RUNS)
@click.argument("problem")
@_source
@click.argument("vertices", nargs=-1, required=True, metavar="VERTEX...")
@_seed
@_set
@_kind
@click.option("--trace", type=_PATH, metavar="FILE", help="Save the trace.")
@_json
def query(
    problem: str,
    source: str,
    vertices: Sequence[str],
    seed: int,
    assignments: Sequence[str],
    kind: str | None,
    trace: Path | None,
    as_json: bool,
) -> None:
    """Ask about some vertices, each with a query of its own."""
    if trace and len(vertices) > 1:
        raise InputError(f"--trace records one query, and {len(vertices)} vertices were given.")
    _check_not_source(trace, source)
    oracle = _oracle(problem, source, kind, seed, assignments)
    indices = [oracle.instance.index_of(vertex) for vertex in vertices]
    results = [oracle.ask(index, record=trace is not None) for index in indices]
    if trace and results[0].trace:
        results[0].trace.save(trace)
    _report(map(_row, results), as_json)


@app.command(epilog=_RUNS)
@click.argument("problem")
@_source
@_seed
@_set
@_kind
@click.option("--workers", default=1, help="Processes to ask in.")
@click.option("--scheduler", metavar="ADDRESS", help="Ask on a Dask cluster.")
@click.option("--tape", is_flag=True, help="Add each vertex's rank and coins.")
@_json
def solve(
    problem: str,
    source: str,
    seed: int,
    assignments: Sequence[str],
    kind: str | None,
    workers: int,
    scheduler: str | None,
    tape: bool,
    as_json: bool,
) -> None:
    """Ask about every vertex, each with a query of its own."""
    if scheduler and workers != 1:
        raise InputError("--workers does not apply with --scheduler, whose cluster has its own.")
    oracle = _oracle(problem, source, kind, seed, assignments)
    n = oracle.instance.n
    with (
        dask_executor(scheduler) if scheduler else nullcontext((None, workers)) as (executor, busy)
    ):
        results = _with_progress(ask_all(oracle, range(n), busy, executor), n)
        rows = (_row(result) | (oracle.tape(v) if tape else {}) for v, result in enumerate(results))
        _report(rows, as_json)


@app.command(epilog=_SOURCES)
@_source
@_kind
@_json
def inspect(source: str, kind: str | None, as_json: bool) -> None:
    """Say how a file is read, and how large the instance is."""
    instance = open_source(source, kind)
    facts: dict[str, Any] = {
        "kind": instance.kind,
        "format": instance.format,
        "vertices": instance.n,
        "edges": instance.edge_count,
        "max_degree": instance.max_degree,
    }
    if as_json:
        print(json.dumps(facts | {"warnings": instance.warnings}))
        return
    if isinstance(instance, Hypergraph):
        facts |= {"k": instance.k, "d": instance.d}
    for name, value in (*facts.items(), *(("warning", text) for text in instance.warnings)):
        print(f"{name:<11}{value}")


@app.command(epilog=_SOURCES)
@_source
@click.argument("file", type=_PATH)
def generate(source: str, file: Path) -> None:
    """Write an instance to a file, in the format that its extension names."""
    from lca_core.formats.writing import write_file

    _check_not_source(file, source)
    instance = open_source(source)
    _warn(instance)
    write_file(instance, file)


@app.command()
@click.argument("name")
@_seed
@_set
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
def lab(name: str, seed: int, assignments: Sequence[str], as_json: bool) -> None:
    """Run a lab's experiments.

    NAME is tree-size, levels, k-wise, ordering, shattering, order-matters, cost or parameters.
    """
    from lca_core.views.labs.report import LabReport  # numpy is slow to import

    with _progress_bar("Measuring") as progress:
        report = LabReport.of(name, parse_assignments(assignments), seed, progress)
    print(report.as_json() if as_json else report.as_text())


@app.command()
@click.argument("trace", type=_PATH)
@click.argument("file", type=_PATH)
@click.option("--step", type=int, help="For a picture: after this many events. By default, all.")
def export(trace: Path, file: Path, step: int | None) -> None:
    """Turn a trace into what the name of FILE says.

    .html is the whole player, .svg and .png a step, .tex the tree as TikZ, and .worksheet.html
    a printable exercise with its key.
    """
    from lca_core.views.exports.table import export_for
    from lca_core.views.scene import scene_of

    chosen = export_for(file)
    _check_not_source(file, str(trace))
    recorded = Trace.load(trace)
    last = len(recorded.events)
    step = last if step is None else int(Option("--step", "", least=0, most=last).check(step))
    write_whole(file, chosen.make(recorded, scene_of(recorded), step))


def _check_not_source(output: Path | None, source: str) -> None:
    if output and os.path.isfile(source) and output.exists() and output.samefile(source):  # noqa: PTH113 (a spelling may be too long for Path)
        raise InputError(f"{quote(output)} is the file being read. Choose another name.")


def _oracle(
    problem: str, source: str, kind: str | None, seed: int, assignments: Sequence[str]
) -> Oracle:
    if problem_named(problem).fault:  # an unknown name is refused before a large file is read
        print(
            f"Warning: {problem} is faulty on purpose. Its answers can be wrong.", file=sys.stderr
        )
    oracle = Oracle(problem, open_source(source, kind), seed, parse_assignments(assignments))
    _warn(oracle.instance)
    return oracle


def _warn(instance: Instance) -> None:
    for warning in instance.warnings:
        print(f"Warning: {warning}", file=sys.stderr)


@contextmanager
def _progress_bar(doing: str) -> Iterator[Callable[[float], None]]:
    """Takes the share that is done."""
    if not sys.stderr.isatty():
        yield lambda share: None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(doing, total=1)
        yield lambda share: bar.update(task, completed=share)


def _with_progress(results: Iterator[Result], total: int) -> Iterator[Result]:
    if sys.stdout.isatty():  # on a terminal, the rows are the progress
        yield from results
        return
    with _progress_bar("Asking") as progress:
        for done, result in enumerate(results, 1):
            progress(done / total)
            yield result


def _row(result: Result) -> dict[str, Any]:
    row = {name: getattr(result, name) for name in ("vertex", "answer", "phase", "probes")}
    return row | ({"failure": result.failure} if result.failure else {})


def _sentence(row: dict[str, Any]) -> str:
    def spelled(value: object) -> str:
        return " ".join(map(spelled, value)) if isinstance(value, list) else str(value).lower()

    answer = "FAIL" if row["answer"] is None else spelled(row["answer"])
    rest = (
        f"{name} {spelled(row[name])}"
        for name in row
        if name not in ("vertex", "answer", "failure")
    )
    return (
        f"{printable(row['vertex'])}: {answer} ({', '.join(rest)}) {row.get('failure', '')}".strip()
    )


def _report(rows: Iterable[dict[str, Any]], as_json: bool) -> None:
    unanswered = False
    for row in rows:
        print(json.dumps(row) if as_json else _sentence(row))
        unanswered |= row["answer"] is None
    sys.stdout.flush()
    raise SystemExit(int(unanswered))


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # ids in a script the console lacks
    try:
        app(prog_name="lca-explorer")
    except InputError as error:
        _refuse(str(error))
    except (BrokenExecutor, CancelledError):
        _refuse("The workers were lost before all queries were answered.")
    except OSError as error:
        _refuse(f"Cannot write {quote(error.filename or 'the output')}: {error.strerror}.")


def _refuse(message: str) -> None:
    print(f"Error: {message}", file=sys.stderr)
    raise SystemExit(2)
