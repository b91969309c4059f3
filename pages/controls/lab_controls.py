"""Choosing a lab, one of its charts, and the settings."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from lca_core.analysis.labs.table import LABS
from lca_core.options import Option, Picks
from lca_core.wording import short_number
from pages.controls.frame import keep_address, show_notice
from pages.controls.lab_bench import Bench
from pages.controls.widgets import bound, choice_title, tabs


def choose_lab(bench: Bench) -> None:
    tabs("lab", "Lab", LABS, bench.lab.name, bench.open_lab)
    if bench.link_error:
        show_notice(bench.link_error)
        bench.link_error = None
    keep_address(bench.address())


def choose_experiment(bench: Bench) -> None:
    titles = {experiment.name: experiment.title for experiment in bench.lab.experiments}
    tabs(f"chart-{bench.lab.name}", "Chart", titles, bench.experiment.name, bench.open_experiment)


def show_sliders(bench: Bench) -> None:
    st.subheader(bench.lab.question, anchor=False)
    for option in bench.lab.options:
        if option.name in bench.experiment.uses:
            _control(bench, option, partial(bench.given.__setitem__, option.name))


def _control(bench: Bench, option: Option, on_change: Callable[[Any], None]) -> None:
    name, value = f"{bench.lab.name}-{option.name}", bench.settings[option.name]
    explanation = option.help or None
    if isinstance(option, Picks):
        picks = [int(pick) for pick in value.split(",")]
        tie = bound(name, picks, partial(_pick, option, on_change))
        choices = sorted({*bench.lab.stops[option.name], *picks})
        st.pills(
            option.label, choices, default=picks, selection_mode="multi", help=explanation, **tie
        )
    elif option.choices:
        tie = bound(name, value, on_change)
        st.radio(
            option.label,
            option.choices,
            option.choices.index(value),
            choice_title,
            help=explanation,
            **tie,
        )
    else:
        stops, tie = sorted({*bench.lab.stops[option.name], value}), bound(name, value, on_change)
        st.select_slider(option.label, stops, value, short_number, help=explanation, **tie)


def _pick(option: Picks, on_change: Callable[[str], None], picks: list[int]) -> None:
    if 1 <= len(picks) <= option.most_picks:
        on_change(option.check(picks))
    else:
        st.toast(f"Pick 1 to {option.most_picks}.")
