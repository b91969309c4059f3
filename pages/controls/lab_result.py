"""Running a lab's experiment, with a way to stop it, and showing what it found."""

import secrets
from functools import partial
from urllib.parse import parse_qsl

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from lca_core.analysis.labs.lab import Measured
from lca_core.analysis.links import Link
from lca_core.errors import InputError
from lca_core.views.labs.exhibit import exhibit
from lca_core.views.tables import as_csv
from pages.controls.frame import show_notice
from pages.controls.lab_bench import Bench
from pages.controls.progress import progress_bar
from pages.controls.session import session


def show_result(bench: Bench, actions: DeltaGenerator) -> None:
    status = actions.empty()
    if bench.stopped == bench.request:
        show_notice("Stopped. Choose smaller settings, or run it again.", "info")
        status.button("Run again", on_click=setattr, args=(bench, "stopped", None), width="stretch")
        return
    try:
        measured = bench.result or _measure(bench, status)
    except InputError as error:
        show_notice(str(error))
        return
    with status.container(gap="xsmall"):
        _offer(bench, measured)
    shown = exhibit(bench.lab, bench.experiment, measured, bench.settings)
    with st.container(key="lab-formula"):
        st.latex(shown.formula)
    with st.container(key="lab-chart", height="stretch"):
        event = st.plotly_chart(
            shown.figure,
            height="stretch",
            config={"displayModeBar": False},
            on_select="rerun",
            selection_mode="points",
            key=f"chart {bench.request}",
        )
    with st.container(key="lab-notice"):
        show_notice(shown.notice, "info")
    links = {row.get("link") for row in measured.rows} - {None}
    for point in event["selection"]["points"]:
        if (address := (point.get("customdata") or [None])[0]) in links:
            _open_in_explorer(address)


def _measure(bench: Bench, status: DeltaGenerator) -> Measured:
    stop = partial(setattr, bench, "stopped", bench.request)
    with progress_bar("Measuring", status, stop) as progress:
        return bench.measure(progress)


def _offer(bench: Bench, measured: Measured) -> None:
    if not bench.experiment.is_exact:
        st.button(
            f"Seed {bench.seed} ↻",
            help="Measure again with another seed",
            on_click=setattr,
            args=(bench, "seed", secrets.randbelow(10_000)),
            width="stretch",
            key="lab-seed",
        )
    name = f"{bench.lab.name}-{bench.experiment.name}-seed-{bench.seed}.csv"
    table = as_csv(measured.rows)
    st.download_button("Download CSV", table, name, "text/csv", on_click="ignore", width="stretch")


def _open_in_explorer(address: str) -> None:
    if link := Link.read(dict(parse_qsl(address))):
        session().follow(link)
        st.switch_page("pages/explore.py")
