"""The error that every reader of notation raises."""


class NotationError(ValueError):
    """Text that cannot be read. `cause` and `mend` are sentences; `column` counts from 1."""

    def __init__(self, cause: str, mend: str = "", column: int = 1) -> None:
        super().__init__(cause, mend, column)
        self.cause = cause
        self.mend = mend
        self.column = column

    def __str__(self) -> str:
        return f"{self.cause} {self.mend}".strip()


def shorten(text: str, width: int = 60) -> str:
    """A user's text, fit to quote in a one-line message."""
    line = "".join(char if char.isprintable() else " " for char in text[: width + 1])
    return line if len(line) <= width else line[: width - 1] + "…"
