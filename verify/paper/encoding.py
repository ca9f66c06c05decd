"""The bytes of a file, and their text however it was saved."""

import codecs
import hashlib
import re
import stat
import unicodedata
from dataclasses import dataclass, field
from pathlib import Path

from verify.notation.alphabet import INVISIBLE
from verify.paper import limits
from verify.paper.problems import Problems

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# Windows Western comes first, and so wins a tie.
_CODE_PAGES = ("cp1252", "cp1253", "mac_roman")
_SIGNS = "µ×·²³¹½¼¾÷±°§–—‘’“”…≤≥≠\u00a0"
_SAVE = "Save it as UTF-8 text."


@dataclass(frozen=True)
class Folder:
    """Where a claim file's tables may lie, and the SHA-256 of each that was read."""

    path: Path | None
    digests: dict[str, str] = field(default_factory=dict)

    def read(self, path: Path, problems: Problems) -> bytes:
        data = read_bytes(path, problems)
        self.digests[str(path)] = hashlib.sha256(data).hexdigest()
        return data


def read_bytes(path: Path, problems: Problems) -> bytes:
    try:
        if not stat.S_ISREG(path.stat().st_mode):
            raise problems.fatal(
                None, "This is not a regular file.", "Name a file, not a folder, pipe or device."
            )
        with path.open("rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise problems.fatal(
            None, f"The file cannot be read: {reason}.", "Check its name and rights."
        ) from None
    check_size(data, problems)
    return data


def check_size(data: bytes, problems: Problems) -> None:
    if len(data) > limits.FILE_BYTES:
        cause = f"The file is larger than the limit of {limits.FILE_BYTES:,} bytes."
        raise problems.fatal(None, cause, "Split it into several files.")


def decode(data: bytes, problems: Problems) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked_utf16(data)
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        # Legacy text is almost never valid UTF-8 by chance, so a file with both is a damaged one.
        if encoding or re.search("[Α-ωµ×·²−≤≥]", data.decode("utf-8", "ignore")):
            line = data[: error.start].count(b"\n") + 1
            name = (encoding or "utf-8").removesuffix("-sig").upper()
            cause = f"The file is {name}, but some bytes in it are not."
            raise problems.fatal(line, cause, f"Retype the damaged characters. {_SAVE}") from None
    return min((data.decode(page, "replace") for page in _CODE_PAGES), key=_oddness)


def _unmarked_utf16(data: bytes) -> str | None:
    even, odd = data[0:400:2], data[1:400:2]
    if odd.count(0) > len(odd) / 2 > even.count(0):
        return "utf-16-le"
    return "utf-16-be" if even.count(0) > len(even) / 2 > odd.count(0) else None


def _oddness(text: str) -> int:
    """How many characters are out of place: accents belong inside Latin words, and Greek letters outside."""
    odd = 0
    for found in re.finditer(f"[^\\x00-\\x7f{_SIGNS}]", text):
        char, before, after = (
            found[0],
            text[found.start() - 1 : found.start()],
            text[found.end() : found.end() + 1],
        )
        in_word = bool(re.search("[a-z]", before + after))
        if re.match("[Α-Ωα-ω]", char):
            odd += in_word or char == "ι"
        elif unicodedata.name(char, "").startswith("LATIN"):
            odd += (not in_word and char != "à") or (char.isupper() and in_word and before.isalpha())
        else:
            odd += 2
    return odd


def tidy(text: str, problems: Problems) -> str:
    """Plain line ends and spaces. Lines keep their numbers."""
    text = re.sub("\r*\n|\r", "\n", text).removesuffix("\x1a")
    text = re.sub(r"[^\S\n\t]", " ", re.sub(f"[{INVISIBLE}]", "", text))
    if control := re.search("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", text):
        cause = f"This is not plain text: it holds the character U+{ord(control[0]):04X}."
        raise problems.fatal(text.count("\n", 0, control.start()) + 1, cause, _SAVE)
    return text
