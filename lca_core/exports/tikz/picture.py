"""The query tree at one step, as a LaTeX document around one tikzpicture."""

import math
from collections.abc import Iterator

from lca_core.errors import InputError
from lca_core.exports.painting.cast import leads
from lca_core.exports.painting.snapshot import Snapshot
from lca_core.exports.tikz.styles import definitions
from lca_core.exports.tikz.text import latex
from lca_core.scenes.types import Drawing, Film, Scene, SceneNode
from lca_core.wording import shorten

MOST_NODES = 1000  # half as many again all but fill pdflatex's memory
_RADIUS = 0.3  # this and the next are in centimeters
_LONGEST_SIDE = 60
_LONGEST_INSIDE = 3  # letters
_MOST_STUBS = 12
_LETTER = 0.11  # the width of one in a caption, in centimeters


def tikz(scene: Scene, step: int) -> bytes:
    snapshot = _latest_tree(scene["film"], step)
    assert snapshot.panel
    body = _Picture(snapshot, snapshot.panel).lines()
    lines = (
        r"\documentclass[border=6pt]{standalone}",
        "% To paste the picture elsewhere, take these two lines along.",
        r"\usepackage{tikz}",
        r"\usetikzlibrary{shapes.geometric}",
        r"\begin{document}",
        *body,
        r"\end{document}",
    )
    return "".join(f"{line}\n" for line in lines).encode("ascii")


def _latest_tree(film: Film, step: int) -> Snapshot:
    """The last step so far whose pane is a query tree, or else one of questions or of notes."""
    snapshot = Snapshot(film, step)
    if not snapshot.panel:
        raise InputError("This picture has no query tree. Ask about a vertex first.")
    for axis in ("yTicks", "xTicks", "columns"):
        for index in range(step, -1, -1):
            panel = film["panels"][film["steps"][index].get("panel", 0)]
            if axis in panel and Snapshot(film, index).shown(panel["nodes"]):
                return Snapshot(film, index)
    raise InputError("No tree has been started by this step. Choose a later one.")


