"""Two runs side by side."""

from dataclasses import dataclass

from lca_core.engine.oracle import Result
from lca_core.engine.registry import title_of
from lca_core.engine.verification import problem_of
from lca_core.instances.base import Instance
from lca_core.scenes.drawing import Json
from lca_core.scenes.narration.narrator import Narrator
from lca_core.scenes.parting import parting
from lca_core.scenes.scene import scene_of
from lca_core.scenes.teaching import teaching_of
from lca_core.traces.disputes import first_dispute
from lca_core.traces.excerpt import excerpt_of
from lca_core.traces.trace import Trace, ends_asked
from lca_core.wording import cut_apart

_MOST_DISTINCTIONS = 3


@dataclass(frozen=True)
class Side:
    trace: Trace
    instance: Instance | None = None
    title: str = ""  # by default, what sets it apart from the other side
    result: Result | None = None  # if the query may have outlasted its trace


def comparison(left: Side, right: Side | None = None) -> Json:
    """What the player needs to show two runs. A side may stand alone, as after a crash."""
    pairs = ((left, right), (right, left)) if right else ((left, left),)
    scenes = [
        scene_of(side.trace, side.instance, result=side.result, told_by=_borrowed(side, other))
        for side, other in pairs
    ]
    sides = [
        {"title": side.title or _distinction(side.trace, other), "scene": scene}
        for (side, other), scene in zip(pairs, scenes, strict=True)
    ]
    second = (right or left).trace
    film = scenes[0]["film"]
    is_one_instance = left.trace.instance.fingerprint == second.instance.fingerprint
    step = parting(film, scenes[-1]["film"], is_one_instance)
    if step is None and film.get("isCut") and left.trace.events != second.events:
        step = len(film["steps"]) - 1  # it stands for all the steps that are left out
    dispute = first_dispute(left.trace, second)
    shortened = (left.instance or excerpt_of(left.trace)).shortened
    names = {seen.id: seen.name for seen in left.trace.vertices}
    return {
        "sides": sides,
        "parting": step,
        "dispute": dispute
        and {
            "subject": shortened(names.get(dispute.subject) or dispute.subject, 16),
            "steps": dispute.steps,
        },
    }


def _borrowed(side: Side, other: Side) -> type[Narrator] | None:
    """Tell a real run in the words of its faulty version, so that they part where they act."""
    real, faulty = problem_of(side.trace), problem_of(other.trace)
    if not (real and real.origin.is_vetted and faulty and faulty.origin.variant_of == real.name):
        return None
    return teaching_of(faulty).narrator if side.trace.parameters == other.trace.parameters else None


def _distinction(trace: Trace, other: Side) -> str:
    cuts = cut_apart([*_ends(trace), *_ends(other.trace)], 20)
    own, others = _header(trace, cuts), _header(other.trace, cuts)
    differing = [text for name, text in own.items() if others.get(name, text) != text]
    return ", ".join(differing[:_MOST_DISTINCTIONS]) or ("Now" if other.title else "The same run")


def _ends(trace: Trace) -> list[str]:
    return [seen.name or seen.id for seen in trace.vertices if seen.index in ends_asked(trace)]


def _header(trace: Trace, cuts: dict[str, str]) -> dict[str, str]:
    ends = [cuts.get(name, name) for name in _ends(trace)]
    noun = "vertex" if len(ends) == 1 else "link"
    return {
        "problem": title_of(trace.problem),
        "vertex": f"{noun} {'–'.join(ends)}",
        "seed": f"seed {trace.seed}",
        "instance": trace.instance.source or f"instance {trace.instance.fingerprint[:6]}",
        "altered": f"coins or ranks set by hand: {len(trace.altered)}"
        if trace.altered
        else "the seed's own coins and ranks",
        **{f"set {name}": f"{name} = {value}" for name, value in trace.parameters.items()},
    }
