"""The decorator that makes a function an algorithm."""

import inspect
import re
import textwrap
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from lca_core.engine import registry
from lca_core.engine.asks import ASKS
from lca_core.engine.plugins.code import Code
from lca_core.engine.plugins.probes import Probes
from lca_core.engine.plugins.problem import running
from lca_core.engine.plugins.query import Query
from lca_core.engine.problem import COMMON_OPTIONS, Origin, Problem, Tuning, names_a_partner
from lca_core.errors import InputError
from lca_core.instances import conversions
from lca_core.instances.base import KIND_NAMES
from lca_core.options import Option
from lca_core.traces.events import Listing, Pseudocode, State
from lca_core.wording import listing, printable, quote

_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_-]{0,39}")
_RESERVED = [option.name for option in (*COMMON_OPTIONS, *conversions.OPTIONS)]

_Algorithm = TypeVar("_Algorithm", bound=Callable[[Query, Any], State])
Rule = Callable[[Probes, Any, Callable[[Any], Any]], str | None]


def algorithm(
    name: str,
    *,
    kind: str = "graph",
    asks: str = "vertex",
    title: str | None = None,
    check: Rule | None = None,
    parameters: Mapping[str, int] | None = None,
    pseudocode: str | Sequence[str] | None = None,
) -> Callable[[_Algorithm], _Algorithm]:
    """Register a function `(query, vertex) -> answer` under `name`, and leave it as it is.

    `kind` is "graph", "hypergraph" or "cnf". `check(probes, vertex, answer)` returns a sentence
    if the answers around the vertex break the problem's rule. `parameters` maps names to integer
    defaults. With `asks="link"`, both functions take a pair of vertices where they took one.
    A name that was registered before is taken over.
    """
    make = plug_in(name, kind, asks, title, check, parameters, pseudocode)

    def register(function: _Algorithm) -> _Algorithm:
        registry.register(make(function))
        return function

    return register


def plug_in(
    name: str,
    kind: str = "graph",
    asks: str = "vertex",
    title: str | None = None,
    check: Rule | None = None,
    parameters: Mapping[str, int] | None = None,
    pseudocode: str | Sequence[str] | None = None,
) -> Callable[[Callable[[Query, Any], State]], Problem]:
    """Like `algorithm`, but it returns the problem and registers nothing."""
    if callable(name):
        raise InputError('An algorithm needs a name, as in @algorithm("mine").')
    _check_name(name, "An algorithm")
    if kind not in KIND_NAMES:
        raise InputError(f"kind must be {listing(KIND_NAMES, last='or')}, not {quote(kind)}.")
    if asks not in ASKS or (asks == "link" and kind != "graph"):
        raise InputError(f'asks must be "vertex", or in a graph "link", and not {quote(asks)}.')
    if check is not None:
        _check_arguments(check, "check", "probes", asks, "answer")
    options = tuple(_option(*pair) for pair in (parameters or {}).items())
    shown = printable(str(title or name))

    def make(function: Callable[[Query, Any], State]) -> Problem:
        _check_arguments(function, "An algorithm", "query", asks)
        paragraphs = (inspect.getdoc(function) or "").split("\n\n")
        problem = Problem(
            name=name,
            title=shown,
            kind=kind,
            asked=asks,
            tuning=Tuning(options=options, headline=tuple(option.name for option in options)),
            pseudocode=_Lines(shown, pseudocode or ()),
            answer=_unbound,
            origin=Origin(about=tuple(" ".join(text.split()) for text in paragraphs if text)),
        )
        if (kind, asks) == ("graph", "vertex"):  # only its answers can show that it is a matching
            problem = replace(problem, fits_a_matching=names_a_partner)
        return running(problem, Code(function, check))

    return make


class _Lines(Pseudocode):
    """A plug-in's pseudocode. Its notes name their lines by number, so two lines may be alike."""

    def __init__(self, title: str, text: str | Sequence[str]) -> None:
        lines = textwrap.dedent(text).strip().splitlines() if isinstance(text, str) else text
        self.listings = (Listing(title, tuple(map(str, lines))),) if lines else ()
        self.line_of = {}


def _check_name(name: object, owner: str) -> None:
    if not isinstance(name, str) or not _NAME.fullmatch(name):
        raise InputError(
            f"{owner} cannot be named {quote(name)}. A name is a letter followed by up to 39 "
            "letters, digits, - and _."
        )


def _check_arguments(function: Any, owner: str, *arguments: str) -> None:
    try:
        inspect.signature(function).bind(*arguments)
    except (TypeError, ValueError):
        raise InputError(f"{owner} must be a function of ({', '.join(arguments)}).") from None


def _option(name: str, default: object) -> Option:
    _check_name(name, "A parameter")
    if name in _RESERVED:
        raise InputError(f"A parameter cannot be named {listing(_RESERVED, last='or')}.")
    if type(default) is not int or not 0 <= default <= Option.most:
        raise InputError(
            f"The default of {name} must be a whole number from 0 up, not {quote(default)}."
        )
    return Option(name, name, default=default, least=0)


def _unbound(query: object, vertex: int) -> State:
    raise AssertionError("`running` gives a plug-in its code")
