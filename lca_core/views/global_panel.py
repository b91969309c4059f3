"""The side panel of the global run, and how one query is marked in that run."""

from collections.abc import Collection, Iterable
from itertools import groupby, islice

from lca_core.runs.whole import WholeRun
from lca_core.scenes.drawing import DrawingBuilder, vertex_subject
from lca_core.scenes.global_run import Sweep, Turn, drawn_as
from lca_core.scenes.outlines import DASHED, around_vertices, titled
from lca_core.scenes.panels.tree import TreePanel
from lca_core.scenes.teaching import teaching_of
from lca_core.scenes.types import Drawing, Film, Remark
from lca_core.scenes.vocabulary import VOCABULARIES
from lca_core.traces.events import Event
from lca_core.traces.trace import Trace
from lca_core.wording import count, rank_in_digits

_MOST_NODES = 130
_GOLDEN = 0.618034  # steps of this size spread points evenly
_TICKS = 5
_TOP_ROUND = 0.86  # survivors stand above it
_OUTLINE = "marked"
_MOST_IN_PANE = 2000
_SMALL = 0.58


class Axis:
    """The upright axis of the side panel. It shows time, which is a rank or a round."""

    def __init__(self, whole: WholeRun, sweep: Sweep) -> None:
        self.is_in_rounds, self._is_matching = sweep.is_in_rounds, sweep.ranks_links
        self._instance, self._bits = whole.oracle.instance, whole.oracle.seed.rank_bits
        self._turns = {vertex_subject(turn.vertex): turn for turn in whole.global_run.turns}
        turns = self._turns.values()
        self._last = max((turn.time for turn in turns if turn.state != "survivor"), default=0)
        self._has_survivors = any(turn.state == "survivor" for turn in turns)
        self._since: dict[str, int] = {}

    def reach(self, vertices: Iterable[int], step: int) -> None:
        """Note the step that decides these vertices. Until then, their round is not shown."""
        if self.is_in_rounds:
            self._since |= dict.fromkeys(map(vertex_subject, vertices), step)

    def level(self, time: int) -> float:
        if not self.is_in_rounds:
            return 1 - time / (1 << self._bits)
        top = _TOP_ROUND if self._has_survivors else 1
        return 0 if time > self._last else 1 - top * time / self._last

    def badge(self, time: int) -> str:
        if not self.is_in_rounds:
            return f"Rank {rank_in_digits(time, self._bits, 2)}"
        return "After the last round" if time > self._last else f"Round {time:,}"

    def span(self, first: int, last: int) -> str:
        if not self.is_in_rounds:
            return f"Up to {self.badge(last).lower()}."
        return f"{self.badge(last)}." if first == last else f"Rounds {first:,} to {last:,}."

    def details(self, subject: str) -> list[tuple[int, str]]:
        turn = self._turns.get(subject)
        return [(self._since.get(subject, 0), self.badge(turn.time))] if turn else []

    def panel(self, vertices: Collection[int], title: str = "") -> Drawing:
        turns = [turn for turn in self._turns.values() if turn.vertex in vertices]
        sample = turns[:: 1 + len(turns) // _MOST_NODES]
        has_labels = len(sample) == len(turns)
        noun = VOCABULARIES[self._instance.kind].vertex
        subtitle = "height is the round that decides it" if self.is_in_rounds else "height is rank"
        if self._is_matching:
            subtitle = "height is the rank of the link that decides it"
        share = f"{len(sample):,} of " * (len(sample) < len(turns)) + count(len(turns), noun)
        drawing = DrawingBuilder({"title": title or share, "subtitle": subtitle})
        drawing.fields["yTicks"] = self._ticks()
        moments = [list(own) for _, own in groupby(sample, lambda turn: turn.time)]
        for number, moment in enumerate(moments):
            for place, turn in enumerate(moment):
                across = ((number + 1) * _GOLDEN % 1 + place) / len(moment)
                self._add(drawing, turn, across, has_labels)
        widest = max(map(len, moments), default=0)
        drawing.fields["columns"] = max(round(1.6 * widest), round(3.4 * len(sample) ** 0.5), 1)
        return drawing.to_json()

    def _add(self, drawing: DrawingBuilder, turn: Turn, across: float, has_label: bool) -> None:
        subject, name = vertex_subject(turn.vertex), self._instance.short_name_of(turn.vertex)
        drawing.add_node(
            subject,
            name if has_label else "",
            (0.02 + 0.96 * across, self.level(turn.time)),
            title=name,
            vertex=self._instance.names.id_of(turn.vertex),
            since=self._since.get(subject, 0),
        )

    def _ticks(self) -> list[tuple[float, str]]:
        if not self.is_in_rounds:
            return [(1 - share / 4, f"{share / 4:g}") for share in range(5)]
        stride = 1 + self._last // (_TICKS + 2)
        rounds = range(stride, self._last + 1, stride)
        return [(self.level(i), f"{i:,}") for i in rounds] + [(0, "left")] * self._has_survivors


def with_mark(film: Film, whole: WholeRun, vertex: int, axis: Axis) -> Film:
    """The film with one query marked: its tree, or if it has none, what it read."""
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
    """Draw the unmarked vertices small. In a tangle, a line alone does not tell what is inside."""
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
    """Give their turns to the tree's vertices that lie beyond those that the film follows."""
    narrator, wanted = teaching_of(whole.oracle.problem).narrator, set(outsiders)
    bits, steps = whole.oracle.seed.rank_bits, film["steps"]
    for turn in (turn for turn in whole.global_run.turns if turn.vertex in wanted):
        level = 1 - turn.time / (1 << bits)
        step = next(step for step in steps if step.get("level", 1) <= level)
        step["changes"] |= drawn_as(narrator, turn.vertex, turn.state)
