"""A query as the query string of a URL. Links are kept for good, so their fields only grow."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from urllib.parse import urlencode

from lca_core.engine.fitting import fit
from lca_core.engine.oracle import SEED, Oracle
from lca_core.engine.registry import problem_named
from lca_core.errors import InputError
from lca_core.instances.generators import generate
from lca_core.instances.packed import unpack
from lca_core.options import Option, parse_spelled, spell_assignments
from lca_core.randomness.draws import Alterations, is_rank, parse_alterations, spell_alterations
from lca_core.scenes.teaching import presets_for
from lca_core.traces.trace import Trace, id_asked

_STEP = Option("step", "Step", least=0)
_DETAILS = {"until", "vertex", "hold", "step", "seed", "set", "convert", "alter", "view", "mark"}
_DETAILS |= {"source", "file", "instance"}


@dataclass(frozen=True)
class Link:
    """All that a link says. One of `source`, `instance` and `file` names the instance."""

    problem: str
    source: str | None  # a generator's spelling
    seed: int
    parameters: Mapping[str, object] = field(default_factory=dict)
    vertex: str | None = None
    step: int | None = None  # how many events have happened
    instance: str | None = None  # a small instance, packed
    file: str | None = None  # where a server keeps one that is too large for that
    conversion: Mapping[str, object] = field(default_factory=dict)
    alterations: Alterations = field(default_factory=dict)
    view: str | None = None  # of the whole picture
    mark: str | None = None  # the vertex whose query is marked in the global run
    hold: str | None = None  # the vertex whose query is set beside that of `vertex`

    def __str__(self) -> str:
        """The query string.

        >>> str(Link("mis", "torus:side=9", 3, {"rounds": 6}, "40"))
        'until=end&problem=mis&vertex=40&seed=3&set=rounds=6&source=torus:side=9&end=1'
        """
        # Every link begins with until=end and ends with end=1. So one that has the first without
        # the second was cut short. A checksum would show that too, but would forbid edits by hand.
        fields = {
            "until": "end",
            "problem": self.problem,
            "vertex": self.vertex,
            "hold": self.hold,
            "step": self.step,
            "seed": self.seed,
            "set": spell_assignments(self.parameters) or None,
            "convert": spell_assignments(self.conversion) or None,
            "alter": spell_alterations(self.alterations) or None,
            "view": self.view,
            "mark": self.mark,
            "source": self.source,
            "file": self.file,
            "instance": self.instance,
            "end": 1,
        }
        return urlencode({k: v for k, v in fields.items() if v is not None}, safe=":=,")

    def oracle(self) -> Oracle:
        problem = problem_named(self.problem)
        if self.instance is not None:
            instance, _ = unpack(self.instance)
        elif self.source is not None:
            instance = generate(self.source)
        else:
            raise InputError(
                "Its instance is too large to travel in a link. "
                "Use a generator, or a graph of up to about 1,000 links."
            )
        instance, _ = fit(problem, instance, self.conversion)
        return Oracle(self.problem, instance, self.seed, self.parameters, self.alterations)

    @classmethod
    def of(cls, trace: Trace) -> "Link":
        """The link to a trace's query. Its instance must come from a generator."""
        alterations = {
            (each.vertex, each.draw): each.value if is_rank(each.draw) else int(each.value)
            for each in trace.altered
        }
        asked = (trace.problem, trace.instance.source, trace.seed, trace.parameters)
        return cls(*asked, id_asked(trace), alterations=alterations)

    @classmethod
    def read(cls, fields: Mapping[str, str]) -> "Link | None":
        """The link in an address's fields, or None if they name no query.

        Fields that we do not know are ignored, since other sites add their own.
        """
        if fields.get("until") == "end" and "end" not in fields:
            raise InputError("It was cut short: the whole link ends in &end=1.")
        if not fields.keys() & {"problem", "vertex", "source", "instance", "file"}:
            return None
        if "problem" not in fields:
            raise InputError("It names no problem.")
        if fields.keys().isdisjoint(_DETAILS):  # typed by hand
            preset = presets_for(problem_named(fields["problem"]))[0]
            return cls(fields["problem"], preset.source, preset.seed, preset.parameters)
        if len(fields.keys() & {"source", "instance", "file"}) != 1:
            raise InputError("It must name one instance, and may have been cut short.")
        return cls(
            fields["problem"],
            fields.get("source"),
            int(SEED.check(fields.get("seed", 0))),
            parse_spelled(fields.get("set", "")),
            fields.get("vertex"),
            int(_STEP.check(fields["step"])) if "step" in fields else None,
            fields.get("instance"),
            fields.get("file"),
            parse_spelled(fields.get("convert", "")),
            parse_alterations(fields.get("alter", "")),
            fields.get("view"),
            fields.get("mark"),
            fields.get("hold"),
        )
