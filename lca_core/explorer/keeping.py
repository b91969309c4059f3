"""What a browser keeps of a visitor's work, for a server that has forgotten it.

The address holds the query on screen. All else is here: files, and the other pages' choices.
"""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal
from urllib.parse import urlencode

import msgspec

from lca_core.errors import InputError
from lca_core.explorer.comparing import Comparing
from lca_core.explorer.debug_state import CHECK, COMPARE, STEP, DebugState, TraceFile
from lca_core.explorer.importing import KeptFile
from lca_core.explorer.lesson_state import LessonState
from lca_core.explorer.requests import Follow, Remember, StartDrawing
from lca_core.explorer.setup import Upload
from lca_core.explorer.visit import Visit
from lca_core.formats.choices import Reading
from lca_core.instances.packed import unpack
from lca_core.scenes.drawing import Json
from lca_core.scenes.sketches import blank_sketch


class _Other(msgspec.Struct, omit_defaults=True):
    problem: str | None = None
    seed: int | None = None
    vertex: str | None = None
    parameters: dict[str, Any] | None = None


class _Kept(msgspec.Struct, omit_defaults=True):
    link: str = ""
    upload: tuple[KeptFile, Reading, str] | None = None  # with the token of its links
    drawing: str | None = None
    editor: tuple[Literal["graph", "hypergraph"], str] | None = None  # the browser has the sketch
    mode: str = STEP
    trace: KeptFile | None = None
    other_trace: KeptFile | None = None
    other: _Other | None = None
    lesson: KeptFile | None = None
    is_in_own_lesson: bool = False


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
        file, drawing, editor = state.own.get("file"), state.own.get("drawing"), state.editor
        is_comparing = debugging.mode == COMPARE and debugging.other_for == self.visit.screen.frame
        kept = _Kept(
            link=str(replace(state.link, view=None, mark=None)),
            upload=(file.kept, file.reading, file.token)
            if file and file.kept and file.reading
            else None,
            drawing=drawing.packed if drawing else None,
            editor=(editor["sketch"]["kind"], editor["key"]) if editor else None,
            mode=debugging.mode,
            trace=debugging.opened.kept if debugging.opened else None,
            other_trace=debugging.other_file.kept if debugging.other_file else None,
            other=_Other(**debugging.other) if is_comparing else None,
            lesson=self.lessons.kept,
            is_in_own_lesson=self.lessons.is_own,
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
        if kept.lesson:
            with self._noting_loss():
                self.lessons.restore(kept.lesson.data(), kept.is_in_own_lesson)

    def _restore_visit(self, kept: _Kept, address: Mapping[str, str]) -> None:
        visit = self.visit
        if kept.upload:
            with self._noting_loss():
                file, reading, token = kept.upload
                upload = Upload.read(file.name, file.data(), reading)
                visit.handle(Remember(replace(upload, token=token)))
        if kept.drawing:
            with self._noting_loss():
                instance, name = unpack(kept.drawing)
                visit.handle(Remember(Upload(name, instance)))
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
