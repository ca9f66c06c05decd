"""XML with line numbers. Nothing outside the text is ever loaded, and no entity of its own is expanded."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from html.entities import html5
from xml.parsers import expat

from verify.draft.limits import XML_NESTING, refuse


@dataclass
class Element:
    """`tag` has no namespace prefix."""

    tag: str
    attributes: dict[str, str]
    line: int
    content: list[Element | str] = field(default_factory=list)

    @property
    def children(self) -> list[Element]:
        return [each for each in self.content if isinstance(each, Element)]

    @property
    def text(self) -> str:
        return "".join(each if isinstance(each, str) else each.text for each in self.content)

    def all(self, *tags: str) -> Iterator[Element]:
        """The outermost elements below this one with one of the tags."""
        for child in self.children:
            yield from [child] if child.tag in tags else child.all(*tags)

    def first(self, *tags: str) -> Element | None:
        return next(self.all(*tags), None)


def parse_xml(text: str, name: str) -> Element:
    parser = expat.ParserCreate()
    stack = [Element("", {}, 0)]

    def start(tag: str, attributes: dict[str, str]) -> None:
        if len(stack) > XML_NESTING:
            refuse(name, parser.CurrentLineNumber, f"The XML nests over the limit of {XML_NESTING} deep.")
        element = Element(tag.rpartition(":")[2], attributes, parser.CurrentLineNumber)
        stack[-1].content.append(element)
        stack.append(element)

    def declare(entity: str, *details: object) -> None:
        if details[-1] is None:  # an entity with a notation only names a picture
            cause = f"The XML declares the entity {entity}, and entities are not expanded."
            refuse(name, parser.CurrentLineNumber, cause, "Put its text in its place.")

    parser.buffer_text = True
    parser.UseForeignDTD(True)  # so that `&beta;` is handed to us instead of being an error
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: stack.pop()
    parser.CharacterDataHandler = lambda data: stack[-1].content.append(data)
    parser.SkippedEntityHandler = lambda entity, _: stack[-1].content.append(
        html5.get(f"{entity};", "\ufffd")
    )
    parser.EntityDeclHandler = declare
    try:
        parser.Parse(text, True)
    except expat.ExpatError as error:
        refuse(
            name,
            error.lineno,
            f"The XML is broken: {expat.ErrorString(error.code)}.",
            "Fetch the file again.",
        )
    return stack[0].children[0]
