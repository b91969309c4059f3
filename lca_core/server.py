"""Starts the Streamlit app in a process of its own."""

import os
import socket
import subprocess
import sys

from lca_core.errors import InputError
from lca_core.files import app_root
from lca_core.wording import quote

# The same as in .streamlit/config.toml, but flags also win over a user's own Streamlit settings.
_PRIVATE = ("--browser.gatherUsageStats=false", "--server.showEmailPrompt=false")


def serve(host: str, port: int | None, open_browser: bool) -> None:
    """Without a `port`, Streamlit takes the first free one from 8501."""
    _check_address(host, port or 0)
    command = [
        sys.executable,
        *("-P", "-m", "streamlit", "run", str(app_root() / "app.py")),
        f"--server.address={host}",
        f"--server.headless={not open_browser}",
        "--server.fileWatcherType=none",
        *_PRIVATE,
    ]
    if host in ("0.0.0.0", "::"):
        # Otherwise Streamlit asks an outside service for this machine's public address.
        command.append("--browser.serverAddress=localhost")
    if port:
        command.append(f"--server.port={port}")
    if os.name == "posix":
        os.execv(sys.executable, command)  # so that a signal to this process stops the server
    raise SystemExit(subprocess.call(command))


def _check_address(host: str, port: int) -> None:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        socket.create_server((host, port), family=family).close()
    except (OSError, TypeError) as error:
        reason = (
            os.strerror(code) if (code := getattr(error, "errno", 0) or 0) > 0 else "No such host"
        )
        where = quote(f"{host}:{port}" if port else host)
        raise InputError(
            f"Cannot listen on {where}: {reason}. Choose another --host or --port."
        ) from None
