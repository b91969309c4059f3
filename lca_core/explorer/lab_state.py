"""Where one visitor is in the labs. The address holds it too, so a reload or a link restores it."""

from urllib.parse import urlencode

from lca_core.engine.oracle import SEED
from lca_core.errors import InputError
from lca_core.labs.catalog import LABS, lab_named
from lca_core.labs.lab import Experiment, Lab, Measured
from lca_core.options import Settings, check_given, parse_spelled, spell_assignments
from lca_core.progress import Progress
from lca_core.wording import quote

_MOST_KEPT = 12


class LabState:
    def __init__(self) -> None:
        self.lab: Lab = lab_named(next(iter(LABS)))
        self.seed = 0
        self.stopped: object = None  # the request that the visitor stopped
        self.link_error: str | None = None
        self._given: dict[str, Settings] = {}  # by lab, as is the next
        self._experiments: dict[str, Experiment] = {}
        self._results: dict[object, Measured] = {}

    @property
    def experiment(self) -> Experiment:
        return self._experiments.get(self.lab.name, self.lab.experiments[0])

    @property
    def given(self) -> Settings:
        return self._given.setdefault(self.lab.name, {})

    @property
    def settings(self) -> Settings:
        return self.lab.settings(self.given)

    @property
    def request(self) -> object:
        used = (self.settings[name] for name in self.experiment.uses)
        return (self.lab.name, self.experiment.name, self.seed, *used)

    @property
    def result(self) -> Measured | None:
        return self._results.get(self.request)

    def open_lab(self, name: str) -> None:
        self.lab = lab_named(name)

    def open_experiment(self, name: str) -> None:
        self._experiments[self.lab.name] = self.lab.experiment(name)

    def measure(self, progress: Progress) -> Measured:
        measured = self.lab.measure(self.experiment, self.given, self.seed, progress)
        self._results = dict([*self._results.items(), (self.request, measured)][-_MOST_KEPT:])
        return measured

    def address(self) -> str:
        fields = {"lab": self.lab.name, "show": self.experiment.name, "seed": self.seed}
        return urlencode(
            fields | ({"set": spell_assignments(self.given)} if self.given else {}), safe="=,"
        )

    def follow(self, address: dict[str, str]) -> None:
        try:
            if "lab" in address:
                self._follow(address)
        except InputError as error:
            self.link_error = f"This link is damaged. {error}"

    def _follow(self, address: dict[str, str]) -> None:
        self.open_lab(address["lab"])
        shown = address.get("show", self.experiment.name)
        if all(experiment.name != shown for experiment in self.lab.experiments):
            raise InputError(f"The lab {self.lab.name} has no chart {quote(shown)}.")
        self.open_experiment(shown)
        given = parse_spelled(address.get("set", ""))
        self._given[self.lab.name] = check_given(
            self.lab.options, given, f"the lab {self.lab.name}"
        )
        self.seed = int(SEED.check(address.get("seed", 0)))
