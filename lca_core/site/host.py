"""Answers the site's page, in a worker of the student's browser. The visit is the app's own."""

import pickle
import traceback
from pathlib import Path
from urllib.parse import parse_qsl

import msgspec

from lca_core.engine import cap
from lca_core.engine.oracle import SEED
from lca_core.engine.plugins.code import described
from lca_core.engine.plugins.loading import load_file
from lca_core.errors import InputError
from lca_core.explorer import requests
from lca_core.explorer.examples import show_example
from lca_core.explorer.pictures import PREPARED
from lca_core.explorer.setup import Upload, without_flags
from lca_core.explorer.visit import Visit
from lca_core.formats.choices import UnsureError
from lca_core.formats.reading import read_bytes
from lca_core.instances.generators import generate
from lca_core.instances.sizes import resized
from lca_core.runs.whole.run import run_whole
from lca_core.scenes.drawing import Json
from lca_core.site.course import Course
from lca_core.site.menus import conditions, menus

MOST_PASTED = 300
_FILES = ("instance", "trace")  # the other exports need libraries that a browser lacks
_LEFT_OUT = "Pictures, pages and worksheets are made by the full app, which opens this link too."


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
        self.visit, self._instances, self._complaint = Visit(), instances, complaint

    def answer(self, text: str) -> str:
        return msgspec.json.encode(self.reply(msgspec.json.decode(text))).decode()

    def reply(self, request: Json) -> Json:
        before = self.visit.setup, self.visit.vertex_id
        try:
            remarks = self._handle(request)
            return self._scene(request, remarks)
        except InputError as error:
            notice = str(error)
        except ModuleNotFoundError as error:
            notice = f"That needs {error.name}, which this site lacks. The full app can do it."
        except Exception as error:
            traceback.print_exc()  # for the console
            notice = f"That did not work, by a fault of ours: {described(error)}"
        self.visit = Visit()
        self.visit.show(*before, None)
        self.visit.errors = {"player": notice}
        return self._scene({"at": request.get("at")}, [])

    @property
    def _own(self) -> list[str | Upload]:
        return list(dict.fromkeys([*self._instances, *self.visit.own.values()]))

    def _handle(self, request: Json) -> list[str]:
        """Returns what is worth remarking on."""
        visit = self.visit
        match request:
            case {"address": query}:
                files = [each for each in self._instances if isinstance(each, Upload)]
                visit.follow_address(dict(parse_qsl(query, keep_blank_values=True)), files)
            case {"problem": name}:
                visit.switch_problem(name)
            case {"preset": number} if number < len(visit.presets):
                visit.show_preset("player", visit.presets[number])
            case {"own": number}:
                self._open(self._own[number])
            case {"paste": text}:
                self._paste(text)
            case {"source": spelling}:
                visit.respell("player", spelling)
            case {"size": exponent}:
                visit.respell("player", resized(visit.oracle.instance, exponent))
            case {"seed": seed}:
                self._reseed(seed)
            case {"option": name, "value": value}:
                visit.set_parameter(name, value)
            case {"defaults": _}:
                visit.change("player", parameters={})
            case {"example": label}:
                return show_example(visit, label)
            case {"view": view}:
                visit.shows_whole = view in visit.views
                visit.whole_view = view if visit.shows_whole else visit.whole_view
            case _:
                requests.handle(visit, request)
        return []

    def _reseed(self, text: str) -> None:
        try:
            self.visit.change("player", seed=int(SEED.check(text)))
        except InputError as error:
            self.visit.errors = {"player": str(error)}

    def _open(self, source: str | Upload) -> None:
        visit = self.visit
        generated = generate(source) if isinstance(source, str) else None
        if generated is None or generated.kind == visit.oracle.problem.kind:
            visit.open("player", source)
        else:
            visit.open_real("player", source)

    def _paste(self, text: str) -> None:
        try:
            instance = read_bytes(text.encode(errors="replace"), "Your graph")
            if instance.n > MOST_PASTED:
                raise InputError(
                    f"This has {instance.n:,} vertices, and the site takes up to {MOST_PASTED}. "
                    "The full app opens larger graphs."
                )
        except UnsureError as doubt:
            advice = "Write one link a line, with two names and nothing else."
            self.visit.errors = {"player": f"{without_flags(str(doubt))} {advice}"}
        except InputError as error:
            self.visit.errors = {"player": str(error)}
        else:
            self.visit.open("player", Upload("Your graph", instance))

    def _scene(self, request: Json, remarks: list[str]) -> Json:
        visit = self.visit
        if visit.shows_whole and not visit.shows_estimate and visit.whole is None:
            visit.whole = run_whole(visit.oracle, visit.whole_queries())
        if notice := " ".join(filter(None, [self._complaint, *visit.errors.values()])):
            visit.errors, self._complaint = {"player": notice}, ""
        scene = visit.scene(can_debug=True)
        reply = requests.reply(visit, scene, request) | {"menus": menus(visit, self._own)}
        sharing = reply["sharing"]
        sharing["files"] = [offer for offer in sharing["files"] if offer[0] in _FILES]
        sharing.setdefault("caveat", _LEFT_OUT)
        if request.get("wantsConditions"):
            reply["conditions"] = conditions(visit)
        return reply | {"remarks": remarks}
