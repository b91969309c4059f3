"""Tells the query of a plug-in that answers for links."""

from collections.abc import Mapping
from typing import cast

from lca_core.engine.asks import LINKS
from lca_core.instances.base import Instance
from lca_core.scenes.drawing import link_key, vertex_subject
from lca_core.scenes.narration.narrator import Beat
from lca_core.scenes.narration.plain import PlainNarrator
from lca_core.scenes.styles import any_link_style
from lca_core.scenes.types import FilmOptions
from lca_core.traces.events import State
from lca_core.traces.replay import SEEN
from lca_core.traces.trace import ends_asked

_AMONG_MANY = {"link yes": "link in", "link no": "link out"}  # thinner lines


class LinkNarrator(PlainNarrator):
    question = "What is the answer for the link {}?"
    legend = ("link asked", *PlainNarrator.legend)
    failed = "link fail"

    @classmethod
    def asked_noun(cls, kind: str) -> str:
        return LINKS.noun

    @classmethod
    def subject_asked(cls, number: int) -> str:
        return link_key(*LINKS.ends(number))

    @classmethod
    def answer_styles(cls, instance: Instance, answers: Mapping[int, State]) -> dict[str, str]:
        """The answers are drawn as a subgraph."""
        styles = {vertex_subject(end): SEEN for link in answers for end in LINKS.ends(link)}
        for link, answer in answers.items():
            style = any_link_style(answer)
            styles[cls.subject_asked(link)] = _AMONG_MANY.get(style, style)
        return styles

    @property
    def _link(self) -> str:
        return link_key(*ends_asked(self.trace))

    def _with_noun(self, name: str) -> str:
        return f"The link {name}"

    def drawn_answer(self, answer: State) -> dict[str, str]:
        return {self._link: any_link_style(answer)}

    def opening(self) -> Beat:
        beat = super().opening()
        beat.focus = list(map(vertex_subject, ends_asked(self.trace)))
        beat.changes[self._link] = "link asked"
        return beat

    def ending(self) -> FilmOptions:
        ending = super().ending()
        ending.pop("pin", None)
        return ending | {"rootEnd": vertex_subject(cast(int, self.trace.query_end))}
