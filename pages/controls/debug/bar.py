"""The row of controls on the Debug page."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from lca_core.engine.registry import title_of
from lca_core.errors import InputError
from lca_core.explorer.addresses import link_of, setup_of
from lca_core.explorer.debug_state import CHECK, COMPARE, STEP, TraceFile
from lca_core.explorer.menus import menus
from lca_core.explorer.requests import Show
from lca_core.links import Link
from lca_core.traces.trace import Trace
from lca_core.wording import shorten
from pages.controls.frame import show_notice
from pages.controls.state import debug_state, state, visit
from pages.controls.toolbar.bar import example_menu, setup_menus, toolbar
from pages.controls.widgets import file_input, tabs
from pages.controls.workarounds import close_menu, keep_address, menu_key


def show_debug_bar() -> None:
    current = debug_state()
    with toolbar() as is_usable:
        if not is_usable:
            return
        offers = menus(state(), with_bug_hunts=True)
        if current.opened:
            _describe(current.opened)
        else:
            setup_menus(offers)
        modes = (STEP, COMPARE) if current.opened else (STEP, COMPARE, CHECK)
        choose = partial(setattr, current, "mode")
        with st.container(key="debug-modes"):
            tabs("mode", "Mode", {mode: mode for mode in modes}, current.mode, choose)
        trace_menu("trace", "Open a trace", _open)
        if not current.opened:
            example_menu(offers)
    if current.mode != STEP and not current.opened:  # otherwise the player keeps the address
        link = link_of(state().setup, state().vertex_id, None)
        keep_address(f"mode={current.mode.lower()}&{link}")
    with st.container(key="debug-error"):
        if current.error:
            show_notice(current.error)
            current.error = None


def trace_menu(name: str, label: str, on_read: Callable[[TraceFile], object]) -> None:
    def read(file_name: str, content: bytes) -> None:
        try:
            on_read(TraceFile.read(file_name, content))
        except InputError as error:
            debug_state().error = str(error)
        close_menu(name)

    with st.popover(label, key=menu_key(name)), st.container(key=f"wide-menu-{name}"):
        how = "A file from `lca-explorer query --trace`, `Trace.save` or the Share menu"
        file_input(name, how, read)


def _open(file: TraceFile) -> None:
    debug_state().opened = file
    debug_state().mode = STEP if debug_state().mode == CHECK else debug_state().mode


def _describe(file: TraceFile) -> None:
    trace = file.trace
    with st.container(key="guarantee"):
        show_notice(
            f"{shorten(file.name, 40)}: {title_of(trace.problem)}, seed {trace.seed}", "info"
        )
    if trace.instance.source:
        hint = "Run the same query here, to ask other vertices or change a coin"
        st.button("Run it here", help=hint, on_click=_run_here, args=(trace,))
    st.button("Close the trace", on_click=setattr, args=(debug_state(), "opened", None))


def _run_here(trace: Trace) -> None:
    link = Link.of(trace)
    try:
        error = visit().handle(Show(setup_of(link), link.vertex), "trace").error
    except InputError as unknown:  # its problem, or one of its parameters
        error = str(unknown)
    if error:
        debug_state().error = f"This cannot run here. {error}"
    else:
        debug_state().opened = None
