"""What a lab shows: a chart with its table, or the field of survivors."""

import re
from functools import partial
from urllib.parse import parse_qsl

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from lca_core.chart import enlarge
from lca_core.engine.registry import plugins
from lca_core.errors import InputError
from lca_core.explorer.lab_state import LabState
from lca_core.labs.exhibit import Exhibit, exhibit
from lca_core.labs.lab import Measured
from lca_core.labs.shattering.field import field_of, query_in_field
from lca_core.links import Link
from lca_core.runs.spreadsheet import as_csv
from lca_core.wording import shorten
from pages.controls.frame import show_notice
from pages.controls.labs.sliders import offer_seed
from pages.controls.player import embed, load_player
from pages.controls.state import visit
from pages.controls.widgets import progress_bar
from pages.controls.workarounds import ASSETS, as_data

_SCALE, _KEY = "chart scale", "lab-screen"
_screen = st.components.v2.component("lca_screen", js=(ASSETS / "screen.js").read_text("utf-8"))
_CLICK = "field click"


def show_result(state: LabState, actions: DeltaGenerator) -> None:
    status = actions.empty()
    try:
        state.load_new_code()
        if state.is_stopped and not state.result:
            show_notice("Stopped. Choose smaller settings, or run it again.", "info")
            status.button("Run again", on_click=state.resume, width="stretch")
            return
        measured = state.result or _measure(state, status)
    except InputError as error:
        show_notice(str(error))
        if state.edited_files:
            status.button("Try again", width="stretch")
        return
    with status.container(horizontal=True, gap="xsmall"):
        _offer(state, measured)
    if state.experiment.runs_plugins and plugins():
        with actions:
            _watch_files(state, state.request)
    shown = exhibit(state.lab, state.experiment, measured, state.settings)
    enlarge(shown.figure, chart_scale())
    with st.container(key="lab-chart", height="stretch"):
        event = st.plotly_chart(
            shown.figure,
            height="stretch",
            config={"displayModeBar": False},
            on_select="rerun",
            selection_mode="points",
            key=f"chart {state.request}",
        )
    with st.container(key="lab-notice"):
        show_notice(shown.notice, "info")
    _show_formula(shown)
    links = {row[name] for row in measured.rows for name in row if name.endswith("link")} - {None}
    for point in event["selection"]["points"]:
        address = (point.get("customdata") or [None])[0]
        if address in links and (link := Link.read(dict(parse_qsl(address)))):
            open_in_explorer(state, link)


@st.fragment(run_every=1.5)
def _watch_files(state: LabState, shown: object) -> None:
    """Another visitor may have loaded the new code already, which changes the request."""
    if (files := state.edited_files) or state.request != shown:
        name = shorten(files[0].name, 30) if files else "A plug-in"
        show_notice(f"{name} has changed since this race.", "info")
        if st.button("Race the new code", type="primary", width="stretch"):
            st.rerun()


def _show_formula(shown: Exhibit) -> None:
    parts = re.split(r"\\q?quad", shown.formula)
    with st.container(key="lab-formula", gap=None):
        st.markdown(" ".join(rf"$\displaystyle {part.strip()}$" for part in parts))
        st.markdown("\n".join(f"- ${name}$ {meaning}" for name, meaning in shown.symbols.items()))


def _measure(state: LabState, status: DeltaGenerator) -> Measured:
    stop = partial(state.stop, state.experiment)
    with progress_bar("Measuring", status, stop) as progress:
        return state.measure(progress)


def _offer(state: LabState, measured: Measured) -> None:
    if not state.experiment.is_exact:
        offer_seed(state)
    name = f"{state.lab.name}-{state.experiment.name}-seed-{state.seed}.csv"
    table = as_csv(state.table(measured))
    st.download_button("Download CSV", table, name, "text/csv", on_click="ignore", width="stretch")


def open_in_explorer(state: LabState, link: Link) -> None:
    visit().handle(state.opening(link))
    st.switch_page("pages/explore.py")


def chart_scale() -> float:
    """Plotly takes sizes only in pixels, so the browser says how much larger its type is."""
    scale: float = st.session_state.get(_SCALE, 1.0)
    _screen(key=_KEY, data=as_data(scale), on_scale_change=_remember)
    return scale


def _remember() -> None:
    scale = st.session_state[_KEY].get("scale")
    if isinstance(scale, int | float) and 0.5 <= scale <= 4:
        st.session_state[_SCALE] = float(scale)


def show_field(state: LabState, actions: DeltaGenerator) -> None:
    """The field's slider needs no server, and a click on the field opens a query."""
    with actions:
        offer_seed(state)
        if click := st.session_state.pop(_CLICK, None):
            try:
                link = query_in_field(
                    click["problem"], int(click["seed"]), click["value"], click["node"]
                )
                state.field_start = int(click["value"])
                open_in_explorer(state, link)
            except InputError as error:
                show_notice(str(error))
    load_player()
    field = field_of(state.field_problem, state.seed, state.field_start)
    data = {"field": field, "address": state.address()}
    embed("lab-field", data, partial(st.session_state.__setitem__, _CLICK))
