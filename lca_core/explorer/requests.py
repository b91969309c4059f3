"""All that a host can ask of a visit. `Visit.handle` carries each of these out.

From a browser, a request comes as JSON with the same fields, such as {"vertex": "47"}. The name of
its first field says which request it is.
"""

from typing import Any

import msgspec

from lca_core.explorer.setup import Setup, Upload
from lca_core.scenes.drawing import Json


class Request(msgspec.Struct, frozen=True): ...


# From the player


class Ask(Request, frozen=True):
    """A click on a vertex, or its name typed in. In the global run, it marks that vertex."""

    vertex: str
    hold: bool = False  # the query on screen stays, to be set beside the new one


class Hold(Request, frozen=True):
    hold: bool


class Pan(Request, frozen=True):
    """The view of an endless lattice has moved, and this vertex is now in its middle."""

    center: str


class Alter(Request, frozen=True):
    """Sets one coin or rank by hand, given as its vertex, draw and value. None undoes them all."""

    alter: Json | None


class Next(Request, frozen=True):
    """A clicker goes on to the next example or view, or with -1 back to the view before."""

    next: int = 1


class Advise(Request, frozen=True):
    """Seeks a remedy for the FAIL on screen. That takes time, so the film comes first."""

    advise: bool = True


class Accept(Request, frozen=True):
    """Presses a button of the remark on screen, which is named by its label."""

    offer: str


class FinishDrawing(Request, frozen=True):
    sketch: Any  # None cancels the drawing


# From the menus and the address


class Follow(Request, frozen=True):
    address: str  # the part of a link after its "?"


class ChooseProblem(Request, frozen=True):
    problem: str


class ChoosePreset(Request, frozen=True):
    preset: int  # a place in `State.presets`


class ChooseOwn(Request, frozen=True):
    own: int  # a place in `State.own_instances`


class Respell(Request, frozen=True):
    """Changes the options of a generator, and keeps the parameters that still fit."""

    source: str


class Resize(Request, frozen=True):
    size: int  # the instance gets about 10 to this power vertices


class SetSeed(Request, frozen=True):
    seed: int | str  # a browser sends text, since its numbers are too coarse


class SetParameter(Request, frozen=True):
    option: str
    value: Any


class SetParameters(Request, frozen=True):
    parameters: Json  # those that are left out get their defaults


class ShowExample(Request, frozen=True):
    example: str  # a label of the Show me menu


class ShowView(Request, frozen=True):
    view: str | None  # of the whole picture; None returns to the single query


# From a host's own code. No browser can send these.


class Open(Request, frozen=True):
    source: str | Upload  # a generator's spelling, or an instance that was read


class Convert(Request, frozen=True):
    conversion: Json  # how a graph becomes the hypergraph that the problem needs


class Show(Request, frozen=True):
    setup: Setup
    vertex: str | None = None
    step: int | None = None


class StartDrawing(Request, frozen=True):
    start: Json


class Remember(Request, frozen=True):
    """Adds an instance to the visitor's own, without opening it."""

    upload: Upload


class UseNewCode(Request, frozen=True):
    """The plug-in on screen has been loaded again."""


class Stop(Request, frozen=True):
    """Drops whatever would start the same long work again."""


class Refuse(Request, frozen=True):
    """The host could not make a request of what it was given, such as an unreadable file."""

    reason: str


_FROM_A_BROWSER: tuple[type[Request], ...] = (
    *(Ask, Hold, Pan, Alter, Next, Advise, Accept, FinishDrawing),
    *(Follow, ChooseProblem, ChoosePreset, ChooseOwn, Respell, Resize, SetSeed),
    *(SetParameter, SetParameters, ShowExample, ShowView),
)


def parsed(sent: Json) -> Request | None:
    """None for a message that changes nothing, such as one that asks for a download."""
    kind = next((own for own in _FROM_A_BROWSER if own.__struct_fields__[0] in sent), None)
    try:
        return msgspec.convert(sent, kind) if kind else None
    except msgspec.ValidationError as error:
        return Refuse(f"The page sent a request that cannot be read: {error}.")
