"""The commands that run an algorithm."""

import json
from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import asdict
from functools import partial
from pathlib import Path

import click

from lca_core.cli import options, output
from lca_core.cli.options import Run
from lca_core.engine import installed
from lca_core.engine.alterations import by_index, parse_alter
from lca_core.engine.oracle import Oracle, Result
from lca_core.engine.registry import problem_named
from lca_core.errors import InputError
from lca_core.files import write_whole
from lca_core.formats.source import open_source
from lca_core.instances import conversions
from lca_core.instances.search import by_id_or_label
from lca_core.options import parse_assignments
from lca_core.runs.audit import report
from lca_core.runs.batch import USUAL_SAMPLES, ask_all, dask_executor
from lca_core.runs.fate import caveat, fate_of
from lca_core.runs.remedies import advise
from lca_core.traces.trace import misnamed
from lca_core.wording import printable


@click.command(epilog=options.RUNS)
@click.argument("problem")
@options.source
@click.argument("vertices", nargs=-1, required=True, metavar="VERTEX...")
@options.run
@click.option(
    "--alter", multiple=True, metavar="VERTEX:DRAW=VALUE", help="Set a rank or a coin by hand."
)
@click.option("--trace", type=options.PATH, metavar="FILE", help="Save the trace.")
@options.as_json
def query(
    run: Run, vertices: Sequence[str], alter: Sequence[str], trace: Path | None, as_json: bool
) -> None:
    """Ask about some vertices, each with a query of its own."""
    if trace and len(vertices) > 1:
        raise InputError(f"--trace records one query, and {len(vertices)} vertices were given.")
    for read in (run.source, *run.plugins):
        options.check_not_source(trace, str(read))
    oracle = _oracle(run)
    if alter:
        oracle = oracle.altered(by_index(oracle.instance, parse_alter(alter)))
    indices = [oracle.number_of(vertex, by_id_or_label) for vertex in vertices]
    results = [oracle.ask(index, record=trace is not None) for index in indices]
    if trace and results[0].trace:
        write_whole(trace, results[0].trace.to_json())
        if doubt := misnamed(trace):
            output.warn(doubt)
    rows = list(map(output.row_of, results))
    for row, result in zip(rows, results, strict=True):
        if result.failure and not alter:  # a remedy is tried under the seed's own draws
            row |= _advice(oracle, run.assignments, result)
            break  # trying remedies takes seconds, and they mostly serve the others too
    if any(result.failure is None for result in results):
        fate = fate_of(oracle)
        if not fate.is_sound and (text := caveat(oracle, fate)):
            output.note(text)
    output.print_rows(rows, as_json)


def _advice(oracle: Oracle, assignments: Sequence[str], failed: Result) -> dict[str, str]:
    values = parse_assignments(assignments)
    own = {option.name for option in conversions.OPTIONS}
    conversion = {name: values.pop(name) for name in own & values.keys()}
    advice = advise(oracle, values, failed)
    said = {"advice": advice.text} if advice.text else {}
    if (remedy := advice.remedy) and remedy.problem != oracle.problem.name:
        said["advice"] += f" Its name is {remedy.problem}."
    elif remedy:
        settings = sorted({**conversion, **remedy.parameters}.items())
        flags = [f"--seed {remedy.seed}", *(f"--set {name}={value}" for name, value in settings)]
        said["remedy"] = " ".join(flags)
    return said


@click.command(epilog=options.RUNS)
@click.argument("problem")
@options.source
@options.run
@options.workers
@click.option("--scheduler", metavar="ADDRESS", help="Ask on a Dask cluster.")
@click.option("--tape", is_flag=True, help="Add each vertex's rank and coins.")
@options.as_json
def solve(run: Run, workers: int, scheduler: str | None, tape: bool, as_json: bool) -> None:
    """Ask about every vertex, each with a query of its own."""
    if scheduler and workers != 1:
        raise InputError("--workers does not apply with --scheduler, whose cluster has its own.")
    oracle = _oracle(run)
    every = partial(oracle.problem.asks.every, oracle.instance)
    with (
        dask_executor(scheduler) if scheduler else nullcontext((None, workers)) as (executor, busy)
    ):
        results = output.with_progress(ask_all(oracle, every(), busy, executor), oracle.askable)
        rows = (
            output.row_of(result) | (oracle.tape(v) if tape else {})
            for v, result in zip(every(), results, strict=True)
        )
        output.print_rows(rows, as_json)


