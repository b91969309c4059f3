"""From what Python prints to the values that the same data in JSON gives. Nothing is evaluated."""

import ast
import re
import warnings
from typing import Any

from lca_core.errors import InputError
from lca_core.formats import limits
from lca_core.formats.document import Document
from lca_core.formats.json_family.ids import spell_tuple
from lca_core.formats.json_family.parsing import is_json
from lca_core.formats.tables.text import has_tuples
from lca_core.wording import quote

_GAP = r"(?:\s++|\#[^\n]*+)*+"
_STRING = r"""(?:'(?:[^'\\\n]++|\\.)*+'|"(?:[^"\\\n]++|\\.)*+")"""
_NUMBER = r"-?(?:[0-9]++\.?+[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?"
_ATOM = rf"\s*+(?:{_STRING}|{_NUMBER})\s*+"
_CALL = r"[A-Za-z_][\w.]*+\("
_VARIABLE = r"(?:(?:const|let|var|int(?:\[\])*+) )?(?P<name>[A-Za-z_]\w*+) *+(?:=|<-(?= *+c\())"
_PREFIX = re.compile(rf"{_GAP}(?P<label>Out\[[0-9]+\]:|{_VARIABLE})?{_GAP}")
_AS_IN_TEXTBOOKS = {"VE": ["nodes", "edges"], "EV": ["edges", "nodes"]}
# Flat rows such as (1, 2), one a line, are left to the reader of lists.
_START = re.compile(
    rf"{_CALL}\s*+(?:[\[({{]|<class)|[\[({{](?:{_ATOM},)*+\s*+(?:[\[({{]|{_CALL})"
    rf"|[\[{{]\s*+'|\{{{_ATOM}:|[({{][^(){{}}\n]*+[)}}] *+, *+[({{]"
    r"|(?:\([^()\n]*+\) ++){2}\("
)
_UNLIKE_JSON = re.compile(
    rf"""(?:"(?:[^"\\]++|\\.)*+"|[^"#/])*?"""
    rf"(?:['(]|\{{\s*+[-0-9]|\{{{_ATOM}[,}}]|\[\s*+{_NUMBER} ++[-0-9]|\b(?:True|False|None)\b)"
)
_TOKEN = re.compile(
    rf"{_GAP}(?:(?P<text>{_STRING})|(?P<number>{_NUMBER})|(?P<call>{_CALL})"
    r"|(?P<name>(?!dtype|device)\w++ *+(?:=|<-))"
    r"|(?P<other><class '\w++'>|(?:dtype|device)=[^()]*+|\.\.\.|\w++|.|\Z))"
)
_WRAPPER = re.compile(
    r"(\w+\.)?(\w*(Edge|EdgeData|Adjacency|Atlas)View|(frozen)?set|list|tuple|(default)?dict"
    r"|dict_(values|items)|array|(Long)?[tT]ensor|u?int[0-9]+|float[0-9]+|str_)\("
)
_CLOSERS = {"[": "]", "(": ")", "{": "}"}
_CONSTANTS = {"True": True, "False": False, "None": None, "inf": float("inf"), "nan": float("nan")}
_CONSTANTS |= {"true": True, "false": False, "null": None}
_SAMPLE = 10_000


def is_python(document: Document) -> bool:
    prefix = _PREFIX.match(document.text)
    assert prefix
    start = document.text[prefix.end() : prefix.end() + _SAMPLE]
    if prefix["label"] and start.startswith((*_CLOSERS, "c(")):
        return True
    if not _START.match(start) or has_tuples(document):
        return False
    return not is_json(document) or bool(_UNLIKE_JSON.match(start))


def parse_python(document: Document) -> Any:
    parser = _Parser(document)
    values = parser.items("", 0)
    if len(parser.names) == len(values) > 1 and all(isinstance(value, list) for value in values):
        names = _AS_IN_TEXTBOOKS.get("".join(parser.names), parser.names)
        return dict(zip(names, values, strict=True))
    if len(parser.names) > 1:
        raise document.error("of several variables, each must be a list. Keep only the edges.")
    return values[0] if len(values) == 1 else values


