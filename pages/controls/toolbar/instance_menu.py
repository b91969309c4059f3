"""Choosing a preset or a generator."""

from functools import partial

import streamlit as st

from lca_core.explorer.setup import Upload
from lca_core.instances.base import KIND_NAMES
from lca_core.instances.generators import (
    EXPONENTS,
    GENERATORS,
    SHAPING,
    is_computed,
    nearest_exponent,
    parse,
    resized,
    spell,
)
from lca_core.scenes.presets import REAL, REAL_GRAPHS, Preset
from lca_core.wording import shorten_name, superscript
from pages.controls.state import visit
from pages.controls.widgets import choice, option_input, show_error
from pages.controls.workarounds import as_text, bound, close_menu, menu_key

_KINDS = tuple(KIND_NAMES)  # a generator of one kind serves the later ones too


def instance_menu() -> None:
    setup, current = visit().setup, visit().preset
    presets = [preset for preset in visit().presets if preset.group != REAL]
    if isinstance(setup.source, Upload):
        is_file = setup.source.noun == "file"
        label = (
            as_text(shorten_name(setup.source.name, 20)) if is_file else f"Your {setup.source.noun}"
        )
    else:
        label = current.title if current else parse(setup.source)[0].title

    with st.popover(label, key=menu_key("instance")):
        menu = st.container(key="wide-menu-instance")
        with menu.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            st.markdown(f"**{REAL}**", width="content")
            for preset in REAL_GRAPHS:
                _preset_button(preset, current)
        ready, own = menu.columns([2, 3], gap="medium")
        with ready.container(gap="xsmall"):
            for group in dict.fromkeys(preset.group for preset in presets):
                st.markdown(f"**{group}**")
                for preset in (preset for preset in presets if preset.group == group):
                    _preset_button(preset, current)
        with own:
            _generator_form()
            for noun, upload in visit().own.items():
                if upload is not setup.source:
                    st.button(f"Back to your {noun}", on_click=_switch, args=(upload,))


def _preset_button(preset: Preset, current: Preset | None) -> None:
    st.button(
        preset.title,
        on_click=_choose,
        args=(preset,),
        width="stretch",
        type="primary" if preset is current else "secondary",
    )


def _choose(preset: Preset) -> None:
    visit().show_preset("instance", preset)
    close_menu("instance")


def _generator_form() -> None:
    setup, instance = visit().setup, visit().oracle.instance
    titles = {
        name: generator.title
        for name, generator in GENERATORS.items()
        if _KINDS.index(generator.kind) <= _KINDS.index(instance.kind)
    }
    if isinstance(setup.source, Upload):
        choice("generator", "Or generate one", {"": "Choose…", **titles}, "", _switch)
        show_error("instance")
        return
    generator, values = parse(instance.recipe or setup.source)
    choice("generator", "Or generate one", titles, generator.name, _switch)
    options = [*generator.options, *(o for o in SHAPING if o.name in values)]
    if is_computed(instance):
        exponent = nearest_exponent(instance)
        tie = bound("size", exponent, lambda new: _respell(resized(instance, new)))
        st.select_slider("About this many vertices", EXPONENTS, exponent, _power_of_ten, **tie)
    columns = st.columns(2)
    for place, option in enumerate(options):
        with columns[place % 2]:
            on_change = partial(_adjust, generator.name, values)
            option_input(generator.name, option, option.check(values[option.name]), on_change)
    show_error("instance")


def _switch(source: str | Upload) -> None:
    visit().open("instance", source)


def _power_of_ten(exponent: int) -> str:
    return f"10{superscript(exponent)}"


def _adjust(name: str, values: dict[str, str], option: str, value: object) -> None:
    _respell(spell(name, {**values, option: value}))


def _respell(spelling: str) -> None:
    visit().respell("instance", spelling)
