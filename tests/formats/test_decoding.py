import pytest

from lca_core.formats.decoding import decode
from lca_core.formats.document import Document

TEXT = "source,target\nJosé,Zoë\nZoë,Ada Byron\n"
GRAPH = ("graph", ["Ada Byron", "José", "Zoë"], [["Ada Byron", "Zoë"], ["José", "Zoë"]])


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_encodings_and_line_ends_change_nothing(read, contents, encoding, line_end):
    graph = read(TEXT.replace("\n", line_end).encode(encoding))
    assert (contents(graph), graph.warnings) == (GRAPH, ())


@pytest.mark.parametrize(
    "data", [TEXT.encode("cp1252"), TEXT.encode().replace("é".encode(), b"\xe9")]
)
def test_windows_1252_is_a_guess_that_spares_valid_utf8(read, contents, data):
    graph = read(data)
    assert contents(graph) == GRAPH
    assert "Windows-1252" in graph.warnings[0]


@pytest.mark.parametrize("text", [TEXT + "\x1a", f"```csv\n{TEXT}```\n", TEXT.replace(" ", "\xa0")])
def test_debris_of_copying_is_dropped(read, contents, text):
    assert contents(read(text)) == GRAPH


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (b"a b\nc\x00 d\n", "line 2: this is binary"),
        (b"a b\n\x81 d\n", "line 2: the text is neither UTF-8"),
        (TEXT.encode("utf-16")[:-1], "line 3: this is not valid UTF-16"),
    ],
)
def test_what_is_not_text_is_refused(refusal, data, cause):
    assert cause in refusal(data)


@pytest.mark.parametrize(
    ("encoding", "declared", "name"),
    [
        ("koi8-r", "KOI8-R", "Лев"),
        ("shift_jis", "Shift_JIS", "字"),
        ("cp1252", "ISO-8859-1", "Zoë…"),
        ("utf-8", "UTF-16", "Zoë"),
        ("utf-8-sig", "ISO-8859-1", "Zoë"),
    ],
)
def test_an_xml_declaration_names_the_code_page(encoding, declared, name):
    text, document = f"<?xml version='1.0' encoding='{declared}'?><a>{name}</a>", Document("a")
    assert (decode(text.encode(encoding), document), document.warnings) == (text, [])


@pytest.mark.parametrize("declared", ["klingon", "unicode_escape", "zlib"])
def test_an_unknown_declared_encoding_is_refused(refusal, declared):
    assert "is unknown" in refusal(f'<?xml version="1.0" encoding="{declared}"?><é/>')