@click.command(epilog=options.RUNS)
@click.argument("problem")
@options.source
@click.option("--samples", default=USUAL_SAMPLES, help="How many random vertices to ask.")
@options.run
@options.workers
@options.as_one_json
def estimate(run: Run, samples: int, workers: int, as_json: bool) -> None:
    """Ask random vertices, to learn how common each answer is."""
    from lca_core.runs import estimates  # a query need not wait for it

    oracle = _oracle(run)
    with output.progress_bar("Asking") as progress:
        results = estimates.ask_samples(oracle, samples, workers, progress=progress)
        found = estimates.estimate_of(oracle, output.telling_of_failure(results))
    output.say(json.dumps(asdict(found)) if as_json else found)
    raise SystemExit(int(found.failed > 0))


@click.command(epilog=options.RUNS)
@click.argument("problem")
@click.argument("source", required=False)
@options.run
@click.option("--effort", default="1", metavar="X", help="Do X times the usual work, from 0.01 up.")
@options.as_one_json
def check(run: Run, effort: str, as_json: bool) -> None:
    """Search for invalid, order-dependent or non-local answers.

    The search covers small, large, deep and hub-heavy instances, and SOURCE if one is given.
    """
    from lca_core.runs.audit.run import audit  # a query need not wait for it

    _look_up(run)
    instance = None if run.source is None else open_source(run.source, run.reading)
    if instance:
        output.warn_about(instance)
    values = parse_assignments(run.assignments)
    with output.progress_bar("Checking") as progress:
        found = audit(run.problem, instance, run.seed, values, progress, effort)
    conversion = {o.name: values[o.name] for o in conversions.OPTIONS if o.name in values}
    again = partial(output.commands_to_repeat, run, conversion)
    output.say(json.dumps(report.as_json(found, again)) if as_json else found)
    for verdict in () if as_json else found.verdicts:
        if lines := verdict.violation and again(verdict.violation):
            print(f"To see the violation of {verdict.name} again:")
            print(*(f"  {printable(line)}" for line in lines), sep="\n", flush=True)
    raise SystemExit(int(not found.passed))


@click.command()
@click.argument("name")
@options.seed
@options.assignments
@options.plugins
@options.as_one_json
def lab(
    name: str, seed: int, assignments: Sequence[str], plugins: Sequence[Path], as_json: bool
) -> None:
    """Run a lab's experiments.

    NAME is tree-size, levels, k-wise, ordering, shattering, order-matters, cost or parameters.
    """
    from lca_core.labs.report import LabReport  # numpy is slow to import

    options.load_plugins(plugins)
    with output.progress_bar("Measuring") as progress:
        report = LabReport.of(name, parse_assignments(assignments), seed, progress)
    output.say(report.as_json() if as_json else report.as_text())


def _look_up(run: Run) -> None:
    """Load the plug-ins, and refuse an unknown problem before a large file is read in vain."""
    options.load_plugins(run.plugins)
    problem = run.problem
    try:
        fault = problem_named(problem).origin.fault
    except InputError as error:
        hint = " A plug-in of your own needs --plugin FILE." * (problem not in installed.names())
        raise InputError(f"{error}{hint}") from None
    if fault:
        output.warn(f"{problem} is faulty on purpose. Its answers can be wrong.")


def _oracle(run: Run) -> Oracle:
    _look_up(run)
    assert run.source is not None
    instance = open_source(run.source, run.reading)
    oracle = Oracle(run.problem, instance, run.seed, parse_assignments(run.assignments))
    output.warn_about(oracle.instance)
    return oracle
