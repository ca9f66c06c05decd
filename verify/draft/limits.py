"""Limits on a source document, each well above real use."""

from typing import NoReturn

from verify.errors import InputError, Problem

TEXT_BYTES = 10_000_000  # with everything that `\input` brings in
PDF_BYTES = 100_000_000
PDF_PAGES = 500
INPUT_FILES = 500
NESTING = 50  # of brackets, macros and `\input`
XML_NESTING = 200
MACRO_CALLS = 100_000
MATHS_CHARACTERS = 1_000_000
FORMULAS = 50_000
FORMULA_NODES = 5_000
STATES = 200


class LimitError(Exception):
    """A limit was passed by code that does not know the place."""


def refuse(file: str, line: int | None, cause: str, mend: str = "") -> NoReturn:
    raise InputError([Problem(file, line, cause, mend)])
