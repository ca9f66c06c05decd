"""Markdown, R Markdown, Quarto and plain text."""

import html
import re

from verify.draft.document import Document, blank, drop_between, numbered
from verify.draft.formats.macros import expand_macros
from verify.draft.formats.mathml import mathml_to_tex
from verify.draft.formats.xml import parse_xml

_FENCE = re.compile(r"\s*(`{3,}|~{3,})\s*\{?[.=]?([\w+-]*)[^`]*$")
_TEXT_FENCES = ("", "text", "txt", "plain", "plaintext", "latex", "tex", "markdown")
_TAG = re.compile(
    r"</?(?:a|b|i|p|u|br|em|div|img|span|font|strong|center|li|ul|ol|var|h\d)(?:\s+\w+=[^<>]{0,500})?\s*/?>"
)


def read_markdown(name: str, source: str) -> Document:
    places = numbered(source)
    text = _without_html(_without_code(drop_between(source, "<!--", "-->")), name)
    text = re.sub(r"\$`([^`]{1,2000})`\$", r"$\1$", text)
    text = re.sub(r"(?m)^(?:[ \t]*>)+", " ", text).replace("`", " ")
    title = re.search(r"(?m)^(?:title:|#) +[\"']?(.{1,300}?)[\"']?$", text[:3000])
    return Document(
        name, expand_macros(text, name, places), places, about={"title": title[1]} if title else {}
    )


def _without_code(text: str) -> str:
    """Programs are dropped, and a `math` fence becomes a display."""
    lines, fence, language = [], "", ""
    for line in text.split("\n"):
        match = _FENCE.match(line) if len(line) < 500 else None
        if match and not fence:
            fence, language = match[1], match[2].lower()
        elif match and match[1].startswith(fence):
            fence = ""
        else:
            lines.append(line if not fence or language in (*_TEXT_FENCES, "math") else "")
            continue
        lines.append("$$" if language == "math" else "")
    return "\n".join(lines)


def _without_html(text: str, name: str) -> str:
    def formula(match: re.Match[str]) -> str:
        return f"${mathml_to_tex(parse_xml(match[0], name))}$" + blank(match)

    def table_row(match: re.Match[str]) -> str:
        cells = re.split(r"<t[dh]\b[^<>]*>", re.sub(r"</t[dhr]>|\n", " ", match[0]))[1:]
        return "| " + " | ".join(cells) + " |\v" + blank(match)

    text = re.sub(r"<math\b(?:(?!<math\b).)*?</math>", formula, text, flags=re.S)
    text = re.sub(r"<tr\b(?:(?!<tr\b).)*?</tr>", table_row, text, flags=re.S)
    text = re.sub(r"</?t(?:able|head|body)\b[^<>\n]*>", "", text)
    text = re.sub(
        r" ?<su([bp])>([^<>]{0,80})</su\1>", lambda m: f"{'_' if m[1] == 'b' else '^'}{{{m[2]}}}", text
    )
    text = _TAG.sub(blank, text)
    return re.sub(r"&#?\w{2,8};", lambda match: html.unescape(match[0]).replace("\n", " "), text)
