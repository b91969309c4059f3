"""What it is for an order to matter: a few vertices of the experiment `answers`."""

from itertools import count

from lca_core.labs.order_matters.experiments import LAB
from lca_core.labs.sketch import Sketch

SENTENCE = (
    "Ask for the same vertices' colors in another order, and the earlier algorithm may change its "
    "answers, while this paper's never does."
)
_SHOWN = 6
_STRIPS = {
    "earlier_ascending": (14, "earlier, asked →"),
    "earlier_reordered": (42, "asked ←"),
    "ours_ascending": (84, "this paper, asked →"),
    "ours_reordered": (112, "asked ←"),
}


def picture() -> str:
    runs = (LAB.measure(LAB.experiment("answers"), {}, seed) for seed in count())
    rows = next(run.rows for run in runs if run.facts["earlier_changed"])
    changed = [row["earlier_ascending"] != row["earlier_reordered"] for row in rows]
    first, sketch = min(max(0, changed.index(True) - 2), len(rows) - _SHOWN), Sketch()
    for y, title in _STRIPS.values():
        sketch.words((124, y), title, "end")
    for place, row in enumerate(rows[first : first + _SHOWN]):
        x = 146 + 29 * place
        if changed[first + place]:
            sketch.box((x, 28), (28, 55), "dashed", corner=6)
        for name, (y, _) in _STRIPS.items():
            sketch.dot((x, y), "warm" if row[name] == "red" else "strong", row[name][0].upper(), 10)
    return sketch.svg("Red or blue. A boxed answer has changed.")
