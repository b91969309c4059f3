"""Still pictures of a whole run. Each is a film of one step."""

from bisect import bisect_right
from collections.abc import Collection
from dataclasses import replace
from statistics import median

from lca_core.engine.violations import edges_within
from lca_core.instances.base import Hypergraph
from lca_core.runs.trials import is_stopped
from lca_core.runs.whole import WholeRun
from lca_core.scenes.components import edges_among
from lca_core.scenes.drawing import edge_subject, vertex_subject
from lca_core.scenes.narration.narrator import Narrator
from lca_core.scenes.outlines import COMPONENT, OUTLINE_STYLES, around_component
from lca_core.scenes.styles import HEAT_LEVELS, INVITING, LINK_STYLES, PARTNER
from lca_core.scenes.teaching import teaching_of
from lca_core.scenes.types import Film, Step
from lca_core.scenes.vocabulary import VOCABULARIES
from lca_core.wording import capitalized, count, plural, spelled

_MOST_TAGS = 12


def solution(run: WholeRun) -> Film:
    """Every answer, with the checker's verdict."""
    styles = _answer_styles(run, up_to_phase=3)
    vertex, ends = _narrator(run).asked_noun(run.oracle.instance.kind), run.oracle.problem.asks.ends
    asked = count(len(run.results), "query") + ", each on its own" * _narrator(run).forgets
    if run.violations:
        lead = f"The checker finds {count(len(run.violations), 'violation')}."
        text = f"For one, {run.violations[0].text}."
    elif not run.oracle.problem.check:
        lead = f"FAIL for {count(len(run.failures), vertex)}." if run.failures else "Not checked."
        text = f"{asked}. The plug-in has no rule to check the answers by."
    elif run.failures:
        lead = f"FAIL for {count(len(run.failures), vertex)}."
        text = "The checker finds no fault in the answers that were given. Click a FAIL to see why."
        if not all(map(is_stopped, run.failures)):
            text = "That spoils the seed: the other answers may fit no solution. Click a FAIL."
    else:
        lead = "Valid." if run.is_complete else "Valid as far as it is drawn."
        text = f"{asked}: {_narrator(run).valid}."
    legend = [
        *(_narrator(run).answers or _plugin_legend(styles)),
        *([_narrator(run).failed] if run.failures else []),
    ]
    focus = [
        vertex_subject(v)
        for violation in run.violations
        for each in violation.vertices
        for v in ends(each)
    ]
    tags = {
        vertex_subject(ends(found.vertices[0])[0]): "× violation"
        for found in run.violations[:_MOST_TAGS]
        if found.vertices
    }
    step: Step = {"lead": lead, "text": text, "changes": styles, "focus": focus, "tags": tags}
    return still_of(run, step, legend)


def after_phase_1(run: WholeRun) -> Film:
    """The answers that Phase 1 gave, and the components that it left."""
    instance, components = run.oracle.instance, run.components
    narrator = _narrator(run)
    has_edges = isinstance(instance, Hypergraph) or narrator.has_rings
    waiting = "frozen" if "frozen" in narrator.legend else "survivor"
    member = surviving_noun(run)
    styles = _answer_styles(run, up_to_phase=1)
    styles |= {vertex_subject(v): waiting for v, result in run.results.items() if result.phase > 1}
    if has_edges:
        styles |= {edge_subject(e): "edge survives" for c in components for e in c.members}
    lead, text = "Nothing survives.", "Phase 1 alone has finished the job."
    if components:
        total = sum(len(component.members) for component in components)
        lead = f"Phase 1 leaves {count(len(components), 'component')}."
        text = (
            f"Of {count(total, 'surviving ' + member)}, the largest component holds "
            f"{len(components[0].members):,}. A query only ever finishes its own."
        )
    if stopped := sum(result.phase == 1 for result in run.failures):
        lead = f"{count(stopped, 'query')} ended before Phase 1 did."
        text = f"The rest show {count(len(components), 'component')}. Click a FAIL to see why."
    elif not run.is_complete:
        lead = f"{lead[:-1]} in what is drawn."
    legend = [
        *_narrator(run).answers,
        waiting,
        *(["fail"] if stopped else []),
        *(["edge survives"] if has_edges else []),
    ]
    outlines = [
        around_component(f"o{place}", instance, component, narrator.has_rings)
        for place, component in enumerate(components)
    ]
    styles |= {outline["id"]: COMPONENT for outline in outlines}
    still = still_of(run, {"lead": lead, "text": text, "changes": styles}, legend)
    return {**still, "outlines": outlines}


def surviving_noun(run: WholeRun) -> str:
    """The word for what a surviving component is made of."""
    instance, words = run.oracle.instance, VOCABULARIES[run.oracle.instance.kind]
    if _narrator(run).has_rings:
        return "neighborhood"
    return words.edge if isinstance(instance, Hypergraph) else words.vertex


