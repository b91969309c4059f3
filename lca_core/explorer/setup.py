"""A visitor's choices, and how they become something that answers queries."""

import secrets
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property, partial

from lca_core.engine.fitting import fit, takes
from lca_core.engine.oracle import Oracle
from lca_core.engine.registry import problem_named
from lca_core.errors import InputError
from lca_core.explorer.importing import Attempt, KeptFile, without_flags
from lca_core.formats.choices import Reading
from lca_core.instances.base import Instance
from lca_core.instances.generators import generate
from lca_core.instances.packed import pack
from lca_core.links import Link
from lca_core.randomness.draws import Alterations
from lca_core.scenes.presets import Preset
from lca_core.scenes.teaching import presets_for
from lca_core.wording import shorten

COUNTEREXAMPLE = "Counterexample"


@dataclass(frozen=True, eq=False)
class Upload:
    name: str
    instance: Instance
    attempt: Attempt | None = field(default=None, repr=False)  # a drawing or a link has none
    kept: KeptFile | None = field(default=None, repr=False)
    token: str = field(default_factory=partial(secrets.token_hex, 8), repr=False)

    @classmethod
    def read(cls, name: str, data: bytes, reading: Reading) -> "Upload":
        return cls.of(Attempt.of(name, data, reading), data)

    @classmethod
    def of(cls, attempt: Attempt, data: bytes) -> "Upload":
        if attempt.instance is None or attempt.doubts:
            raise InputError(attempt.error or " ".join(attempt.doubts.values()))
        return cls(attempt.name, attempt.instance, attempt, KeptFile.of(attempt.name, data))

    @property
    def reading(self) -> Reading | None:
        return self.attempt.reading if self.attempt else None

    @property
    def address(self) -> str:
        """What it holds, and a part that only its own links know."""
        return f"{self.instance.fingerprint}.{self.token}"

    @property
    def is_too_large_to_keep(self) -> bool:
        return self.reading is not None and self.kept is None

    def is_named_by(self, link: Link) -> bool:
        return self.packed == link.instance if link.instance else self.address == link.file

    def is_like(self, address: str | None) -> bool:
        return address is not None and address.partition(".")[0] == self.instance.fingerprint

    def replaces(self, older: "Upload", is_open: bool) -> bool:
        """Whether it is the same again, a later counterexample, or the open file corrected."""
        if self.name != older.name:
            return False
        is_correction = (
            is_open and self.kept == older.kept and self.reading not in (None, Reading())
        )
        is_same = self.is_like(older.address) and self.reading == older.reading
        return is_same or is_correction or self.name == COUNTEREXAMPLE

    @cached_property
    def packed(self) -> str | None:
        return pack(self.instance, self.name)

    def suits(self, problem: str) -> bool:
        return takes(problem_named(problem), self.instance)


@dataclass(frozen=True)
class Setup:
    problem: str
    source: str | Upload  # a generator's spelling, or a file
    seed: int
    parameters: Mapping[str, object] = field(default_factory=dict)
    conversion: Mapping[str, object] = field(default_factory=dict)
    alterations: Alterations = field(default_factory=dict)

    @classmethod
    def of(cls, problem: str, preset: Preset) -> "Setup":
        return cls(problem, preset.source, preset.seed, preset.parameters)

    @property
    def chosen_parameters(self) -> dict[str, object]:
        """Without the limits that a preset set for its own instance, and that no one sees."""
        problem = problem_named(self.problem)
        presets = (preset for preset in presets_for(problem) if preset.source == self.source)
        given = [item for preset in presets for item in preset.parameters.items()]
        return {
            name: value
            for name, value in self.parameters.items()
            if name in problem.headline or (name, value) not in given
        }

    @property
    def conversion_in_words(self) -> str:
        """Why a user's graph looks so different."""
        source = self.source
        if isinstance(source, str) or source.instance.kind == problem_named(self.problem).kind:
            return ""
        how = "each node became an edge, and each link a vertex that two edges share"
        if self.conversion.get("conversion") == "neighborhoods":
            how = "each vertex with its neighbors became an edge"
        return (
            f"This problem needs a hypergraph, so in your graph {how}. To see the graph as it is, "
            "choose weak coloring."
        )

    @property
    def about(self) -> list[str]:
        """What its owner should know of a user's instance."""
        if isinstance(self.source, str):
            return []
        instance = self.source.instance
        is_open = instance.readings or instance.has_header is not None
        doubt = "Its rows can also be read in another way: see Upload." if is_open else ""
        if self.source.is_too_large_to_keep:
            doubt += " It is too large for your browser to keep, should the server restart."
        warnings = shorten(" ".join(without_flags(text) for text in instance.warnings), 220)
        return list(
            filter(None, [self.conversion_in_words or f"{warnings} {doubt.strip()}".strip()])
        )

    def instance(self) -> Instance:
        source = self.source
        loaded = source.instance if isinstance(source, Upload) else generate(source)
        instance, _ = fit(problem_named(self.problem), loaded, self.conversion)
        if instance.n == 0:
            raise InputError("This instance has no vertices, so there is nothing to ask.")
        return instance

    def oracle(self, instance: Instance) -> Oracle:
        return Oracle(self.problem, instance, self.seed, self.parameters, self.alterations)

    def has_instance_of(self, other: "Setup") -> bool:
        mine, theirs = (
            (problem_named(s.problem).kind, s.source, s.conversion) for s in (self, other)
        )
        return mine == theirs
