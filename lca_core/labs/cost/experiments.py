"""What one query costs, from a hundred vertices to a trillion."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from lca_core.engine import registry
from lca_core.engine.oracle import Oracle, Result, memory_of
from lca_core.instances.generators import generate
from lca_core.labs.cost import race
from lca_core.labs.intervals import mean_of, share_of
from lca_core.labs.lab import SEEDS, Experiment, Lab, Measured, Row, Run
from lca_core.links import Link
from lca_core.options import Option, Settings
from lca_core.scenes.presets import Family
from lca_core.scenes.teaching import built_in_teachings

_SIZES = [10**power for power in range(2, 13, 2)]


FAMILIES = {name: teaching.families for name, teaching in built_in_teachings() if teaching.families}


@dataclass(frozen=True)
class _Asked:
    result: Result
    milliseconds: float
    link: str


def family_of(settings: Settings) -> Family:
    return FAMILIES[settings["problem"]][settings["preset"]]


def _sample(run: Run, n: int) -> tuple[Oracle, list[_Asked]]:
    """Random vertices, each under a seed of its own, so that the queries are independent."""
    problem, family = run.settings["problem"], family_of(run.settings)
    budget = {"budget": run.settings["budget"]} if "budget" in run.settings else {}
    source, parameters = family.source(n), family.parameters | budget
    oracle = Oracle(registry.built_in(problem) or problem, generate(source), 0, parameters)
    shape = (run.settings["queries"], 2)
    draws = run.generator(f"size {n}").integers([SEEDS, oracle.instance.n], size=shape)
    sample = []
    for seed, vertex in run.each(draws.tolist()):
        reseeded = oracle.reseeded(seed)
        start = time.perf_counter()
        result = reseeded.ask(vertex)
        milliseconds = 1000 * (time.perf_counter() - start)
        link = Link(problem, source, seed, parameters, result.vertex)
        sample.append(_Asked(result, milliseconds, str(link)))
    return oracle, sample


def _at_each_size(summary: Callable[[Oracle, list[_Asked]], Row], run: Run) -> Measured:
    rows = []
    for place, n in enumerate(_SIZES):
        oracle, sample = _sample(run.part(place, len(_SIZES)), n)
        rows.append({"vertices": oracle.instance.n} | summary(oracle, sample))
    return Measured(rows, instance=family_of(run.settings).title)


def _probes(oracle: Oracle, sample: list[_Asked]) -> Row:
    costliest = max(sample, key=lambda asked: asked.result.probes)
    entries = [asked.result.entries for asked in sample]
    return {
        **mean_of([asked.result.probes for asked in sample], "probes"),
        "costliest": costliest.result.probes,
        "link": costliest.link,
        **mean_of(entries, "entries"),
        "most_entries": max(entries),
        "most_entries_link": sample[entries.index(max(entries))].link,
    }


def _time(oracle: Oracle, sample: list[_Asked]) -> Row:
    # By counted work: the slowest by the clock is often just the one that was interrupted.
    costliest = max(sample, key=lambda asked: asked.result.stats["work"])
    means = mean_of([asked.milliseconds for asked in sample], "milliseconds")
    return means | {"costliest": costliest.milliseconds, "link": costliest.link}


def _memory(oracle: Oracle, sample: list[_Asked]) -> Row:
    memory = memory_of(oracle)
    bits = [asked.result.seen * memory.per_seen_vertex for asked in sample]
    return {
        "seed_bits": memory.seed,
        "stored_bits": memory.solution,
        **mean_of(bits, "working_bits"),
        "costliest": max(bits),
        "link": sample[bits.index(max(bits))].link,
    }


def _failures(oracle: Oracle, sample: list[_Asked]) -> Row:
    failed = [asked.link for asked in sample if asked.result.failure]
    share = share_of(len(failed), len(sample))
    return {"failed": len(failed), **share, "link": failed[0] if failed else None}


def _experiment(
    name: str, title: str, summary: Callable[[Oracle, list[_Asked]], Row], *also_uses: str
) -> Experiment:
    return Experiment(
        name,
        title,
        ("problem", "preset", "queries", *also_uses),
        partial(_at_each_size, summary),
        lambda settings: len(_SIZES) * settings["queries"] * family_of(settings).seconds,
    )


LAB = Lab(
    name="cost",
    question="Is it polylogarithmic?",
    options=(
        Option("problem", "Problem", default="mis", choices=tuple(FAMILIES)),
        Option(
            "preset",
            "Parameters",
            "theorem: as the proofs ask. teaching: as in small pictures, where later phases show.",
            default="theorem",
            choices=("theorem", "teaching"),
        ),
        Option("queries", "Queries at each size", default=100, least=2, most=20_000),
        Option("budget", "Work budget", "A query that needs more work FAILs.", 1_000_000, 1, 10**6),
        Option("heats", "Queries for each racer", default=15, least=3, most=2000),
        Option(
            "graph",
            "Graph",
            "yours: your own graph from Explore, or if you have none, the one that is open there.",
            default="torus",
            choices=(*race.GRAPHS, race.YOURS),
        ),
    ),
    stops={
        "queries": (10, 30, 100, 300, 1000, 3000),
        "heats": (5, 15, 51, 151),
        "budget": (100, 300, 1000, 3000, 10_000, 100_000, 1_000_000),
    },
    experiments=(
        _experiment("probes", "Entries", _probes),
        _experiment("time", "Time", _time),
        _experiment("memory", "Memory", _memory),
        _experiment("failures", "FAIL", _failures, "budget"),
        Experiment(
            "race",
            "Race",
            ("graph", "heats"),
            race.on_one_graph,
            lambda s: 0.1 * s["heats"],
            runs_plugins=True,
        ),
        Experiment(
            "race-by-degree",
            "Race as d grows",
            ("heats",),
            race.as_d_grows,
            lambda s: 0.6 * s["heats"],
            runs_plugins=True,
        ),
    ),
)
