"""What a subscript, a superscript or a bracket after a name means."""

import re

from verify.draft.maths.derivatives import OUT_OF_REACH
from verify.draft.maths.statements import split_outside
from verify.draft.maths.symbols import LETTER, MARK, Symbol, compact, label, name_of, spell
from verify.draft.maths.vocabulary import Unreadable, Vocabulary
from verify.notation.tree import TIME


def subscript(symbol: Symbol, text: str, following: str, words: Vocabulary, typed: bool) -> str:
    """The subscript as part of the name. `following` is what comes straight after it."""
    script, is_state = label(text), symbol.name in words.states
    if re.match(r"\s*t\s*-", text) or (script == "tau" and is_state and script not in words.labels):
        raise Unreadable(f"{symbol.name}_{{{text}}} may be a delay; a delay {OUT_OF_REACH}")
    if script is None:
        raise Unreadable(f"the subscript `{text}` is a formula")
    if script in ("xx", "yy") and is_state:
        raise Unreadable(f"a partial derivative {OUT_OF_REACH}")
    if symbol.under(script).name in words.known | words.states:
        return script
    tail = re.match("[a-z]{2,}", following)
    if tail and script.islower() and not set(tail[0]) <= words.bases:
        raise Unreadable(f"`{symbol.base}_{script}{tail[0]}` may be one name whose braces were left out")
    if typed and not words.code and script.isupper() and script[1:] in words.states:
        raise Unreadable(f"`{symbol.base}_{script}` may be one name or a product")
    return script


def superscript(symbol: Symbol, text: str, words: Vocabulary) -> str | None:
    """The superscript as part of the name, or None for a power."""
    script = label(text)
    if (
        script is None
        and symbol.name not in words.states
        and _heads_a_state(symbol.name, words)
        and re.search("[a-z]", text)
    ):
        raise Unreadable(f"the superscript of `{symbol.name}^{text}` may be an index")
    if script is None or (symbol.name == "e" and "e" not in words.state_bases):
        return None
    labelled = symbol.under(script).name
    if labelled in words.states or script in ("0", "plus", "minus", "inf"):
        return script
    if re.fullmatch(r"[0-9. ]+", text):
        numbers_a_group = script in words.labels and script != "2" and symbol.base not in words.state_bases
        return script if numbers_a_group and labelled in words.known else None
    if symbol.name in words.states:
        return None
    if symbol.subscripts and symbol.base in words.state_bases and symbol.name not in words.known:
        raise Unreadable(f"`{symbol.name}^{text}` may be a state, and none has that name")
    if script in words.labels | words.state_bases or re.search("[(⟨“]", text):
        return script
    if labelled in words.known and script not in words.known:
        return script
    if script in words.known or script in ("n", "m", "p", "q", "k"):
        return None
    raise Unreadable(f"the superscript of `{symbol.name}^{text}` may be a power or a label")


def _heads_a_state(name: str, words: Vocabulary) -> bool:
    return any(state.startswith(f"{name}_") for state in words.states)


def argument(name: str, text: str, words: Vocabulary) -> str | None:
    """TIME, `0`, or the text, if the bracket after a name holds its arguments. None if it is a factor."""
    arguments = tuple(name_of(each) or each for each in split_outside(text, "[,;]", brackets="()[]{}"))
    if arguments in ((TIME,), (words.time,)):
        return TIME
    written, call = compact(text), f"{name}({text.strip()})"
    if arguments == words.functions.get(name) or written == "0":
        return written
    if re.match(rf"(?:t|{words.time})[-+]", spell(written[:1]) + written[1:]):
        raise Unreadable(f"{call} is a delay; a delay {OUT_OF_REACH}")
    alone = re.fullmatch(rf"{LETTER}{MARK}*(?:\(t\))?", written)
    if len(arguments) > 1 or (alone and name not in words.states) or name in words.functions:
        raise Unreadable(f"{call} is a function that the document does not define so")
    letters = set(re.findall("[A-Za-z]", re.sub(r"\(t\)|_\{[^{}]*\}|\\[a-z]+|[a-z]{3,}", "", text)))
    if name in words.states and (
        TIME in letters or written.isdigit() or (alone and arguments[0] not in words.states)
    ):
        raise Unreadable(f"{call} is taken at something other than the present time")
    if (
        name in ("f", "g", "h")
        and letters & words.state_bases
        and (name in words.applied or name not in words.known)
    ):
        raise Unreadable(f"{call} may be a function or a product")
    return None
