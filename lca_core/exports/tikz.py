"""The query tree at one step, as a LaTeX document around one tikzpicture."""

import math
import re
import unicodedata
from collections.abc import Iterator

from lca_core.errors import InputError
from lca_core.scenes.player_files import light_colors
from lca_core.scenes.types import Film, Scene, SceneEdge, SceneNode, Style
from lca_core.wording import printable, shorten

MOST_NODES = 1000  # half as many again all but fill pdflatex's memory
_RADIUS = 0.3  # this and the next are in centimeters
_LONGEST_SIDE = 60
_LONGEST_INSIDE = 3  # letters
_MOST_STUBS = 12  # more would run together
_LETTER = 0.14  # the width of one in a caption, in centimeters

_POINTS = 0.5  # for a pixel of the player
_SHAPES = {
    "circle": "circle",
    "square": "rectangle, rounded corners=1.5pt",
    "tile": "rectangle, rounded corners=3pt",
    "hexagon": "regular polygon, regular polygon sides=6",
    "diamond": "diamond",
    "pentagon": "regular polygon, regular polygon sides=5",
}
_POINTED = {"diamond": 1.3, "pentagon": 1.17}  # enlarged, to hold as much as a circle

# How to spell a letter in ASCII that pdflatex sets with no further package.
_GREEK = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi - pi rho "
    "varsigma sigma tau upsilon varphi chi psi omega"
)
_MATH = {"×": "times", "¬": "neg", "≤": "leq", "≥": "geq", "→": "to", "·": "cdot", "✓": "surd"}
_MATH |= {chr(0x3B1 + i): name for i, name in enumerate(_GREEK.split()) if name != "-"}
_COMMANDS = {"\\": "textbackslash", "^": "textasciicircum", "~": "textasciitilde", "…": "dots"}
_COMMANDS |= {"<": "textless", ">": "textgreater", "|": "textbar", "ß": "ss", "ı": "i"}
_COMMANDS |= {"ø": "o", "Ø": "O", "ł": "l", "Ł": "L", "æ": "ae", "Æ": "AE", "œ": "oe", "Œ": "OE"}
_COMMANDS |= {"–": "textendash", "—": "textemdash", "“": "textquotedblleft", "‘": "textquoteleft"}
_COMMANDS |= {"”": "textquotedblright", "’": "textquoteright"}
_SPELLINGS = (
    {sign: f"\\{sign}" for sign in "#$%&_{}"}
    | {sign: f"{{{sign}}}" for sign in "[]"}
    | {sign: f"{sign}{{}}" for sign in "-'`!?"}  # these would form ligatures
    | {sign: f"\\{name}{{}}" for sign, name in _COMMANDS.items()}
    | {sign: f"$\\{name}$" for sign, name in _MATH.items()}
    | {chr(0x2080 + digit): f"$_{digit}$" for digit in range(10)}
    | {sign: f"$^{digit}$" for digit, sign in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")}
    | {"−": "$-$"}
    | {'"': r"\texttt{\char34}"}
)
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)


def tikz(scene: Scene, step: int) -> bytes:
    body = _Picture(scene["film"], _latest_tree(scene["film"], step)).lines()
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


def _latest_tree(film: Film, step: int) -> int:
    """The last step so far whose pane is a query tree, or else one of questions or of notes.

    The trees of sub-queries that have ended do not count.
    """
    if not film.get("panels"):
        raise InputError("This picture has no query tree. Ask about a vertex first.")
    for axis in ("yTicks", "xTicks", "columns"):
        depth = math.inf
        for index in range(step, -1, -1):
            own = film["steps"][index]
            panel, depth = film["panels"][own.get("panel", 0)], min(depth, own.get("depth", 0))
            has_begun = any(node.get("since", 0) <= index for node in panel["nodes"])
            if own.get("depth", 0) == depth and axis in panel and has_begun:
                return index
    raise InputError("No tree has been started by this step. Choose a later one.")