def probe_heat(run: WholeRun) -> Film:
    """Each vertex, shaded by the number of entries that its query read."""
    entries = {vertex: result.entries for vertex, result in run.results.items()}
    least, most = min(entries.values()), max(entries.values())
    # Equal ratios, since a few queries cost far more than the rest.
    starts = sorted(
        {
            round((least + 1) * ((most + 2) / (least + 1)) ** (i / HEAT_LEVELS)) - 1
            for i in range(HEAT_LEVELS)
        }
        - {most + 1}
    )
    names = [
        f"heat {round(i * (HEAT_LEVELS - 1) / max(1, len(starts) - 1))}" for i in range(len(starts))
    ]
    styles = {}
    for vertex, number in entries.items():
        styles[vertex_subject(vertex)] = names[bisect_right(starts, number) - 1]
        styles[f"{vertex_subject(vertex)}#figure"] = str(number)
    vertex_word = VOCABULARIES[run.oracle.instance.kind].vertex
    step: Step = {
        "lead": "Entries read:",
        "text": f"{_spread(entries.values())}. Probes for each {vertex_word}: "
        f"{_spread([result.probes for result in run.results.values()])}. "
        f"Click a {vertex_word} to watch its query.",
        "changes": styles,
    }
    still = still_of(run, step, names)
    for name, start, end in zip(names, starts, [*starts[1:], most + 1], strict=True):
        span = f"{start:,}" if end == start + 1 else f"{start:,} to {end - 1:,}"
        still["styles"][name] = still["styles"][name] | {
            "title": f"{span} {plural('entry', end - 1)}"
        }
    return still


def _spread(costs: Collection[int]) -> str:
    return f"the median is {median(costs):,.10g} and the most is {max(costs):,}"


def _narrator(run: WholeRun) -> type[Narrator]:
    return teaching_of(run.oracle.problem).narrator


def _answer_styles(run: WholeRun, up_to_phase: int) -> dict[str, str]:
    instance = run.oracle.instance
    results = {v: result for v, result in run.results.items() if result.phase <= up_to_phase}
    answers = {v: result.answer for v, result in results.items() if result.answer is not None}
    styles = dict.fromkeys(map(_narrator(run).subject_asked, results), _narrator(run).failed)
    if isinstance(instance, Hypergraph):
        styles |= {edge_subject(e): "edge seen" for e in edges_within(instance, run.results)}
    return styles | _narrator(run).answer_styles(instance, answers)


def _plugin_legend(styles: dict[str, str]) -> list[str]:
    """The styles that need a legend. Any other answer is written on its vertex."""
    used = {style for subject, style in styles.items() if "#" not in subject}
    return [style for style in ("yes", "no", "red", "blue", PARTNER, *LINK_STYLES) if style in used]


def still_of(run: WholeRun, step: Step, legend: list[str]) -> Film:
    """A film of this one step, in which each vertex tells its answer and its cost."""
    history = {}
    for vertex, result in run.results.items():
        outcome = result.failure or f"Answer {spelled(result.answer)}, in Phase {result.phase}"
        history[_narrator(run).subject_asked(vertex)] = [
            (0, capitalized(outcome)),
            (0, f"{count(result.probes, 'probe')}, which read {count(result.entries, 'entry')}"),
        ]
    still: Film = {
        "still": True,
        "glossary": teaching_of(run.oracle.problem).terms,
        "steps": [step | {"counters": {}}],
        "styles": _narrator(run).styles | INVITING | OUTLINE_STYLES,
        "legend": legend,
        "chapters": [],
        "listings": [],
        "history": history,
    }
    if _narrator(run).has_rings and (edges := edges_among(run.oracle, run.results)):
        still["rings"] = {
            edge_subject(e): list(map(vertex_subject, (e, *members)))
            for e, members in edges.items()
        }
    if run.oracle.problem.asked == "link":
        still["asksLinks"] = True
    if flag := _narrator(run).flag:
        still["flag"] = flag
    return still


def coins_alone(run: WholeRun) -> Film:
    """What the later phases are there to prevent: every vertex simply takes its first coin."""
    oracle, instance = run.oracle, run.oracle.instance
    words = replace(VOCABULARIES[instance.kind], edge=surviving_noun(run))
    coins = {vertex: oracle.tape(vertex)["coins"][0] for vertex in run.results}
    spoiled = {frozenset(fault.vertices) for fault in oracle.violations(coins)}
    narrator = teaching_of(oracle.problem).narrator
    styles = narrator.answer_styles(instance, coins)
    edges = edges_among(oracle, run.results)
    broken = {edge for edge, members in edges.items() if frozenset(members) in spoiled}
    shown = (
        broken if instance.kind == "graph" else edges
    )  # a ring on every vertex would say nothing
    styles |= {edge_subject(e): "edge violated" if e in broken else "edge seen" for e in shown}
    lead = f"Coins alone spoil {len(broken):,} of {count(len(edges), words.edge)}."
    text = f"Here each {words.vertex} takes its first coin, and looks at nothing."
    if not broken:
        lead = f"With this seed, coins alone spoil no {words.edge}."
        text = "That is luck, and it runs out as the instance grows."
    legend = [*narrator.answers, "edge violated"]
    # Without the history of the real answers, which these are not.
    return still_of(run, {"lead": lead, "text": text, "changes": styles}, legend) | {"history": {}}
