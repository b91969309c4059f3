"""The examples and the term that go with Luby's rounds."""

from lca_core.scenes.goals import MOST_PROBES, Goal, ends_in

GOALS = (
    Goal(
        "A vertex decided in the rounds",
        ends_in(1),
        lambda result: 6 * result.stats.get("has_conflict", 0) - abs(result.probes - 7),
    ),
    Goal(
        "A vertex that survives the rounds",
        ends_in(2),
        lambda result: -abs(result.stats.get("component", 0) - 4) - result.probes / 30,
        "With this many rounds that is very rare: lower them.",
    ),
    MOST_PROBES,
)
GLOSSARY = {
    "heads": (
        "The rare side of a round's coin. Only a vertex with heads can be selected in that round."
    ),
}
