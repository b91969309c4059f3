"""Visitors without a browser: they speak Streamlit's protocol to a server that we started."""

import json
import time

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect

PATIENCE = 60


class Visitor:
    def __init__(self, url):
        address = url.replace("http://", "ws://") + "/_stcore/stream"
        self._connection = connect(address, subprotocols=["streamlit"], max_size=None, proxy=None)
        self._ids, self._fragment, self._page, self._requests = {}, "", "", 0
        self.scene, self.errors = None, []
        self.watched, self.saw_watched = None, False

    def __enter__(self):
        self._socket = self._connection.__enter__()
        self._rerun({})
        self.wait()
        return self

    def __exit__(self, *error):
        self._connection.__exit__(*error)

    def paste(self, text):
        self._rerun(
            {"pasted": {"string_value": text}, "FormSubmitter:paste-Open": {"trigger_value": True}}
        )
        self.wait()

    def click(self, vertex, interrupting=False):
        """Returns at once; `wait` gets the answer."""
        self._request({"vertex": vertex}, interrupting)

    def accept(self, offer):
        self._request({"offer": offer}, interrupting=True)
        self.wait()

    def _request(self, wish, interrupting):
        self._requests += 1
        has = self.scene.get("stage", {}).get("key")
        state = {"json_value": json.dumps({"request": wish | {"at": self._requests, "stage": has}})}
        if interrupting:
            self._rerun({"player-library": state})
        else:
            self._rerun({"player": state}, self._fragment)

    def wait(self):
        """Until a run has ended that answers the latest click. Returns the queries shown so far."""
        shown, deadline = [], time.monotonic() + PATIENCE
        while True:
            data = self._socket.recv(deadline - time.monotonic())
            self.saw_watched |= bool(self.watched) and self.watched in data
            message = ForwardMsg.FromString(data)
            if message.HasField("navigation"):
                self._page = message.navigation.page_script_hash
            if scene := self._read(message.delta):
                self.scene = (self.scene or {}) | scene
                shown.append(scene["film"].get("query"))
            if (
                message.HasField("script_finished")
                and shown
                and self.scene.get("answers", 0) == self._requests
            ):
                return shown

    def _read(self, delta):
        kind = delta.new_element.WhichOneof("type")
        element = getattr(delta.new_element, kind) if kind else None
        if kind == "exception":
            self.errors.append(element.message)
        if identity := getattr(element, "id", None):
            self._ids[identity.split("-", 2)[2]] = identity
            if identity.endswith("-player"):
                self._fragment = delta.fragment_id
                return json.loads(element.bytes)
        return None

    def _rerun(self, states, fragment=""):
        message = BackMsg()
        message.rerun_script.page_script_hash = self._page
        message.rerun_script.fragment_id = fragment
        for key, state in states.items():
            message.rerun_script.widget_states.widgets.add(id=self._ids[key], **state)
        self._socket.send(message.SerializeToString())
