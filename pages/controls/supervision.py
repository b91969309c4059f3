"""All long work checks in here: it is capped, gives way, reports, and can be ended."""

import os
import sys
import threading
import time
from weakref import WeakSet

import streamlit as st
from streamlit.runtime.scriptrunner import StopException, get_script_run_ctx

from lca_core import progress
from lca_core.engine import cap
from lca_core.engine.plugins.interrupting import interrupt, is_in_plugin
from lca_core.explorer.debug_state import STEP
from lca_core.explorer.requests import Refuse, Stop
from pages.controls.state import debug_state, visit
from pages.controls.workarounds import ASSETS, ended_runs, stop_if_superseded

_SECONDS_A_TURN = 0.01
_SECONDS_OF_LIGHT_WORK = 0.1  # on the processor
_MOST_SECONDS_GIVING_WAY = 0.5  # after each turn, so that heavy work is slowed but never starved
_SECONDS_BETWEEN_REPORTS = 1
_SCRIPT_THREAD = "ScriptRunner.scriptThread"
_SECONDS_BETWEEN_ROUNDS = 0.2
_MOST_ROUNDS = 8  # after so many interruptions, a plug-in counts as unstoppable
_UNSTOPPABLE = (
    "The plug-in is still running, and cannot be stopped: it catches every exception, or waits "
    "in a call outside Python. Restarting the server ends it."
)

_heavy: WeakSet[threading.Thread] = WeakSet()
_busy = st.components.v2.component(
    "lca_busy",
    js=(ASSETS / "busy-host.js").read_text("utf-8"),
    css=(ASSETS / "busy.css").read_text("utf-8"),
    isolate_styles=False,
)


class _Request(threading.local):
    """Streamlit gives each request a thread."""

    def __init__(self) -> None:
        self.work = 0
        self.turn_ends = 0.0
        self.report_due = time.monotonic() + _SECONDS_BETWEEN_REPORTS


_request = _Request()


def offer_stop() -> None:
    """Outside any fragment, since only a rerun of the page ends the run before it."""
    _busy(key="busy", on_stop_change=_stop)


def _stop() -> None:
    if visit().handle(Stop()).error:  # otherwise only the search for a remedy was stopped
        debug_state().mode = STEP
    run = get_script_run_ctx()
    for thread in filter(is_in_plugin, ended_runs(run.session_id if run else "")):
        thread.join(2 * _MOST_ROUNDS * _SECONDS_BETWEEN_ROUNDS)
        if is_in_plugin(thread):
            visit().handle(Refuse(_UNSTOPPABLE))
            return


def _end_plugins() -> None:
    """Interrupt each plug-in whose run was ended: by Stop, another click, its tab or SIGTERM."""
    rounds: dict[threading.Thread, int] = {}
    while True:
        time.sleep(_SECONDS_BETWEEN_ROUNDS)
        rounds = {
            thread: rounds.get(thread, 0) + 1 for thread in ended_runs() if is_in_plugin(thread)
        }
        for thread, number in rounds.items():
            _heavy.add(thread)  # so that no one gives way to it
            if number > 1:  # first it has the chance to check in
                interrupt(thread, StopException)
            if number > _MOST_ROUNDS and not threading.main_thread().is_alive():
                print(
                    "A plug-in could not be stopped, and ends with the server.",
                    file=sys.stderr,
                    flush=True,
                )
                os._exit(1)


def _supervise(work: int) -> None:
    _request.work += work
    if time.monotonic() < _request.turn_ends or time.thread_time() < _SECONDS_OF_LIGHT_WORK:
        return
    if not (run := get_script_run_ctx(suppress_warning=True)):
        return
    stop_if_superseded()
    _give_way()
    # What a callback draws would take the place of the page's first elements.
    if run.has_script_started and _request.work and time.monotonic() > _request.report_due:
        _request.report_due = time.monotonic() + _SECONDS_BETWEEN_REPORTS
        # A style sheet is the one element that takes no place, wherever the script happens to be.
        done = f"{_request.work:,} units of work so far"
        st.html(f'<style>.app-busy small::after {{ content: "{done}"; }}</style>')
    _request.turn_ends = time.monotonic() + _SECONDS_A_TURN


def _give_way() -> None:
    """All visitors share one core, so a heavy request sleeps while a light one runs."""
    _heavy.add(threading.current_thread())
    until = time.monotonic() + _MOST_SECONDS_GIVING_WAY
    while time.monotonic() < until and any(
        thread.name == _SCRIPT_THREAD and thread not in _heavy for thread in threading.enumerate()
    ):
        time.sleep(_SECONDS_A_TURN)


def supervise_all_work() -> None:
    progress.supervisor = _supervise
    threading.Thread(target=_end_plugins, daemon=True).start()
    cap.in_force = None if os.environ.get(cap.NO_CAP) else cap.Cap()
