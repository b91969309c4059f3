"""The SVG slide in pixels."""

import resvg_py

from lca_core.exports.painting.text import font_file
from lca_core.exports.svg import svg
from lca_core.scenes.types import Scene

WIDTH = 1920


def png(scene: Scene, step: int) -> bytes:
    """The machine's own fonts serve only for letters that ours lack."""
    fonts = [font_file(is_bold) for is_bold in (False, True)]
    return resvg_py.svg_to_bytes(svg(scene, step).decode(), width=WIDTH, font_files=fonts)
