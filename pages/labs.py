"""The labs: sliders on the left, and one measurement over its theory on the right."""

import streamlit as st

from pages.controls.frame import set_up_frame
from pages.controls.lab_bench import bench
from pages.controls.lab_controls import choose_experiment, choose_lab, show_sliders
from pages.controls.lab_result import show_result

set_up_frame()
choose_lab(bench())
with st.container(key="lab", horizontal=True, gap="xsmall"):
    with st.container(key="lab-controls"):
        show_sliders(bench())
        actions = st.container()
    with st.container(key="lab-result", gap="xsmall"):
        choose_experiment(bench())
        show_result(bench(), actions)
