"""Splitting letters that touch, such as `βSI`, into the names that the file uses."""

from collections.abc import Callable

from verify.notation.errors import NotationError, shorten

MAX_NAME = 100

# For a stretch of the word: its name and the doubt that goes with it, or None if it can be no name.
Namer = Callable[[int, int], tuple[str, int] | None]


def check_length(word: str, column: int) -> None:
    if len(word) > MAX_NAME:
        cause = f"The name `{shorten(word)}` is longer than the limit of {MAX_NAME} characters."
        raise NotationError(cause, "Shorten it, or put `*` between its factors.", column)


def split(word: str, namer: Namer, column: int) -> tuple[str, ...] | None:
    """The split with the least doubt, and of those the fewest names. A tie is an error."""
    best: dict[int, tuple[tuple[int, int], list[tuple[str, ...]]]] = {0: ((0, 0), [()])}
    for end in range(1, len(word) + 1):
        for start in [start for start in best if start < end]:
            if (named := namer(start, end)) is None:
                continue
            (doubt, count), heads = best[start]
            cost, ways = (doubt + named[1], count + 1), [(*head, named[0]) for head in heads[:2]]
            if end not in best or cost < best[end][0]:
                best[end] = (cost, ways)
            elif cost == best[end][0]:
                best[end][1].extend(ways)
    if len(word) not in best:
        return None
    first, *others = best[len(word)][1]
    if others:
        cause = f"`{word}` is ambiguous: it may be `{'*'.join(first)}` or `{'*'.join(others[0])}`."
        raise NotationError(cause, "Put a space or `*` between the factors.", column)
    return first
