"""The text layer of a PDF, with its glyphs' sizes and places."""

import ctypes
import re
import unicodedata
from collections.abc import Iterator
from typing import Any

from verify.draft.document import Document, Place
from verify.draft.formats.typesetting import Glyph, Rule, lines_of_page
from verify.draft.limits import PDF_PAGES, TEXT_BYTES, refuse

# TeX's font of large symbols often has no Unicode map, and gives its own codes.
_LARGE = {
    code: sign
    for sign, codes in {
        "(": (0, 16, 18, 32, 48), ")": (1, 17, 19, 33, 49), "[": (2, 20, 34, 104, 50), "]": (3, 21, 35, 105, 51),
        "": (8, 9, 26, 27, 40, 41, 56, 57, 58, 59, 60, 61, 62, 110, 111), "∑": (80, 88), "∏": (81, 89), "∫": (82, 90),
    }.items()
    for code in codes
}  # fmt: skip
_BRACE_PIECES = "⎧⎨⎩⎪⎫⎬⎭\uf8f1\uf8f2\uf8f3\uf8f4\uf8fc\uf8fd\uf8fe\uf0ec\uf0ed\uf0ee\uf0ef\uf0fc\uf0fd\uf0fe"
# Adobe's Symbol font, which Word's equations use, comes as private characters.
_SYMBOL = dict(zip("abgdezhqiklmnxprstufjcywGDQLXPSFYW", "αβγδεζηθικλμνξπρστυϕφχψωΓΔΘΛΞΠΣΦΨΩ", strict=True))
_SYMBOL |= {sign: sign for sign in "+-=()[]<>,./ 0123456789"} | {
    "´": "×",
    "×": "·",
    "¢": "'",
    "£": "≤",
    "³": "≥",
}


def read_pdf(name: str, data: bytes) -> Document:
    import pypdfium2

    lines: list[str] = []
    places: list[Place] = []
    size = 0
    try:
        with pypdfium2.PdfDocument(data) as pdf:
            if len(pdf) > PDF_PAGES:
                refuse(
                    name, None, f"The PDF is over the limit of {PDF_PAGES} pages.", "Keep the model's pages."
                )
            for number, page in enumerate(pdf, 1):
                text_page = page.get_textpage()
                size += text_page.count_chars()
                if size > TEXT_BYTES // 10:
                    refuse(
                        name,
                        None,
                        f"The PDF is over the limit of {TEXT_BYTES // 10} characters.",
                        "Keep the model's pages.",
                    )
                found = lines_of_page(
                    list(_glyphs(text_page, pypdfium2.raw)), list(_rules(page, pypdfium2.raw))
                )
                lines += found
                places += [Place(None, label=f"page {number}")] * len(found)
    except pypdfium2.PdfiumError as error:
        refuse(name, None, f"The PDF cannot be opened: {error}", "Fetch it again, or remove its password.")
    if not lines:
        refuse(name, None, "The PDF has no text layer.", "Run OCR on it, or type the equations.")
    warning = (
        "Formulas in a PDF are put together from the places of their letters: compare each with the page."
    )
    return Document(name, "\n".join(lines), places, warnings=(warning,))


def _glyphs(text_page: Any, raw: Any) -> Iterator[Glyph]:
    x, y, matrix = ctypes.c_double(), ctypes.c_double(), raw.FS_MATRIX()
    font = ctypes.create_string_buffer(100)
    handle, high = text_page.raw, 0
    for index in range(text_page.count_chars()):
        code = raw.FPDFText_GetUnicode(handle, index)
        if raw.FPDFText_IsGenerated(handle, index) == 1 or 0xD800 <= code < 0xDC00:
            high = code
            continue
        if 0xDC00 <= code < 0xE000:
            code = 0x10000 + ((high - 0xD800) << 10) + code - 0xDC00
        raw.FPDFText_GetMatrix(handle, index, matrix)
        raw.FPDFText_GetFontInfo(handle, index, font, len(font), None)
        large = bool(re.search(rb"(?i)cmex|txex|pxex|extension|mtex", font.value))
        text = _character(code, large)
        if text.strip() and abs(matrix.b) < 0.01:
            raw.FPDFText_GetCharOrigin(handle, index, x, y)
            _, bottom, right, top = text_page.get_charbox(index)
            size = raw.FPDFText_GetFontSize(handle, index) * abs(matrix.d)
            size = size if size > 2 else 1.4 * (top - bottom)  # a bitmap font does not say
            right = max(right, text_page.get_charbox(index, loose=True)[2])
            if large or (top - bottom > 1.3 * size and text in "()[]"):
                yield Glyph(text, x.value, right, (top + bottom) / 2 - 0.25 * size, size, large=True)
            else:
                yield Glyph(text, x.value, right, y.value, size)


def _character(code: int, large: bool) -> str:
    char = chr(code) if 0 <= code < 0xF0000 else "\ufffd"
    if char in _BRACE_PIECES or (large and char in "{}"):
        return ""
    if large and code < 128 and char not in "()[]":
        return _LARGE.get(code, "\ufffd")
    if 0xF020 <= code <= 0xF0FF:
        return _SYMBOL.get(chr(code - 0xF000), "\ufffd")
    if unicodedata.category(char) in ("Cc", "Co", "Cs") and not char.isspace():
        return "\ufffd"
    return {"{": r"\{", "}": r"\}", "$": r"\$", "\\": "\ufffd", "ﬁ": "fi", "ﬂ": "fl", "ﬀ": "ff"}.get(
        char, char
    )


def _rules(page: Any, raw: Any) -> Iterator[Rule]:
    for shape in page.get_objects(filter=(raw.FPDF_PAGEOBJ_PATH, raw.FPDF_PAGEOBJ_IMAGE), max_depth=1):
        left, bottom, right, top = shape.get_bounds()
        if top - bottom < 2 and 2 < right - left < 400:
            yield Rule(left, right, (top + bottom) / 2)
