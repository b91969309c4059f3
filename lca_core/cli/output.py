"""Rows on standard output; warnings and progress on standard error."""

import json
import shlex
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, TextIO

import click

from lca_core.cli.options import OUTPUT, Run
from lca_core.engine.oracle import Result
from lca_core.instances.base import Instance
from lca_core.instances.packed import as_source
from lca_core.runs.audit.report import Counterexample
from lca_core.wording import printable, spelled


def _output() -> TextIO:
    return click.get_current_context().meta.get(OUTPUT) or sys.stdout


def say(result: object) -> None:
    """Print a result. Under --json, a plain `print` goes to standard error."""
    print(result, file=_output(), flush=True)


def warn(text: str) -> None:
    print(f"Warning: {text}", file=sys.stderr)


def note(text: str) -> None:
    print(f"Note: {text}", file=sys.stderr)


def warn_about(instance: Instance) -> None:
    for warning in instance.warnings:
        warn(warning)


@contextmanager
def progress_bar(doing: str) -> Iterator[Callable[[float], None]]:
    """Show a bar on a terminal, and yield a function that takes the share that is done."""
    if not sys.stderr.isatty():
        yield lambda share: None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(doing, total=1)
        yield lambda share: bar.update(task, completed=share)


def with_progress(results: Iterator[Result], total: int) -> Iterator[Result]:
    if _output().isatty():  # on a terminal, the rows are the progress
        yield from results
        return
    with progress_bar("Asking") as progress:
        for done, result in enumerate(results, 1):
            progress(done / total)
            yield result


def telling_of_failure(results: Iterable[Result]) -> Iterator[Result]:
    """Pass the results on, and say why the first one without an answer has none."""
    is_told = False
    for result in results:
        if result.failure and not is_told:
            note(f"The first query to fail is that of {printable(result.vertex)}. {result.failure}")
            is_told = True
        yield result


def row_of(result: Result) -> dict[str, Any]:
    names = ("vertex", "answer", "phase", "probes", "entries")
    row = {name: getattr(result, name) for name in names}
    row |= {"link": list(result.link)} if result.link else {}
    return row | ({"failure": result.failure} if result.failure else {})


def _sentence(row: dict[str, Any]) -> str:
    def words(value: object) -> str:
        if isinstance(value, dict):
            value = [f"{key}={own}" for key, own in value.items()]
        return " ".join(map(words, value)) if isinstance(value, list) else printable(spelled(value))

    answer = words(row["answer"])
    ending = [row[name] for name in ("failure", "advice") if name in row]
    ending += [f"Use these flags: {row['remedy']}"] if "remedy" in row else []
    told: tuple[str, ...] = ("vertex", "answer", "failure", "advice", "remedy")
    told += ("entries", "link")  # only in JSON, since scripts may rely on the form of this line
    rest = ", ".join(f"{name} {words(row[name])}" for name in row if name not in told)
    return " ".join([f"{printable(row['vertex'])}: {answer} ({rest})", *ending])


def print_rows(rows: Iterable[dict[str, Any]], as_json: bool) -> None:
    """Print the rows and exit, with status 1 if any has no answer."""
    unanswered, out = False, _output()
    for row in rows:
        print(json.dumps(row) if as_json else _sentence(row), file=out)
        unanswered |= row["answer"] is None
    out.flush()
    raise SystemExit(int(unanswered))


def commands_to_repeat(
    run: Run, conversion: Mapping[str, object], found: Counterexample
) -> list[str]:
    """The commands that show a violation again, or none if its instance is too large to spell."""
    lines = []
    for vertices, instance in zip(found.runs, found.instances, strict=False):
        if found.is_on_source:
            spelling, flags = run.source or "", [*run.reading.arguments()]
            parameters = {**conversion, **found.parameters}
        elif own := instance.recipe or as_source(instance):
            spelling, flags, parameters = own, [], dict(found.parameters)
        else:
            return []
        flags += ["--seed", str(found.seed)]
        for flag, values in (
            ("--plugin", map(str, run.plugins)),
            ("--set", (f"{name}={value}" for name, value in parameters.items())),
            ("--alter", (f"{v}:{draw}={value}" for (v, draw), value in found.alter.items())),
        ):
            flags += (word for value in values for word in (flag, value))
        asked = [spelling, *vertices]
        has_dash = any(word.startswith("-") for word in asked)
        words = [*flags, "--", *asked] if has_dash else [*asked, *flags]
        lines.append(shlex.join(["lca-explorer", "query", run.problem, *words]))
    return list(dict.fromkeys(lines))