class _Parser:
    def __init__(self, document: Document) -> None:
        prefix = _PREFIX.match(document.text)
        assert prefix
        self._document, self._entries = document, 0
        self.names = [prefix["name"]] if prefix["name"] else []  # of variables
        self._tokens = _TOKEN.finditer(document.text, prefix.end())
        self._advance()

    def items(self, closer: str, depth: int) -> list[Any]:
        """The values up to `closer`. In braces, one with a key is a tuple of both."""
        if depth > limits.MAX_NESTING:
            raise self._error(f"it is nested deeper than the limit of {limits.MAX_NESTING} levels")
        items = []
        while self._word != closer:
            first = self._word
            if closer == ")" and self._word.startswith(("<class ", "dtype=", "device=")):
                self._advance()
            else:
                if not closer and self._token.lastgroup == "name":
                    self.names.append(self._word.rstrip("=<- "))
                    self._advance()
                item = self._value(depth)
                if closer == "}" and self._word == ":":
                    self._advance()
                    item = spell_tuple(item), self._value(depth)
                items.append(item)
            # numpy prints no commas, and neither does a loop that prints a row a line.
            is_spaced = closer in ("]", "") and self._token[0] != self._word
            is_spaced &= first in _CONSTANTS or not first.isidentifier()  # New York is one name
            if self._word == "," or (self._word == ";" and not closer):
                self._advance()
            elif self._word != closer and not is_spaced:
                raise self._unexpected()
        return items

    def _value(self, depth: int) -> Any:
        self._entries += 1
        if self._entries > limits.MAX_INCIDENCES:
            self._document.check_size(incidences=self._entries)
        word, sort = self._word, self._token.lastgroup
        if word == "c(":  # a vector of R
            word, sort = "(", "other"
        value: Any
        if sort == "number":
            value = word.encode()
        elif sort == "text":
            value = self._unescaped(word) if "\\" in word else word[1:-1]
        elif word in _CONSTANTS:
            value = _CONSTANTS[word]
        elif depth and word.isidentifier():  # as in a textbook
            value = word
        elif word in _CLOSERS or (sort == "call" and _WRAPPER.fullmatch(word)):
            self._advance()
            value = self.items(_CLOSERS[word[-1]], depth + 1)
            if sort == "call" and len(value) > 1:
                raise self._error(f"{quote(word[:-1])} has more than one argument")
            if sort == "call" and value:
                value = value[0]
            elif word == "{" and (not value or any(isinstance(item, tuple) for item in value)):
                value = self._object(value)
        else:
            raise self._unexpected()
        self._advance()
        return value

    def _object(self, items: list[Any]) -> dict[str, Any]:
        made = {}
        for item in items:
            if not isinstance(item, tuple) or not isinstance(item[0], str | bytes):
                raise self._error("each entry of a dictionary needs a string or number as its key")
            key = item[0] if isinstance(item[0], str) else item[0].decode()
            if key in made:
                raise self._error(f"the key {quote(key)} is given twice")
            made[key] = item[1]
        return made

    def _unescaped(self, string: str) -> str:
        try:
            with warnings.catch_warnings(action="ignore"):  # about unknown escapes, which stay
                return str(ast.literal_eval(string))
        except (SyntaxError, ValueError):
            raise self._error(f"{quote(string)} has a broken escape") from None

    def _advance(self) -> None:
        self._token = next(self._tokens)
        self._word = self._token[self._token.lastgroup or 0]

    def _unexpected(self) -> InputError:
        if not self._word:
            return self._error("it ends too early, so it may be cut off")
        if self._word == "...":
            return self._error("'...' stands for entries that were not printed")
        return self._error(
            f"found {quote(self._word)}, but only numbers, names, lists, tuples, sets and "
            "dictionaries are read, with commas between them"
        )

    def _error(self, cause: str) -> InputError:
        line = self._document.text[: self._token.end()].rstrip().count("\n") + 1
        return self._document.error(f"this cannot be read as Python data: {cause}.", line)
