"""The commands that read and write files."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from lca_core.cli import options
from lca_core.cli.output import note, say, warn_about
from lca_core.files import write_whole
from lca_core.formats.choices import Reading
from lca_core.formats.source import open_source
from lca_core.instances.base import Hypergraph, Instance
from lca_core.options import Option
from lca_core.traces.trace import Trace


@click.command(epilog=options.SOURCES)
@options.source
@options.reading
@click.option("--suggest", is_flag=True, help="Add the problem and parameters that suit it.")
@options.as_json
def inspect(source: str, reading: Reading, suggest: bool, as_json: bool) -> None:
    """Say how a file is read, and how large the instance is."""
    instance = open_source(source, reading)
    facts: dict[str, Any] = {
        "kind": instance.kind,
        "format": instance.format,
        "vertices": instance.n,
        "edges": instance.edge_count,
        "max_degree": instance.max_degree,
    }
    suggested = _suggested(instance) if suggest else None
    if as_json:
        more = {"suggested": suggested} if suggest else {}
        say(json.dumps(facts | {"warnings": instance.warnings} | more))
        return
    if isinstance(instance, Hypergraph):
        facts |= {"k": instance.k, "d": instance.d}
    if suggested:
        flags = (f"--set {name}={value}" for name, value in suggested["parameters"].items())
        facts["suggested"] = " ".join([suggested["problem"], f"--seed {suggested['seed']}", *flags])
    for name, value in (*facts.items(), *(("warning", text) for text in instance.warnings)):
        print(f"{name:<11}{value}")


def _suggested(instance: Instance) -> dict[str, Any] | None:
    """What the app would open the instance under, or None if it has no vertex to ask."""
    from lca_core.runs.opening import FIRST_SEED, choose, choose_seed, problems_for

    if not instance.n:
        return None
    choice = choose(instance, problems_for(instance))
    seed = choose_seed(choice.oracle(instance, FIRST_SEED))
    return {"problem": choice.problem.name, "parameters": choice.parameters, "seed": seed}


@click.command(epilog=options.SOURCES)
@options.source
@click.argument("file", type=options.PATH)
@options.reading
def generate(source: str, file: Path, reading: Reading) -> None:
    """Write an instance to a file, in the format that its extension names."""
    from lca_core.formats.writing import write_file

    options.check_not_source(file, source)
    instance = open_source(source, reading)
    warn_about(instance)
    for loss in write_file(instance, file):
        note(loss)


@click.command()
@click.argument("trace", type=options.PATH)
@click.argument("file", type=options.PATH)
@click.option(
    "--step",
    type=int,
    help="After this many events. By default all, but a page opens at the start.",
)
@options.plugins
def export(trace: Path, file: Path, step: int | None, plugins: Sequence[Path]) -> None:
    """Turn a trace into what the name of FILE says.

    .html is the whole player, .svg and .png a step, .tex the tree as TikZ, and .worksheet.html
    a printable exercise with its key.
    """
    from lca_core.engine.verification import verified
    from lca_core.exports.catalog import export_for
    from lca_core.scenes.scene import scene_of

    options.load_plugins(plugins)
    chosen = export_for(file)
    options.check_not_source(file, str(trace))
    recorded = verified(Trace.load(trace))
    if step is not None:
        Option("--step", "", least=0, most=len(recorded.events)).check(step)
    write_whole(file, chosen.make(recorded, scene_of(recorded), step))


@click.command(epilog=options.SOURCES)
@click.argument("out", type=options.PATH)
@click.option(
    "--pyodide",
    type=options.PATH,
    help="npm's pyodide package, as a tarball or a folder. By default, npm gets it.",
)
@click.option(
    "--lesson", "lessons", multiple=True, type=options.PATH, metavar="FILE", help="Add a lesson."
)
@click.option("--instance", "sources", multiple=True, metavar="SOURCE", help="Add an instance.")
@options.plugins
def site(
    out: Path,
    pyodide: Path | None,
    lessons: Sequence[Path],
    sources: Sequence[str],
    plugins: Sequence[Path],
) -> None:
    """Write a course site that needs no server: a folder, or one file if OUT ends in .html."""
    from lca_core.site.build import build

    instances = [(source, open_source(source)) for source in sources]
    for source, instance in instances:
        options.check_not_source(out, source)
        warn_about(instance)
    for remark in build(out, pyodide, lessons, instances, plugins):
        note(remark)
    how = "Put it on any static host." if out.is_dir() else "Open it in a browser, or host it."
    print(f"Wrote {out}. {how}")
