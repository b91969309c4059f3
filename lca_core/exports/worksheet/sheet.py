"""A query to run by hand, as one printable HTML file with its answer key."""

from collections.abc import Iterator

from lca_core.engine.query import OUT_OF_BUDGET
from lca_core.engine.verification import problem_of
from lca_core.errors import InputError
from lca_core.exports.svg import markup
from lca_core.exports.worksheet.part import Part, part_for, too_large
from lca_core.exports.worksheet.pictures import (
    answer_picture,
    draws_edges,
    instance_picture,
    scene_for,
)
from lca_core.exports.worksheet.tables import edge_table, vertex_table
from lca_core.instances.base import Instance
from lca_core.scenes.exercise import Exercise, Task
from lca_core.scenes.teaching import teaching_of
from lca_core.scenes.types import Drawing, Scene
from lca_core.scenes.vocabulary import VOCABULARIES
from lca_core.traces.trace import Trace
from lca_core.wording import count, plural, quote, spelled

MOST_STEPS = 150
_GLANCES = ("tree.prune", "tree.expand", "luby.quiet", "ghaffari.ask")  # they take no writing
_STYLE = """
@page { margin: 14mm; }
body { font: 10pt/1.35 Helvetica, Arial, sans-serif; max-width: 182mm; margin: auto; color: #000;
  background: #fff; }
@media screen { body { padding: 8mm; } #key { margin-top: 60mm; } }
h1 { font-size: 16pt; margin: 0 0 2mm; }
h2 { font-size: 12pt; margin: 4mm 0 1.5mm; break-after: avoid; }
p { margin: 0 0 1.5mm; }
figure, .whole, tr, li { margin: 0; break-inside: avoid; }
figure > svg { display: block; width: 100%; height: auto; }
table { border-collapse: collapse; }
th { font-weight: 600; text-align: left; }
.ask { font-size: 12pt; margin: 4mm 0 2mm; }
.name { float: right; margin-top: 2mm; }
.given { display: flex; gap: 4mm; align-items: start; font-size: 8.5pt; line-height: 1.2;
  font-variant-numeric: tabular-nums; margin-bottom: 3mm; }
.given table { flex: 1; }
.given th { border-bottom: 1pt solid; white-space: nowrap; }
.given td { border-bottom: 0.4pt solid #aaa; unicode-bidi: plaintext; }
.given :is(td, th) { padding: 0.35mm 0.8mm; }
.given td:first-child { font-weight: 700; }
.work { width: 100%; table-layout: fixed; margin-bottom: 4mm; }
.work :is(td, th) { border: 0.5pt solid #777; height: 7mm; padding: 0 1.5mm;
  box-sizing: border-box; }
.box { border: 0.5pt solid #777; margin-bottom: 4mm; }
#key { break-before: page; }
#key ol { columns: 2; column-gap: 10mm; font-size: 8.5pt; padding-left: 8mm; }
#key li { margin-bottom: 0.8mm; }
#key .nested { border-left: 1.5pt solid #999; padding-left: 2mm; }
"""


def worksheet(trace: Trace, scene: Scene, instance: Instance | None = None) -> bytes:
    """A trace of a user's own instance holds only what the query saw, which is itself a hint.

    With the `instance` that the query ran on, the sheet shows more than that.
    """
    problem = problem_of(trace)
    write = problem and teaching_of(problem).worksheet
    if not (problem and write):
        raise InputError(
            f"There is no worksheet for {quote(trace.problem)}, only for real built-in problems."
        )
    _check(trace)
    if instance and instance.fingerprint != trace.instance.fingerprint:
        raise InputError("This trace was recorded on another instance.")
    part = part_for(trace, instance)
    exercise = write(trace, part.names[trace.query])
    return _document(trace, part, exercise, problem.title, scene["stage"]).encode()


def _document(trace: Trace, part: Part, exercise: Exercise, problem: str, stage: Drawing) -> str:
    scene = scene_for(trace, part, stage)
    title = markup(f"{problem} by hand")
    lines = (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{title}</title><style>{_STYLE}</style></head><body>",
        f'<section id="sheet"><p class="name">Name: {"_" * 28}</p><h1>{title}</h1>',
        *_sheet(trace, part, exercise, scene),
        '</section><section id="key"><h1>Answer key</h1>',
        *_key(trace, part, exercise, scene),
        "</section></body></html>\n",
    )
    return "\n".join(lines)


