"""The algorithms on graphs, each run over a whole networkx graph."""

from fractions import Fraction
from itertools import count

import networkx as nx


def luby_rounds(graph, tapes, deletes):
    """The round in which each selected vertex was selected, and the vertices left undecided."""
    undecided, selected = set(graph), {}
    for i in range(len(tapes[0]["coins"])):
        heads = {v for v in undecided if tapes[v]["coins"][i]}
        winners = {v for v in heads if heads.isdisjoint(graph[v])}
        selected |= dict.fromkeys(winners, i + 1)
        undecided -= winners.union(*(graph[v] for v in winners if deletes))
    return selected, undecided


def greedy(graph, order):
    taken = set()
    for v in order:
        if taken.isdisjoint(graph[v]):
            taken.add(v)
    return taken


def mis(graph, tapes):
    selected, undecided = luby_rounds(graph, tapes, deletes=True)
    taken = greedy(graph, sorted(undecided)) | selected.keys()
    return [(v in taken, 2 if v in undecided else 1) for v in graph]


def broadcast(graph, tapes):
    square = nx.power(graph, 2)
    slots, undecided = luby_rounds(square, tapes, deletes=False)
    for v in sorted(undecided):
        used = {slots.get(u) for u in square[v]}
        slots[v] = next(slot for slot in count(len(tapes[v]["coins"]) + 1) if slot not in used)
    return [(slots[v], 2 if v in undecided else 1) for v in graph]


def greedy_mis(graph, tapes):
    taken = greedy(graph, sorted(graph, key=lambda v: (tapes[v]["rank"], v)))
    return [(v in taken, 1) for v in graph]


def graph_coloring(graph, tapes):
    colors = {}
    for v in sorted(graph, key=lambda v: (tapes[v]["rank"], v)):
        (offer,) = tapes[v]["coins"]
        if offer not in {colors.get(u) for u in graph[v]}:
            colors[v] = offer
    frozen = set(graph) - colors.keys()
    for v in sorted(frozen):
        used = {colors.get(u) for u in graph[v]}
        colors[v] = next(color for color in count(1) if color not in used)
    return [(colors[v], 2 if v in frozen else 1) for v in graph]


def ghaffari_rounds(graph, tapes):
    """For each round: the desires of those who begin it undecided, who is marked and who joins."""
    desires = dict.fromkeys(graph, Fraction(1, 2))
    for i in range(len(tapes[0]["coins"])):
        marked = {v for v in desires if tapes[v]["coins"][i] < desires[v]}
        winners = {v for v in marked if marked.isdisjoint(graph[v])}
        yield desires, marked, winners
        gone = winners.union(*(graph[v] for v in winners))
        crowded = {v for v in desires if sum(desires.get(u, 0) for u in graph[v]) >= 2}
        desires = {
            v: p / 2 if v in crowded else min(2 * p, Fraction(1, 2))
            for v, p in desires.items()
            if v not in gone
        }


def ghaffari_mis(graph, tapes):
    selected = {v for _, _, winners in ghaffari_rounds(graph, tapes) for v in winners}
    undecided = set(graph) - selected.union(*(graph[v] for v in selected))
    taken = greedy(graph, sorted(undecided)) | selected
    return [(v in taken, 2 if v in undecided else 1) for v in graph]


def greedy_matching(links):
    """Each matched vertex's partner, from (rank, lower end, higher end) for every link."""
    partners = {}
    for _, u, v in sorted(links):
        if u not in partners and v not in partners:
            partners |= {u: v, v: u}
    return partners
