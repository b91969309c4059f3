"""One visitor's time in the explorer. A host sends it requests, and shows its replies."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar
from urllib.parse import parse_qsl

from lca_core.engine.oracle import SEED
from lca_core.errors import InputError
from lca_core.explorer import requests, sharing
from lca_core.explorer import state as states
from lca_core.explorer.addresses import MissingFileError, setup_of
from lca_core.explorer.examples import next_example, with_example
from lca_core.explorer.landing import landing
from lca_core.explorer.pictures import new_key
from lca_core.explorer.screen import UNMARK, WATCH, Screen
from lca_core.explorer.setup import Setup, Upload
from lca_core.explorer.state import Source, State
from lca_core.instances.generators import resized
from lca_core.instances.search import find_vertex
from lca_core.links import Link
from lca_core.runs.what_if import with_alteration
from lca_core.scenes.drawing import Json
from lca_core.scenes.types import Film, Scene
from lca_core.views.catalog import GLOBAL_RUN

PLAYER = "player"  # the control that shows an error, unless a host names another
_END = -1
_Item = TypeVar("_Item")


@dataclass(frozen=True)
class Outcome:
    error: str = ""  # why the request was refused
    remarks: Sequence[str] = ()  # what is worth saying of one that was carried out


class Visit:
    """Only `handle` changes it. Hosts read its `state`, and the results on its `screen`."""

    def __init__(
        self, checkpoint: Callable[[], None] = lambda: None, given: Sequence[Source] = ()
    ) -> None:
        """A host raises in `checkpoint` if the visitor has moved on. `given` are its instances."""
        self._screen = Screen(State.of(landing()[0], tuple(given)), checkpoint)
        self._errors: dict[str, str] = {}
        self._start: int | None = None  # the step at which the next film waits
        self._waiting = "", 0  # the key of the film that got such a step, and the step
        self._wants_advice = False

    @property
    def state(self) -> State:
        return self._screen.state

    @property
    def screen(self) -> Screen:
        return self._screen

    def error_at(self, control: str) -> str:
        """Why that control's last request was refused. The player's error is told only once."""
        return self._errors.pop(PLAYER, "") if control == PLAYER else self._errors.get(control, "")

    def handle(self, request: requests.Request | None, control: str = PLAYER) -> Outcome:
        """This is quick, as a rule. The query runs when the scene is next asked for."""
        try:
            return Outcome(remarks=self._carry_out(request) or ())
        except InputError as error:
            self._errors = {control: str(error)}
            return Outcome(str(error))

    def scene(self, is_debugging: bool = False, can_debug: bool = False) -> Scene:
        """With `can_debug`, the player has a button that opens the debugger."""
        scene = self._screen.scene(self._start or 0, is_debugging, can_debug, self._wants_advice)
        scene["film"], self._wants_advice = self._started(scene["film"]), False
        if notice := self.error_at(PLAYER):
            # The id makes a repeated notice new data, which the player then shows again.
            scene |= {"notice": notice, "id": new_key()}
        return scene

    def reply(self, scene: Scene, sent: Json | None) -> Json:
        """The scene as the player takes it, with what is owed to the message that led to it."""
        scene = scene | {"sharing": sharing.offers(self._screen)}
        if sent:
            scene["answers"] = sent.get("at")
            if "export" in sent:
                scene["download"] = sharing.download(sent, self._screen.trace, scene, self._screen)
            if sent.get("stage") == scene["stage"]["key"]:  # the player has that already
                return {name: part for name, part in scene.items() if name != "stage"}
        return dict(scene)

    def _carry_out(self, request: requests.Request | None) -> list[str] | None:
        state = self.state
        match request:
            case requests.Ask(vertex) if state.shown_view == GLOBAL_RUN:
                self._mark(find_vertex(state.oracle.instance, vertex))
            case requests.Ask(vertex, holds):
                held = state.vertex if holds and self._screen.trace else state.held
                self._become(states.asking(replace(state, held=held), vertex))
            case requests.Hold(is_on):
                self._become(replace(state, held=state.vertex if is_on else None), _END)
            case requests.Pan(center):
                if (index := state.oracle.instance.names.index_of(center)) is not None:
                    self._screen.pictures.center_on(index)
            case requests.Alter(wish):
                alterations = with_alteration(state.oracle, **wish) if wish else {}
                self._become(states.changed(state, alterations=alterations), _END)
            case requests.Next(direction) if state.shows_whole:
                place = state.views.index(state.view) + direction
                self._become(states.viewing(state, state.views[place % len(state.views)]))
            case requests.Next():
                self._become(next_example(state, self._screen.pictures.stage()))
            case requests.Advise():
                self._wants_advice = True
            case requests.Accept(offer):
                self._become(self._accepting(offer))
            case requests.FinishDrawing(sketch):
                self._become(replace(state, editor=None))
                if sketch is not None:
                    self._become(states.with_drawing(self.state, sketch))
            case requests.Follow(address):
                self._follow_address(address)
            case requests.ChooseProblem(name):
                self._become(states.under_problem(state, name))
            case requests.ChoosePreset(place):
                self._become(states.with_preset(state, _chosen(state.presets, place)))
            case requests.ChooseOwn(place):
                self._become(states.with_own(state, _chosen(state.own_instances, place)))
            case requests.Respell(spelling):
                self._become(states.respelled(state, spelling))
            case requests.Resize(exponent):
                self._become(states.respelled(state, resized(state.oracle.instance, exponent)))
            case requests.SetSeed(seed):
                self._become(states.changed(state, seed=int(SEED.check(seed))))
            case requests.SetParameter(name, value):
                self._become(states.with_parameter(state, name, value))
            case requests.SetParameters(parameters):
                self._become(states.changed(state, parameters=parameters))
            case requests.ShowExample(label):
                new, remarks = with_example(state, label, self._screen.pictures.stage())
                self._become(new)
                return remarks
            case requests.ShowView(view):
                self._screen.follow(states.viewing(state, view))
            case requests.Open(source):
                self._open(source)
            case requests.Convert(conversion):
                setup = state.setup
                self._become(states.taking_up(state, setup.problem, setup.source, conversion))
            case requests.Show(setup, vertex, step):
                self._show(setup, vertex, step)
            case requests.StartDrawing(start):
                self._become(replace(state, editor={"key": new_key()} | start, shows_whole=False))
            case requests.Remember(upload):
                self._become(states.remembering(state, upload))
            case requests.UseNewCode():
                self._become(states.with_new_code(state))
            case requests.Stop() if self._wants_advice and self._screen.trace:
                self._wants_advice = False  # the film is there, and stays
            case requests.Stop():
                self._become(replace(state, vertex=None, shows_whole=False))
                raise InputError("Stopped. Choose a vertex, or other parameters.")
            case requests.Refuse(reason):
                raise InputError(reason)
        return None

    def _become(self, state: State, start: int | None = None) -> None:
        self._screen.follow(state)
        self._errors, self._wants_advice = {}, False
        self._start = self._start if start is None else start

    def _accepting(self, offer: str) -> State:
        state = self.state
        if state.shown_view == GLOBAL_RUN:
            if offer == WATCH and (marked := state.id_of(state.marked)) is not None:
                return states.asking(state, marked)
            return replace(state, marked=None) if offer == UNMARK else state
        suggestion = self._screen.findings.suggestion(self._screen.pictures.result)
        if not (suggestion and offer in suggestion.offers):
            return state
        changes = dict(suggestion.offers[offer])
        vertex = changes.pop("vertex", None if "source" in changes else state.vertex_id)
        new = states.changed(state, **changes) if changes else state
        if new.setup.problem != state.setup.problem:
            new = replace(new, is_problem_chosen=True)
        return new if vertex is None else states.asking(new, vertex)

    def _mark(self, vertex: int) -> None:
        self._become(replace(self.state, marked=vertex))
        pictures = self._screen.pictures
        if vertex not in pictures.stage().window.vertices:
            pictures.center_on(vertex)

    def _open(self, source: Source) -> None:
        link = self.state.awaiting if isinstance(source, Upload) else None
        if link and isinstance(source, Upload) and source.is_like(link.file):
            self._follow(link, source)
            return
        self._become(states.opened(self.state, source))
        if link:
            self._become(replace(self.state, awaiting=None))
            self._errors[PLAYER] = (
                "The link was made from another file, so this one opens on its own."
            )

    def _follow_address(self, address: str) -> None:
        state = self.state
        try:
            link = None if state.editor else Link.read(dict(parse_qsl(address, True)))
        except InputError as error:
            raise self._damaged(str(error)) from None
        if link:
            files = [own for own in state.own_instances if isinstance(own, Upload)]
            # An upload of this visit knows more than its packed copy, such as its other readings.
            named = (own for own in files if own.is_named_by(link))
            alike = (own for own in files if own.is_like(link.file))
            self._follow(link, next(named, None) or next(alike, None))

    def _follow(self, link: Link, upload: Upload | None) -> None:
        try:
            self._show(setup_of(link, upload), link.vertex, link.step)
            oracle = self.state.oracle
            held = None if link.hold is None else oracle.number_of(link.hold)
            self._become(replace(states.viewing(self.state, link.view), held=held))
            if link.mark is not None:
                self._mark(oracle.instance.index_of(link.mark))
        except MissingFileError:
            self._become(replace(self.state, awaiting=link))
            raise
        except InputError as error:
            raise self._damaged(str(error)) from None

    def _show(self, setup: Setup, vertex: str | None, step: int | None) -> None:
        """The instance stays on screen even if it has no such vertex."""
        self._become(states.showing(self.state, setup))
        self._start = step
        if vertex is not None:
            self._become(replace(self.state, vertex=self.state.oracle.number_of(vertex)))

    def _damaged(self, cause: str) -> InputError:
        self._start = None
        return InputError(f"This link is damaged. {cause}")

    def _started(self, film: Film) -> Film:
        """A film keeps its first step, since a host may ask for the same scene more than once."""
        if self._start is not None and not film.get("still"):
            start, self._start, last = self._start, None, len(film["steps"]) - 1
            if start > last:
                error = self._damaged(f"It asks for step {start:,} of {last:,}.")
                self._errors = {PLAYER: str(error)}
            else:
                self._waiting = film["key"], last if start == _END else start
        key, step = self._waiting
        return film | {"start": step} if film["key"] == key else film


def _chosen(items: Sequence[_Item], place: int) -> _Item:
    if place not in range(len(items)):
        raise InputError("That menu has changed. Choose again.")
    return items[place]
