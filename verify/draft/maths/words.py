"""Tell words of prose from letters of a formula."""

import re

from verify.draft.maths.commands import FUNCTIONS, OTHER_FUNCTIONS
from verify.draft.maths.symbols import GREEK

_LINKS = re.compile(
    r"and|where|with|for|the|when|which|that|then|thus|here|hence|let|are|subject|such|otherwise|else|"
    r"avec|und|mit|con|donde|onde|dan|dengan",
    re.I,
)
_SHORT = re.compile(r"is|of|in|to|be|by|as|at|on|or|if|we|it|an|so", re.I)
_MATHS = frozenset((*GREEK, *FUNCTIONS, *OTHER_FUNCTIONS))
# Scripts without case: Chinese, Japanese, Korean, Thai.
OTHER_SCRIPT = re.compile("[\u0e00-\u0e7f\u3000-\u9fff\uac00-\ud7af\uff00-\uffef]")


def _wordlike(word: str) -> bool:
    if word in _MATHS or word.lower() in _MATHS:
        return False
    return bool(
        _SHORT.fullmatch(word)
        or (re.fullmatch("[A-Za-z][a-z]{2,}", word) and re.search("[aeiouy]", word, re.I))
    )


def is_prose_at(text: str, start: int, end: int) -> bool:
    """A linking word, or a word beside another. One odd word stays in the formula, and makes a gap."""
    word = text[start:end]
    if _LINKS.fullmatch(word) or OTHER_SCRIPT.match(word):
        return True
    if word == "is" and re.fullmatch(r"[\w})] is [\w\\]", text[max(0, start - 2) : end + 2]):
        return True
    if not _wordlike(word) or text[end : end + 1] == "_":
        return False
    before = re.search(r"(?<![\\\w])([A-Za-z]+)[ -]$", text[max(0, start - 30) : start])
    after = re.match(r"[ -]([A-Za-z]+)\b", text[end : end + 30])
    beside = [match[1] for match in (before, after) if match and (" " in match[0] or len(match[1]) > 3)]
    return any(map(_wordlike, beside)) or bool(re.match(r"\**:", text[end : end + 3]))


def is_prose(inside: str, text_font: bool) -> bool:
    """Whether the argument of a font command is a remark and not a symbol."""
    words = re.findall(r"[^\W\d_]+", inside)
    if any(_LINKS.fullmatch(word) or OTHER_SCRIPT.match(word) for word in words):
        return True
    if not any(map(_wordlike, words)) or re.search(r"[=_^\\]", inside):
        return False
    spaced_out = text_font and (inside != inside.strip() or inside in ("if", "or"))
    return spaced_out or not re.fullmatch(r"\s*\w+\s*", inside)


def count_words(prose: str) -> int:
    """The words that a reader sees, without commands, labels and equation numbers."""
    prose = re.sub(r"\\(?:begin|end|label|[vh]space|tag)\*?\{[^{}]*\}|\\[A-Za-z]+|\{#[^{}]*\}", " ", prose)
    return len(re.findall(r"[^\W\d_]{2,}", prose)) + len(OTHER_SCRIPT.findall(prose)) // 2
