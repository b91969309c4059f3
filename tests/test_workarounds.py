"""What the app mends in Streamlit. Importing the pages caps all work, so that gets a process."""

import subprocess
import sys
from pathlib import Path

RACE = """
from streamlit.runtime.state.session_state import SessionState

def add_a_key_meanwhile(state, key):
    state._new_session_state.setdefault("late", 2)
    return key

state = SessionState()
state._new_session_state["early"] = 1
SessionState._get_widget_id = add_a_key_meanwhile
print(sorted(state))
"""


def run(script):
    command = [sys.executable, "-c", script]
    return subprocess.run(command, capture_output=True, text=True, cwd=Path(__file__).parents[1])


def test_the_session_state_can_be_listed_while_an_ending_run_adds_to_it():
    assert "changed size during iteration" in run(RACE).stderr  # or the workaround can go
    assert run(f"import pages.controls.workarounds{RACE}").stdout == "['early', 'late']\n"
