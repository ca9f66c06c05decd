"""The text layer of a PDF, with its glyphs' sizes and places."""

import ctypes
import re
from collections.abc import Iterator
from typing import Any

from verify.draft.document import Document, Place
from verify.draft.formats.fonts import UNKNOWN, character, is_large
from verify.draft.formats.typesetting import Glyph, Rule, lines_of_page
from verify.draft.limits import PDF_PAGES, TEXT_BYTES, refuse

_FIRST_SIGN = re.compile(rf"^(\\frac\{{d[^=]{{1,20}}\}}\{{dt\}}) ?{UNKNOWN}(?=[^=]*$)")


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
                lines += [_FIRST_SIGN.sub(rf"\1 = {UNKNOWN}", line) for line in found]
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
        name = font.value.decode("latin-1")
        text = character(code, name, raw.FPDFText_HasUnicodeMapError(handle, index) == 1)
        if text.strip() and abs(matrix.b) < 0.01:
            raw.FPDFText_GetCharOrigin(handle, index, x, y)
            _, bottom, right, top = text_page.get_charbox(index)
            size = raw.FPDFText_GetFontSize(handle, index) * abs(matrix.d)
            size = size if size > 2 else 1.4 * (top - bottom)  # a bitmap font does not say
            right = max(right, text_page.get_charbox(index, loose=True)[2])
            if is_large(name) or (top - bottom > 1.3 * size and text in "()[]"):
                yield Glyph(text, x.value, right, (top + bottom) / 2 - 0.25 * size, size, large=True)
            else:
                yield Glyph(text, x.value, right, y.value, size)


def _rules(page: Any, raw: Any, form: Any = None, matrices: tuple[Any, ...] = ()) -> Iterator[Rule]:
    """Thin horizontal strokes, also those of a page that is set inside this one."""
    for shape in page.get_objects(max_depth=1, form=form):
        if shape.type == raw.FPDF_PAGEOBJ_FORM and len(matrices) < 3:
            yield from _rules(page, raw, shape, (shape.get_matrix(), *matrices))
        elif shape.type in (raw.FPDF_PAGEOBJ_PATH, raw.FPDF_PAGEOBJ_IMAGE):
            box = shape.get_bounds()
            for matrix in matrices:
                box = matrix.on_rect(*box)
            left, bottom, right, top = box
            if top - bottom < 2 and 2 < right - left < 400:
                yield Rule(left, right, (top + bottom) / 2)
