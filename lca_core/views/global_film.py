"""The global run as a film, which has a few dozen steps however large the instance is."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby

from lca_core.instances.base import Hypergraph
from lca_core.progress import check_in
from lca_core.runs.trials import is_stopped
from lca_core.runs.whole import WholeRun
from lca_core.scenes.drawing import edge_subject, link_key, vertex_subject
from lca_core.scenes.global_run import FAILED, LEFT, NO_ANSWER, UNTREATED, Outcome, Turn, drawn_as
from lca_core.scenes.outlines import COMPONENT, around_component
from lca_core.scenes.styles import any_link_style, edge_style
from lca_core.scenes.teaching import teaching_of
from lca_core.scenes.types import Film, Step
from lca_core.scenes.vocabulary import VOCABULARIES
from lca_core.traces.events import State
from lca_core.traces.replay import SEEN
from lca_core.views.global_panel import Axis, with_mark
from lca_core.views.stills import still_of, surviving_noun
from lca_core.wording import count, listing, plural

_BANDS = 10
_MOST_FINISHES = 12  # steps for all later phases together; a large instance gets half as many
_MOST_TO_POINT_AT = 400  # vertices; among more, no one finds the one that a sentence names
States = Mapping[int, State]


def global_film(run: WholeRun, marked: int | None = None) -> Film:
    """The film of a problem's `sweep`. Marking a vertex's query leaves its steps as they are."""
    director = _Director(run)
    film = director.film()
    return film if marked is None else with_mark(film, run, marked, director.axis)


class _Director:
    def __init__(self, whole: WholeRun) -> None:
        teaching = teaching_of(whole.oracle.problem)
        assert teaching.sweep
        self._whole, self._run, self._followed = whole, whole.global_run, whole.results.keys()
        self._chapters, self._narrator = teaching.sweep.chapters, teaching.narrator
        self._instance, self._toss = whole.oracle.instance, teaching.sweep.toss
        self._is_matching, self._asides = teaching.sweep.ranks_links, dict(self._run.asides)
        self._noun, self._member = VOCABULARIES[self._instance.kind].vertex, surviving_noun(whole)
        self._has_edges = isinstance(self._instance, Hypergraph) or self._narrator.has_rings
        self._can_point = len(self._followed) <= _MOST_TO_POINT_AT
        self.axis = Axis(whole, teaching.sweep)
        self._survivors = sorted(self._run.survivors, key=lambda own: -len(own.component.members))
        self._states: dict[int, State] = {}
        self._steps: list[Step] = []

    def film(self) -> Film:
        self._open()
        for band in self._bands():
            self._idle_rounds(before=band[0].time)
            self._sweep(band)
        if len(self._chapters) > 1:
            self._close_up()
        for phase in range(len(self._chapters) - 2):
            self._finish(phase)
        self._end()
        own = [name for name in self._narrator.legend if name != "untouched"]
        film = still_of(self._whole, self._steps[0], [*own, FAILED, COMPONENT])
        del film["still"]
        waiting = "undecided" if self.axis.is_in_rounds else "not yet treated"
        film["styles"][SEEN] = film["styles"][SEEN] | {"title": waiting}
        if not self._whole.is_complete:
            film["flag"] = "Part of the run"
        last = len(self._steps) - 1
        history = {
            subject: [*self.axis.details(subject), (last, lines[0][1])]
            for subject, lines in film["history"].items()
        }
        return {
            **film,
            "steps": self._steps,
            "chapters": [*self._chapters, "Solution"],
            "listings": [{"title": "The global run", "lines": [*self._chapters.values()]}],
            "total": f"{len(self._followed):,}",
            "panels": [self.axis.panel(self._followed)],
            "history": history,
            "outlines": [
                around_component(f"o{place}", self._instance, s.component, self._narrator.has_rings)
                for place, s in enumerate(self._survivors)
            ],
        }

    def _add(self, chapter: int, step: Step, vertices: States, edges: States) -> None:
        check_in()
        changes = {edge_subject(e): edge_style(state) for e, state in edges.items()}
        for v in filter(self._followed.__contains__, vertices):
            self._states[v] = vertices[v]
            changes |= drawn_as(self._narrator, v, vertices[v])
        tally = Counter(self._states.values())
        decided = tally.total() - sum(tally[state] for state in NO_ANSWER)
        step["counters"] = {f"{plural(self._noun)} decided": decided}
        if len(self._chapters) > 1:
            step["counters"]["left for later"] = sum(tally[state] for state in LEFT)
        step["changes"] = changes | step.get("changes", {})
        step["line"] = (0, chapter) if chapter < len(self._chapters) else None
        self._steps.append(step | {"chapter": chapter})

    def _open(self) -> None:
        order = "round by round" if self.axis.is_in_rounds else "from the lowest rank up"
        everything = count(self._instance.n, self._noun)
        if self._is_matching:
            everything = f"{count(self._instance.edge_count, 'link')} among {everything}"
        text = f"It treats all {everything}, {order}."
        if not self._whole.is_complete:
            text += f" Only {len(self._followed):,} are followed here."
        elif self._run.first_edges:
            text += f" Short {plural(self._member)} are dangerous from the start."
        edges: dict[int, State] = {}
        if isinstance(self._instance, Hypergraph):
            edges = {e: SEEN for v in self._followed for e in self._instance.edges_of(v)}
        step: Step = {"lead": "The run that no query makes.", "text": text, "level": 1, "pace": 2}
        self._tell_asides(step, 0, 0)
        self._add(0, step, dict.fromkeys(self._followed, SEEN), {**edges, **self._run.first_edges})

    def _bands(self) -> Iterator[list[Turn]]:
        """Group the turns into steps.

        The first turn of each kind stands alone, as do the first rounds and the survivors.
        """
        moments = [list(own) for _, own in groupby(self._run.turns, lambda turn: turn.time)]
        size = len(self._run.turns) / _BANDS if len(moments) > _BANDS else 0
        told, band = {""}, list[Turn]()
        for moment in moments:
            first = moment[0]
            is_alone = first.time in self._run.tosses or first.state == "survivor"
            if self._can_point and first.vertex in self._followed and first.reason not in told:
                is_alone = True
                told.add(first.reason)
            if is_alone and band:
                yield band
                band = []
            band += moment
            if is_alone or len(band) >= size:
                yield band
                band = []
        if band:
            yield band

    def _idle_rounds(self, before: int) -> None:
        """Add a step for each round that decides no vertex, and yet has something to show."""
        for time in [time for time in self._asides if time < before]:
            step: Step = {"lead": f"Round {time:,}.", "text": "No vertex is decided."}
            step |= {"badge": f"Round {time:,}", "level": self.axis.level(time)}
            self._tell_asides(step, time, time)
            self._add(0, step, {}, {})

    def _tell_asides(self, step: Step, first: int, last: int) -> None:
        for time in [time for time in self._asides if time <= last]:
            aside = self._asides.pop(time)
            step.setdefault("changes", {}).update(
                (f"{vertex_subject(v)}#{part}", text)
                for v in filter(self._followed.__contains__, aside.marks)
                for part, text in aside.marks[v].items()
            )
            if first == last and aside.text:
                step["text"], step["pace"] = f"{step['text']} {aside.text}", 2

    def _sweep(self, band: list[Turn]) -> None:
        first, last, axis = band[0], band[-1], self.axis
        step: Step = {
            "lead": axis.span(first.time, last.time),
            "level": axis.level(last.time),
            "pace": 0.9,
        }
        if axis.is_in_rounds:
            step["badge"] = axis.badge(last.time)
        if toss := self._run.tosses.get(first.time, {}):
            self._add(0, step | {"text": self._on_toss(toss), "pace": 1.6}, toss, {})
        vertices = {turn.vertex: turn.state for turn in band}
        edges = {e: state for turn in band for e, state in turn.edges.items()}
        step["text"] = self._summary(band, edges)
        pairs = ((turn.vertex, turn.partner) for turn in band if turn.partner is not None)
        step["changes"] = {link_key(*pair): any_link_style(True) for pair in pairs}
        about = [first.vertex] if first.partner is None else [first.vertex, first.partner]
        if vertices.keys() <= set(about) and first.reason and first.vertex in self._followed:
            name, *partner = map(self._instance.short_name_of, about)
            step["lead"] = " ".join([self._noun.capitalize(), name, first.verb, *partner]) + "."
            step["focus"] = [*map(vertex_subject, about), *map(edge_subject, first.edges)]
            step |= {"text": first.reason, "pace": 1.6}
        self._tell_asides(step, first.time, last.time)
        axis.reach(vertices, len(self._steps))
        self._add(0, step, dict.fromkeys(toss, SEEN) | vertices, edges)

    def _on_toss(self, toss: States) -> str:
        conflicts = sum(state == "conflict" for state in toss.values())
        tossing, of_one, of_many = self._toss
        heads = f"{count(len(toss), self._noun)} {of_one if len(toss) == 1 else of_many}"
        fate = f"{conflicts:,} of them in a conflict" if conflicts else "with no conflict"
        return f"{tossing} {heads}, {fate}."

    def _summary(self, band: list[Turn], edges: States) -> str:
        fates = Counter(turn.fate for turn in band if turn.vertex in self._followed)
        sentences = [
            _tally(fates, self._noun),
            _tally(Counter(map(str, edges.values())), self._member),
        ]
        return " ".join(filter(None, sentences)) or "Nothing changes in what is followed."

    def _close_up(self) -> None:
        survivors = self._survivors
        members = [member for own in survivors for member in own.component.members]
        step: Step = {"lead": "Nothing survives.", "text": "No later phase is needed."}
        if any(state in UNTREATED for state in self._states.values()) and not survivors:
            step = {"lead": "No component is known.", "text": "Phase 1 did not get to its end."}
        elif survivors:
            size = count(len(survivors[0].component.members), self._member)
            text = f"The largest has {size}. Each is finished on its own."
            where = "" if self._whole.is_complete else " in what is followed"
            step = {
                "lead": f"The survivors form {count(len(survivors), 'component')}{where}.",
                "text": text if len(survivors) > 1 else f"It has {size}.",
                "changes": {f"o{place}": COMPONENT for place in range(len(survivors))},
            }
        edges = dict.fromkeys(members, "survives") if self._has_edges else {}
        self._add(1, step | {"pace": 2}, {}, edges)

    def _finish(self, phase: int) -> None:
        """Show a later phase, the largest component first. Many components share their steps."""
        places = [i for i, own in enumerate(self._survivors) if len(own.outcomes) > phase]
        most = _MOST_FINISHES // (len(self._chapters) - 2) // (1 if self._can_point else 2)
        shares = min(most, len(places))
        for share in range(shares):
            own = places[share * len(places) // shares : (share + 1) * len(places) // shares]
            outcomes = [self._survivors[place].outcomes[phase] for place in own]
            step = self._on_finishing(own, outcomes)
            step["changes"] = {
                f"o{place}": ""
                for place, outcome in zip(own, outcomes, strict=True)
                if self._is_finished(place, outcome)
            }
            vertices = {v: state for each in outcomes for v, state in each.vertices.items()}
            edges = {e: state for each in outcomes for e, state in each.edges.items()}
            if self._can_point:
                step["focus"] = [vertex_subject(v) for v in vertices if v in self._followed]
            self._add(2 + phase, step | {"pace": 1.2 if shares <= 4 else 0.9}, vertices, edges)

    def _is_finished(self, place: int, outcome: Outcome) -> bool:
        survivor = self._survivors[place]
        states = {v: state for each in survivor.outcomes for v, state in each.vertices.items()}
        return outcome is survivor.outcomes[-1] and set(states.values()).isdisjoint(NO_ANSWER)

    def _on_finishing(self, places: list[int], outcomes: Sequence[Outcome]) -> Step:
        sizes = [len(self._survivors[place].component.members) for place in places]
        if len(places) == 1:
            is_unsure = not self._whole.is_complete and FAILED in outcomes[0].vertices.values()
            lead = f"A component of {'at least ' * is_unsure}{count(sizes[0], self._member)}."
            return {"lead": lead, "text": outcomes[0].text}
        span = f"{sizes[-1]:,} to " * (sizes[-1] < sizes[0]) + count(sizes[0], self._member)
        fates = Counter(
            "at a FAIL" if state == FAILED else "left for Phase 3" if state in LEFT else "decided"
            for outcome in outcomes
            for v, state in outcome.vertices.items()
            if v in self._followed
        )
        lead = f"{count(len(places), 'component')} of {span}, each on its own."
        return {"lead": lead, "text": _tally(fates, self._noun)}

    def _end(self) -> None:
        """Compare the run with the queries' answers. Both come from the same code."""
        results, failures = self._whole.results, self._whole.failures
        given = {v: result.answer for v, result in results.items() if result.answer is not None}
        if self._is_matching:
            given = {v: answer is not False for v, answer in given.items()}
        differing = sum(self._states[v] != answer for v, answer in given.items())
        stopped = sum(map(is_stopped, failures))
        step: Step = {
            "lead": "Every query replays a part of this run.",
            "text": "Asked on its own, each gives just the answer seen here.",
        }
        if len(failures) > stopped:
            step["lead"] = f"FAIL for {count(len(failures), self._noun)}."
            step["text"] = "Their queries give no answer either. That spoils the seed."
        elif stopped:
            step["lead"] = f"{count(stopped, 'query')} ran out of budget before this point."
            step["text"] = "They show as FAIL." + " The others answer as this run does." * bool(
                given
            )
        if differing:
            step["text"] = f"The run has not reached the answers of {count(differing, 'query')}."
        failed = dict.fromkeys(results.keys() - given.keys(), FAILED)
        step["changes"] = {f"{vertex_subject(v)}#figure": "" for v in failed}
        self._add(len(self._chapters), step, failed, {})


def _tally(fates: Counter[str], noun: str) -> str:
    """A sentence that says how many met each fate.

    >>> _tally(Counter({"colored": 9, "frozen": 1}), "vertex")
    '9 vertices are colored and 1 is frozen.'
    """
    parts = [
        f"{f'{number:,}' if place else count(number, noun)} {'is' if number == 1 else 'are'} {fate}"
        for place, (fate, number) in enumerate(fates.most_common())
    ]
    return f"{listing(parts)}." if parts else ""
