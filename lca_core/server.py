"""Starts the Streamlit app in a process of its own."""

import contextlib
import os
import socket
import subprocess
import sys
import time
from collections.abc import Mapping

from lca_core.errors import InputError
from lca_core.files import app_root
from lca_core.wording import quote

_DEFAULT_PORTS = range(8501, 8601)
_EVERYWHERE = {"0.0.0.0": "127.0.0.1", "::": "::1"}


def serve(host: str, port: int | None, open_browser: bool, environment: Mapping[str, str]) -> None:
    """Start the app. This never returns."""
    port = _free_port(host, port)
    os.environ.update(environment)
    command = [
        *(sys.executable, "-P", str(app_root() / "pages" / "controls" / "launch.py")),
        *("run", str(app_root() / "app.py")),
        f"--server.address={host}",
        f"--server.port={port}",
        "--server.headless=true",  # no e-mail prompt and no offers; the browser is opened below
        "--server.fileWatcherType=none",
        "--browser.gatherUsageStats=false",  # as a flag, it wins over a user's own settings
    ]
    if host in _EVERYWHERE:
        # Otherwise Streamlit asks an outside service for this machine's public address.
        command.append("--browser.serverAddress=localhost")
    if open_browser:
        local = _EVERYWHERE.get(host, host)
        opener = f"import {__name__}; {__name__}.open_when_ready({local!r}, {port})"
        subprocess.Popen([sys.executable, "-P", "-c", opener])
    if os.name == "posix":
        os.execv(sys.executable, command)  # so that a signal to this process stops the server
    raise SystemExit(subprocess.call(command))


def open_when_ready(host: str, port: int) -> None:
    """Open a browser once the server answers. This runs in a process of its own."""
    import webbrowser

    with contextlib.suppress(KeyboardInterrupt):
        for _ in range(600):
            with contextlib.suppress(OSError), socket.create_connection((host, port), timeout=1):
                webbrowser.open(
                    f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
                )
                return
            time.sleep(0.1)


def _free_port(host: str, wanted: int | None) -> int:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    reason = "No such host"
    for port in [wanted] if wanted else _DEFAULT_PORTS:
        try:
            socket.create_server((host, port), family=family).close()
            return port
        except OSError as error:
            if not error.errno or error.errno < 0:
                break
            reason = os.strerror(error.errno)
        except TypeError:  # a name that cannot be encoded
            break
    where = quote(f"{host}:{wanted}" if wanted else host)
    raise InputError(f"Cannot listen on {where}: {reason}. Choose another --host or --port.")
