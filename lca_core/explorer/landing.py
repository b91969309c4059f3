"""The screen that a visitor without a link comes to."""

from lca_core.engine.oracle import Oracle
from lca_core.explorer.setup import Setup
from lca_core.scenes.drawing import vertex_subject
from lca_core.scenes.presets import Welcome
from lca_core.scenes.teaching import built_in_teachings
from lca_core.scenes.types import Film, Step

_OFFERS = ("Start here", "Open your graph")  # a host knows them by these words


def landing() -> tuple[Setup, Welcome]:
    return next(
        (Setup.of(name, preset), preset.welcome)
        for name, teaching in built_in_teachings()
        for preset in teaching.presets
        if preset.welcome
    )


def marked(inviting: Step, vertex: int) -> Step:
    subject, text = vertex_subject(vertex), f"{inviting['text']} Try the marked one."
    return inviting | {"text": text, "focus": [subject], "tags": {subject: "click me"}}


def welcomed(invitation: Film, oracle: Oracle) -> Film:
    """The same film, unless this is the landing screen."""
    setup, welcome = landing()
    own = setup.problem, setup.instance().fingerprint, setup.seed
    if own != (oracle.problem.name, oracle.instance.fingerprint, oracle.seed.number):
        return invitation
    step = marked(invitation["steps"][0], welcome.vertex) | {"counters": {}}
    return {
        **invitation,
        "steps": [step],
        "listings": [],
        "message": {
            "title": welcome.title,
            "paragraphs": welcome.paragraphs,
            "offers": _OFFERS,
            "smallPrint": [welcome.source],
        },
    }
