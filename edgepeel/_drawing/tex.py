"""Any text as ASCII that LaTeX prints and never obeys, with the fonts that every installation has."""

import unicodedata

# XeTeX and LuaTeX print the letter, in the document's font. pdfTeX has none for it, and prints its number.
LETTER_MACRO = (
    r"\providecommand\edgepeelLetter[1]{\ifdefined\Umathchar\char" + r'\string"#1\relax\else{\tiny[U+#1]}\fi}'
)

_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327", "`'^~=u.\"rHvdc")
)
_GREEK = {
    letter: unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
    for letter in "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ"
}
_LATIN = ("ss", "ae", "AE", "oe", "OE", "o", "O", "l", "L", "i", "ldots")
_SPELLED = {
    **{sign: rf"{{\ttfamily\char{ord(sign)}}}" for sign in '\\{}$^_~<>|"`'},
    **{sign: "\\" + sign for sign in "#%& "},
    **{sign: f"{{{sign}}}" for sign in "-'!?"},  # no ligatures
    **{sign: rf"{{\{name}}}" for sign, name in zip("ßæÆœŒøØłŁı…", _LATIN)},
    **{letter: f"$\\{name.title() if letter.isupper() else name}$" for letter, name in _GREEK.items()},
    **{"–": "{--}", "—": "{---}", "‘": "{`}", "’": "{'}"},
}


def tex_text(text: str) -> str:
    return "".join(map(_letter, unicodedata.normalize("NFC", text)))


def _letter(letter: str) -> str:
    if letter in _SPELLED or letter.isascii():
        return _SPELLED.get(letter, letter)
    parts = unicodedata.normalize("NFD", letter)
    base, accent = parts[0], parts[1:]
    if base.isascii() and base.isalpha() and accent in _ACCENTS:
        return f"\\{_ACCENTS[accent]}{{{base}}}"
    return rf"\edgepeelLetter{{{ord(letter):04X}}}"
