"""Ready-made set-ups, and those that several problems share."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial

from lca_core.options import Settings

SMALL = "Teaching size"
ANY_SIZE = "A trillion vertices"
REAL = "Real graphs"
THEOREM = "Inside the theorem"


@dataclass(frozen=True)
class Welcome:
    """What a first visitor reads."""

    title: str
    paragraphs: tuple[str, ...]
    source: str  # of the ideas
    vertex: int  # a good one to ask first


@dataclass(frozen=True)
class Preset:
    """An instance with a seed and parameters, which a menu offers under its `group`."""

    group: str
    title: str
    source: str
    seed: int = 1
    parameters: Mapping[str, object] = field(default_factory=dict)
    welcome: Welcome | None = None  # the app opens on the first preset that has one


HUGE_GRAPHS = (
    Preset(ANY_SIZE, "Huge torus", "torus:side=1000000"),
    Preset(ANY_SIZE, "Huge cycle", "cycle:n=1000000000000"),
    Preset(ANY_SIZE, "Huge random cubic", "shuffled:n=1000000000000,d=3"),
)

REAL_GRAPHS = (
    Preset(REAL, "Florentine families", "named:name=florentine"),
    Preset(REAL, "Karate club", "named:name=karate"),
    Preset(REAL, "Les Misérables", "named:name=lesmis"),
)
SPARSE_GRAPHS = (
    Preset(SMALL, "Grid 11×7", "grid:rows=7,columns=11"),
    Preset(SMALL, "Geometric", "geometric:n=70,degree=4,seed=3"),
)


@dataclass(frozen=True)
class Family:
    """Instances that look alike from any vertex, whatever their size."""

    title: str
    source: Callable[[int], str]  # of about this many vertices
    seconds: float  # of a query, roughly
    parameters: Settings = field(default_factory=dict)


def ring(k: int, extra: str, n: int) -> str:
    return f"ring:edges={round(n / (k - 1))},k={k}{extra}"


def torus(vertices_per_node: int, extra: str, n: int) -> str:
    return f"torus:side={math.isqrt(n // vertices_per_node)}{extra}"


TORUS, CYCLE = partial(torus, 1, ""), "cycle:n={}".format
