"""A problem, an instance, parameters and a seed: all that an answer depends on."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from msgspec.structs import replace as replace_fields

from lca_core.engine import cap
from lca_core.engine.asks import Find, by_id
from lca_core.engine.fitting import fit
from lca_core.engine.problem import INDEPENDENCE, Guarantee, Problem
from lca_core.engine.query import Query
from lca_core.engine.registry import problem_named
from lca_core.engine.violations import Answers, Violation
from lca_core.errors import InputError
from lca_core.instances.base import Instance
from lca_core.options import Option
from lca_core.randomness.draws import Alterations, WatchedTape
from lca_core.randomness.tape import Seed, Tape, default_independence, log2_ceiling
from lca_core.traces import recorder as recording
from lca_core.traces.events import State
from lca_core.traces.trace import VERSION, Alteration, Trace
from lca_core.wording import listing

_STATE_BITS = 8
SEED = Option(
    "seed", "Seed", "Every rank and coin is computed from this number.", least=0, most=2**64 - 1
)


@dataclass(frozen=True, kw_only=True)
class Result:
    """What one query found. Without an `answer`, `failure` says why.

    A probe may return a whole list. `entries` is how many entries all its probes read.
    """

    vertex: str  # or a link, as "3--7"
    link: tuple[str, ...] = field(default=(), repr=False)  # the ids of its ends
    answer: State | None
    phase: int
    probes: int
    seen: int
    entries: int = 0
    failure: str | None = None
    stats: Mapping[str, int] = field(default_factory=dict, repr=False)
    trace: Trace | None = field(default=None, repr=False, compare=False)

    @property
    def outlasts_trace(self) -> bool:
        """Under a cap, the trace of a very long query holds only its beginning."""
        return bool(self.stats.get("unrecorded"))


class Oracle:
    """An oracle answers queries. It keeps the seed between them, and nothing else."""

    def __init__(
        self,
        problem: str | Problem,
        instance: Instance,
        seed: object = 0,
        parameters: Mapping[str, object] | None = None,
        alterations: Alterations | None = None,
    ) -> None:
        self.cap = cap.in_force  # kept, so that it travels to a worker process
        self.alterations = dict(sorted((alterations or {}).items()))
        problem = problem if isinstance(problem, Problem) else problem_named(problem)
        self.instance, given = fit(problem, instance, parameters or {})
        given.setdefault("independence", default_independence(self.instance.n))
        self.settings = dict(sorted(problem.tuning.complete(self.instance, given).items()))
        self.problem = problem.narrowed(problem, self.instance, self.settings)
        self.seed = Seed(int(SEED.check(seed)), self.instance.n, self.settings["independence"])
        if any(vertex >= self.instance.n for vertex, _ in self.alterations):
            raise InputError("A coin or rank is set for a vertex that this instance lacks.")

    def altered(self, alterations: Alterations) -> "Oracle":
        """The same run, with just these coins and ranks set by hand."""
        return Oracle(self.problem, self.instance, self.seed.number, self.settings, alterations)

    def reseeded(self, seed: int) -> "Oracle":
        return Oracle(self.problem, self.instance, seed, self.settings)

    def bounded(self, work: int, seen: int | None = None) -> "Oracle":
        """The same run with at most this budget. It may also stop soon after `seen` vertices."""
        settings = self.settings | {"budget": max(1, min(work, self.settings["budget"]))}
        other = Oracle(self.problem, self.instance, self.seed.number, settings, self.alterations)
        if seen is not None:
            other.cap = replace(self.cap or cap.Cap(), seen=seen)
        return other

    def rivals(self) -> dict[str, "Oracle"]:
        """The same run under each strategy, if the problem has several. One is this oracle."""
        option = self.problem.tuning.rival_strategies
        if option is None:
            return {}
        settings = {choice: self.settings | {option.name: choice} for choice in option.choices}
        return {
            choice: self
            if own == self.settings
            else Oracle(self.problem, self.instance, self.seed.number, own, self.alterations)
            for choice, own in settings.items()
        }

    @property
    def guarantee(self) -> Guarantee:
        """The problem's own conditions, and one more if a limit is below its default."""
        own = self.problem.guarantee(self.instance, self.settings)
        headline = {name: self.settings[name] for name in self.problem.headline}
        defaults = Oracle(self.problem, self.instance, parameters=headline).settings
        lowered = [
            option.label.lower()
            for option in (*self.problem.options, INDEPENDENCE)
            if option.name not in self.problem.headline
            and self.settings[option.name] < defaults[option.name]
        ]
        if not lowered:
            return own
        text = f"{listing(lowered)} below the default"
        summary = f"Outside the theorem: {text}"
        return own.unless(f"No limit is lowered (here {text})", summary)

    def id_of(self, asked: int) -> str:
        return self.problem.asks.id_of(self.instance, asked)

    def name_of(self, asked: int) -> str:
        return self.problem.asks.name_of(self.instance, asked)

    def number_of(self, wanted: object, find: Find = by_id) -> int:
        """Find the number that `ask` takes for a vertex or a link that someone named."""
        return self.problem.asks.number_of(self.instance, wanted, find)

    @property
    def askable(self) -> int:
        """How many different queries there are."""
        return self.problem.asks.count(self.instance)

    def violations(self, answers: Answers) -> list[Violation]:
        """Check these answers. A problem that has no checker finds nothing."""
        check = self.problem.check
        return list(check(self.instance, self.settings, answers)) if check else []

    def tape(self, vertex: int) -> dict[str, Any]:
        if self.problem.asked == "link":
            return {"rank": self.new_tape().link_rank(*self.problem.asks.ends(vertex))}
        return self.problem.coins(self.instance, self.new_tape(), self.settings, vertex)

    def new_tape(self, is_watched: bool = False) -> Tape:
        if is_watched or self.alterations:
            return WatchedTape(self.seed, self.alterations)
        return Tape(self.seed)

    def ask(
        self, vertex: int, record: bool = False, checkpoint: Callable[[], None] | None = None
    ) -> Result:
        """Answer a query. A long one calls `checkpoint` at times, which may raise to end it."""
        if not (record and self.cap and self.settings["budget"] > self.cap.recorded_work):
            return self._ask(vertex, record, checkpoint)
        begun = self.bounded(self.cap.recorded_work)._ask(vertex, True, checkpoint)
        assert begun.trace
        if not begun.stats.get("out_of_budget"):
            return replace(begun, trace=replace_fields(begun.trace, parameters=dict(self.settings)))
        whole = self._ask(vertex, False, checkpoint)
        return replace(whole, trace=begun.trace, stats={**whole.stats, "unrecorded": 1})

    def _ask(self, vertex: int, record: bool, checkpoint: Callable[[], None] | None) -> Result:
        ends = self.problem.asks.ends(vertex)
        link = ends if len(ends) == 2 else ()
        probes = self.problem.probes(self.instance, ends[0])
        probes.seen.update(ends)
        recorder = recording.Recorder(probes, self.problem.pseudocode) if record else None
        tape = self.new_tape(is_watched=record)
        query = Query(probes, tape, self.settings, recorder, checkpoint, self.cap)
        answer, failure = query.conclude(self.problem.answer, vertex, link)
        query.report()
        trace = None
        if recorder:
            assert isinstance(tape, WatchedTape)
            trace = Trace(
                format="lca-trace",
                version=VERSION,
                problem=self.problem.name,
                parameters=dict(self.settings),
                seed=self.seed.number,
                altered=tuple(Alteration(*draw, float(x)) for draw, x in self.alterations.items()),
                instance=recording.figures(self.instance),
                rank_bits=self.seed.rank_bits,
                query=ends[0],
                query_end=link[1] if link else None,
                answer=answer,
                phase=query.phase,
                failure=failure,
                pseudocode=self.problem.pseudocode.listings,
                vertices=recording.seen_vertices(self.instance, probes, tape.read),
                edges=recording.seen_edges(self.instance, probes),
                events=tuple(recorder.events),
            )
        return Result(
            vertex=self.id_of(vertex),
            link=tuple(map(self.instance.names.id_of, link)),
            answer=answer,
            phase=query.phase,
            probes=probes.count,
            seen=len(probes.seen),
            entries=probes.entries,
            failure=failure,
            stats=query.stats | {"work": query.work},
            trace=trace,
        )


@dataclass(frozen=True)
class Memory:
    """What a query must hold, in bits, beside what remembering a whole solution would take.

    These count information, as the paper does. Python's own objects take several times as much.
    """

    seed: int  # every seed of the sample space that the algorithm may read
    per_seen_vertex: int  # its index, its rank if there are ranks, and its state
    solution: int  # an answer for every vertex
    stored: int  # that, and each one's place in the order if there are ranks
    has_order: bool


def memory_of(oracle: Oracle) -> Memory:
    seed, n = oracle.seed, oracle.instance.n
    assert oracle.problem.needs
    needs = oracle.problem.needs(oracle.instance, oracle.settings)
    rank_bits, index_bits = (seed.rank_bits if needs.ranks else 0), log2_ceiling(n)
    return Memory(
        seed=(rank_bits + needs.coin_bits) * seed.space.seed_bits,
        per_seen_vertex=index_bits + rank_bits + _STATE_BITS,
        solution=n * needs.answer_bits,
        stored=n * (needs.answer_bits + (index_bits if needs.ranks else 0)),
        has_order=needs.ranks,
    )
