"""The greedy matching, for a student with a pencil."""

from lca_core.scenes.exercise import Exercise, Task
from lca_core.traces.trace import Trace


def exercise(trace: Trace, x: str) -> Exercise:
    said = {
        "The matching": "Every link has a rank, given in parentheses after the neighbor that it "
        "leads to. Of two equal ranks, the one that comes up first in the table counts as lower. "
        "Two links touch if they share a vertex. A link is in the matching exactly if no link "
        "of lower rank that touches it is.",
        "Lowest first": "To decide a link, list the lower links that touch it and decide them in "
        "the same way, lowest first. Stop at the first that is in: the link is out. If none is, "
        "the link is in. Decide no link twice.",
        "The partner": f"Decide the links of {x}, lowest first. The first that is in leads to its "
        f"partner. If none is in, {x} has none.",
    }
    columns = ("link", "rank", "lower links that touch it", "in or out", "because of")
    tasks = (Task("Draw which link asks about which.", (), 10), Task("Decide them.", columns, 16))
    question = f"Which partner does vertex {x} get?"
    return Exercise(question, said, tasks, ranks_links=True, has_partners=True)
