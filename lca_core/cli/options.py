"""The arguments and options that several commands share."""

import os
import sys
from collections.abc import Callable, Sequence
from contextlib import redirect_stdout
from functools import partial, wraps
from pathlib import Path
from typing import Any, NamedTuple

import click

from lca_core.engine.plugins.loading import load_file
from lca_core.engine.registry import BUG_HUNTS, BUILT_IN
from lca_core.errors import InputError
from lca_core.formats.choices import ROWS, Reading
from lca_core.wording import listing, quote

SOURCES = "SOURCE is a file, or a generator such as ring:edges=300,k=19."
RUNS = (
    f"PROBLEM is one of {', '.join(BUILT_IN)}; the name of a plug-in; or one of "
    f"{', '.join(BUG_HUNTS)}, which are faulty on purpose. {SOURCES}"
)
PATH = click.Path(path_type=Path, readable=False)

source = click.argument("source")
_READING = (
    click.option(
        "--as", "kind", metavar="graph|hypergraph|cnf", help="How to read an ambiguous file."
    ),
    click.option("--rows", metavar="WHAT", help=f"A table's rows are {listing(ROWS, 9, 'or')}."),
    click.option("--columns", metavar="A,B", help="Its columns of ids, by name or from 1."),
    click.option("--header/--no-header", default=None, help="Whether it has a header."),
    click.option("--skip", type=int, metavar="N", help="Skip this many lines at the top."),
    click.option("--separator", metavar="CHARACTER", help="Between cells; also space or tab."),
    click.option("--sheet", metavar="NAME", help="A workbook's sheet, by name or from 1."),
)
OUTPUT = "lca_core.output"  # in a context's `meta`: standard output, while it is reserved


def _reserve_output(context: click.Context, option: click.Parameter, is_json: bool) -> bool:
    """Send whatever a plug-in prints to standard error, so that the output is all JSON."""
    if is_json:
        context.meta[OUTPUT] = sys.stdout
        context.with_resource(redirect_stdout(sys.stderr))
    return is_json


_json = partial(click.option, "--json", "as_json", is_flag=True, callback=_reserve_output)
as_json = _json(help="Print one JSON object a line.")
as_one_json = _json(help="Print one JSON object.")
workers = click.option("--workers", default=1, help="Processes to ask in.")
seed = click.option("--seed", default=0, help="All randomness comes from this number.")
assignments = click.option(
    "--set", "assignments", multiple=True, metavar="NAME=VALUE", help="Set a parameter."
)
plugins = click.option(
    "--plugin",
    "plugins",
    multiple=True,
    type=PATH,
    metavar="FILE",
    help="Run this Python file, which adds an algorithm.",
)


def reading(command: Callable[..., None]) -> Callable[..., None]:
    """Add the flags on how to read a file. The command gets them as one `Reading`."""

    @wraps(command)
    def gathering(**given: Any) -> None:
        chosen = Reading(**{name: given.pop(name) for name in Reading._fields})
        command(reading=chosen, **given)

    for option in reversed(_READING):
        gathering = option(gathering)
    return gathering


class Run(NamedTuple):
    """What every command that runs an algorithm is given."""

    problem: str
    source: str | None  # only `check` may go without
    seed: int
    assignments: Sequence[str]
    reading: Reading
    plugins: Sequence[Path]


def run(command: Callable[..., None]) -> Callable[..., None]:
    """Add the flags of a run. The command gets them as one `Run`, with PROBLEM and SOURCE."""

    @wraps(command)
    def gathering(**given: Any) -> None:
        command(run=Run(**{name: given.pop(name) for name in Run._fields}), **given)

    return seed(assignments(reading(plugins(gathering))))


def load_plugins(files: Sequence[Path]) -> None:
    for file in files:
        load_file(file)


def check_not_source(output: Path | None, source: str) -> None:
    """Refuse to write over the file that is being read."""
    if output and os.path.isfile(source) and output.exists() and output.samefile(source):  # noqa: PTH113 (a spelling may be too long for Path)
        raise InputError(f"{quote(output)} is the file being read. Choose another name.")
