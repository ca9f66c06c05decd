"""Exit codes, and text that is safe to print."""

import re

import typer

UNEXPECTED = 1
BAD_INPUT = 2

CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]")
# A CI log would read these as commands.
LOG_COMMAND = re.compile(r"^\s*:(?=:)|##(?=(?:vso)?\[)")


def plain(text: str) -> str:
    """A user's text as one line that cannot steer the terminal."""
    return LOG_COMMAND.sub(lambda match: match[0] + " ", CONTROL.sub(" ", text))


def complain(*messages: object) -> None:
    for message in messages:
        typer.echo(plain(str(message)), err=True)


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" + ("" if count == 1 else "s")
