"""DIMACS CNF: an optional header of counts, then literals, with a 0 after each clause."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import NoReturn

from lca_core.formats import comments, dimacs, limits
from lca_core.formats.document import Document
from lca_core.formats.format import Solution
from lca_core.formats.unsupported import refusal
from lca_core.instances.formulas import Formula, StoredFormula
from lca_core.instances.names import natural_key
from lca_core.wording import count, quote

Row = tuple[int, list[int]]  # a line's number, and the numbers on it

_NUMBERS = re.compile(r"(?:(?!-0+\b)[-+]?[0-9]{1,30}(?:\s+|$))*+")
_CLAUSE_LINE = re.compile(r"(?:-?[0-9]+\s+)++0")
_SATLIB_END = re.compile(r"^[ \t]*%[ \t]*\n\s*0[ \t]*$", re.MULTILINE)
_DIALECTS = (
    (re.compile(r"[aer]\s+[0-9]"), "a quantified formula (QDIMACS)"),
    (re.compile(r"[hw]\s+-?[0-9]"), "weighted CNF"),
    (re.compile(r"x\s*-?[0-9][-0-9\s]*\s0$"), "CNF with XOR clauses"),
)


def is_cnf(document: Document) -> bool:
    return dimacs.problem(document) == "cnf"


def fits_clauses(document: Document) -> bool:
    """Without a header, the evidence is --as, or negative numbers on lines that all end in 0."""
    if document.kind:
        _, first = next(dimacs.content(document), (0, ""))
        return document.kind == "cnf" and not re.search(r"[,;|(\[{]", first)  # that is a table
    negative = False
    for _, text in islice(dimacs.content(document), 2000):
        if text != "0" and not _CLAUSE_LINE.fullmatch(text):
            return False
        negative = negative or "-" in text
    return negative


def read_cnf(document: Document) -> Formula:
    lines = dimacs.content(document)
    _, first = next(dimacs.content(document), (0, "p"))
    if first[0] not in "pP" and dimacs.problem(document) is None:
        return _read_bare(document, lines)
    line, variables, promised = dimacs.read_header(
        document, lines, ("cnf",), "p cnf VARIABLES CLAUSES"
    )
    clauses = _split_at_zeros(document, _rows(document, lines, variables))
    _check_count(document, line, clauses, promised)
    return StoredFormula(clauses, variables)


def write_cnf(formula: Formula, solution: Solution | None) -> Iterator[str]:
    yield from comments.answer_notes(solution, "c")
    yield f"p cnf {formula.n} {formula.edge_count}"
    clauses: Iterable[list[int]] = formula.clauses()
    if formula.recipe is None:  # in their first order, which gives them their names
        named = sorted(
            enumerate(clauses), key=lambda c: natural_key(formula.edge_names.id_of(c[0]))
        )
        clauses = (clause for _, clause in named)
    for clause in clauses:
        yield " ".join(map(str, [*clause, 0]))


def _read_bare(document: Document, lines: Iterable[dimacs.Line]) -> Formula:
    rows = list(_rows(document, lines, None))
    if any(0 in numbers for _, numbers in rows):
        clauses = _split_at_zeros(document, rows)
    else:
        clauses = [numbers for _, numbers in rows]
        document.check_size(edges=len(clauses))
        document.warnings.append("No clause ends in 0, so each line was read as one clause.")
    variables = max(map(abs, chain.from_iterable(clauses)), default=0)
    document.warnings.append(
        f"There is no 'p cnf' header to check against. Read {count(len(clauses), 'clause')} "
        f"over {count(variables, 'variable')}."
    )
    return StoredFormula(clauses, variables)


def _rows(document: Document, lines: Iterable[dimacs.Line], variables: int | None) -> Iterator[Row]:
    most = limits.MAX_VERTICES if variables is None else variables
    # SATLIB closes its files with % and 0, which is not an empty clause.
    end = _SATLIB_END.search(document.text) if "%" in document.text else None
    skipped = document.text.count("\n", 0, end.end()) + 1 if end else 0
    entries = 0
    for line, text in lines:
        if line == skipped:
            continue
        if not text.isascii():
            text = text.replace("−", "-").replace("–", "-")  # as slides and papers print a minus
        if not _NUMBERS.fullmatch(text):
            _refuse_line(document, line, text)
        words = text.split(maxsplit=limits.MAX_INCIDENCES + limits.MAX_EDGES)
        zeros = words.count("0")
        entries += len(words) - zeros
        if entries > limits.MAX_INCIDENCES or zeros > limits.MAX_EDGES:
            document.check_size(line, edges=zeros, incidences=entries)
        numbers = list(map(int, words))
        if abs(largest := max(numbers, key=abs)) > most:
            document.check_size(line, vertices=abs(largest) if variables is None else 0)
            raise document.error(
                f"the literal {largest} is out of range: the header declares "
                f"{count(most, 'variable')}.",
                line,
            )
        yield line, numbers


def _refuse_line(document: Document, line: int, text: str) -> NoReturn:
    dimacs.refuse_second_header(document, line, text)
    for start, title in _DIALECTS:
        if start.match(text):
            raise refusal(document, title, "Convert it to plain CNF.", line)
    valid = _NUMBERS.match(text)
    word = text[valid.end() if valid else 0 :].split(maxsplit=1)[0]
    raise document.error(
        f"{quote(word)} is not a literal: a clause is whole numbers separated by spaces, "
        "as in '1 -2 0'.",
        line,
    )


def _split_at_zeros(document: Document, rows: Iterable[Row]) -> list[list[int]]:
    clauses: list[list[int]] = []
    clause: list[int] = []
    line = 0
    for line, numbers in rows:
        for number in numbers:
            if number:
                clause.append(number)
            else:
                clauses.append(clause)
                clause = []
        if len(clauses) + bool(clause) > limits.MAX_EDGES:
            document.check_size(line, edges=len(clauses) + bool(clause))
    if clause:
        clauses.append(clause)
        document.warnings.append(
            f"The last clause, on line {line}, does not end in 0. "
            "It was kept, but the file may be cut off."
        )
    return clauses


def _check_count(document: Document, line: int, clauses: list[list[int]], promised: int) -> None:
    """Also drops a stray last 0, which would make any formula false."""
    if len(clauses) == promised + 1 and not clauses[-1]:
        clauses.pop()
        document.warnings.append("Ignored a 0 after the last clause.")
    mismatch = f"header promises {count(promised, 'clause')}, but the file has {len(clauses):,}."
    if len(clauses) < promised:
        raise document.error(
            f"the {mismatch} It is cut off, a clause lacks its 0, or the header is wrong.", line
        )
    if len(clauses) > promised:
        document.warnings.append(f"The {mismatch} All were read.")
