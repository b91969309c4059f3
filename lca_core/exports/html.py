"""One HTML file with the whole player in it. It makes no request, and needs no Python."""

import re
from html import escape

import msgspec

from lca_core.files import app_root
from lca_core.scenes.player_files import player_script, player_styles
from lca_core.scenes.scene import scene_of
from lca_core.scenes.types import Drawing, Film
from lca_core.traces.trace import Trace

_POLICY = (
    "default-src 'none'; script-src 'unsafe-inline' blob:; style-src 'unsafe-inline'; img-src data:"
)
PAGE_STYLE = """
:root { color-scheme: light dark; --lca-height: calc(100dvh - 16px); }
body { margin: 8px; background: light-dark(#f4f6f9, #0f141b); }
body { font-family: "Source Sans 3", "Segoe UI", Roboto, Carlito, Arial, sans-serif; }
h1 { position: absolute; clip-path: inset(50%); margin: 0; font-size: 1em; }
"""


def data_element(name: str, data: object) -> str:
    text = msgspec.json.encode(data).replace(b"<", b"\\u003c").decode()
    return f'<script type="application/json" id="{name}">{text}</script>'


def script_text(script: str) -> str:
    """Escape `</script` and `<!--`, which would end or derail the element around a script."""
    return re.sub(r"<(?=/script|!--)", r"\\x3c", script, flags=re.IGNORECASE)


def page(stage: Drawing, film: Film, step: int = 0) -> bytes:
    """The page opens at `step`, and waits there."""
    title = escape(film["steps"][0]["lead"])
    scene = {"stage": stage, "film": film | {"start": step}}
    host = (app_root() / "assets" / "page-host.js").read_text(encoding="utf-8")
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<title>{title} · LCA Explorer</title>
<link rel="icon" href="data:,">
<style>{player_styles()}{PAGE_STYLE}</style>
<main><h1>{title}</h1><noscript>The player needs JavaScript.</noscript></main>
{data_element("scene", scene)}
<script type="module">{script_text(player_script() + host)}</script>
</html>
""".encode()


def frame(trace: Trace) -> str:
    """The page inside another, such as a notebook, whose styles and keys it leaves alone."""
    scene = scene_of(trace, debugs=True)
    content = escape(page(scene["stage"], scene["film"]).decode())
    frame = 'title="LCA Explorer" style="width: 100%; height: 640px; border: 0" allowfullscreen'
    # An untrusted notebook removes the frame, with all that is inside it.
    last = scene["film"]["steps"][-1]
    hint = "If no player shows above, trust this notebook or run the cell again."
    caption = f"<p><b>{escape(last['lead'])}</b> {escape(last['text'])} <small>{hint}</small></p>"
    return f'<iframe {frame} srcdoc="{content}"></iframe>{caption}'
