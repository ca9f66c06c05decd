"""The character that a glyph of a PDF stands for, in fonts that do not say."""

import re
import unicodedata

UNKNOWN = "\ufffd"

_LARGE_FONT = re.compile(r"(?i)cmex|txex|pxex|extension|mtex")
_LARGE = {
    code: sign
    for sign, codes in {
        "(": (0, 16, 18, 32, 48),
        ")": (1, 17, 19, 33, 49),
        "[": (2, 20, 34, 104, 50),
        "]": (3, 21, 35, 105, 51),
        "": (8, 9, 26, 27, 40, 41, *range(56, 63), 110, 111),
        "∑": (80, 88),
        "∏": (81, 89),
        "∫": (82, 90),
    }.items()
    for code in codes
}
_BRACE_PIECES = "⎧⎨⎩⎪⎫⎬⎭\uf8f1\uf8f2\uf8f3\uf8f4\uf8fc\uf8fd\uf8fe\uf0ec\uf0ed\uf0ee\uf0ef\uf0fc\uf0fd\uf0fe"
# TeX's own codes, for the glyphs that have no Unicode map.
_TEX_FONTS = (
    (
        re.compile("(?i)cmmi|lmmathitalic"),
        dict(enumerate("ΓΔΘΛΞΠΣΥΦΨΩαβγδϵζηθικλμνξπρστυϕχψωεϑϖϱςφ")) | {96: "l"},
    ),
    (re.compile("(?i)cmb?sy|lmmathsymbols"), dict(enumerate("−·×∗")) | {20: "≤", 21: "≥", 48: "'"}),
)
# Adobe's Symbol font, which Word's equations use, comes as private characters or as Latin letters.
_SYMBOL = dict(zip("abgdezhqiklmnxprstufjcywGDQLXPSFYW", "αβγδϵζηθικλμνξπρστυϕφχψωΓΔΘΛΞΠΣΦΨΩ", strict=True))
_SYMBOL |= {sign: sign for sign in "+-=()[]<>,./ 0123456789"}
_SYMBOL |= {"´": "×", "×": "·", "¢": "'", "£": "≤", "³": "≥", "*": "∗"}
_PLAIN = {"{": r"\{", "}": r"\}", "$": r"\$", "\\": UNKNOWN, "ﬁ": "fi", "ﬂ": "fl", "ﬀ": "ff", "ǫ": "ϵ"}
# Some publishers map `=` to ¼ and Greek letters to Latin ones. The system is then found, but stays a gap.
_PLAIN |= {"¼": f"={UNKNOWN}", "þ": "+", "ð": "(", "Þ": ")"}


def is_large(font: str) -> bool:
    return bool(_LARGE_FONT.search(font))


def character(code: int, font: str, unmapped: bool) -> str:
    char = chr(code) if 0 <= code < 0xF0000 else UNKNOWN
    if char in _BRACE_PIECES or (is_large(font) and char in "{}"):
        return ""
    if is_large(font) and code < 128 and (unmapped or char not in "()[]"):
        return _LARGE.get(code, UNKNOWN)
    if 0xF020 <= code <= 0xF0FF:
        return _SYMBOL.get(chr(code - 0xF000), UNKNOWN)
    if char in _SYMBOL and re.search(r"(?:^|\+)Symbol(?:MT|Std)?\b", font) and char.isascii():
        return _SYMBOL[char]
    if unmapped and font and not char.isalpha():
        codes = next((codes for pattern, codes in _TEX_FONTS if pattern.search(font)), {})
        return codes.get(code, UNKNOWN if re.search(r"(?i)m[it]|sy|math", font) else char)
    if unicodedata.category(char) in ("Cc", "Co", "Cs") and char not in "\t\r\n":
        return UNKNOWN
    return _PLAIN.get(char, char)
