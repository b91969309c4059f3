"""The `lca-explorer` command."""

import io
import sys
from collections.abc import Sequence
from concurrent.futures import BrokenExecutor, CancelledError
from pathlib import Path

import click

from lca_core import server
from lca_core.cli import files, options, runs
from lca_core.cli.output import warn
from lca_core.engine import installed
from lca_core.engine.cap import NO_CAP
from lca_core.engine.plugins.loading import environment_for_app
from lca_core.errors import InputError
from lca_core.wording import quote


@click.group(
    commands=[
        runs.query,
        runs.solve,
        runs.estimate,
        runs.check,
        runs.lab,
        files.inspect,
        files.generate,
        files.export,
        files.site,
    ],
    invoke_without_command=True,
)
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
@click.option(
    "--no-cap", is_flag=True, default=False, help="Let a request take any work and memory."
)
@options.plugins
def serve(
    port: int | None, host: str, no_browser: bool, no_cap: bool, plugins: Sequence[Path]
) -> None:
    """Start the app."""
    # The app loads them again. Trying them here puts an error where someone is looking.
    for complaint in installed.load_all():
        warn(complaint)
    options.load_plugins(plugins)
    lifted = {NO_CAP: "1"} if no_cap else {}
    server.serve(host, port, not no_browser, {**environment_for_app(plugins), **lifted})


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
