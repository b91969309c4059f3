"""The site's one page. Its heavy parts lie beside it, or at its end."""

from base64 import b64encode
from collections.abc import Mapping
from hashlib import sha256
from urllib.parse import quote

from lca_core.exports.html import PAGE_STYLE, data_element, script_text
from lca_core.files import app_root
from lca_core.scenes.drawing import Json
from lca_core.scenes.player_files import player_styles, script_of

MARK = b'<meta name="generator" content="LCA Explorer">'
# The browser itself then refuses any outside request, a plug-in's too.
_POLICY = (
    "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' 'wasm-unsafe-eval' blob: data:; "
    "worker-src data:; style-src 'unsafe-inline'; img-src data:; connect-src 'self' data:"
)


def part_name(name: str, content: bytes) -> str:
    """With a digest, so that no cache mixes two builds, and an ending that no host tampers with."""
    return f"parts/{name}.{sha256(content).hexdigest()[:10]}.bin"


def page(contents: Json, parts: Mapping[str, bytes], is_inside: bool = False) -> bytes:
    """The script is `async` and comes before the parts, so the picture does not wait for them."""
    paths = {} if is_inside else {name: part_name(name, part) for name, part in parts.items()}
    contents = contents | {"parts": paths, "worker": _asset("site/worker.js")}
    inside = "".join(
        f'<script type="text/plain" id="part-{name}">{b64encode(part).decode()}</script>\n'
        for name, part in parts.items()
        if is_inside
    )
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
{MARK.decode()}
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<title>LCA Explorer</title>
<link rel="icon" href="data:image/svg+xml,{quote(_asset("icon.svg"))}">
<style>{player_styles()}{PAGE_STYLE}{_asset("site/site.css")}</style>
<header><h1>LCA Explorer</h1>{_asset("logo.svg")}</header>
<main><noscript>This site needs JavaScript.</noscript></main>
{data_element("contents", contents)}
<script type="module" async>{script_text(script_of("site/index.js"))}</script>
{inside}</html>
""".encode()


def forwarder(name: str) -> bytes:
    """For the app's links, whose pages have paths of their own."""
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>LCA Explorer</title>
<link rel="icon" href="data:,">
<script>
const folder = location.pathname.replace(/{name}(\\/(index\\.html)?)?$/, "");
location.replace(`${{folder}}${{location.search}}#{name}`);
</script>
</html>
""".encode()


def _asset(path: str) -> str:
    return (app_root() / "assets" / path).read_text(encoding="utf-8")
