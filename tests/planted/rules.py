"""The rules that the plug-ins of this folder are checked by."""


def maximal_independent(probes, v, answer):
    inside = (u for u in probes.neighbors(v) if answer(u))
    if answer(v):
        return next((f"the neighbors {v} and {u} are both in" for u in inside), None)
    return None if any(inside) else f"{v} could be added"


def proper(probes, v, answer):
    same = (u for u in probes.neighbors(v) if answer(u) == answer(v))
    return next((f"the neighbors {v} and {u} share a color" for u in same), None)


def maximal_matching(probes, v, answer):
    partner = answer(v)
    if partner is False:
        free = (u for u in probes.neighbors(v) if answer(u) is False)
        return next((f"the neighbors {v} and {u} are both unmatched" for u in free), None)
    return None if answer(partner) == v else f"{v} is matched to {partner}, but not back"


def hits_every_edge(probes, v, answer):
    missed = (e for e in probes.edges_of(v) if not any(map(answer, probes.vertices_of(e))))
    return next((f"no vertex of {e} is chosen" for e in missed), None)


def no_clause_all_true(probes, v, answer):
    for clause in probes.edges_of(v):
        if all(answer(u) == probes.sign(clause, u) for u in probes.vertices_of(clause)):
            return f"every literal of {clause} is true"
    return None


def checked_by(rule, kind="graph"):
    """Marks a function with what `lca_core.algorithm` needs to know of it."""

    def mark(function):
        function.registration = {"check": rule, "kind": kind}
        return function

    return mark


def plugins_of(module):
    return {name: f for name, f in vars(module).items() if hasattr(f, "registration")}
