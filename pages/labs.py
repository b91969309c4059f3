"""The labs: the idea and sliders on the left, and one measurement over its theory on the right."""

import streamlit as st

from lca_core.explorer.lab_state import FIELD, LabState
from pages.controls.frame import set_up_frame
from pages.controls.labs.result import show_field, show_result
from pages.controls.labs.sliders import choose_experiment, choose_lab, show_idea, show_sliders
from pages.controls.state import kept, state
from pages.controls.workarounds import address_on_arrival

set_up_frame()
current = kept("lab state", LabState)
current.follow(address_on_arrival())
choose_lab(current)
current.take_graph_of(state())
with st.container(key="lab", horizontal=True, gap="xsmall"):
    with st.container(key="lab-controls", gap="xsmall"):
        show_idea(current)
        show_sliders(current)
        actions = st.container()
    with st.container(key="lab-result", gap="xsmall"):
        choose_experiment(current)
        (show_field if current.shown == FIELD else show_result)(current, actions)