class _Picture:
    def __init__(self, snapshot: Snapshot, panel: Drawing) -> None:
        self.snapshot, self.panel = snapshot, panel
        self.nodes = [*snapshot.shown(panel["nodes"]), *snapshot.guests(panel)]
        if len(self.nodes) > MOST_NODES:
            raise InputError(
                f"This tree has {len(self.nodes):,} nodes, and TikZ is written for at most "
                f"{MOST_NODES:,}. Choose an earlier step, or export SVG."
            )
        self.names = {node["id"]: f"n{place}" for place, node in enumerate(self.nodes, 1)}
        columns, rows = panel["columns"], panel.get("rows", 0)
        self.top = panel.get("height", 1)  # of the axis of ranks
        self.names_stand_beside = snapshot.names_stand_beside(panel)
        longest = max(len(snapshot.label(node)) for node in self.nodes)
        wanted = max(9, columns * max(0.85, _LETTER * longest)), rows or 7
        shrink = min(1, _LONGEST_SIDE / max(wanted))
        self.width, self.height = (min(_LONGEST_SIDE, side) for side in wanted)
        self.radius = max(0.04, _RADIUS * shrink)

    def lines(self) -> Iterator[str]:
        snapshot = self.snapshot
        links = [
            (self.names[edge["from"]], self.names[edge["to"]], snapshot.link_name(edge), edge)
            for edge in snapshot.shown(self.panel["edges"])
        ]
        links += (
            (self.names[start], self.names[end], style, {"from": start, "to": end, "arrows": "to"})
            for start, end, style in snapshot.step.get("arrows", ())
            if start in self.names and end in self.names
        )
        used = sorted({*map(snapshot.style_name, self.nodes), *(style for _, _, style, _ in links)})
        body = [*definitions({name: snapshot.styles[name] for name in used}, self.radius)]
        body += ("% Axes", *self._axes(), "% Places")
        body += (rf"\coordinate ({self.names[n['id']]}) at {self._place(n)};" for n in self.nodes)
        body.append("% Links, and a stub for each pruned neighbor")
        gap = f"{self.radius + 0.03:.2f}cm"
        for start, end, style, edge in links:
            tip = f", -stealth, shorten <={gap}, shorten >={gap}" if edge.get("arrows") else ""
            body.append(rf"\draw[lca {style}{tip}] ({start}) -- ({end});")
        body += (*self._stubs(), "% Vertices")
        body += (line for node in self.nodes for line in self._vertex(node))
        yield f"% Step {snapshot.index}: {latex(shorten(snapshot.step['lead'], 80))}"
        yield rf"\begin{{tikzpicture}}[x={self.width:.3g}cm, y={self.height / self.top:.4g}cm]"
        yield from (f"  {line}" for line in body)
        yield r"\end{tikzpicture}"

    def _place(self, node: SceneNode) -> str:
        """In a query tree, the second coordinate is the rank."""
        return f"({node['x']:.4f}, {1 - node['y']:.4f})"

    def _axes(self) -> Iterator[str]:
        panel = self.panel
        title, subtitle = (
            latex(shorten(text, 70)) for text in (panel["title"], panel.get("subtitle", ""))
        )
        heading = rf"\textbf{{{title}}}\quad {subtitle}"
        yield rf"\node[lca title, yshift=6mm] at (0, {self.top:g}) {{{heading}}};"
        for height, label in panel.get("yTicks", ()):
            y = f"{1 - height:g}"
            yield rf"\draw[lca rule] (1, {y}) -- (0, {y}) node[lca tick, left] {{{latex(label)}}};"
        if "yTicks" in panel and "level" in self.snapshot.step:
            y = f"{1 - self.snapshot.step['level']:.4f}"
            yield rf"\draw[lca level] (0, {y}) -- (1, {y});"
        bottom = 1 - max(node["y"] for node in self.nodes) - 0.5 / self.height
        for across, label, since in panel.get("xTicks", ()):
            if since <= self.snapshot.index:
                x, tick = f"{across:.4f}", f"node[lca tick, above] {{{latex(label)}}}"
                yield rf"\draw[lca rule] ({x}, {bottom:.4f}) -- ({x}, 1) {tick};"

    def _stubs(self) -> Iterator[str]:
        for node in self.nodes:
            if turns := self.snapshot.stubs(node):
                turns = turns[:: math.ceil(len(turns) / _MOST_STUBS)]  # more would run together
                angles = ", ".join(f"{90 - math.degrees(turn):.0f}" for turn in turns)
                length = self.radius * (2.2 if self.snapshot.is_root(node) else 1.8)
                stub = rf"({self.names[node['id']]}) -- +(\a:{length:.2f}cm)"
                yield rf"\foreach \a in {{{angles}}} \draw[lca stub] {stub};"

    def _vertex(self, node: SceneNode) -> Iterator[str]:
        name, label = self.names[node["id"]], self.snapshot.label(node)
        style, is_root = self.snapshot.style_name(node), self.snapshot.is_root(node)
        text, figure = latex(label), latex(self.snapshot.figure(node))
        is_legible, is_beside = self.radius > 0.7 * _RADIUS, self.names_stand_beside or figure
        is_named = is_root or node["id"] in leads(self.snapshot.step)
        is_inside = len(label) <= _LONGEST_INSIDE and "[U+" not in text and label.isprintable()
        is_inside = is_inside and is_legible and not is_beside
        # The name is a node of its own, since one inside would stretch the shape.
        shape = rf"\node[lca {style}] at ({name}) {{}};"
        if is_inside or (is_legible and figure):
            ink = self.snapshot.style(node).get("text") or "ink"
            shape += rf" \node[lca name, text=lca-{ink}] at ({name}) {{{figure or text}}};"
        if not is_inside and (is_legible or is_named):
            drop = self.radius * (1.4 if is_root or figure else 1) + 0.04
            options = "lca caption, lca asked" if is_root else "lca caption"
            shape += rf" \node[{options}, yshift=-{drop:.2f}cm] at ({name}) {{{text}}};"
        yield shape
        if is_root:
            yield rf"\node[lca root] at ({name}) {{}};"