def _check(trace: Trace) -> None:
    if trace.events[-1].kind == "fail.empty":
        raise InputError(f"This query leaves nothing to do by hand. {trace.failure}")
    if trace.events[-1].kind == OUT_OF_BUDGET:
        raise too_large("it ran out of its work budget")
    steps = sum(event.kind not in _GLANCES for event in trace.events)
    if steps > MOST_STEPS:
        raise too_large(f"it has {steps:,} steps to write down, and a sheet allows {MOST_STEPS}")


def _sheet(trace: Trace, part: Part, exercise: Exercise, scene: Scene) -> Iterator[str]:
    words, is_drawn = VOCABULARIES[trace.instance.kind], draws_edges(scene, part)
    start = f"{'the marked' if is_drawn else 'that'} {words.vertex}"
    yield (
        f'<p class="ask"><b>{markup(exercise.question)}</b> {"_" * 20}</p>'
        f"<p>Answer as a local computation algorithm does: start at {start}, and look "
        "only at what the rules make you need. If room runs out, go on overleaf.</p>"
    )
    yield "<h2>Rules</h2>"
    yield from (f"<p><b>{name}.</b> {markup(rule)}</p>" for name, rule in exercise.rules.items())
    yield '<div class="whole"><h2>The instance</h2>'
    if not is_drawn:
        yield f"<p>Its {plural(words.edge)} are too crowded to draw. The tables give all of it.</p>"
    if not part.is_whole:
        total = count(trace.instance.vertices, words.vertex)
        yield f"<p>This is a part of a {words.whole} with {total}. Treat it as the whole.</p>"
    if part.is_renamed:
        yield f"<p>The {plural(words.vertex)} are numbered for this sheet, in their own order.</p>"
    if is_drawn:
        yield f"<figure>{instance_picture(scene)}</figure>"
    yield "</div>"
    if part.edge_names:
        yield f'<div class="whole"><h2>The {plural(words.edge)}</h2>{edge_table(part)}</div>'
    yield f'<div class="whole"><h2>The {plural(words.vertex)}</h2>'
    noun, printed, in_all = exercise.coins
    if printed < in_all:
        yield f"<p>Coins are printed for the first {printed:,} {plural(noun)}.</p>"
    yield f"{vertex_table(trace, part, exercise)}</div>"
    for number, task in enumerate(exercise.tasks, 1):
        yield f'<div class="whole"><h2>{number}. {markup(task.text)}</h2>{_room(task)}</div>'


def _room(task: Task) -> str:
    if not task.columns:
        return f'<div class="box" style="height: {7 * task.lines}mm"></div>'
    head = "".join(f"<th>{column}</th>" for column in task.columns)
    row = f"<tr>{'<td></td>' * len(task.columns)}</tr>"
    return f'<table class="work"><tr>{head}</tr>{row * task.lines}</table>'


def _key(trace: Trace, part: Part, exercise: Exercise, scene: Scene) -> Iterator[str]:
    answer = spelled(trace.answer)
    if exercise.has_partners:
        answer = next((part.names[v.index] for v in trace.vertices if v.id == trace.answer), "none")
    elif trace.instance.kind == "graph" and isinstance(trace.answer, bool):
        answer = "yes" if trace.answer else "no"
    by_hand = f", with {count(len(trace.altered), 'draw')} set by hand" * bool(trace.altered)
    yield (
        f'<p>{markup(exercise.question)} <b id="answer">{markup(answer)}</b> '
        f"(Phase {trace.phase}; seed {trace.seed}{by_hand})</p>"
    )
    yield f"<figure>{answer_picture(scene)}</figure><h2>Step by step</h2><ol>"
    for event, step in zip(trace.events, scene["film"]["steps"][1:], strict=True):
        if event.kind not in ("tree.prune", "tree.expand"):
            nested = ' class="nested"' * bool(event.depth)
            yield f"<li{nested}><b>{markup(step['lead'])}</b> {markup(step.get('text', ''))}</li>"
    yield "</ol>"
