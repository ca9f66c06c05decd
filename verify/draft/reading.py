"""From a document to a sheet: choose a system, read it, and propose the rest."""

import re
from collections.abc import Collection
from pathlib import Path

from verify.draft import limits
from verify.draft.claims import propose_claims
from verify.draft.definitions import add_definitions
from verify.draft.document import Document
from verify.draft.doubts import point_out_doubts
from verify.draft.formats.jats import PICTURE
from verify.draft.infected import propose_infected
from verify.draft.maths.symbols import LETTER, MARK, compact, name_of
from verify.draft.model import ModelReader
from verify.draft.parameters import propose_parameters
from verify.draft.sheet import Sheet
from verify.draft.survey import Survey
from verify.draft.systems import Equation, System, find_systems, first_complete


def read_document(document: Document, number: int | None) -> Sheet:
    survey = Survey(document)
    systems, lone = find_systems(survey.statements, survey.mentioned)
    system = _choose(document, systems, lone, number)
    sheet = Sheet(
        Path(document.name).name,
        document.about,
        warnings=[*document.warnings, *survey.variant_warnings(system)],
    )
    sheet.systems = [_listed(index, each, each is system) for index, each in enumerate(systems, 1)]
    model = ModelReader(survey, system, _end_of_analysis(system, systems, len(document.text)), sheet)
    model.read()
    add_definitions(model)
    point_out_doubts(model, systems, lone)
    if len(model.equations) == len(system.states) and not _is_about_predators(document, system):
        sheet.infected = propose_infected(model.equations, model.definitions)
    propose_parameters(model)
    propose_claims(model)
    return sheet


def _is_about_predators(document: Document, system: System) -> bool:
    """Predation has the shape of infection."""
    around = document.text[max(0, system.start - 1500) : system.end + 1500]
    return bool(re.search("(?i)predat|prey", around)) and not re.search("(?i)infect|diseas|epidem", around)


def _choose(document: Document, systems: list[System], lone: list[Equation], number: int | None) -> System:
    if not systems:
        limits.refuse(document.name, None, *_why_none(document, lone))
    if number is not None and not 1 <= number <= len(systems):
        listing = "; ".join(_listed(index, each, False) for index, each in enumerate(systems[:20], 1))
        limits.refuse(document.name, None, f"There is no system {number}.", f"Choose one of these. {listing}")
    system = first_complete(systems) if number is None else systems[number - 1]
    if len(system.equations) > limits.STATES:
        line = system.equations[0].statement.place.line
        limits.refuse(document.name, line, f"The system is over the limit of {limits.STATES} equations.")
    return system


def _why_none(document: Document, lone: list[Equation]) -> tuple[str, str]:
    cause = "No system of differential equations was found."
    if PICTURE in document.text:
        cause += " Some of its formulas are only pictures."
    if lone:
        first = lone[0]
        cause += f" A lone derivative, as of {first.state} at {first.statement.place}, is no system."
        cause += f" Also, {first.derivative.fault}." if first.derivative.fault else ""
    return " ".join(
        (cause, *document.warnings[:3])
    ), "Try another form of the document, or type the equations."


def _listed(number: int, system: System, chosen: bool) -> str:
    states = ", ".join(system.states[:20]) + ", …" * (len(system.states) > 20)
    remarks = [" (no explicit right sides)"] * (not system.is_complete) + [" (drafted)"] * chosen
    return f"{number}: {system.equations[0].statement.place}: {states}{''.join(remarks)}"


def _end_of_analysis(system: System, systems: list[System], length: int) -> int:
    """Where the next model starts. A subsystem, or the same one again, is not another; a special case is."""
    own = {each.state: _symbols([each]) for each in system.equations}
    known = _symbols(system.equations)
    for other in systems:
        if other.start > system.start and other.is_complete:
            new_states = set(other.states) - set(system.states)
            if new_states or (len(other.states) == len(system.states) and _symbols(other.equations) - known):
                return other.start
            if any(_drops_a_parameter(own[each.state], _symbols([each]), own) for each in other.equations):
                return other.start
    return length


def _drops_a_parameter(before: set[str], after: set[str], states: Collection[str]) -> bool:
    return bool(after) and after < before and any(name_of(each) not in states for each in before - after)


def _symbols(equations: list[Equation]) -> set[str]:
    text = compact(" ".join(each.right_sides[0] for each in equations))
    return set(re.findall(f"{LETTER}{MARK}*", re.sub(r"\\frac|\(t\)", "", text)))
