"""The scene that the player takes. assets/player/types.js says what each field means."""

from collections.abc import Mapping, Sequence
from typing import NotRequired, Required, TypedDict

Pair = tuple[str, str]


class Style(TypedDict, total=False):
    title: str
    shape: str
    fill: str | None
    stroke: str
    text: str | None
    width: float
    dash: Sequence[float]
    size: float
    mark: str
    figure: str
    turns: bool


class NodeOptions(TypedDict, total=False):
    subject: str
    vertex: str
    name: str
    title: str
    style: str
    pinned: str
    caption: str
    since: int
    stubs: Sequence[int]
    region: Sequence[Sequence[float]]


class SceneNode(NodeOptions):
    id: str
    label: str
    x: float
    y: float


class EdgeOptions(TypedDict, total=False):
    keys: Sequence[str]
    style: str
    arrows: str
    dashes: bool
    label: str
    since: int
    isQuiet: bool


_Ends = TypedDict("_Ends", {"from": str, "to": str})


class SceneEdge(_Ends, EdgeOptions):
    pass


class SceneRow(TypedDict, total=False):
    id: Required[str]
    label: Required[str]
    members: Required[Sequence[str]]
    signs: Sequence[bool]
    more: int
    since: int


class Point(TypedDict):
    x: float
    y: float


class Whole(TypedDict):
    """assets/player/canvas/expanse.js says what each field means."""

    x: float
    y: float
    width: float
    height: float
    vertices: float
    noun: str
    end: Point
    cell: Point
    joins: str


class Sheet(TypedDict):
    of: str
    center: str
    home: Sequence[Point]
    whole: Whole


class Fold(TypedDict):
    holder: str
    members: Sequence[str]
    x: float
    y: float
    radius: float


class DrawingOptions(TypedDict, total=False):
    title: str
    subtitle: str
    key: str
    radius: float
    margin: float
    period: tuple[float, float] | None
    columns: int
    rows: int
    height: float
    xTicks: Sequence[tuple[float, str, int]]
    yTicks: Sequence[tuple[float, str]]
    guests: Mapping[str, SceneNode]
    hasCaptions: bool
    sheet: Sheet
    table: list[SceneRow]
    isTree: bool
    isDense: bool
    isCrowd: bool
    cloud: bool
    folds: Sequence[Fold]
    orbits: Sequence[tuple[float, float, str]]
    edgeNoun: str


class Drawing(DrawingOptions):
    nodes: list[SceneNode]
    edges: list[SceneEdge]


class Question(TypedDict, total=False):
    topic: str
    lead: Required[str]
    text: Required[str]
    options: Required[Sequence[str]]
    answer: Required[int]
    focus: Required[Sequence[str]]
    named: Sequence[str]
    tags: dict[str, str]
    changes: dict[str, str]


class Batch(TypedDict):
    last: int
    lead: str
    text: str
    named: Sequence[str]


class Step(TypedDict, total=False):
    lead: Required[str]
    text: str
    changes: dict[str, str]
    counters: dict[str, int]
    chapter: int
    depth: int
    panel: int
    line: tuple[int, int] | None
    focus: Sequence[str]
    named: Sequence[str]
    tags: dict[str, str]
    arrows: Sequence[tuple[str, str, str]]
    level: float
    mirror: bool
    is_open: bool
    pace: float
    batch: Batch
    badge: str
    question: Question


class Pin(TypedDict):
    style: str
    label: str


class Outline(TypedDict):
    id: str
    pairs: Sequence[Pair]
    regions: NotRequired[Sequence[str]]
    ties: NotRequired[Sequence[Pair]]


class Remark(TypedDict, total=False):
    text: Required[str]
    tone: str
    offers: Sequence[str]
    isPending: bool
    isLasting: bool


class DebugEvent(TypedDict, total=False):
    kind: Required[str]
    about: Sequence[str]
    decides: dict[str, list[int]]
    values: dict[str, str]
    causes: Sequence[int]
    draws: Sequence[Pair]


class DebugSubject(TypedDict, total=False):
    title: Required[str]
    vertex: str
    name: str
    draws: Required[dict[str, str | int]]
    shares: list[Pair]


class Draw(TypedDict, total=False):
    title: Required[str]
    sides: Sequence[str]
    most: int


class Debug(TypedDict):
    events: list[DebugEvent]
    subjects: dict[str, DebugSubject]
    draws: dict[str, Draw]


class WhatIf(TypedDict):
    alterations: list[str]
    summary: str
    changes: list[Pair]
    pins: dict[str, Pin]


class Code(TypedDict):
    title: str
    lines: Sequence[str]


class Message(TypedDict, total=False):
    title: Required[str]
    paragraphs: Required[Sequence[str]]
    smallPrint: Sequence[str]
    offers: Sequence[str]


class Rival(TypedDict):
    cells: Sequence[str]
    isCurrent: bool


class FilmOptions(TypedDict, total=False):
    key: str
    styles: dict[str, Style]
    legend: Sequence[str]
    chapters: list[str]
    listings: Sequence[Code]
    debug: Debug
    whatIf: WhatIf
    start: int
    flag: str
    isCut: bool
    query: str
    root: str
    rootEnd: str
    asksLinks: bool
    total: str
    closeUp: Drawing
    strays: Sequence[SceneNode]
    panels: list[Drawing]
    history: Mapping[str, Sequence[tuple[int, str]]]
    message: Message
    rings: Mapping[str, Sequence[str]]
    remark: Remark
    glossary: Mapping[str, str]
    pin: Pin
    comparison: Sequence[Rival]
    figures: Sequence[Pair]
    still: bool
    outlines: Sequence[Outline]
    run: str
    heldPins: Mapping[str, Pin]


class Film(FilmOptions):
    steps: list[Step]


class Sharing(TypedDict, total=False):
    link: str
    caveat: str
    files: Required[list[tuple[str, str, str]]]


class Download(TypedDict, total=False):
    id: Required[str]
    name: str
    base64: str
    error: str


class Scene(TypedDict, total=False):
    solution: str
    isHolding: bool
    stage: Required[Drawing]
    film: Required[Film]
    notice: str | None
    isDebugging: bool
    runsQueries: bool
    sharing: Sharing
    download: Download
    editor: Mapping[str, object]
    answers: int | None
    id: str | int
