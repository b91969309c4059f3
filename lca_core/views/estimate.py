"""An estimate as a film: samples land on the stage, and the interval narrows in the side panel."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from hashlib import sha256
from itertools import count as numbers
from itertools import pairwise, takewhile

import msgspec

from lca_core.engine.cap import HOW_TO_LIFT
from lca_core.engine.oracle import Oracle, Result
from lca_core.instances.base import Instance, Point
from lca_core.instances.lattices import Grid
from lca_core.progress import Progress, quietly
from lca_core.runs.batch import USUAL_SAMPLES
from lca_core.runs.estimates import Share, ask_samples, fits_a_matching
from lca_core.runs.trials import is_stopped
from lca_core.scenes.drawing import DrawingBuilder, vertex_subject
from lca_core.scenes.layouts.window import choose_window, is_drawn_whole
from lca_core.scenes.stage import build_stage
from lca_core.scenes.styles import INVITING
from lca_core.scenes.teaching import teaching_of
from lca_core.scenes.types import Drawing, Film, Scene, Step, Style
from lca_core.scenes.vocabulary import VOCABULARIES
from lca_core.traces.events import State
from lca_core.wording import (
    capitalized,
    count,
    listing,
    plural,
    printable,
    shorten,
    spelled,
)

_ONE_BY_ONE = 3
_IN_A_DECADE = (10, 15, 25, 40, 65)
_MOST_NAMED = 3
_WIDTH, _HEIGHT = 90, 50
_RADIUS = 0.56
_UNSEEN = "unseen"
_LANDING_STYLES: dict[str, Style] = {
    _UNSEEN: {"title": "", "shape": "circle", "size": 0},
    "expanse": {
        "title": "never asked",
        "shape": "tile",
        "fill": "faint-wash",
        "stroke": "stub",
        "width": 1.2,
    },
}
_KNOWN = "known"
_LEFT, _RIGHT = 0.02, 0.95
_FUNNEL_STYLES: dict[str, Style] = {
    "share": {"title": "share so far", "shape": "circle", "fill": "ink"},
    "interval": {"stroke": "violet", "width": 5},
}


def estimate_scene(
    oracle: Oracle, samples: int = USUAL_SAMPLES, progress: Progress = quietly
) -> Scene:
    """Ask the samples, and film them.

    Step 0 has no sample, step i has `sizes(samples)[i - 1]`, and one more step concludes.
    """
    results, work = [], 0
    for result in ask_samples(oracle, samples, progress=progress):
        results.append(result)
        work += result.stats["work"]
        if oracle.cap and work > oracle.cap.whole_work:
            break
    director = _Director(oracle, results)
    film = director.film()
    if len(results) < samples:
        text = f"The app stopped at its cap on work. {HOW_TO_LIFT}"
        film["remark"] = {"text": text, "isLasting": True}
    return {"stage": _landing_stage(oracle.instance, director.since), "film": film}


def sizes(samples: int) -> list[int]:
    """How many samples have landed at each step.

    >>> sizes(1000)
    [1, 2, 3, 5, 10, 15, 25, 40, 65, 100, 150, 250, 400, 650, 1000]
    """
    later = (size * 10**exponent for exponent in numbers() for size in _IN_A_DECADE)
    early = (size for size in (1, 2, 3, 5) if size < samples)
    return [*early, *takewhile(lambda size: size < samples, later), samples]


class _Director:
    def __init__(self, oracle: Oracle, results: list[Result]) -> None:
        self._instance = oracle.instance
        self._teaching = teaching_of(oracle.problem)
        self._narrator, self._known = self._teaching.narrator, self._teaching.known_share(oracle)
        self._noun = VOCABULARIES[self._instance.kind].vertex
        self._results = results
        self._vertices = [self._instance.index_of(result.vertex) for result in results]
        self._asked = dict(zip(self._vertices, results, strict=True))
        self._looks = {v: self._look(v, result.answer) for v, result in self._asked.items()}
        is_matching = all(fits_a_matching(oracle, result) for result in results)
        self._answers = [
            r.answer is not False if is_matching and r.answer is not None else r.answer
            for r in results
        ]
        self._followed = self._answer_to_follow()
        self._label = (
            "matched" if is_matching and self._followed else self._in_words(self._followed)
        )
        self._sizes = sizes(len(results))
        self._shares = [(size, self._share(size)) for size in self._sizes]
        self.since: dict[int, int] = {}

    def film(self) -> Film:
        steps = [self._opening(), *self._landings(), self._conclusion()]
        known = self._known.share if self._known else None
        if known is not None:
            for step in steps:
                step["level"] = 1 - known
                step.setdefault("tags", {})[_KNOWN] = f"known: {known:.1%}"
        history = {
            vertex_subject(vertex): [(self.since[vertex], count(result.probes, "probe"))]
            for vertex, result in self._asked.items()
        }
        styles = self._narrator.styles | INVITING | _LANDING_STYLES | _FUNNEL_STYLES
        styles["untouched"] = styles["untouched"] | {"title": "never asked"}
        used = (look[vertex_subject(vertex)] for vertex, look in self._looks.items())
        by_title = {styles[name]["title"]: name for name in used}
        title = f"Share that is {self._label}"
        film: Film = {
            "steps": steps,
            "styles": styles,
            "legend": [*sorted(by_title.values()), "untouched"],
            "chapters": ["One by one", "Many samples", "Estimate"],
            "listings": [],
            "panels": [_funnel(title, self._shares, known)],
            "history": history,
            "glossary": self._teaching.terms,
            "run": "estimate",
            "remark": {"text": "Click a sample to watch its query.", "isLasting": True},
        }
        return film | {"flag": self._narrator.flag} if self._narrator.flag else film

    def _answer_to_follow(self) -> State | None:
        given = [answer for answer in self._answers if answer is not None]
        if self._known:
            return self._known.answer
        if given and all(isinstance(answer, bool) for answer in given):
            return True
        # Not the most common: it owes that place to luck, which would bias its interval.
        return min(given, key=lambda answer: (isinstance(answer, str), answer), default=None)

    def _look(self, vertex: int, answer: State | None) -> dict[str, str]:
        subject = vertex_subject(vertex)
        if answer is None:
            return {subject: "fail"}
        drawn = self._narrator.answer_styles(self._instance, {vertex: answer})
        return {key: value for key, value in drawn.items() if key.split("#")[0] == subject}

    def _in_words(self, answer: State | None) -> str:
        """The words for an answer that end the sentence "4 of them are ..."."""
        if answer is None:
            return "answered"
        title = self._narrator.styles[self._narrator.style(answer)]["title"]
        if isinstance(answer, bool) or title in (answer, f"color {answer}"):
            return title
        return f"answered with {printable(shorten(spelled(answer), 16))}"

    def _hits(self, size: int) -> int:
        given = (spelled(answer) for answer in self._answers[:size] if answer is not None)
        return sum(text == spelled(self._followed) for text in given)

    def _failed(self, size: int) -> int:
        return self._answers[:size].count(None)

    def _share(self, size: int) -> Share:
        return Share.of(self._hits(size), size, self._failed(size))

    def _counters(self, size: int) -> dict[str, int]:
        counters = {"queries": size, self._label: self._hits(size)}
        counters["probes"] = sum(result.probes for result in self._results[:size])
        return counters | ({"failed": self._failed(size)} if None in self._answers else {})

    def _opening(self) -> Step:
        return {
            "lead": f"How many of the {count(self._instance.n, self._noun)} are {self._label}?",
            "text": "Ask a few at random, all under one seed, and count.",
            "counters": self._counters(0),
            "chapter": 0,
            "pace": 2,
        }

    def _landings(self) -> Iterator[Step]:
        for number, (start, size) in enumerate(pairwise([0, *self._sizes]), 1):
            changes: dict[str, str] = {}
            for vertex in self._vertices[start:size]:
                self.since.setdefault(vertex, number)
                changes |= self._looks[vertex]
            own, hits = self._share(size), self._hits(size)
            step: Step = {
                "lead": f"{hits:,} of {size:,} {'is' if hits == 1 else 'are'} {self._label}: "
                f"{own.share:.1%}.",
                "text": f"The 95% interval for all {plural(self._noun)} is {own.span}."
                + self._aside(size),
                "changes": changes,
                "counters": self._counters(size),
                "chapter": int(size > _ONE_BY_ONE),
            }
            if size <= _ONE_BY_ONE:
                vertex, result = self._vertices[start], self._results[start]
                name, subject = self._instance.short_name_of(vertex), vertex_subject(vertex)
                answer = result.answer
                told = "FAILs" if answer is None else f"answers {shorten(spelled(answer), 16)}"
                step["text"] = f"So far {step['lead']} {step['text']}"
                step["lead"] = (
                    f"{capitalized(self._noun)} {name} {printable(told)}, "
                    f"after {count(result.probes, 'probe')}."
                )
                step |= {"focus": [subject], "tags": {subject: f"sample {size}"}, "pace": 1.6}
            yield step

    def _aside(self, size: int) -> str:
        if failed := self._failed(size):
            return f" It allows for {count(failed, 'query')} without an answer."
        if size >= 400 and size / 4 in self._sizes:
            return f" Four times the samples make it about half as long as at {size // 4:,}."
        return ""

    def _conclusion(self) -> Step:
        size, own = self._shares[-1]
        about = int(float(f"{own.share * self._instance.n:.2g}"))
        lead = f"About {count(about, self._noun)} {'is' if about == 1 else 'are'} {self._label}."
        text = f"That is {own.share:.1%} (95% interval: {own.span}), from {count(size, 'query')}."
        failures = [result for result in self._results if result.failure]
        if failures:
            lead = f"{count(len(failures), 'query')} of {size:,} gave no answer."
            text = f"Allowing for that, {own.span} are {self._label} (95% interval)."
            if len(failures) == size:
                text = "So nothing is known. Click one to see why."
            elif not all(map(is_stopped, failures)):
                text += " A FAIL spoils the seed: the other answers may fit no solution."
        elif self._known:
            text += f" The known share on {self._known.where} is {self._known.share:.2%}"
            is_inside = own.low <= self._known.share <= own.high
            text += "." if is_inside else ": up to 1 interval in 20 misses."
        elif len(tally := Counter(map(spelled, self._answers))) > 2:
            del tally[spelled(self._followed)]
            rest = tally.most_common(_MOST_NAMED)
            named = (f"{printable(shorten(other, 10))} ({hits / size:.1%})" for other, hits in rest)
            text += f" Other common answers are {listing(named)}."
        else:
            text += f" More {plural(self._noun)} would need no more samples."
        return {"lead": lead, "text": text, "counters": self._counters(size), "chapter": 2}


def _landing_stage(instance: Instance, since: Mapping[int, int]) -> Drawing:
    """The stage on which samples land: the instance, or a rectangle that stands for it.

    `since` has the step at which each vertex is first asked.
    """
    if is_drawn_whole(instance):
        return build_stage(instance, choose_window(instance, None)).picture
    noun = VOCABULARIES[instance.kind].vertex
    everything = count(instance.n, noun)
    order = "row by row" if isinstance(instance, Grid) else "in rows, by id"
    drawing = DrawingBuilder({"title": f"All {everything}, {order}", "radius": _RADIUS})
    corners = [(0, 0), (_WIDTH, 0), (_WIDTH, _HEIGHT), (0, _HEIGHT)]
    middle = (_WIDTH / 2, _HEIGHT / 2)
    drawing.add_node("all", "", middle, title=everything, style="expanse", region=corners)
    for number, corner in enumerate(corners):  # the camera frames nodes
        drawing.add_node(f"corner{number}", "", corner, subject="all", style=_UNSEEN)
    for vertex, step in since.items():
        drawing.add_node(
            vertex_subject(vertex),
            "",
            _place(instance, vertex),
            title=f"{noun.capitalize()} {instance.short_name_of(vertex)}",
            vertex=instance.names.id_of(vertex),
            style=_UNSEEN,
            since=step,
        )
    picture = drawing.to_json()
    picture["key"] = sha256(msgspec.json.encode(picture)).hexdigest()[:16]
    return picture


def _place(instance: Instance, vertex: int) -> Point:
    n = instance.n
    columns = instance.width if isinstance(instance, Grid) else math.isqrt(n)
    row, column = divmod(vertex, columns)
    return _WIDTH * (column + 0.5) / columns, _HEIGHT * (row + 0.5) / -(-n // columns)


def _funnel(title: str, shares: Sequence[tuple[int, Share]], known: float | None) -> Drawing:
    """The side panel: an interval for each step, ever shorter to the right.

    `shares` has the number of samples and the share at each step from the first.
    """
    most = shares[-1][0]

    def across(samples: int) -> float:
        return _LEFT + (_RIGHT - _LEFT) * math.log(samples) / math.log(max(2, most))

    drawing = DrawingBuilder({"title": title, "subtitle": "by samples, with 95% intervals"})
    drawing.fields["columns"] = 80
    drawing.fields["yTicks"] = [(1 - part / 4, f"{part / 4:.0%}") for part in range(5)]
    powers = (10**exponent for exponent in range(len(str(most))))
    drawing.fields["xTicks"] = [(across(power), f"{power:,}", 0) for power in powers]
    for step, (samples, own) in enumerate(shares, 1):
        x, dot = across(samples), f"share{step}"
        told = f"{count(samples, 'sample')}: {own.share:.1%} ({own.span})"
        drawing.add_node(dot, "", (x, 1 - own.share), title=told, style="share", since=step)
        for name, end in (("low", own.low), ("high", own.high)):
            at = (x, 1 - end)
            drawing.add_node(f"{name}{step}", "", at, title=told, style=_UNSEEN, since=step)
            drawing.add_edge(dot, f"{name}{step}", style="interval", since=step)
    if known is not None:
        told = f"Known: {known:.2%}"
        # Its tag stands off the line, where it hides no interval.
        for node, share in ((_KNOWN, known + (0.3 if known < 0.6 else -0.3)), ("line", known)):
            drawing.add_node(node, "", (0.8, 1 - share), title=told, style=_UNSEEN)
        drawing.add_edge(_KNOWN, "line", style="link")
    return drawing.to_json()