class _Picture:
    """A tree in the scene's own coordinates and under named styles, which a person can edit."""

    def __init__(self, film: Film, index: int) -> None:
        self.film, self.index, self.step = film, index, film["steps"][index]
        self.panel = panel = film["panels"][self.step.get("panel", 0)]
        self.state: dict[str, str] = {}
        for step in film["steps"][: index + 1]:
            self.state.update(step.get("changes", ()))
        self.nodes = [node for node in panel["nodes"] if node.get("since", 0) <= index]
        if guest := panel.get("guests", {}).get(str(index)):
            self.nodes.append(guest)
        if len(self.nodes) > MOST_NODES:
            raise InputError(
                f"This tree has {len(self.nodes):,} nodes, and TikZ is written for at most "
                f"{MOST_NODES:,}. Choose an earlier step, or export SVG."
            )
        self.names = {node["id"]: f"n{place}" for place, node in enumerate(self.nodes, 1)}
        columns, rows = panel["columns"], panel.get("rows", 0)
        self.top = panel.get("height", 1)  # of the axis of ranks
        longest = max(len(self._label(node)) for node in self.nodes)
        self.has_figures = any("figure" in film["styles"][name] for name in film["legend"])
        wanted = max(9, columns * max(0.85, _LETTER * longest)), rows or 7
        shrink = min(1, _LONGEST_SIDE / max(wanted))
        self.width, self.height = (min(_LONGEST_SIDE, side) for side in wanted)
        self.radius = max(0.04, _RADIUS * shrink)

    def lines(self) -> Iterator[str]:
        links = [
            (self.names[edge["from"]], self.names[edge["to"]], self._link_style(edge), edge)
            for edge in self.panel["edges"]
            if edge.get("since", 0) <= self.index
        ]
        links += (
            (self.names[start], self.names[end], style, {"from": start, "to": end, "arrows": "to"})
            for start, end, style in self.step.get("arrows", ())
            if start in self.names and end in self.names
        )
        used = sorted({*map(self._style, self.nodes), *(style for _, _, style, _ in links)})
        body = [*_definitions({name: self.film["styles"][name] for name in used}, self.radius)]
        body += ("% Axes", *self._axes(), "% Places")
        body += (rf"\coordinate ({self.names[n['id']]}) at {self._place(n)};" for n in self.nodes)
        body.append("% Links, and a stub for each pruned neighbor")
        gap = f"{self.radius + 0.03:.2f}cm"
        for start, end, style, edge in links:
            tip = f", -stealth, shorten <={gap}, shorten >={gap}" if edge.get("arrows") else ""
            body.append(rf"\draw[lca {style}{tip}] ({start}) -- ({end});")
        body += (*self._stubs(), "% Vertices")
        body += (line for node in self.nodes for line in self._vertex(node))
        yield f"% Step {self.index}: {latex(shorten(self.step['lead'], 80))}"
        yield rf"\begin{{tikzpicture}}[x={self.width:.3g}cm, y={self.height / self.top:.4g}cm]"
        yield from (f"  {line}" for line in body)
        yield r"\end{tikzpicture}"

    def _style(self, node: SceneNode) -> str:
        return node.get("pinned") or self.state.get(node["id"]) or node.get("style") or "untouched"

    def _link_style(self, edge: SceneEdge) -> str:
        changed = (self.state.get(key) for key in edge.get("keys", ()))
        usual = edge.get("style", "link untouched" if "keys" in edge else "link")
        return next(filter(None, changed), usual)

    def _label(self, node: SceneNode) -> str:
        label = self.state.get(f"{node['id']}#label") or node["label"]
        mark = self.film["styles"][self._style(node)].get("mark")
        return f"{label} {mark}" if mark else label

    def _is_root(self, node: SceneNode) -> bool:
        return node["id"] in (self.film.get("root"), self.film.get("rootEnd"))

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
        if "yTicks" in panel and "level" in self.step:
            y = f"{1 - self.step['level']:.4f}"
            yield rf"\draw[lca level] (0, {y}) -- (1, {y});"
        bottom = 1 - max(node["y"] for node in self.nodes) - 0.5 / self.height
        for across, label, since in panel.get("xTicks", ()):
            if since <= self.index:
                x, tick = f"{across:.4f}", f"node[lca tick, above] {{{latex(label)}}}"
                yield rf"\draw[lca rule] ({x}, {bottom:.4f}) -- ({x}, 1) {tick};"

    def _stubs(self) -> Iterator[str]:
        for node in self.nodes:
            if count := min(_MOST_STUBS, sum(s <= self.index for s in node.get("stubs", ()))):
                apart = min(17, 86 / count)  # degrees
                angles = ", ".join(
                    f"{90 + (i - (count - 1) / 2) * apart:.0f}" for i in range(count)
                )
                length = self.radius * (2.2 if self._is_root(node) else 1.8)
                stub = rf"({self.names[node['id']]}) -- +(\a:{length:.2f}cm)"
                yield rf"\foreach \a in {{{angles}}} \draw[lca stub] {stub};"

    def _vertex(self, node: SceneNode) -> Iterator[str]:
        name, label = self.names[node["id"]], self._label(node)
        style, is_root = self._style(node), self._is_root(node)
        look, text = self.film["styles"][style], latex(label)
        figure = latex(look.get("figure") or self.state.get(f"{node['id']}#figure", ""))
        is_legible, is_beside = self.radius > 0.7 * _RADIUS, self.has_figures or figure
        is_named = is_root or node["id"] in self.step.get("named", ())
        is_inside = len(label) <= _LONGEST_INSIDE and "[U+" not in text and label.isprintable()
        is_inside = is_inside and is_legible and not is_beside
        # The name is a node of its own, since one inside would stretch the shape.
        shape = rf"\node[lca {style}] at ({name}) {{}};"
        if is_inside or (is_legible and figure):
            ink = look.get("text") or "ink"
            shape += rf" \node[lca name, text=lca-{ink}] at ({name}) {{{figure or text}}};"
        if not is_inside and (is_legible or is_named):
            drop = self.radius * (1.4 if is_root or figure else 1) + 0.04
            options = "lca caption, lca asked" if is_root else "lca caption"
            shape += rf" \node[{options}, yshift=-{drop:.2f}cm] at ({name}) {{{text}}};"
        yield shape
        if is_root:
            yield rf"\node[lca root] at ({name}) {{}};"


