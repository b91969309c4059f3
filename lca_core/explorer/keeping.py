"""What a browser keeps of a visitor's work, for a server that has forgotten it.

The address holds the query on screen. All else is here: files, and the other pages' choices.
"""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal
from urllib.parse import urlencode

import msgspec

from lca_core.errors import InputError
from lca_core.explorer.comparing import Comparing
from lca_core.explorer.debug_state import CHECK, COMPARE, STEP, DebugState, TraceFile
from lca_core.explorer.importing import MOST_PACKED, KeptFile
from lca_core.explorer.lesson_state import LessonState
from lca_core.explorer.requests import Follow, Remember, StartDrawing
from lca_core.explorer.setup import Upload
from lca_core.explorer.visit import Visit
from lca_core.formats.choices import Reading
from lca_core.instances.packed import unpack
from lca_core.scenes.drawing import Json
from lca_core.scenes.sketches import blank_sketch

_File = tuple[KeptFile, Reading, str]  # with the token of its links


class _Other(msgspec.Struct, omit_defaults=True):
    problem: str | None = None
    seed: int | None = None
    vertex: str | None = None
    parameters: dict[str, Any] | None = None


class _Kept(msgspec.Struct, omit_defaults=True):
    link: str = ""
    own: list[_File | str] = []  # files and packed instances, the latest first
    upload: _File | None = None  # this and the next are read, but no longer written
    drawing: str | None = None
    editor: tuple[Literal["graph", "hypergraph"], str] | None = None  # the browser has the sketch
    mode: str = STEP
    trace: KeptFile | None = None
    other_trace: KeptFile | None = None
    other: _Other | None = None
    lesson: KeptFile | None = None
    is_in_own_lesson: bool = False
    open_lesson: str | None = None


@dataclass
class Work:
    """All that one visitor has open, on every page."""

    visit: Visit
    debugging: DebugState = field(default_factory=DebugState)
    lost: list[str] = field(default_factory=list)  # why something kept could not be restored

    @cached_property
    def lessons(self) -> LessonState:
        return LessonState()

    def to_keep(self) -> Json:
        state, debugging = self.visit.state, self.debugging
        editor = state.editor
        is_comparing = debugging.mode == COMPARE and debugging.other_for == self.visit.screen.frame
        kept = _Kept(
            link=str(replace(state.link, view=None, mark=None)),
            own=list(_as_kept(state.own)),
            editor=(editor["sketch"]["kind"], editor["key"]) if editor else None,
            mode=debugging.mode,
            trace=debugging.opened.kept if debugging.opened else None,
            other_trace=debugging.other_file.kept if debugging.other_file else None,
            other=_Other(**debugging.other) if is_comparing else None,
            lesson=self.lessons.kept,
            is_in_own_lesson=self.lessons.is_own,
            open_lesson=self.lessons.chosen,
        )
        return dict(msgspec.to_builtins(kept))

    def restore(self, stored: object, address: Mapping[str, str]) -> None:
        """Each part comes back if it can, whatever becomes of the others."""
        try:
            kept = msgspec.convert(stored, _Kept)
        except msgspec.ValidationError:
            kept = _Kept()
            self.lost.append("The browser's copy of it is damaged.")
        self._restore_visit(kept, address)
        self._restore_debugging(kept, address)
        if kept.open_lesson in self.lessons.titles:
            self.lessons.open(kept.open_lesson)
        if kept.lesson:
            with self._noting_loss():
                self.lessons.restore(kept.lesson.data(), kept.is_in_own_lesson)

    def _restore_visit(self, kept: _Kept, address: Mapping[str, str]) -> None:
        visit = self.visit
        for own in filter(None, (kept.drawing, kept.upload, *reversed(kept.own))):
            with self._noting_loss():
                visit.handle(Remember(_as_upload(own)))
        visit.handle(Follow(urlencode(address) if "problem" in address else kept.link))
        if kept.editor:
            kind, key = kept.editor
            visit.handle(StartDrawing(blank_sketch(kind) | {"key": key}))

    def _restore_debugging(self, kept: _Kept, address: Mapping[str, str]) -> None:
        state = self.debugging
        state.mode = kept.mode if kept.mode in (COMPARE, CHECK) else STEP
        if kept.trace:
            with self._noting_loss():
                state.opened = TraceFile.read(kept.trace.name, kept.trace.data())
                state.opened.wait_at(address.get("step", ""))
        if kept.other_trace:
            with self._noting_loss():
                state.other_file = TraceFile.read(kept.other_trace.name, kept.other_trace.data())
        if kept.other is not None:
            state.other_for, state.other = self.visit.screen.frame, {}
            Comparing(self.visit.screen, state).change(**msgspec.to_builtins(kept.other))

    @contextmanager
    def _noting_loss(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.lost.append(str(error))


def _as_kept(uploads: Iterable[Upload]) -> Iterator[_File | str]:
    """All of it goes to the browser whenever the page is drawn, so the files share one limit."""
    room = MOST_PACKED * 4 // 3 + 4  # as base64
    for upload in uploads:
        if upload.kept and upload.reading and len(upload.kept.packed) <= room:
            room -= len(upload.kept.packed)
            yield upload.kept, upload.reading, upload.token
        elif not upload.reading and upload.packed:
            yield upload.packed


def _as_upload(kept: _File | str) -> Upload:
    if isinstance(kept, str):
        instance, name = unpack(kept)
        return Upload(name, instance)
    file, reading, token = kept
    return replace(Upload.read(file.name, file.data(), reading), token=token)
