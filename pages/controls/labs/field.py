"""The field of survivors. Its slider needs no server, and a click on it opens a query."""

from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from lca_core.errors import InputError
from lca_core.explorer.lab_state import LabState
from lca_core.labs.shattering.field import field_of, query_in_field
from pages.controls.frame import show_notice
from pages.controls.labs.result import open_in_explorer
from pages.controls.labs.sliders import offer_seed
from pages.controls.player import embed, load_player

_CLICK = "field click"


def show_field(state: LabState, actions: DeltaGenerator) -> None:
    with actions:
        offer_seed(state)
        if click := st.session_state.pop(_CLICK, None):
            try:
                link = query_in_field(
                    click["problem"], int(click["seed"]), click["value"], click["node"]
                )
                state.field_start = int(click["value"])
                open_in_explorer(link)
            except InputError as error:
                show_notice(str(error))
    load_player()
    field = field_of(state.field_problem, state.seed, state.field_start)
    data = {"field": field, "address": state.address()}
    embed("lab-field", data, partial(st.session_state.__setitem__, _CLICK))
