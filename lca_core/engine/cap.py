"""The most that the app spends on one request. Commands and the library have no cap."""

from dataclasses import dataclass

from lca_core.wording import count

NO_CAP = "LCA_NO_CAP"  # in the server's environment
HOW_TO_LIFT = "“lca-explorer serve --no-cap” lifts the cap."


@dataclass(frozen=True)
class Cap:
    """The limits are counted, not timed, so that a link gives the same on every machine."""

    work: int = 30_000_000  # of a query
    seen: int = 500_000  # vertices, which is what a query's memory grows with
    recorded_work: int = 1_000_000  # events take far more memory than the query itself
    whole_work: int = 300_000_000  # of all queries of a whole picture
    film_bytes: int = 3_000_000  # of its steps

    def refusal(self, work: int, seen: int) -> str:
        """Say why a query may not go on, or return "" if it may."""
        if work > self.work:
            most = f"{self.work:,} units of work"
        elif seen > self.seen:
            most = f"{count(self.seen, 'vertex')} in memory"
        else:
            return ""
        return f"The app stopped this query at its cap of {most}. {HOW_TO_LIFT}"


in_force: Cap | None = None  # for the whole process
