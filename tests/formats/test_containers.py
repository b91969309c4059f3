"""gzip and xlsx."""

import gzip
import io
import random
import re
import zipfile

from openpyxl import Workbook

from lca_core.errors import InputError
from lca_core.formats import limits

SHEET = "xl/worksheets/sheet1.xml"


def workbook(*sheets):
    book, file = Workbook(), io.BytesIO()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def edited(data, edit):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(file, "w", 8) as new:
        for name in old.namelist():
            new.writestr(name, edit(old.read(name)) if name == SHEET else old.read(name))
    return file.getvalue()


def test_gzip_is_found_by_content_and_keeps_the_inner_extension(read):
    data = gzip.compress(b"1 2\n") + gzip.compress(b"1 2\n")
    formats = [read(data, name).format for name in ("a.HGR.GZ", "a.hgr", "a.gz")]
    assert formats == ["hmetis", "hmetis", "edge-list"]


def test_a_cut_archive_is_refused(refusal):
    assert "cut off" in refusal(gzip.compress(b"1 2\n")[:-3])
    assert "damaged" in refusal(workbook([[1, 2]])[:-30])


def test_the_limit_holds_after_unpacking(refusal, monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 50_000)
    assert "unpacked" in refusal(gzip.compress(b"1 2\n" * 20_000))
    assert "unpacked" in refusal(edited(workbook([[1, 2]]), lambda xml: xml + b" " * 50_000))


def test_a_sheet_is_read_like_csv(read, contents):
    rows = [["Friends"], [], [None, "Target", "Source"], [None, 7, "007"], [None, "#a", 'J, "D"']]
    data = edited(workbook(rows), lambda xml: xml.replace(b"<v>7</v>", b"<v>7.0</v>"))
    graph = read(data, "upload")
    assert contents(graph)[2] == [["007", "7"], ["#a", 'J, "D"']]
    assert graph.format == "xlsx"


def test_a_matrix_in_a_sheet(read, contents):
    data = workbook([[None, "a", "b", "c"], ["a", None, 1], ["b", 1], ["c"]])
    assert contents(read(data, "a.xlsx")) == ("graph", ["a", "b", "c"], [["a", "b"]])


def test_the_sheet_of_links_is_chosen(read, contents):
    graph = read(workbook([], [["Id", "Label"], [1, "a"]], [["from", "to"], [1, 2]]), "a.xlsx")
    assert contents(graph)[2] == [["1", "2"]]
    assert "ignored 1 other sheet" in graph.warnings[0]


def test_formulas_are_not_evaluated(read, contents):
    data = workbook([["from", "to"], ["=1+1", "a"], ["a", "b"], ["=2+2", "b"]])
    data = edited(data, lambda xml: re.sub(rb"(2\+2</f>)<v ?(/|></v)>", rb"\1<v>9</v>", xml))
    graph = read(data, "a.xlsx")
    assert contents(graph)[1] == ["9", "=1+1", "a", "b"]
    assert "2 formulas" in graph.warnings[0]


def test_an_error_names_the_row_of_the_sheet(refusal):
    rows = [["from", "to", "note"], ["a", "b", "two\nlines"], [], ["#N/A", "b"]]
    assert "line 4: the name '#N/A'" in refusal(workbook(rows), "a.xlsx")


def test_entities_in_a_sheet_are_refused(refusal):
    doctype = b'<!DOCTYPE worksheet [<!ENTITY a "b">]><worksheet'
    data = edited(workbook([[1, 2]]), lambda xml: xml.replace(b"<worksheet", doctype))
    assert "damaged" in refusal(data)


def test_a_damaged_sheet_raises_only_input_errors(read):
    chance, data, refused = random.Random(1), workbook([["a", 1], ["=A1", 2.5]]), 0

    def damage(xml):
        at = chance.randrange(xml.index(b"<sheetData"), xml.index(b"</sheetData"))
        return xml[:at] + chance.choice([b"", b"9", b"x", b"-"]) + xml[at + 1 :]

    for _ in range(60):
        try:
            read(edited(data, damage))
        except InputError:
            refused += 1
    assert 0 < refused < 60
