"""Propose values and meanings for the parameters, from tables and from the prose."""

import re

from verify.draft.maths.vocabulary import Unreadable
from verify.draft.model import ModelReader
from verify.draft.sheet import Entry, as_text
from verify.draft.tables import number, prose
from verify.notation import to_infix
from verify.notation.tree import names


def propose_parameters(model: ModelReader) -> None:
    for name in model.parameters:
        rows = [row for row in model.survey.rows if row.name == name and "index" not in row.cells]
        fields: dict[str, str | list[str]] = {}
        places = []
        values = _tabled_values(model, name) or _stated_values(model, name)
        if len({value for value, _, _ in values}) == 1 and values[0][0][0] != "?":
            value, unit, place = values.pop(0)
            fields |= {"value": value, "unit": unit} | range_for(value)
            places.append(place)
            values = []
        for key in ("meaning", "unit"):
            if row := next((row for row in rows if key in row.cells), None):
                fields[key] = as_text(prose(row.cells[key]))[:200]
                places.append(str(row.place))
        if given := {key: value for key, value in fields.items() if value}:
            model.sheet.parameters.append(Entry(name, given, "; ".join(dict.fromkeys(places))))
        for value, _, place in values[:4]:
            reason = "not one number" if value[0] == "?" else "the document gives more than one value"
            model.sheet.parameters.append(Entry(name, value.lstrip("?"), place, reason))


def range_for(value: str) -> dict[str, str | list[str]]:
    """A parameter is positive unless its range says otherwise."""
    if re.fullmatch(r"-?[0.]+", value):
        return {"range": ["0", "inf"], "closed": "low"}
    return {"range": ["-inf", "inf"]} if value.startswith("-") else {}


def _tabled_values(model: ModelReader, name: str) -> list[tuple[str, str, str]]:
    """Each value with its unit and place. One that cannot be read starts with `?`."""
    values = []
    for row in model.survey.rows:
        for key in ("value", "second value") if row.name == name and "index" not in row.cells else ():
            if key in row.cells:
                values.append(
                    (*(number(row.cells[key]) or (f"?{prose(row.cells[key])}", "")), str(row.place))
                )
    return values


def _stated_values(model: ModelReader, name: str) -> list[tuple[str, str, str]]:
    """`β = 0` and `β = 1` in the prose are special cases more often than values."""
    values = []
    for assignment in model.survey.assignments.get(name, [])[:50]:
        statement = assignment.statement
        try:
            node = model.formula(assignment.rights[-1], statement)
        except Unreadable:
            continue
        if not names(node) and not assignment.arguments and to_infix(node) not in ("0", "1"):
            value = "?" * bool(statement.doubt) + to_infix(node)
            values.append((value, "", str(statement.place)))
    return values
