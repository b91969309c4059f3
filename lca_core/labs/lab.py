"""What a lab is, and which labs there are.

A lab has one question, a few options, and experiments that each fill one table. Two modules in its
folder are imported when they are first wanted: `experiments` defines its `LAB`, and `charts`
defines its `EXHIBITS`, `SYMBOLS`, `IDEA` and `idea_picture`.
"""

import hashlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import Any, TypeVar

import numpy as np

from lca_core.engine.oracle import SEED
from lca_core.errors import InputError
from lca_core.instances.base import Instance
from lca_core.links import Link
from lca_core.options import Option, Settings, check_options
from lca_core.progress import Progress, quietly
from lca_core.wording import listing, quote

# A row holds plain Python values. If it is a real query, its "link" is the text of a `Link`.
Row = dict[str, Any]

LONGEST_SECONDS = 300
SEEDS = 10**6  # a query's seed is drawn below this, so that it has few enough digits to read out
_Item = TypeVar("_Item")
LABS = {
    "tree-size": "Tree size",
    "levels": "Levels",
    "k-wise": "k-wise bits",
    "ordering": "Ordering",
    "shattering": "Shattering",
    "order-matters": "Order matters",
    "cost": "Cost",
    "parameters": "Parameters",
}


@dataclass(frozen=True)
class Measured:
    """What one experiment found."""

    rows: list[Row]  # all with the same columns
    facts: dict[str, Any] = field(default_factory=dict)  # single figures, as JSON
    instance: str = ""  # in words, if the experiment ran on any


@dataclass(frozen=True)
class OwnGraph:
    """A graph to race on, such as the one that a visitor uploaded."""

    instance: Instance
    link: Link  # names the instance, and no query
    name: str


@dataclass(frozen=True)
class Run:
    """All that an experiment may use."""

    settings: Settings
    seed: int
    progress: Progress
    own: OwnGraph | None = None  # the visitor's graph

    def generator(self, purpose: str) -> np.random.Generator:
        """Random numbers. One purpose always gets the same, so experiments can share samples."""
        digest = hashlib.shake_256(f"lab/{self.seed}/{purpose}".encode()).digest(16)
        return np.random.Generator(np.random.PCG64(int.from_bytes(digest, "little")))

    def each(self, items: Sequence[_Item]) -> Iterator[_Item]:
        """The items, with the progress reported before each."""
        for done, item in enumerate(items):
            self.progress(done / len(items))
            yield item

    def part(self, place: int, parts: int) -> "Run":
        """A run whose progress fills one of `parts` equal stretches of this one's."""
        return replace(self, progress=lambda share: self.progress((place + share) / parts))


@dataclass(frozen=True)
class Experiment:
    """One measurement of a lab, which gives one table and one chart."""

    name: str
    title: str
    uses: tuple[str, ...]  # the options that it reads
    measure: Callable[[Run], Measured]
    seconds: Callable[[Settings], float] = lambda settings: 0.1  # a rough guess at its time
    is_exact: bool = False  # nothing is sampled, so the seed changes nothing
    runs_plugins: bool = False


@dataclass(frozen=True)
class Lab:
    name: str
    question: str
    options: tuple[Option, ...]  # each has a default
    stops: Mapping[str, Sequence[Any]]  # where the sliders stop; a command takes any legal value
    experiments: tuple[Experiment, ...]
    has_field: bool = False  # in the app it opens on the field of survivors, before its charts

    def settings(self, given: Mapping[str, object]) -> Settings:
        return check_options(self.options, given, f"the lab {self.name}")

    def check_time(self, experiment: Experiment, settings: Settings) -> None:
        if (seconds := experiment.seconds(settings)) > LONGEST_SECONDS:
            chosen = listing(f"{name} = {settings[name]}" for name in experiment.uses)
            raise InputError(
                f"With {chosen}, “{experiment.title}” would take about {seconds / 60:,.0f} "
                f"minutes, and the limit is {LONGEST_SECONDS // 60}. Lower one of them."
            )

    def measure(
        self,
        experiment: Experiment,
        given: Mapping[str, object],
        seed: object = 0,
        progress: Progress = quietly,
        own: OwnGraph | None = None,
    ) -> Measured:
        """Check the settings and the time that they would take, and run one experiment."""
        settings = self.settings(given)
        self.check_time(experiment, settings)
        used = {name: settings[name] for name in experiment.uses}
        return experiment.measure(Run(used, int(SEED.check(seed)), progress, own))

    def experiment(self, name: str) -> Experiment:
        return next(experiment for experiment in self.experiments if experiment.name == name)


def lab_named(name: str) -> Lab:
    if name not in LABS:
        choices = listing(LABS, len(LABS), "or")
        raise InputError(f"There is no lab {quote(name)}. Choose {choices}.")
    lab: Lab = part_of(name, "experiments").LAB
    return lab


@cache
def idea_of(name: str) -> tuple[str, str]:
    """A sentence and an SVG picture that explain a lab. They do not depend on its settings."""
    charts = part_of(name, "charts")
    return charts.IDEA, charts.idea_picture()


def part_of(name: str, part: str) -> ModuleType:
    """Import one module of a lab's folder."""
    return import_module(f"{__package__}.{name.replace('-', '_')}.{part}")
