"""LaTeX to the tokens of infix."""

import re

from verify.notation.alphabet import GREEK, GREEK_NAMES, SUBSCRIPTS, SUPERSCRIPTS, on_the_line, spell
from verify.notation.errors import NotationError
from verify.notation.juxtaposition import check_length, split
from verify.notation.latex_source import ACCENTS, FONTS, FRACTIONS, SIGNS, Source, greek_name
from verify.notation.numbers import DECIMAL, LITERAL
from verify.notation.tokens import (
    FUNCTION_LIST,
    FUNCTION_WORDS,
    OTHER_FUNCTIONS,
    SIGN_PATTERN,
    Token,
    Vocabulary,
    bracketed,
    sign,
)

_D = r"(?:d|\\(?:mathrm|text|operatorname) *\{ *d *\}|\{ *\\rm +d *\})"
_DIFFERENTIAL = _D + r" *(?:[A-Za-z]|\\(?!cdot)[A-Za-z]+)(?:_\w|_\{\w+\})?(?:\^.*)?"
_STAR = r"(?:\*|\\ast|\\star)"
_OPENS = r"[(\[]|\\\{"


def latex_tokens(text: str, vocabulary: Vocabulary, offset: int) -> list[Token]:
    return _Reader(Source(text, offset), vocabulary).tokens()


