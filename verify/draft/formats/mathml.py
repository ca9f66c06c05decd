"""Presentation MathML to TeX."""

import re

from verify.draft.formats.xml import Element

_ESCAPES = str.maketrans({"{": r"\{", "}": r"\}", "$": r"\$", "\n": " ", "\\": r"\backslash ", "&": r"\&"})
_ACCENTS = {
    "dot": "˙.·⋅•\u0307",
    "ddot": "¨\u0308",
    "bar": "¯‾―_-−\u0304\u0305",
    "hat": "^ˆ∧⌢\u0302",
    "tilde": "~˜∼\u0303",
}
_LAYOUTS = {
    "mfrac": r"\frac{{{}}}{{{}}}",
    "msub": "{}_{{{}}}",
    "msup": "{}^{{{}}}",
    "mroot": r"\sqrt[{1}]{{{0}}}",
}
_PER_EM = {"pt": 10, "px": 13, "mu": 18, "mm": 3.5, "ex": 2}
_TRANSPARENT = ("math", "mrow", "mstyle", "mpadded", "mtd", "menclose", "maction", "semantics")
_SILENT = ("annotation", "annotation-xml", "mphantom", "maligngroup", "malignmark", "none", "mprescripts")


def mathml_to_tex(element: Element) -> str:
    tag = element.tag
    if tag in _SILENT:
        return ""
    if tag in ("mi", "mn", "mo", "mtext"):
        return _token(element)
    parts = [mathml_to_tex(child) for child in element.children]
    match tag, parts:
        case _ if tag in _TRANSPARENT:
            return "{" + "".join(parts) + "}"
        case _, [first, second] if tag in _LAYOUTS:
            return _LAYOUTS[tag].format(first or "{}", second)
        case "msubsup" | "munderover", [base, below, above]:
            return f"{base}_{{{below}}}^{{{above}}}"
        case "mover", [base, above]:
            mark = element.children[1].text.strip() or "?"
            accent = next((name for name, marks in _ACCENTS.items() if mark in marks), None)
            return rf"\{accent}{{{base}}}" if accent else _annotated(element, base, f"^{{{above}}}")
        case "munder", [base, below]:
            return _annotated(element, base, f"_{{{below}}}")
        case "mmultiscripts", [base, below, above]:
            return f"{base}_{{{below}}}^{{{above}}}"
        case "msqrt", _:
            return r"\sqrt{" + "".join(parts) + "}"
        case "mfenced", _:
            return _fenced(element, parts)
        case "mtable", _:
            return r"\begin{array}{l}" + r"\\ ".join(parts) + r"\end{array}"
        case "mtr" | "mlabeledtr", _:
            return "&".join(parts[tag == "mlabeledtr" :])
        case "mspace", _:
            return _space(element)
    return rf"\{''.join(filter(str.isalpha, tag))} " + "".join(parts)


def _token(element: Element) -> str:
    text = element.text.translate(_ESCAPES)
    if element.attributes.get("mathvariant") in ("script", "double-struck", "fraktur"):
        return rf"\mathcal{{{text}}}"
    if element.tag == "mtext":
        return rf"\text{{{text}}}"
    text = text.strip()
    return rf"\mathit{{{text}}}" if len(text) > 1 and text.isalpha() else text


def _annotated(element: Element, base: str, script: str) -> str:
    """A brace over or under a term, with its remark, is no part of the formula."""
    return base if any(brace in element.text for brace in "⏟⏞︸︷") else base + script


def _fenced(element: Element, parts: list[str]) -> str:
    opener, closer = (element.attributes.get(key, usual) for key, usual in (("open", "("), ("close", ")")))
    inside = element.attributes.get("separators", ",").strip()[:1].join(parts)
    return f"{opener.translate(_ESCAPES)}{inside}{closer.translate(_ESCAPES)}"


def _space(element: Element) -> str:
    if element.attributes.get("linebreak") == "newline":
        return r"\\ "
    width = re.fullmatch(r"(\d{1,9}(?:\.\d*)?)\s*([a-z]*)", element.attributes.get("width", "").strip())
    return r"\quad " if width and float(width[1]) >= _PER_EM.get(width[2], 1) else " "
