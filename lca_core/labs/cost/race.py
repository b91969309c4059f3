"""Every MIS algorithm, the plain ball and the plug-ins, on the same graphs."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from statistics import fmean

from lca_core.engine import registry
from lca_core.engine.oracle import Oracle
from lca_core.engine.problem import Problem
from lca_core.errors import InputError
from lca_core.instances.generators import generate
from lca_core.labs.cost import judging
from lca_core.labs.lab import SEEDS, Measured, OwnGraph, Row, Run
from lca_core.links import Link
from lca_core.options import Settings
from lca_core.runs.audit.validity import Judge
from lca_core.runs.estimates import sample_stream
from lca_core.runs.trials import is_stopped
from lca_core.scenes.teaching import built_in_teachings, teaching_of
from lca_core.wording import count

DEGREES = (2, 3, 4, 6, 8, 12, 16)
YOURS = "yours"
GRAPHS = {
    "torus": "torus:side=1000000",
    "small-world": "smallworld:n=1000",
    "lesmis": "named:name=lesmis",
}
BUDGET = 30_000
_BLOCK = 10**8  # a graph of degree d has d + 1 of these


@dataclass(frozen=True)
class Racer:
    title: str
    problem: Problem
    parameters: Settings


def racers() -> list[Racer]:
    """The algorithms that race. A plug-in that has taken a built-in's name takes its place."""
    names = [name for name, teaching in built_in_teachings() if teaching.races]
    plugins = [name for name, plugin in registry.plugins().items() if plugin.kind == "graph"]
    found: list[Racer] = []
    for problem in map(
        registry.problem_named, dict.fromkeys([*names, *registry.BASELINES, *plugins])
    ):
        option = problem.tuning.rival_strategies
        ways = (
            [(f", {way.replace('-', ' ')}", {option.name: way}) for way in option.choices]
            if option
            else [("", {})]
        )
        for suffix, parameters in ways:
            title = (teaching_of(problem).races or problem.title) + suffix
            title += f" ({problem.name})" * any(title == other.title for other in found)
            found.append(Racer(title, problem, parameters | {"budget": BUDGET}))
    return found


def _generated(source: str) -> OwnGraph:
    return OwnGraph(generate(source), Link("", source, 0), source)


def _queries(run: Run, racer: Racer, graph: OwnGraph) -> Iterator[Row]:
    """All racers get the same vertices and seeds. Each query has a seed of its own."""
    oracle = Oracle(racer.problem, graph.instance, 0, racer.parameters)
    draw = racer.problem.asks.sampler(graph.instance)
    is_plugin, judge = racer.problem.name in registry.plugins(), Judge()
    for number in range(run.settings["heats"]):
        below = sample_stream(run.seed, number)
        seed = below(SEEDS)
        reseeded, wanted = oracle.reseeded(seed), draw(below)
        result = reseeded.ask(wanted)
        check, fault = judging.BUILT_IN, ""
        if is_plugin:
            check, fault = judging.judged(judge, reseeded, wanted, result)
        asked = {"seed": seed, "parameters": racer.parameters, "vertex": result.vertex}
        link = replace(graph.link, problem=racer.problem.name, **asked)  # type: ignore[arg-type]
        outcome = "stopped" if is_stopped(result) else "FAIL" if result.failure else "answered"
        yield {
            "racer": racer.title,
            "entries": result.entries,
            "outcome": outcome,
            "link": str(link),
            "check": check,
            "fault": fault,
            "revision": racer.problem.origin.revision,
            "unchecked": int(check == judging.NOT_CHECKED),
        }


def on_one_graph(run: Run) -> Measured:
    """Run every racer on the chosen graph. Each row is a query."""
    name = run.settings["graph"]
    graph = run.own if name == YOURS else _generated(GRAPHS[name])
    if graph is None:
        raise InputError("To race on your own graph, open it in the app's Explore page first.")
    rows = [row for racer in run.each(racers()) for row in _queries(run, racer, graph)]
    return Measured(rows, instance=f"{graph.name} ({count(graph.instance.n, 'vertex')})")


def as_d_grows(run: Run) -> Measured:
    """Run every racer at each degree. It drops out once most of its queries get no answer."""
    graphs = {d: _generated(f"shuffled:n={(d + 1) * _BLOCK},d={d}") for d in DEGREES}
    rows, field = [], racers()
    for place, racer in enumerate(field):
        for d in run.part(place, len(field)).each(DEGREES):
            queries, unanswered = [], 0
            for query in _queries(run, racer, graphs[d]):
                queries.append(query)
                unanswered += query["outcome"] != "answered"
                if 2 * unanswered > run.settings["heats"]:
                    break
            # Whatever a stopped query had read so far, it costs more than those that ended.
            queries.sort(key=lambda query: (query["outcome"] != "answered", query["entries"]))
            middle = queries[min(run.settings["heats"] // 2, len(queries) - 1)]
            mean = None if unanswered else fmean(query["entries"] for query in queries)
            worst = min(queries, key=lambda query: judging.WORST_FIRST.index(query["check"]))
            rows.append(
                {"d": d}
                | {name: middle[name] for name in ("racer", "entries", "outcome", "link")}
                | {"mean": mean, "unanswered": unanswered}
                | {name: worst[name] for name in ("check", "fault", "revision")}
                | {"unchecked": sum(query["unchecked"] for query in queries)}
            )
            if middle["outcome"] != "answered":
                break
    return Measured(rows, instance="shuffled graphs of each degree")
