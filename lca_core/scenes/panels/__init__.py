"""The pictures of the side pane. Each is told what happens, then laid out once."""
