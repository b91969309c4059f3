"""Choosing a preset or a generator."""

from functools import partial

import streamlit as st

from lca_core.explorer.menus import YOURS, Choice, Menus
from lca_core.explorer.requests import Open, Request, Respell
from lca_core.instances.base import KIND_NAMES
from lca_core.instances.generators import GENERATORS, SHAPING, parse, spell
from lca_core.scenes.presets import REAL
from pages.controls.state import state, visit
from pages.controls.widgets import choice, option_input, show_error
from pages.controls.workarounds import as_text, bound, close_menu, menu_key

_KINDS = tuple(KIND_NAMES)  # a generator of one kind serves the later ones too


def instance_menu(offers: Menus) -> None:
    groups: dict[str, list[Choice]] = {}
    for each in offers.instances:
        groups.setdefault(each.group, []).append(each)
    with st.popover(as_text(offers.instance), key=menu_key("instance")):
        menu = st.container(key="wide-menu-instance")
        for group in filter(groups.__contains__, (YOURS, REAL)):
            with menu.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
                _buttons(group, groups.pop(group))
        ready, own = menu.columns([2, 3], gap="medium")
        with ready.container(gap="xsmall"):
            for group, choices in groups.items():
                _buttons(group, choices)
        with own:
            _generator_form(offers)
            show_error("instance")


def _buttons(group: str, choices: list[Choice]) -> None:
    st.markdown(f"**{group}**", width="content")
    for each in choices:
        st.button(
            as_text(each.label),
            key=f"choose {each.request}",  # a file may bear the name of a preset
            on_click=_choose,
            args=(each.request,),
            width="content" if group == YOURS else "stretch",
            type="primary" if each.is_chosen else "secondary",
        )


def _choose(request: Request) -> None:
    _send(request)
    close_menu("instance")


def _send(request: Request) -> None:
    visit().handle(request, "instance")


def _generator_form(offers: Menus) -> None:
    instance = state().oracle.instance
    titles = {
        name: generator.title
        for name, generator in GENERATORS.items()
        if _KINDS.index(generator.kind) <= _KINDS.index(instance.kind)
    }
    if not offers.source:
        choice("generator", "Or generate one", {"": "Choose…", **titles}, "", _switch)
        return
    generator, values = parse(instance.recipe or offers.source)
    choice("generator", "Or generate one", titles, generator.name, _switch)
    if sizes := {size.label: size.request for size in offers.sizes}:
        chosen = next(size.label for size in offers.sizes if size.is_chosen)
        tie = bound("size", chosen, lambda label: _send(sizes[label]))
        st.select_slider("About this many vertices", list(sizes), chosen, **tie)
    columns = st.columns(2)
    for place, option in enumerate((*generator.options, *(o for o in SHAPING if o.name in values))):
        with columns[place % 2]:
            on_change = partial(_adjust, generator.name, values)
            option_input(generator.name, option, option.check(values[option.name]), on_change)


def _switch(generator: str) -> None:
    _send(Open(generator))


def _adjust(name: str, values: dict[str, str], option: str, value: object) -> None:
    _send(Respell(spell(name, {**values, option: value})))
