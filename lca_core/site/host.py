"""Answers the site's page, in a worker of the student's browser. The visit is the app's own."""

import pickle
import traceback
from dataclasses import dataclass, field
from pathlib import Path

import msgspec

from lca_core.engine import cap
from lca_core.engine.plugins.code import described
from lca_core.engine.plugins.loading import load_file
from lca_core.errors import InputError
from lca_core.explorer import requests
from lca_core.explorer.menus import condition_lines, menus
from lca_core.explorer.pictures import PREPARED
from lca_core.explorer.setup import Upload, without_flags
from lca_core.explorer.visit import Visit
from lca_core.formats.choices import UnsureError
from lca_core.formats.reading import read_bytes
from lca_core.scenes.drawing import Json
from lca_core.scenes.stage import Stage

MOST_PASTED = 300
_FILES = ("instance", "trace")  # the other exports need libraries that a browser lacks
_LEFT_OUT = "Pictures, pages and worksheets are made by the full app, which opens this link too."


@dataclass
class Course:
    """What a teacher puts into a site. It travels as a pickle, beside the code that reads it."""

    instances: list[str | Upload] = field(default_factory=list)  # spellings and files
    stages: dict[tuple[str, str], Stage] = field(default_factory=dict)  # see `PREPARED`
    plugins: list[str] = field(default_factory=list)  # paths, from the pickle's folder


def start(course_file: str) -> "Host":
    path = Path(course_file)
    course: Course = pickle.loads(path.read_bytes())
    cap.in_force = cap.Cap()
    PREPARED.update(course.stages)
    complaints = []
    for plugin in course.plugins:
        try:
            load_file(path.parent / plugin)
        except InputError as error:
            complaints.append(str(error))
    return Host(course.instances, " ".join(complaints))


class Host:
    def __init__(self, instances: list[str | Upload], complaint: str = "") -> None:
        self.visit, self._complaint = Visit(given=instances), complaint

    def answer(self, text: str) -> str:
        return msgspec.json.encode(self.reply(msgspec.json.decode(text))).decode()

    def reply(self, sent: Json) -> Json:
        before = self.visit.state
        try:
            for text in reversed(sent.get("pastedBefore", ())):  # Python may be new to them
                if isinstance(earlier := _pasted(text), requests.Open):
                    self._remember(earlier.source)
            request = _pasted(sent["paste"]) if "paste" in sent else requests.parsed(sent)
            remarks = self.visit.handle(request).remarks
            return self._scene(sent) | {"remarks": remarks}
        except InputError as error:
            notice = str(error)
        except ModuleNotFoundError as error:
            notice = f"That needs {error.name}, which this site lacks. The full app can do it."
        except Exception as error:
            traceback.print_exc()  # for the console
            notice = f"That did not work, by a fault of ours: {described(error)}"
        self.visit.handle(requests.ShowView(None))
        self.visit.handle(requests.Show(before.setup, before.vertex_id))
        self.visit.handle(requests.Refuse(notice))
        return self._scene({"at": sent.get("at")}) | {"remarks": []}

    def _remember(self, source: str | Upload) -> None:
        own = self.visit.state.own
        if isinstance(source, Upload) and not any(each.is_like(source.address) for each in own):
            self.visit.handle(requests.Remember(source))

    def _scene(self, sent: Json) -> Json:
        visit = self.visit
        if self._complaint:
            visit.handle(requests.Refuse(f"{self._complaint} {visit.error_at('player')}".strip()))
            self._complaint = ""
        reply = visit.reply(visit.scene(can_debug=True), sent)
        reply["menus"] = menus(visit.state)
        sharing = reply["sharing"]
        sharing["files"] = [offer for offer in sharing["files"] if offer[0] in _FILES]
        sharing.setdefault("caveat", _LEFT_OUT)
        if sent.get("wantsConditions"):  # they take trial queries
            guarantee, instance = visit.screen.findings.guarantee, visit.state.oracle.instance
            lines = condition_lines(guarantee, instance, "✓ holds:", "✗ fails:")
            reply["conditions"] = [guarantee.summary, guarantee.meaning, *lines]
        return reply


def _pasted(text: str) -> requests.Request:
    try:
        instance = read_bytes(text.encode(errors="replace"), "Your graph")
    except UnsureError as doubt:
        advice = "Write one link a line, with two names and nothing else."
        return requests.Refuse(f"{without_flags(str(doubt))} {advice}")
    except InputError as error:
        return requests.Refuse(str(error))
    if instance.n > MOST_PASTED:
        return requests.Refuse(
            f"This has {instance.n:,} vertices, and the site takes up to {MOST_PASTED}. "
            "The full app opens larger graphs."
        )
    return requests.Open(Upload("Your graph", instance))
