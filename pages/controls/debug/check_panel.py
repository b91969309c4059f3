"""The check of the current algorithm, with a violation as two queries side by side."""

from functools import partial

import streamlit as st

from lca_core.engine.alterations import by_index
from lca_core.errors import InputError
from lca_core.explorer.debug_state import STEP, TraceFile
from lca_core.explorer.menus import menus
from lca_core.explorer.pictures import new_key
from lca_core.explorer.requests import Show
from lca_core.explorer.setup import COUNTEREXAMPLE, Setup, Upload
from lca_core.runs.audit.report import Counterexample, Report, Verdict
from lca_core.runs.audit.run import QUICK_EFFORT, audit
from lca_core.scenes.comparison import Side, comparison
from lca_core.scenes.drawing import Json
from lca_core.wording import capitalized, listing, spelled
from pages.controls.frame import show_notice
from pages.controls.player import embed
from pages.controls.state import debug_state, screen, state, visit
from pages.controls.widgets import progress_bar, tabs
from pages.controls.workarounds import as_text

_MEANINGS = {
    "validity": "Do all answers together make a valid solution?",
    "obliviousness": "Is each answer the same, whatever was asked before?",
    "locality": "Do queries stay small as the instance grows?",
}
_MARKS = {"passed": "✓", "violated": "✗", "not checked": "–"}


def show_check() -> None:
    effort = 1 if debug_state().thorough_for == screen().solution else QUICK_EFFORT
    try:
        report = debug_state().remembered(
            "check", (screen().solution, effort), partial(_run, effort)
        )
    except InputError as error:
        show_notice(str(error))
        return
    verdicts = dict(zip(_MEANINGS, report.verdicts, strict=True))
    if report.passed:
        _show_verdicts(verdicts, is_quick=effort < 1)
        return
    broken = {name: verdict for name, verdict in verdicts.items() if verdict.violation}
    name = debug_state().violated if debug_state().violated in broken else next(iter(broken))
    found = broken[name].violation
    assert found
    with st.container(key="check-bar", horizontal=True, vertical_alignment="center", gap="small"):
        if len(broken) > 1:
            with st.container(key="check-properties"):
                titles = {key: f"✗ {capitalized(v.name)}" for key, v in broken.items()}
                tabs(
                    "property",
                    "Violation",
                    titles,
                    name,
                    lambda new: setattr(debug_state(), "violated", new),
                )
        with st.container():
            show_notice(
                f"✗ {capitalized(broken[name].name)}: {found.text} {_coverage()} {_settings(found)}"
            )
        with st.popover("All three"), st.container(key="wide-menu-verdicts"):
            for verdict in verdicts.values():
                st.markdown(f"**{_headline(verdict)}** {as_text(verdict.tried)}")
        if fault := state().oracle.problem.origin.fault:
            st.popover("Reveal the bug").markdown(as_text(fault))
    shown = debug_state().remembered(
        "violation", (screen().solution, effort, name), lambda: _side_by_side(found)
    )
    embed("comparison", {"comparison": shown}, partial(_step_through, found, name))


def _step_through(found: Counterexample, violated: str, request: Json) -> None:
    query, instance = found.queries[request["side"]], found.instances[request["side"]]
    debug_state().mode = STEP
    if violated == "obliviousness" and query.trace:  # running it again would lose its history
        debug_state().opened = TraceFile.read(
            found.captions[request["side"]], query.trace.to_json()
        )
        return
    source = instance.recipe or Upload(COUNTEREXAMPLE, instance)
    alterations = by_index(instance, found.alter)
    setup = Setup(state().setup.problem, source, found.seed, found.parameters, {}, alterations)
    debug_state().step_through(visit(), Show(setup, query.vertex, request["step"]))


def _run(effort: float) -> Report:
    oracle = state().oracle
    # Teaching parameters are chosen to make much survive, so only a plug-in's own are passed on.
    given = (
        {}
        if oracle.problem.origin.is_vetted or oracle.problem.origin.fault
        else state().setup.parameters
    )
    with progress_bar("Searching for a counterexample") as progress:
        name, seed = oracle.problem.name, oracle.seed.number
        return audit(name, oracle.instance, seed, given, progress, effort)


def _coverage() -> str:
    return f"The check covers “{menus(state()).instance}” and instances of its own."


def _headline(verdict: Verdict) -> str:
    return f"{_MARKS[verdict.status]} {capitalized(verdict.name)}: {verdict.status}."


def _show_verdicts(verdicts: dict[str, Verdict], is_quick: bool) -> None:
    for column, (name, verdict) in zip(st.columns(3), verdicts.items(), strict=True):
        with column.container(key=f"verdict-{name}", height="stretch"):
            st.subheader(_headline(verdict).removesuffix("."), anchor=False)
            st.markdown(f"*{_MEANINGS[name]}*")
            st.markdown(as_text(verdict.tried))
    show_notice(
        f"{_coverage()} No counterexample was found, which is evidence and no proof. To see the "
        "check catch something, choose one of the bug hunts in the first menu.",
        "info",
    )
    if is_quick:
        st.button(
            "Search five times as long",
            on_click=lambda: setattr(debug_state(), "thorough_for", screen().solution),
        )


def _settings(found: Counterexample) -> str:
    labels = {option.name: option.label for option in state().oracle.problem.options}
    parameters = (f"{labels.get(name, name)} = {value}" for name, value in found.parameters.items())
    settings = [f"seed {found.seed}", *parameters, *found.by_hand]
    return f"The smallest case found has {listing(settings)}."


def _side_by_side(found: Counterexample) -> Json:
    sides = [
        Side(query.trace, instance, f"{caption}: {spelled(query.answer)}")
        for query, caption, instance in zip(
            found.queries, found.captions, found.instances, strict=True
        )
        if query.trace
    ]
    return comparison(*sides) | {"key": new_key(), "isViolation": True}
