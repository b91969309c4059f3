"""Where one visitor is in the labs. The address holds it too, so a reload or a link restores it."""

from pathlib import Path
from urllib.parse import urlencode

from lca_core.engine.oracle import SEED
from lca_core.engine.plugins.loading import edited_file, load_again
from lca_core.engine.registry import plugins
from lca_core.errors import InputError
from lca_core.explorer.addresses import link_of, setup_of
from lca_core.explorer.requests import Show
from lca_core.explorer.setup import COUNTEREXAMPLE, Setup, Upload
from lca_core.explorer.state import Source, State
from lca_core.instances.base import Instance
from lca_core.labs.cost.race import YOURS
from lca_core.labs.lab import LABS, Experiment, Lab, Measured, OwnGraph, Row, lab_named
from lca_core.labs.shattering.field import PROBLEM
from lca_core.links import Link
from lca_core.options import Option, Settings, check_given, parse_spelled, spell_assignments
from lca_core.progress import Progress
from lca_core.wording import printable, quote, shorten_name

FIELD = "field"  # shown in the place of a chart
_MOST_KEPT = 12
_AT = Option("at", "The field's slider")


class LabState:
    def __init__(self) -> None:
        self.lab: Lab = lab_named(next(iter(LABS)))
        self.seed = 0
        self.own: OwnGraph | None = None  # for the race
        self.link_error: str | None = None
        self.field_problem = str(PROBLEM.default)
        self.field_start: int | None = None  # its slider moves in the browser alone
        self._given: dict[str, Settings] = {}  # by lab, as is the next
        self._shown: dict[str, str] = {}
        self._results: dict[object, Measured] = {}
        self._stopped: set[object] = set()
        self._yours: tuple[Source, Instance] | None = None
        self._opened: Source | None = None  # by a click in a lab, so not the visitor's choice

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
        """All that the result depends on."""
        loaded = plugins().values() if self.experiment.runs_plugins else ()
        code = (plugin.name + plugin.origin.revision for plugin in loaded)
        own = self.own if self._is_on_own_graph else None
        graph = (own.instance.fingerprint, own.name, own.link.file) if own else None
        return (self.experiment.name, self.seed, self._load(self.experiment), *code, graph)

    @property
    def result(self) -> Measured | None:
        return self._results.get(self.request)

    def table(self, measured: Measured) -> list[Row]:
        """The rows, each followed by what they were measured with."""
        about: Row = {"lab": self.lab.name, "chart": self.shown, "instance": measured.instance}
        about |= {name: self.settings[name] for name in self.experiment.uses}
        taken = measured.rows[0]
        named = {"set_" * (name in taken) + name: x for name, x in about.items()}
        return [row | named | {"lab_seed": self.seed} for row in measured.rows]

    @property
    def is_stopped(self) -> bool:
        return self._load(self.experiment) in self._stopped

    def stop(self, experiment: Experiment) -> None:
        """No chart with these very settings runs, until the visitor asks for that."""
        self._stopped.add(self._load(experiment))

    def resume(self) -> None:
        self._stopped.discard(self._load(self.experiment))

    def _load(self, experiment: Experiment) -> object:
        return (self.lab.name, *((name, self.settings[name]) for name in experiment.uses))

    @property
    def edited_files(self) -> list[Path]:
        """The files of the racers whose code has changed since it was loaded."""
        return list(self._edited().values())

    def load_new_code(self) -> None:
        """If an edited file does not load, this raises, so that no one races with old code."""
        for name in self._edited():
            load_again(name)

    def _edited(self) -> dict[str, Path]:
        loaded = plugins().values() if self.experiment.runs_plugins else ()
        return {p.name: file for p in loaded if p.kind == "graph" and (file := edited_file(p))}

    @property
    def _is_on_own_graph(self) -> bool:
        if self.shown == FIELD or "graph" not in self.experiment.uses:
            return False
        return bool(self.settings["graph"] == YOURS)

    def take_graph_of(self, visit: State) -> None:
        """Take the visitor's own graph: the open one, or else the latest.

        For a visitor who has none, it is the generated graph that they last chose in Explore.
        """
        source = visit.setup.source
        uploads = (
            own
            for own in (source, *visit.own_instances)
            if isinstance(own, Upload) and own.name != COUNTEREXAMPLE
            if own.instance.kind == "graph" and own.instance.n
        )
        if upload := next(uploads, None):
            self._yours = upload, upload.instance
        elif source != self._opened:
            instance = visit.oracle.instance
            self._yours = (source, instance) if instance.kind == "graph" else None
        self.own = None
        if self._is_on_own_graph and self._yours:
            source, instance = self._yours
            name = printable(shorten_name(source if isinstance(source, str) else source.name, 40))
            self.own = OwnGraph(instance, link_of(Setup("", source, 0), None, None), name)

    def opening(self, link: Link) -> Show:
        """The request that shows a point's query. The visitor's file stays the one that it is."""
        own = self._yours[0] if self._yours else None
        setup = setup_of(link, own if isinstance(own, Upload) and own.is_named_by(link) else None)
        self._opened = setup.source
        return Show(setup, link.vertex, link.step)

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
        if stopped := [e.name for e in self.lab.experiments if self._load(e) in self._stopped]:
            fields["stopped"] = ",".join(stopped)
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
        for experiment in self.lab.experiments:
            if experiment.name in address.get("stopped", "").split(","):
                self.stop(experiment)
