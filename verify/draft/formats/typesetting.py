"""Put formulas back together from where their glyphs stand: fractions, subscripts, superscripts, accents."""

import math
from dataclasses import dataclass, replace

_ACCENTS = {"˙": "˙", "\u0307": "˙", "¨": "˙˙", "¯": "\u0304", "ˉ": "\u0304", "ˆ": "\u0302", "˜": "\u0303"}
_AXIS = 0.25  # the height of a fraction's bar over the baseline, in ems
_MOST_RULES = 300  # more than that on a page is a drawing


@dataclass(frozen=True, eq=False)
class Glyph:
    """A `large` bracket or sign has no baseline or size to go by."""

    text: str
    left: float
    right: float
    baseline: float
    size: float
    large: bool = False

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2


@dataclass(frozen=True)
class Rule:
    left: float
    right: float
    height: float


def lines_of_page(glyphs: list[Glyph], rules: list[Rule]) -> list[str]:
    """The file's own order of glyphs is kept between lines, since it follows the columns."""
    glyphs = _with_accents(glyphs)
    for rule in sorted(rules, key=lambda each: each.right - each.left)[:_MOST_RULES]:
        glyphs = _with_fraction(glyphs, rule)
    return ["\t".join(map(_written, _columns(line))) for line in _lines(glyphs)]


def _with_accents(glyphs: list[Glyph]) -> list[Glyph]:
    result = list(glyphs)
    for index, accent in enumerate(glyphs):
        if accent.text not in _ACCENTS:
            continue
        near = [i for i in range(max(0, index - 6), min(index + 7, len(glyphs))) if glyphs[i].text.isalpha()]
        under = [i for i in near if -0.1 < (accent.baseline - glyphs[i].baseline) / accent.size < 0.6]
        best = min(under, key=lambda i: abs(glyphs[i].middle - accent.middle), default=None)
        if best is not None and abs(glyphs[best].middle - accent.middle) < 0.6 * accent.size:
            result[best] = replace(result[best], text=result[best].text + _ACCENTS[accent.text])
            result[index] = replace(accent, text="")
    return [glyph for glyph in result if glyph.text]


def _with_fraction(glyphs: list[Glyph], rule: Rule) -> list[Glyph]:
    spanned = [each for each in glyphs if rule.left - 0.5 < each.middle < rule.right + 0.5]
    above = _nearest([each for each in spanned if each.baseline > rule.height - 0.1 * each.size], rule, 0.75)
    below = _nearest([each for each in spanned if each.baseline <= rule.height - 0.1 * each.size], rule, 1.35)
    parts = {*above, *below}
    width = rule.right - rule.left
    if above and below and _is_centred(above, rule) and _is_centred(below, rule):
        size = max(each.size for each in parts)
        if max(_width(above), _width(below)) > width - 1.2 * size:
            text = rf"\frac{{{_written(above)}}}{{{_written(below)}}}"
            fraction = Glyph(text, rule.left, rule.right, rule.height - _AXIS * size, size, large=True)
            first = next(each for each in glyphs if each in parts)
            return [
                fraction if each is first else each for each in glyphs if each is first or each not in parts
            ]
    if below and _width(below) > width - below[0].size and rule.height - below[0].baseline < below[0].size:
        # A bar over letters, or a root: it changes the formula in a way that is not read.
        return [replace(each, text=f"\ufffd{each.text}") if each is below[0] else each for each in glyphs]
    return glyphs


def _nearest(glyphs: list[Glyph], rule: Rule, reach: float) -> list[Glyph]:
    """The line of glyphs next to a bar, with its scripts."""
    close = [
        each for each in glyphs if abs(each.baseline - rule.height) < (reach + 0.3 * each.large) * each.size
    ]
    if not close:
        return []
    size = max(each.size for each in close)
    main = min(
        (each for each in close if each.size > 0.9 * size), key=lambda each: abs(each.baseline - rule.height)
    )
    return [
        each
        for each in glyphs
        if abs(each.baseline - main.baseline) < (0.3 if each.size > 0.9 * size else 0.6) * size
    ]


def _width(glyphs: list[Glyph]) -> float:
    return max(each.right for each in glyphs) - min(each.left for each in glyphs)


def _is_centred(glyphs: list[Glyph], rule: Rule) -> bool:
    left, right = min(each.left for each in glyphs), max(each.right for each in glyphs)
    slack = 0.5 * max(each.size for each in glyphs)
    return abs((left - rule.left) - (rule.right - right)) < slack and left > rule.left - slack


def _lines(glyphs: list[Glyph]) -> list[list[Glyph]]:
    """Word's equations come a font at a time, so a piece may belong to one of the last few lines."""
    lines: list[list[Glyph]] = []
    for piece in _pieces(glyphs):
        home = next((line for line in reversed(lines[-12:]) if _interleave(line, piece)), None)
        if home is None:
            lines.append(piece)
        else:
            home += piece
    return lines


def _interleave(line: list[Glyph], piece: list[Glyph]) -> bool:
    first, second = (max(each, key=lambda glyph: glyph.size) for each in (line, piece))
    size = max(first.size, second.size)
    if abs(first.baseline - second.baseline) > 0.45 * size:
        return False
    return _width(line + piece) < _width(line) + _width(piece) + 1.2 * size


def _pieces(glyphs: list[Glyph]) -> list[list[Glyph]]:
    pieces: list[list[Glyph]] = []
    main = None
    for glyph in glyphs:
        if main is None or abs(glyph.baseline - main.baseline) > 0.62 * max(main.size, glyph.size):
            pieces.append([])
            main = glyph
        elif glyph.size > 1.1 * main.size or (
            main.large and not glyph.large and glyph.size > 0.9 * main.size
        ):
            main = glyph
        pieces[-1].append(glyph)
    return pieces


def _columns(line: list[Glyph]) -> list[list[Glyph]]:
    """An equation's number stands apart, often on a baseline of its own."""
    columns: list[list[Glyph]] = []
    edge = -math.inf
    for glyph in sorted(line, key=lambda each: each.left):
        if glyph.left - edge > 1.5 * glyph.size:
            columns.append([])
        columns[-1].append(glyph)
        edge = max(edge, glyph.right)
    return columns


def _written(line: list[Glyph], depth: int = 0) -> str:
    line = sorted(line, key=lambda each: each.left)
    ordinary = [each for each in line if not each.large] or line
    size = max(each.size for each in ordinary)
    baselines = sorted(each.baseline for each in ordinary if each.size > 0.9 * size)
    baseline = baselines[len(baselines) // 2]
    pieces: list[str] = []
    scripts: dict[str, list[Glyph]] = {}
    edge = line[0].left

    def flush() -> None:
        pieces.extend(
            f"{sign}{{{_written(part, depth + 1)}}}" for sign, part in sorted(scripts.items(), reverse=True)
        )
        scripts.clear()

    for glyph in line:
        shift = (glyph.baseline - baseline) / size
        small = glyph.size < 0.9 * size and (not glyph.large or abs(shift) > 0.25)
        if small and abs(shift) > 0.06 and depth < 3:
            scripts.setdefault("^" if shift > 0 else "_", []).append(glyph)
        else:
            flush()
            space = (glyph.left - edge) / size
            off_the_line = abs(shift) > 0.2 and not glyph.large and glyph.text.isalnum()
            pieces.append(" " if space > 0.13 else "")
            pieces.append("\ufffd" * off_the_line + glyph.text)
        edge = max(edge, glyph.right)
    flush()
    return "".join(pieces)
