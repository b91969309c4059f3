"""The side panel of the whole picture."""

from functools import partial

import streamlit as st

from lca_core.engine.cap import HOW_TO_LIFT
from lca_core.engine.oracle import Oracle
from lca_core.explorer.requests import ShowView
from lca_core.runs.spreadsheet import as_csv, result_rows
from lca_core.runs.whole import WholeRun, ask_again
from lca_core.views.catalog import AFTER_PHASE_1, ESTIMATE, GLOBAL_RUN, PROBES
from lca_core.wording import count, listing
from pages.controls.frame import show_notice
from pages.controls.state import screen, state, visit
from pages.controls.toolbar.parameter_menu import set_parameter
from pages.controls.widgets import option_input, progress_bar, tabs
from pages.controls.workarounds import ASSETS, bound

WORKERS = 2


def show_whole_panel() -> None:
    current = state()
    st.html(ASSETS / "whole-views.css")
    if len(current.views) > 1:
        tabs("view", "View", {view: view for view in current.views}, current.view, _show)
    if current.view == ESTIMATE:
        with progress_bar("Asking at random", on_stop=partial(_show, None)) as progress:
            screen().estimate(progress)
        return
    if current.view == GLOBAL_RUN:
        _whole_run()
        return
    _dial(current.oracle)
    with st.container(key="whole-content", height="stretch"):
        run = _whole_run()
        if not run.results:
            return
        _content(run, current.view)
    _actions(run)


def _show(view: str | None) -> None:
    visit().handle(ShowView(view))


def _whole_run() -> WholeRun:
    doing = f"Asking each {state().oracle.problem.asked}"
    with progress_bar(doing, on_stop=partial(_show, None)) as progress:
        return screen().whole(progress)


def _dial(oracle: Oracle) -> None:
    """The one parameter that decides how much Phase 1 leaves."""
    if not oracle.problem.headline:
        return
    option = next(o for o in oracle.problem.options if o.name == oracle.problem.headline[0])
    value = oracle.settings[option.name]
    if option.choices:
        option_input("dial", option, value, set_parameter)
        return
    stops = sorted({*oracle.problem.tuning.stops(oracle.instance), value})
    if len(stops) > 1:
        tie = bound(f"dial-{option.name}", value, lambda new: set_parameter(option.name, new))
        st.select_slider(option.label, stops, value, help=option.help, **tie)


def _content(run: WholeRun, view: str) -> None:
    from lca_core.views import charts  # plotly is slow to import

    if view not in (AFTER_PHASE_1, PROBES):
        rows = result_rows(run.oracle, run.results)
        shown = [column for column in rows[0] if column != "failure" or run.failures]
        shown.sort(key=lambda column: column != "name")
        st.dataframe(
            rows,
            height="stretch",
            column_order=shown,
            hide_index=True,
            column_config={"vertex": run.oracle.problem.asked},
        )
    else:
        figure = charts.entry_counts(run) if view == PROBES else charts.component_sizes(run)
        st.plotly_chart(figure, height="stretch", config={"displayModeBar": False})


def _actions(run: WholeRun) -> None:
    n, asked = run.oracle.askable, count(len(run.results), run.oracle.problem.asked)
    if run.is_capped:
        stop = f"The app stopped at its cap on work, after {asked} of {n:,}."
        show_notice(f"{stop} {HOW_TO_LIFT}", "info")
    elif not run.is_complete:
        show_notice(f"Only the {asked} drawn were asked, of {n:,}.", "info")
    outcome = st.container(key="whole-outcome").empty()
    with st.container(horizontal=True, gap="xsmall"):
        is_shuffled = st.button("Shuffle and ask again", width="stretch")
        table = as_csv(result_rows(run.oracle, run.results))
        name = f"{run.oracle.problem.name}-seed-{run.oracle.seed.number}.csv"
        st.download_button(
            "Download the table", table, name, "text/csv", on_click="ignore", width="stretch"
        )
    with outcome:
        if is_shuffled:
            _shuffle(run)
        else:
            st.caption("Does the order of the queries matter? Ask them all again to see.")


def _shuffle(run: WholeRun) -> None:
    with progress_bar("Asking again", on_stop=lambda: None) as progress:
        rerun = ask_again(run, WORKERS, progress)
    name = run.oracle.name_of
    cut = partial(run.oracle.problem.asks.name_of, run.oracle.instance, most=12)
    order = ", ".join(map(cut, rerun.order[:4]))
    how = f"Asked by {WORKERS} processes in a new order ({order}, …)"
    if rerun.differing:
        show_notice(f"{how}: {listing(map(name, rerun.differing), 4)} answered differently.")
    else:
        show_notice(f"{how}: {count(len(rerun.order), 'answer')}, all the same as before.", "info")
