"""Any text as ASCII that pdflatex sets with no further package."""

import unicodedata

from lca_core.wording import printable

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


def latex(text: str) -> str:
    r"""A letter that LaTeX's base fonts lack is given by its code point.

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
