"""One query, marked in the global run: its tree, or where it has none, what it read."""

from itertools import islice

from lca_core.runs.whole.run import WholeRun
from lca_core.runs.whole.sweep_panel import Axis
from lca_core.scenes.drawing import vertex_subject
from lca_core.scenes.global_run import drawn_as
from lca_core.scenes.outlines import DASHED, around_vertices, titled
from lca_core.scenes.panels.tree import TreePanel
from lca_core.scenes.teaching import teaching_of
from lca_core.scenes.types import Film, Remark
from lca_core.scenes.vocabulary import VOCABULARIES
from lca_core.traces.events import Event
from lca_core.traces.trace import Trace
from lca_core.wording import count

_OUTLINE = "marked"
_MOST_IN_PANE = 2000
_SMALL = 0.58


def with_mark(film: Film, whole: WholeRun, vertex: int, axis: Axis) -> Film:
    oracle, instance = whole.oracle, whole.oracle.instance
    result = oracle.ask(vertex, record=True)
    assert result.trace
    name, tree = instance.short_name_of(vertex, 16), _tree(result.trace)
    vertices = [*tree] or [seen.index for seen in result.trace.vertices]
    title = f"Query tree of {name}" if tree else f"What {name} reads"
    if tree:
        subtitle = "height is rank" + f"; its first {_MOST_IN_PANE:,}" * (len(tree) > _MOST_IN_PANE)
        panel = TreePanel[int](title, subtitle, instance.short_name_of)
        for v, event in islice(tree.items(), _MOST_IN_PANE):
            rank = event.facts["rank"] / (1 << oracle.seed.rank_bits)
            panel.keep(v, event.facts.get("parent"), rank, 0)
        film["panels"] = [panel.drawing().to_json()]
        _show_outsiders(film, whole, [v for v in tree if v not in whole.results])
    else:
        film["panels"] = [axis.panel(set(vertices), title)]
    followed = [v for v in vertices if v in whole.results]
    film["outlines"] = [*film["outlines"], around_vertices(_OUTLINE, instance, followed)]
    film["styles"] |= titled(DASHED, title[0].lower() + title[1:])
    film["legend"] = [*film["legend"], DASHED]
    film["steps"][0]["changes"][_OUTLINE] = DASHED
    _shrink_others(film, set(map(vertex_subject, vertices)))
    for step in film["steps"]:
        step["tags"] = {vertex_subject(vertex): "marked"}
    size = count(len(vertices), VOCABULARIES[instance.kind].vertex)
    text = f"Its query {'replays' if tree else 'reads'} the {size} in the dashed line"
    if len(followed) < len(vertices):
        text = f"Its query {'replays' if tree else 'reads'} {size}, {len(followed):,} of them here"
    if result.failure or result.outlasts_trace:
        text += ", and FAILs." if result.failure else ", and more."
    else:
        text += ", and then its component." if tree and result.phase > 1 else ", and no more."
    remark: Remark = {"text": text, "isLasting": True}
    return film | {"remark": remark}


def _shrink_others(film: Film, marked: set[str]) -> None:
    """In a tangle, a line alone does not tell what is inside it."""
    styles = film["styles"]
    for step in film["steps"]:
        changes = step["changes"]
        for key in [key for key in changes if key[0] == "v" and key.split("#")[0] not in marked]:
            name = changes.pop(key)
            if "#" not in key:
                changes[key] = small = f"small {name}"
                if small not in styles:
                    styles[small] = styles[name] | {"size": _SMALL, "text": None}
                    styles[small].pop("figure", None)


def _tree(trace: Trace) -> dict[int, Event]:
    """The event at which each vertex joins the first tree. Later trees are of sub-queries."""
    tree: dict[int, Event] = {}
    for event in trace.events:
        if event.vertex is not None and (event.vertex, "in tree") in event.vertex_states:
            if tree and event.facts.get("parent") is None:
                break
            tree[event.vertex] = event
    return tree


def _show_outsiders(film: Film, whole: WholeRun, outsiders: list[int]) -> None:
    """A tree may reach beyond what is followed, and there too each vertex has its turn."""
    narrator, wanted = teaching_of(whole.oracle.problem).narrator, set(outsiders)
    bits, steps = whole.oracle.seed.rank_bits, film["steps"]
    for turn in (turn for turn in whole.global_run.turns if turn.vertex in wanted):
        level = 1 - turn.time / (1 << bits)
        step = next(step for step in steps if step.get("level", 1) <= level)
        step["changes"] |= drawn_as(narrator, turn.vertex, turn.state)
