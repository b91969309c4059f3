"""The main path in stock Firefox. Playwright drives only its own build, so this speaks BiDi."""

import json
import os
import shutil
import subprocess
import time
from contextlib import contextmanager

import pytest
from websockets.sync.client import connect

from lca_core import query
from tests.browser.driver import PATIENCE, PLAYER, running_server
from tests.samples import GRID

RIGHT, HOME, END = "\ue014", "\ue011", "\ue010"  # WebDriver's names for keys
PREFERENCES = {
    "network.dns.disabled": True,  # so that Firefox's own services reach no one
    "network.trr.mode": 5,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
}


def eventually(look, what, patience=1):
    deadline = time.monotonic() + patience * PATIENCE / 1000
    while not (found := look()):
        assert time.monotonic() < deadline, f"waited in vain for {what}"
        time.sleep(0.05)
    return found


class Tab:
    """`errors` collects what the console reports."""

    def __init__(self, socket):
        self.socket, self.errors = socket, []
        self.send("session.new", capabilities={})
        self.send("session.subscribe", events=["log.entryAdded"])
        self.context = self.send("browsingContext.create", type="tab")["context"]

    def send(self, method, **params):
        self.socket.send(json.dumps({"id": 1, "method": method, "params": params}))
        while (reply := json.loads(self.socket.recv(PATIENCE / 1000)))["type"] == "event":
            if reply["params"]["level"] == "error":
                self.errors.append(reply["params"]["text"])
        assert reply["type"] == "success", reply
        return reply["result"]

    def read(self, expression):
        player = f"document.querySelector('{PLAYER}')"
        script = f"(player => JSON.stringify(player && ({expression})))({player})"
        target = {"context": self.context}
        done = self.send("script.evaluate", expression=script, target=target, awaitPromise=False)
        assert done["type"] == "success", done
        return json.loads(done["result"]["value"])

    def wait_for(self, condition, patience=1):
        eventually(lambda: self.read(condition), condition, patience)

    def act(self, device, *actions):
        source = {"type": device, "id": device, "actions": actions}
        self.send("input.performActions", context=self.context, actions=[source])

    def click(self, x, y):
        move = {"type": "pointerMove", "x": round(x), "y": round(y)}
        self.act(
            "pointer", move, *({"type": f"pointer{way}", "button": 0} for way in ("Down", "Up"))
        )

    def press(self, key):
        self.act("key", {"type": "keyDown", "value": key}, {"type": "keyUp", "value": key})


@contextmanager
def firefox(profile):
    if not (path := shutil.which("firefox-esr") or shutil.which("firefox")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("no Firefox on PATH")
    lines = (f'user_pref("{name}", {json.dumps(value)});' for name, value in PREFERENCES.items())
    (profile / "user.js").write_text("\n".join(lines))
    command = [path, "--headless", "--no-remote", "--profile", profile, "--remote-debugging-port=0"]
    with subprocess.Popen(command, env=os.environ | {"HOME": str(profile)}) as process:
        try:
            note = profile / "WebDriverBiDiServer.json"
            port = json.loads(eventually(lambda: note.exists() and note.read_text(), "Firefox"))
            with connect(f"ws://127.0.0.1:{port['ws_port']}/session", proxy=None) as socket:
                yield Tab(socket)
        finally:
            process.terminate()


@pytest.mark.slow
def test_a_click_and_steps_lead_to_the_answer(tmp_path):
    with firefox(tmp_path) as tab, running_server() as url:
        link = f"{url}/?problem=coloring"
        tab.send("browsingContext.navigate", context=tab.context, url=link, wait="complete")
        tab.wait_for("player.innerText.includes('Click any vertex')")
        tab.wait_for("!!document.querySelector('[data-test-script-state=notRunning]')")
        tab.wait_for("!player.querySelector('[data-gliding]')")
        tab.click(**tab.read("player.positionOf('47')"))
        tab.wait_for("player.dataset.query === '47' && player.dataset.step > 0")
        tab.press(HOME)
        for step in range(1, 1 + int(tab.read("player.dataset.steps"))):
            tab.press(RIGHT)
            assert tab.read("player.dataset.step") == str(step)
        said = tab.read("player.querySelector('.lca-narration').innerText")
        assert f"Vertex 47 is {query('coloring', GRID, 47, seed=1).answer}." in said
        # The last error is our own, to show that errors are heard.
        tab.read("console.error('heard') ?? true")
        eventually(lambda: tab.read("true") and tab.errors, "the console")
        assert tab.errors == ["heard"]
