"""How good the check is: python -m tests.benchmarks.check [bugs | correct | alarms] [NAME...]

`bugs` lists the planted bugs that it finds, `correct` times it on correct algorithms, and `alarms`
counts false verdicts on locality, the one verdict that rests on a sample.
"""

import time

import click

import lca_core
from lca_core.engine.registry import BUILT_IN, problem_named
from lca_core.progress import quietly
from lca_core.runs.audit.locality import locality
from lca_core.runs.audit.runner import Runner
from tests.planted import correct, of_other_kinds, of_size
from tests.planted.rules import plugins_of

NOT_LOCAL = {"weak-coloring"}


def registered(*modules):
    plugins = {name: f for module in modules for name, f in plugins_of(module).items()}
    for name, function in plugins.items():
        lca_core.algorithm(name, **function.registration)(function)
    return list(plugins)


def print_checks(names, effort):
    print("| algorithm | violated | vertices left | seconds |\n| --- | --- | --- | --- |")
    caught = 0
    for name in names:
        start = time.process_time()
        report = lca_core.check(name, effort=effort)
        broken = [verdict for verdict in report.verdicts if verdict.violation]
        caught += bool(broken)
        what = ", ".join(verdict.name for verdict in broken) or "nothing"
        size = f"{broken[0].violation.instances[-1].n:,}" if broken else ""
        print(f"| {name} | {what} | {size} | {time.process_time() - start:.0f} |", flush=True)
    print(f"\nRejected {caught} of {len(names)}.\n")


def print_alarms(names, effort, seeds):
    print("| algorithm | seeds | rejected under |\n| --- | --- | --- |")
    for name in names:
        runner = Runner(problem_named(name), quietly)
        alarms = [seed for seed in range(seeds) if locality(runner, seed, {}, effort).violation]
        print(f"| {name} | {seeds} | {alarms or 'none'} |", flush=True)


@click.command(help=__doc__)
@click.argument("what", type=click.Choice(["bugs", "correct", "alarms"]), default="bugs")
@click.argument("names", nargs=-1)
@click.option("--effort", default=1.0)
@click.option("--seeds", default=100)
def main(what, names, effort, seeds):
    planted = [registered(of_size), registered(of_other_kinds)]
    sound = [*(name for name in BUILT_IN if name not in NOT_LOCAL), *registered(correct)]
    if what == "alarms":
        print_alarms(names or sound, effort, seeds)
        return
    for group in [names] if names else planted if what == "bugs" else [sound]:
        print_checks(group, effort)


if __name__ == "__main__":
    main()