class _Reader:
    def __init__(self, source: Source, vocabulary: Vocabulary) -> None:
        self.source = source
        self.vocabulary = vocabulary

    def tokens(self) -> list[Token]:
        tokens: list[Token] = []
        while self.source.more():
            tokens += self._item()
        return tokens

    def _inside(self, source: Source) -> list[Token]:
        return _Reader(source, self.vocabulary).tokens()

    def _argument(self) -> list[Token]:
        column = self.source.column
        return bracketed(self._inside(self.source.argument()), column)

    def _item(self) -> list[Token]:
        source = self.source
        column, spaced = source.column, source.after_space()
        if source.sees(r"\{"):
            return self._group(column)
        if source.sees(r"\^"):
            return self._exponent()
        if digits := source.take(self._number_pattern()):
            return [Token("NUMBER", digits, column, spaced)]
        if raised := source.take(f"[{SUPERSCRIPTS}]+"):
            return [sign("^", column), *bracketed(self._inside(source.part(on_the_line(raised))), column)]
        if text := source.take(SIGN_PATTERN):
            return [sign(text, column, spaced and text == "[")]
        if word := source.take("[A-Za-z][A-Za-z0-9]*"):
            return self._letters(word, column)
        if command := source.take(r"\\(?:[A-Za-z]+|.)"):
            return self._command(command[1:], column)
        if (char := source.take(".")) in GREEK:
            return self._greek(GREEK[char], column)
        raise NotationError(f"`{char}` has no meaning here.", "Remove it.", column)

    def _number_pattern(self) -> str:
        """Where `e` or `E` is a name, `2e-3` has that factor, as it would when typeset."""
        letter = re.match(DECIMAL + "([eE])", self.source.ahead())
        return DECIMAL if letter and letter[1] in self.vocabulary.known else LITERAL

    def _group(self, column: int) -> list[Token]:
        inside = self._inside(self.source.argument())
        if len(inside) == 1 and inside[0].kind == "NAME":
            return self._name(inside[0].text + self._suffix(), column)
        if len(inside) == 1 and inside[0].kind != "NUMBER":
            return inside
        return bracketed(inside, column) if inside else []

    def _exponent(self) -> list[Token]:
        column = self.source.column
        self.source.take(r"\^")
        minus = [sign("-", column)] if self.source.take("-") else []
        exponent = self._argument()
        if self.source.sees(r"\^"):
            raise NotationError("A power has two exponents.", "Group them with braces.", self.source.column)
        return [sign("^", column), *minus, *exponent]

    def _command(self, command: str, column: int) -> list[Token]:
        if name := greek_name(command):
            return self._greek(name, column)
        if command in SIGNS:
            return [sign(SIGNS[command], column)]
        if command in FRACTIONS:
            return self._fraction(column)
        if command == "sqrt":
            return self._root(column)
        if command in FUNCTION_WORDS:
            return self._function(command, column)
        if command in FONTS:
            return self._styled(command, column)
        if command in ACCENTS:
            return self._accented(command, column)
        if command == "ell":
            return self._name(command + self._suffix(), column)
        if command in OTHER_FUNCTIONS:
            raise NotationError(f"The function `\\{command}` is not supported.", FUNCTION_LIST, column)
        mend = "Check its spelling, or write the formula in infix."
        raise NotationError(f"The LaTeX command `\\{command}` is not supported.", mend, column)

    def _fraction(self, column: int) -> list[Token]:
        above, below = self.source.argument(), self.source.argument()
        if above.sees(_D) and re.fullmatch(f" *{_D}(?: |\\\\,)*t *", below.text):
            above.take(_D)
            return [Token("FUNCTION", "ddt", column), *bracketed(self._derived(above, column), column)]
        if above.take(r"\\partial") and below.take(r"\\partial"):
            arguments = [*self._derived(above, column), sign(",", column), *self._inside(below)]
            return [Token("FUNCTION", "diff", column), *bracketed(arguments, column)]
        if above.rewound().sees(_D) and re.fullmatch(_DIFFERENTIAL, below.text.strip()):
            mend = "Write ddt(x) or diff(x, y); if d is a factor, put \\cdot after it."
            raise NotationError("This fraction looks like a derivative that is not supported.", mend, column)
        top, bottom = (bracketed(self._inside(part.rewound()), column) for part in (above, below))
        return bracketed([*top, sign("/", column), *bottom], column)

    def _derived(self, above: Source, column: int) -> list[Token]:
        return self._inside(above) if above.more() else self._operand("The derivative", column)

    def _root(self, column: int) -> list[Token]:
        if index := self.source.take(r"\[[^\]]+\]"):
            degree = bracketed(self._inside(self.source.part(index[1:-1])), column)
            exponent = bracketed([Token("NUMBER", "1", column), sign("/", column), *degree], column)
            return bracketed([*self._argument(), sign("^", column), *exponent], column)
        return [Token("FUNCTION", "sqrt", column), *self._argument()]

    def _function(self, word: str, column: int) -> list[Token]:
        function = Token("FUNCTION", FUNCTION_WORDS[word], column)
        if self.source.sees("[_^]"):
            mend = f"Write a power as \\{word}(x)^2, and another base as \\ln(x)/\\ln(10)."
            raise NotationError(f"`\\{word}` has a subscript or a power.", mend, column)
        if self.source.sees(_OPENS):
            return [function]
        if self.source.sees(r"\{"):
            return [function, *self._argument()]
        return [function, *bracketed(self._operand(f"`\\{word}`", column), column)]

    def _operand(self, owner: str, column: int) -> list[Token]:
        """What a function without brackets applies to: one factor, with nothing that might belong to it."""
        source = self.source
        if source.sees(_OPENS):
            return self._inside(source.bracket())
        with source.deeper():
            operand = self._item() if source.more() else []
        names = sum(token.kind == "NAME" for token in operand)
        if source.sees(r"\^"):
            operand += self._exponent()
        ends = not source.more() or source.sees(r"[-+,)\]<>=≤≥≠]|\\(?:[lgn]eq?(?![A-Za-z])|\})")
        if not operand or not ends or (names > 1 and operand[0].kind == "NAME"):
            cause = f"{owner} has no brackets, so it is ambiguous where its argument ends."
            raise NotationError(cause, "Put the argument in brackets.", column)
        return operand

    def _styled(self, font: str, column: int) -> list[Token]:
        inside = self.source.argument()
        word = inside.text.strip().replace("\\_", "_")
        if word in ("and", "or"):
            return [sign(word, column)]
        if word in FUNCTION_WORDS and word not in self.vocabulary.known:
            return self._function(word, column)
        if word == "e" and self.source.take(r"\^"):
            return [Token("FUNCTION", "exp", column), *self._argument()]
        if re.fullmatch("[A-Za-z][A-Za-z0-9]*", word) or word in self.vocabulary.known:
            return self._name(word + self._suffix(), column)
        return self._name(self._one_name(inside, font, column) + self._suffix(), column)

    def _accented(self, accent: str, column: int) -> list[Token]:
        name = self._one_name(self.source.argument(), accent, column)
        if accent != "dot":
            return self._name(f"{name}{self._subscript()}_{ACCENTS[accent]}{self._suffix()}", column)
        return [
            Token("FUNCTION", "ddt", column),
            *bracketed(self._name(name + self._suffix(), column), column),
        ]

    def _one_name(self, source: Source, command: str, column: int) -> str:
        inside = self._inside(source)
        if len(inside) != 1 or inside[0].kind != "NAME":
            raise NotationError(f"`\\{command}` must hold one name.", "Put the rest outside it.", column)
        return inside[0].text

    def _greek(self, name: str, column: int) -> list[Token]:
        digits = re.match("[0-9]+", self.source.ahead())
        if digits and name + digits[0] in self.vocabulary.known:
            name += self.source.take("[0-9]+")
        return self._name(name + self._suffix(), column)

    def _letters(self, word: str, column: int) -> list[Token]:
        known = self.vocabulary.known
        check_length(word, column)
        if word in FUNCTION_WORDS and word not in known and self.source.sees(_OPENS):
            return self._function(word, column)
        if word in ("and", "or") and not all(letter in known for letter in word):
            return [sign(word, column)]
        suffix = self._suffix()
        if word in (GREEK_NAMES | OTHER_FUNCTIONS) and not all(letter in known for letter in word):
            return self._name(word + suffix, column)

        def namer(start: int, end: int) -> tuple[str, int] | None:
            name = word[start:end] + (suffix if end == len(word) else "")
            if name in known:
                return name, 0
            return (name, 1) if end - start == 1 and word[start].isalpha() else None

        names = split(word, namer, column)
        if names is None:
            mend = "Write a subscript with `_` and a power with `^`."
            raise NotationError(f"`{word}` has a digit after a letter, and is no known name.", mend, column)
        factors = [Token("NAME", name, column) for name in names[:-1]]
        if names[-1] == "e" and "e" not in known and self.source.take(r"\^"):
            return [*factors, Token("FUNCTION", "exp", column), *self._argument()]
        return [*factors, *self._name(names[-1], column)]

    def _name(self, name: str, column: int) -> list[Token]:
        check_length(name, column)
        if self.source.sees(r"\^ *(?:0|\{ *0 *\})"):
            cause = f"`{name}^0` is ambiguous: it may be a name or a power."
            raise NotationError(cause, f"Define it under a name such as `{name}_0`.", column)
        return [Token("NAME", name, column)]

    def _suffix(self) -> str:
        """A name's subscript, stars and primes, typed in either order."""
        marks = self._marks()
        subscript = self._subscript()
        return subscript + marks + self._marks()

    def _marks(self) -> str:
        raised = self.source.take(rf"'+|\^ *(?:{_STAR}|\\prime|\{{(?: *(?:{_STAR}|\\prime))+ *\}})")
        found = re.findall(rf"{_STAR}|'|\\prime", raised)
        return "".join("_prime" if mark in ("'", "\\prime") else "_star" for mark in found)

    def _subscript(self) -> str:
        if lowered := self.source.take(f"[{SUBSCRIPTS}]+"):
            return spell(lowered)
        return "_" + self.source.label() if self.source.take("_") else ""
