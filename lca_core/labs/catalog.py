"""The one table that names the labs. Each is imported when first wanted, as scipy is slow."""

from functools import cache
from importlib import import_module
from types import ModuleType

from lca_core.errors import InputError
from lca_core.labs.lab import Lab
from lca_core.wording import listing, quote

LABS = {
    "tree-size": "Tree size",
    "levels": "Levels",
    "k-wise": "k-wise bits",
    "ordering": "Ordering",
    "shattering": "Shattering",
    "order-matters": "Order matters",
    "cost": "Cost",
    "parameters": "Parameters",
}


def lab_named(name: str) -> Lab:
    if name not in LABS:
        choices = listing(LABS, len(LABS), "or")
        raise InputError(f"There is no lab {quote(name)}. Choose {choices}.")
    lab: Lab = part_of(name, "experiments").LAB
    return lab


@cache
def idea_of(name: str) -> tuple[str, str]:
    """A sentence and a picture in SVG, which are the same under all settings."""
    idea = part_of(name, "idea")
    return idea.SENTENCE, idea.picture()


def part_of(name: str, part: str) -> ModuleType:
    return import_module(f"{__package__}.{name.replace('-', '_')}.{part}")
