"""What the later phases are there to prevent: every vertex simply takes its first coin."""

from dataclasses import replace

from lca_core.runs.whole.pictures import still_of, surviving_noun
from lca_core.runs.whole.run import WholeRun
from lca_core.scenes.components import edges_among
from lca_core.scenes.drawing import edge_subject
from lca_core.scenes.teaching import teaching_of
from lca_core.scenes.types import Film
from lca_core.scenes.vocabulary import VOCABULARIES
from lca_core.wording import count


def coins_alone(run: WholeRun) -> Film:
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
