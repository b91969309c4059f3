"""Where one visitor is in the labs. The address holds it too, so a reload or a link restores it."""

from dataclasses import replace
from urllib.parse import urlencode

from lca_core.engine.oracle import SEED
from lca_core.engine.registry import plugins
from lca_core.errors import InputError
from lca_core.explorer.addresses import link_of
from lca_core.explorer.state import State
from lca_core.labs.lab import LABS, Experiment, Lab, Measured, OwnGraph, lab_named
from lca_core.labs.shattering.field import PROBLEM
from lca_core.options import Option, Settings, check_given, parse_spelled, spell_assignments
from lca_core.progress import Progress
from lca_core.wording import quote

FIELD = "field"  # shown in the place of a chart
_MOST_KEPT = 12
_AT = Option("at", "The field's slider")


class LabState:
    def __init__(self) -> None:
        self.lab: Lab = lab_named(next(iter(LABS)))
        self.seed = 0
        self.stopped: object = None  # the request that the visitor stopped
        self.own: OwnGraph | None = None  # for the race
        self.link_error: str | None = None
        self.field_problem = str(PROBLEM.default)
        self.field_start: int | None = None  # its slider moves in the browser alone
        self._given: dict[str, Settings] = {}  # by lab, as is the next
        self._shown: dict[str, str] = {}
        self._results: dict[object, Measured] = {}

    @property
    def tabs(self) -> dict[str, str]:
        """The title of each thing that the lab can show."""
        charts = {experiment.name: experiment.title for experiment in self.lab.experiments}
        return ({FIELD: "The whole torus"} if self.lab.has_field else {}) | charts

    @property
    def shown(self) -> str:
        return self._shown.get(self.lab.name, next(iter(self.tabs)))

    @property
    def experiment(self) -> Experiment:
        """Unless the field is shown."""
        return self.lab.experiment(self.shown)

    @property
    def given(self) -> Settings:
        return self._given.setdefault(self.lab.name, {})

    @property
    def settings(self) -> Settings:
        return self.lab.settings(self.given)

    @property
    def request(self) -> object:
        used = (self.settings[name] for name in self.experiment.uses)
        code = (plugin.name + plugin.origin.revision for plugin in plugins().values())
        is_own = self.own and "graph" in self.experiment.uses
        graph = self.own.instance.fingerprint if self.own and is_own else None
        return (self.lab.name, self.experiment.name, self.seed, *used, *code, graph)

    @property
    def result(self) -> Measured | None:
        return self._results.get(self.request)

    def take_graph_of(self, visit: State) -> None:
        self.own = None
        if (
            "graph" in {option.name for option in self.lab.options}
            and visit.oracle.instance.kind == "graph"
        ):
            bare = replace(visit.setup, parameters={}, conversion={}, alterations={})
            self.own = OwnGraph(visit.oracle.instance, link_of(bare, None, None))

    def open_lab(self, name: str) -> None:
        self.lab = lab_named(name)

    def show(self, name: str) -> None:
        if name not in self.tabs:
            raise InputError(f"The lab {self.lab.name} has no chart {quote(name)}.")
        self._shown[self.lab.name] = name

    def choose_field_problem(self, name: str) -> None:
        self.field_problem, self.field_start = str(PROBLEM.check(name)), None

    def measure(self, progress: Progress) -> Measured:
        measured = self.lab.measure(self.experiment, self.given, self.seed, progress, self.own)
        self._results = dict([*self._results.items(), (self.request, measured)][-_MOST_KEPT:])
        return measured

    def address(self) -> str:
        fields = {"lab": self.lab.name, "show": self.shown, "seed": self.seed}
        if self.shown == FIELD:
            fields["of"] = self.field_problem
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
        # Settings belong to charts, so a link that has some and names no chart means one.
        is_of_chart = self.shown == FIELD and "set" in address
        self.show(address.get("show", self.lab.experiments[0].name if is_of_chart else self.shown))
        if self.shown == FIELD:
            self.choose_field_problem(address.get("of", self.field_problem))
            self.field_start = int(_AT.check(address["at"])) if "at" in address else None
        given = parse_spelled(address.get("set", ""))
        self._given[self.lab.name] = check_given(
            self.lab.options, given, f"the lab {self.lab.name}"
        )
        self.seed = int(SEED.check(address.get("seed", 0)))