def _definitions(styles: dict[str, Style], radius: float) -> Iterator[str]:
    """The player's styles and their colors, defined for TikZ. `radius` is in centimeters."""
    named = {
        "vertex": f"minimum size={2 * radius:.2f}cm, inner sep=0pt",
        "name": r"font=\sffamily\bfseries\scriptsize",
        "caption": r"below, text=lca-ink, fill=lca-surface, inner sep=1pt, "
        r"font=\sffamily\scriptsize",
        "asked": "text=lca-surface, fill=lca-ink, rounded corners=1.5pt, inner sep=1.5pt",
        "root": f"circle, draw=lca-ink, line width=1.1pt, minimum size={2.8 * radius:.2f}cm, "
        "inner sep=0pt",
        "rule": "draw=lca-border",
        "level": "draw=lca-accent, dashed",
        "tick": r"text=lca-muted, font=\sffamily\scriptsize",
        "stub": "draw=lca-stub, line width=0.6pt",
        "title": r"anchor=south west, text=lca-ink, inner xsep=0pt, font=\sffamily\small",
    }
    named |= {name: ", ".join(_options(style)) for name, style in styles.items()}
    for name in sorted(set(re.findall(r"lca-([\w-]+)", " ".join(named.values())))):
        yield rf"\definecolor{{lca-{name}}}{{HTML}}{{{light_colors()[name][1:7].upper()}}}"
    yield r"\tikzset{"
    yield from (f"  lca {name}/.style={{{options}}}," for name, options in named.items())
    yield "}"


def _options(style: Style) -> Iterator[str]:
    if "shape" in style:
        yield from ("lca vertex", _SHAPES[style["shape"]])
    if style.get("shape") in _POINTED:
        yield f"scale={_POINTED[style['shape']]}"
    for key, option in (("fill", "fill"), ("stroke", "draw"), ("text", "text")):
        if style.get(key):
            yield f"{option}=lca-{dict(style)[key]}"
    if "width" in style:
        yield f"line width={style['width'] * _POINTS:.2g}pt"
    if "dash" in style:
        on, off = (length * _POINTS for length in style["dash"])
        yield f"dash pattern=on {on:.2g}pt off {off:.2g}pt"


def latex(text: str) -> str:
    r"""Any text as ASCII. A letter that LaTeX's base fonts lack is given by its code point.

    >>> print(latex("50% é_$x$ 猫"))
    50\% \'{e}\_\$x\$ {[U+732B]}
    """
    return "".join(map(_letter, printable(unicodedata.normalize("NFC", text))))


def _letter(letter: str) -> str:
    if letter in _SPELLINGS or letter.isascii():
        return _SPELLINGS.get(letter, letter)
    base, *marks = list(unicodedata.normalize("NFD", letter))
    if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
    return f"{{[U+{ord(letter):04X}]}}"
