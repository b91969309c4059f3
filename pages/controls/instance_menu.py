"""Choosing a preset or a generator."""

from functools import partial

import streamlit as st

from lca_core.analysis.presets import PRESETS, Preset
from lca_core.instances import conversions
from lca_core.instances.generators import GENERATORS, parse, spell
from pages.controls.session import Setup, Upload, session
from pages.controls.widgets import choice, option_input, show_error


def instance_menu() -> None:
    setup = session().setup
    presets = PRESETS[setup.problem]
    same_source = [preset for preset in presets if preset.source == setup.source]
    current = next((p for p in same_source if p.parameters == setup.parameters), None)
    if isinstance(setup.source, Upload):
        label = "Your file"
    else:
        label = (current or same_source[0]).title if same_source else parse(setup.source)[0].title

    with st.popover(label, key="instance", on_change="rerun"):
        ready, own = st.container(key="wide-menu-instance").columns([2, 3], gap="medium")
        with ready.container(gap="xsmall"):
            for group in dict.fromkeys(preset.group for preset in presets):
                st.markdown(f"**{group}**")
                for preset in (preset for preset in presets if preset.group == group):
                    st.button(
                        preset.title,
                        on_click=_choose,
                        args=(preset,),
                        width="stretch",
                        type="primary" if preset is current else "secondary",
                    )
        with own:
            _generator_form()
            if session().upload and not isinstance(setup.source, Upload):
                st.button("Back to your file", on_click=_switch, args=(session().upload,))


def _choose(preset: Preset) -> None:
    session().change("instance", **vars(Setup.of(session().setup.problem, preset)))
    st.session_state["instance"] = False


def _generator_form() -> None:
    setup, instance = session().setup, session().oracle.instance
    titles = {name: generator.title for name, generator in GENERATORS.items()}
    if isinstance(setup.source, Upload):
        choice("generator", "Or generate one", {"": "Choose…", **titles}, "", _switch)
        show_error("instance")
        return
    generator, values = parse(instance.recipe or setup.source)
    choice("generator", "Or generate one", titles, generator.name, _switch)
    options = [*generator.options, *(o for o in conversions.OPTIONS if o.name in values)]
    columns = st.columns(2)
    for place, option in enumerate(options):
        with columns[place % 2]:
            on_change = partial(_adjust, generator.name, values)
            option_input(generator.name, option, option.check(values[option.name]), on_change)
    show_error("instance")


def _switch(source: str | Upload) -> None:
    session().change("instance", source=source, parameters={}, conversion={})


def _adjust(name: str, values: dict[str, str], option: str, value: object) -> None:
    headline = session().oracle.problem.headline
    kept = session().setup.parameters.items()
    # The headline parameters depend on k and d, so they return to their defaults.
    parameters = {parameter: value for parameter, value in kept if parameter not in headline}
    session().change(
        "instance", source=spell(name, {**values, option: value}), parameters=parameters
    )
