"""What a visitor sees before the first click: the landing screen, or an outlook on their file."""

from lca_core.engine.oracle import Oracle, Result
from lca_core.engine.violations import odd_cycle_in
from lca_core.explorer.setup import Setup
from lca_core.instances.base import Hypergraph, Instance
from lca_core.runs.opening import SMALL
from lca_core.runs.survey import Survey
from lca_core.scenes.drawing import vertex_subject
from lca_core.scenes.presets import Welcome
from lca_core.scenes.teaching import built_in_teachings, teaching_of
from lca_core.scenes.types import Film, Step
from lca_core.scenes.vocabulary import VOCABULARIES
from lca_core.wording import capitalized, count

_OFFERS = ("Start here", "Open your graph")  # a host knows them by these words
_WORTH_A_WARNING = 0.1  # of all queries
_SPARSE = 6  # neighbors, on average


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


def outlook(
    invitation: Film, oracle: Oracle, found: Survey, showcase: Result | None, is_our_choice: bool
) -> Film:
    """The same film, with a vertex worth clicking, and with no promise that trials belied."""
    step, message = invitation["steps"][0].copy(), invitation["message"].copy()
    if not found.is_local:
        asks = teaching_of(oracle.problem).narrator.asks
        verdict = _why_not_local(oracle.instance, is_our_choice)
        step["text"] = f"to ask {asks}. {verdict}: {typical_in_words(oracle, found)}."
        message["paragraphs"] = [message["paragraphs"][0], degree_in_words(oracle.instance)]
    if showcase:
        step = marked(step, oracle.number_of(showcase.vertex))
    instance = oracle.instance
    has_spare_colors = oracle.problem.kind == "hypergraph" and not oracle.problem.obstacle
    if has_spare_colors and isinstance(instance, Hypergraph) and (cycle := odd_cycle_in(instance)):
        note = f"{capitalized(cycle)}, so spare colors are needed."
        message["smallPrint"] = [note, *message.get("smallPrint", ())]
        if len(message["smallPrint"]) > 1:  # the pane has no room for all of it
            message["paragraphs"] = message["paragraphs"][:1]
    return {**invitation, "steps": [step], "message": message}


def _why_not_local(instance: Instance, is_our_choice: bool) -> str:
    whole = VOCABULARIES[instance.kind].whole
    if instance.n < SMALL and sum(map(len, instance.rows())) < _SPARSE * instance.n:
        return f"This {whole} is too small to show locality"
    if is_our_choice:
        return f"This {whole} is too dense for a local answer"
    return "Under these settings the answer is not local"


def typical_in_words(oracle: Oracle, found: Survey) -> str:
    everything = count(oracle.instance.n, VOCABULARIES[oracle.instance.kind].vertex)
    if found.typical == oracle.instance.n:
        return f"a typical query sees all {everything if found.typical > 2 else 'of it'}"
    seen = f"{'at least ' * found.is_cut_short}{found.typical:,}"
    text = f"a typical query sees {seen} of {everything}"
    if found.is_local and found.costly_share >= _WORTH_A_WARNING:
        text += f", but about 1 in {round(1 / found.costly_share)} sees far more"
    return text


def degree_in_words(instance: Instance) -> str:
    words = VOCABULARIES[instance.kind]
    here = f"a vertex has up to {count(instance.d, 'neighbor')}"
    if isinstance(instance, Hypergraph):
        here = f"one {words.edge} meets up to {count(instance.d, 'other')}"
    return f"The paper assumes a degree that is small beside the input. Here {here}."
