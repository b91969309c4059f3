"""What the check found."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import asdict, dataclass, field
from textwrap import indent
from typing import Any, Literal

from lca_core.engine.oracle import Result
from lca_core.instances.base import Hypergraph, Instance
from lca_core.instances.formulas import Formula
from lca_core.wording import count, listing, plural, printable, spelled

_MOST_EDGES_SPELLED = 12


@dataclass(frozen=True)
class Counterexample:
    """The queries that show a violation.

    There are two, or one where a single query is at fault, as in a crash. `queries`, `captions` and
    `instances` go together, one by one. The instances differ only for locality.
    """

    text: str
    seed: int
    parameters: Mapping[str, object]
    queries: tuple[Result, ...]
    captions: tuple[str, ...]
    instances: tuple[Instance, ...] = field(repr=False, compare=False)
    disputed: str | None = None  # a vertex to which the two traces give different states
    alter: Mapping[tuple[str, str], float] = field(default_factory=dict)  # as `query` takes it
    runs: tuple[tuple[str, ...], ...] = ()  # what to ask, each time afresh, on `instances` in turn
    is_on_source: bool = False  # on the whole instance that was given

    @property
    def by_hand(self) -> list[str]:
        """What `alter` sets, as in "7 ranks set by hand", or nothing."""
        nouns = Counter(draw.partition(" ")[0].replace("round", "coin") for _, draw in self.alter)
        parts = [count(number, noun) for noun, number in nouns.items()]
        return [f"{listing(parts)} set by hand"] if parts else []

    def __str__(self) -> str:
        settings = [f"seed {self.seed}", *(f"{k}={v}" for k, v in self.parameters.items())]
        settings += self.by_hand
        where = " and ".join(dict.fromkeys(map(described, self.instances)))
        lines = [self.text, f"On {where}, with {listing(settings, 20)}:"]
        for caption, query in zip(self.captions, self.queries, strict=True):
            lines.append(f"  {caption}: {spelled(query.answer)} ({count(query.probes, 'probe')})")
        if self.disputed is not None:
            lines.append(f"The two queries disagree about vertex {self.disputed}.")
        return "\n".join(map(printable, lines))


@dataclass(frozen=True)
class Verdict:
    """What the check tried for one property, and the violation if it found one."""

    name: str
    tried: str
    violation: Counterexample | None = None
    is_checked: bool = True

    @property
    def status(self) -> Literal["passed", "violated", "not checked"]:
        if self.violation:
            return "violated"
        return "passed" if self.is_checked else "not checked"

    def __str__(self) -> str:
        found = "\n" + indent(str(self.violation), "  ") if self.violation else ""
        return f"{self.name.capitalize()}: {self.status}. {self.tried}{found}"


@dataclass(frozen=True, kw_only=True)
class SourceCosts:
    """What queries cost on the instance that was given, under the given seed and parameters."""

    median_probes: float
    most_probes: int
    most_seen: int  # vertices, by any one query
    costliest: str  # the vertex or link whose query made the most probes
    vertices: int
    queries: int
    is_complete: bool  # every vertex or link was asked
    stopped: int  # queries that ran out of budget or stack

    def __str__(self) -> str:
        asked = count(self.queries, "query" if self.is_complete else "random query")
        text = (
            f"On the {count(self.vertices, 'vertex')} of the given instance, the median of "
            f"{'all ' * (self.is_complete and self.queries > 1)}{asked} made "
            f"{self.median_probes:,} {plural('probe', 1 if self.median_probes == 1 else 2)} "
            f"and the costliest {self.most_probes:,}."
        )
        if 100 * self.most_seen >= self.vertices:
            text += f" One query saw {100 * self.most_seen // self.vertices}% of the vertices."
        if self.stopped:
            text += f" {self.stopped:,} ran out of budget or stack, and would have cost more."
        return text


@dataclass(frozen=True, repr=False)
class Report:
    """The check's verdicts. It is true if nothing was found, which is evidence and no proof."""

    problem: str
    validity: Verdict
    obliviousness: Verdict
    locality: Verdict
    source_costs: SourceCosts | None = None  # if an instance was given

    @property
    def verdicts(self) -> tuple[Verdict, ...]:
        """The verdicts on validity, obliviousness and locality, in that order."""
        return self.validity, self.obliviousness, self.locality

    @property
    def passed(self) -> bool:
        """Whether the search found no violation."""
        return not any(verdict.violation for verdict in self.verdicts)

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        """The whole report, for a notebook's last line and for a failed assertion."""
        outcome = "no violation found" if self.passed else "does not pass"
        return "\n".join([f"{self.problem}: {outcome}.", *map(str, self.verdicts)])


def described(instance: Instance) -> str:
    """The instance in words, which for a small one are enough to make it again."""
    if instance.recipe:
        return instance.recipe
    if instance.edge_count > _MOST_EDGES_SPELLED or instance.n > 4 * _MOST_EDGES_SPELLED:
        return f"{count(instance.n, 'vertex')} and {count(instance.edge_count, 'edge')}"
    edges = ["–".join(edge) for edge in _edges(instance)]
    if isinstance(instance, Hypergraph):
        name = instance.edge_names.id_of
        edges = [f"{name(e)}={{{' '.join(edge)}}}" for e, edge in enumerate(_edges(instance))]
    vertices = " ".join(map(instance.names.id_of, range(instance.n)))
    return f"the vertices {vertices} and " + (
        f"the edges {' '.join(edges)}" if edges else "no edge"
    )


def as_json(report: Report, commands: Callable[[Counterexample], list[str]]) -> dict[str, Any]:
    verdicts = [
        {"property": verdict.name, "status": verdict.status, "tried": verdict.tried}
        | ({"violation": _violation_json(v, commands(v))} if (v := verdict.violation) else {})
        for verdict in report.verdicts
    ]
    costs = {"source_costs": asdict(report.source_costs)} if report.source_costs else {}
    return {"problem": report.problem, "passed": report.passed, "verdicts": verdicts} | costs


def _violation_json(found: Counterexample, commands: list[str]) -> dict[str, Any]:
    queries = [
        {name: getattr(query, name) for name in ("vertex", "answer", "probes", "failure")}
        | {"caption": caption, "instance": instance.recipe or _instance_json(instance)}
        for query, caption, instance in zip(
            found.queries, found.captions, found.instances, strict=True
        )
    ]
    fields = {name: getattr(found, name) for name in ("text", "seed", "parameters", "disputed")}
    alter = [{"vertex": v, "draw": draw, "value": x} for (v, draw), x in found.alter.items()]
    return fields | {"queries": queries, "alter": alter, "commands": commands}


def _instance_json(instance: Instance) -> dict[str, Any]:
    vertices = list(map(instance.names.id_of, range(instance.n)))
    return {"vertices": vertices, "edges": list(_edges(instance))}


def _edges(instance: Instance) -> Iterator[list[str]]:
    if isinstance(instance, Formula):
        return (list(map(str, clause)) for clause in instance.clauses())
    return (list(map(instance.names.id_of, row)) for row in instance.rows())
