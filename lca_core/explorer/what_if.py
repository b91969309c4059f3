"""The effects of coins that were set by hand, for the debugger."""

from lca_core.engine.oracle import Oracle
from lca_core.randomness.tape import other_end
from lca_core.runs.what_if import Effects
from lca_core.scenes.debugging import described
from lca_core.scenes.drawing import vertex_subject
from lca_core.scenes.teaching import teaching_of
from lca_core.scenes.types import WhatIf
from lca_core.wording import count, spelled


def what_if(oracle: Oracle, effects: Effects) -> WhatIf:
    instance, narrator = oracle.instance, teaching_of(oracle.problem).narrator
    named = (v for vertex, name in oracle.alterations for v in (vertex, other_end(name)))
    ids = {v: instance.short_name_of(v, 20) for v in named if v is not None and v < instance.n}
    alterations = []
    for (vertex, name), value in oracle.alterations.items():
        draw = described(name, narrator, ids)
        shown = draw["sides"][int(value)] if "sides" in draw else value
        alterations.append(f"{ids[vertex]}: {draw['title']} is {shown}")
    changed, asked = len(effects.changed), count(effects.asked, "answer")
    how_many = f"{changed:,}" if changed else "None"
    summary = f"{how_many} of {asked} {'changes' if changed == 1 else 'change'}"
    if effects.asked < oracle.askable:
        summary += " (only these were asked)"
    return {
        "alterations": alterations,
        "summary": summary,
        "changes": [
            (
                before.vertex,
                f"{oracle.problem.asks.name_of(instance, vertex, 20)}: "
                f"{spelled(before.answer)} → {spelled(after.answer)}",
            )
            for vertex, (before, after) in effects.changed.items()
        ],
        "pins": {
            vertex_subject(vertex): {"style": "fail", "label": ""}
            if after.answer is None
            else {"style": narrator.style(after.answer), "label": narrator.figure(after.answer)}
            for vertex, (_, after) in effects.changed.items()
            if not after.link
        },
    }
