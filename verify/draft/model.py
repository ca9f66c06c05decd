"""Read one system, with the definitions that it needs."""

import re
from collections.abc import Iterable

from verify.draft.algebra import is_total, seem_equal, substitute
from verify.draft.maths.derivatives import OUT_OF_REACH
from verify.draft.maths.formula import Remarks, read_formula
from verify.draft.maths.statements import Statement
from verify.draft.maths.symbols import LETTER, MARK, compact
from verify.draft.maths.tidy import ROW
from verify.draft.maths.vocabulary import Unreadable
from verify.draft.sheet import Entry, Sheet, gap
from verify.draft.survey import Assignment, Survey
from verify.draft.systems import Equation, System, mentions
from verify.notation import to_infix
from verify.notation.tree import TIME, Call, Expression, Name, Negative, Quotient, Sum, names, walk

# How far from a system, in characters, the document may define what it uses.
_BEFORE, _AFTER = 8000, 2500
_ADJACENT_WORDS = 12
_PIECEWISE = re.compile(r"\s*(?:if|when|otherwise|else)\b", re.I)
_NOISE = re.compile(r"white noise|Wiener|Brownian|noise term|stochastic (?:term|perturbation|forcing)", re.I)


def quoted(statement: Statement) -> str:
    """A statement as a gap shows it."""
    text = re.sub(rf"{ROW}|[~¦⟨⟩]", " ", statement.text).replace("‹star›", "^*")
    return re.sub(r"([_^])\{(\w)\}", r"\1\2", " ".join(text.split()))[:400]


class ModelReader:
    """Fills a sheet's equations and definitions, and keeps them as expressions for the proposals."""

    def __init__(self, survey: Survey, system: System, sheet: Sheet) -> None:
        self.survey, self.system, self.sheet = survey, system, sheet
        self.vocabulary = survey.vocabulary(system)
        self.states = self.vocabulary.states
        self.equations: dict[str, Expression] = {}
        self.definitions: dict[str, Expression] = {}
        self.timed: set[str] = set()
        self.called: set[str] = set()
        self.seen: dict[str, None] = {}  # every name that the model uses, in order

    @property
    def parameters(self) -> list[str]:
        defined = {entry.key for entry in (*self.sheet.equations, *self.sheet.definitions)}
        return [name for name in self.seen if name not in self.states | defined | {TIME}]

    def read(self) -> None:
        for state in self.system.states:
            self._add_equation([each for each in self.system.equations if each.state == state])
        self._inline_rates()
        done: set[str] = set()
        while waiting := [name for name in self.parameters if name not in done]:
            done.add(waiting[0])
            self._add_definition(waiting[0])
        for name in self.parameters:
            if name in self.timed:
                self._point_out_time(name)

    def formula(self, text: str, statement: Statement, remarks: Remarks | None = None) -> Expression:
        return read_formula(text, self.vocabulary, statement.block.typed, remarks or Remarks())

    def _adopt(self, node: Expression, remarks: Remarks) -> None:
        self.seen |= dict.fromkeys(names(node))
        self.timed |= remarks.timed
        self.called |= remarks.called
        self.sheet.warnings += remarks.warnings

    def _add_equation(self, versions: list[Equation]) -> None:
        equation, remarks = versions[0], Remarks()
        place = str(equation.statement.place)
        try:
            node = self._right_side(equation, remarks)
            self._adopt(node, remarks)
            if not all(seem_equal(node, self._right_side(other, Remarks())) for other in versions[1:]):
                places = " and ".join(str(each.statement.place) for each in versions)
                raise Unreadable(
                    f"there are two equations for {equation.state} ({places}): one may be mislabelled"
                )
            self._check_standing(equation)
        except Unreadable as error:
            source = "; ".join(quoted(each.statement) for each in versions)
            self.sheet.equations.append(gap(equation.state, str(error), place, source))
        else:
            self.equations[equation.state] = node
            self.sheet.equations.append(Entry(equation.state, to_infix(node), place))

    def _check_standing(self, equation: Equation) -> None:
        statement = equation.statement
        if fault := equation.derivative.fault or statement.doubt:
            raise Unreadable(fault)
        if equation.derivative.time != self.system.equations[0].derivative.time:
            raise Unreadable("the equations are not all with respect to the same variable")
        if _PIECEWISE.match(statement.remark):
            raise Unreadable("it holds only under a condition")
        if len(statement.sides) > len(statement.equal_sides) and compact(statement.sides[-1]) != "0":
            raise Unreadable("an inequality runs on from it")
        if equation.state == TIME:
            raise Unreadable("a claim file keeps the name t for time")
        index = equation.state.rpartition("_")[2]
        if "_" in equation.state and self._is_index(index):
            raise Unreadable(f"{index} is an index: write out an equation for each of its values")

    def _is_index(self, letter: str) -> bool:
        first, last = self.system.equations[0].index, self.system.equations[-1].index
        beside = self.survey.statements[max(0, first - 2) : last + 4]
        ranged = any(re.match(rf"(?:1≤)?{letter}(?:=[01]$|∈|≤|=1…)", compact(each.text)) for each in beside)
        return ranged or (
            letter in ("i", "j", "k") and all(each.endswith(f"_{letter}") for each in self.states)
        )

    def _right_side(self, equation: Equation, remarks: Remarks) -> Expression:
        """Of `S' = f(S, I) = a = b`, the first side that is a formula; those after it must agree."""
        if equation.derivative.fault:
            raise Unreadable(equation.derivative.fault)
        sides = equation.right_sides
        label = rf"0|{LETTER}{MARK}*(?:\([^()+\-]*(?:\(t\)[^()+\-]*)*\))?"
        formulas = [side for side in sides if not re.fullmatch(label, compact(side))] or sides[:1]
        node = self.formula(formulas[0], equation.statement, remarks)
        for other in formulas[1:]:
            later = self.formula(other, equation.statement, remarks)
            if _rates_in(node):
                node = later
            elif not seem_equal(node, later):
                if not self._is_restated(node, later):
                    raise Unreadable("it has two right sides, which are not equal as they stand")
                remarks.warnings.append(
                    f"{equation.state} has two right sides that differ: the first was taken."
                )
        if coefficient := equation.derivative.coefficient:
            return (
                Negative(node)
                if coefficient == "-1"
                else Quotient(node, self.formula(coefficient, equation.statement))
            )
        return node

    def _is_restated(self, first: Expression, second: Expression) -> bool:
        """As against `μ S  N = S + I`, where the next statement has run in."""
        *_, last = walk(first)
        ends_in_state = isinstance(last, Name) and last.name in self.states
        return ends_in_state and bool(set(names(first)) & set(names(second)) - self.states)

    def _inline_rates(self) -> None:
        """`I' = -S' - R'` takes the right sides of S and R."""
        rates = {
            Call("ddt", (Name(state),)): node for state, node in self.equations.items() if not _rates_in(node)
        }
        for index, entry in enumerate(self.sheet.equations):
            if entry.key in self.equations and _rates_in(self.equations[entry.key]):
                node = substitute(self.equations.pop(entry.key), dict(rates.items()))
                if _rates_in(node):
                    self.sheet.equations[index] = gap(
                        entry.key, "a derivative stands on the right side", entry.place
                    )
                else:
                    self.equations[entry.key], entry.value = node, to_infix(node)
        self.equations = {
            state: self.equations[state] for state in self.system.states if state in self.equations
        }

    def distance(self, statement: Statement) -> int:
        """What comes after a system is likelier to be about it than what comes before."""
        start = statement.block.start
        return max(0, start - self.system.end, 2 * (self.system.start - start))

    def _add_definition(self, name: str) -> None:
        candidates = sorted(
            self.survey.assignments.get(name, ()), key=lambda each: self.distance(each.statement)
        )
        for candidate in candidates[:20]:
            if self._try_definition(candidate):
                return
        if name in self.called:
            self.sheet.definitions.append(gap(name, "this function's definition was not found", ""))

    def _try_definition(self, candidate: Assignment) -> bool:
        name, statement, remarks = candidate.name, candidate.statement, Remarks()
        rights = [side for side in candidate.rights if any(mentions(side, state) for state in self.states)]
        varies = bool(rights) or name in self.timed | self.called
        right = (rights or candidate.rights)[0]
        near = (
            -_BEFORE < statement.block.start - self.system.start
            and statement.block.start - self.system.end < _AFTER
        )
        try:
            node = self.formula(right, statement, remarks)
            if statement.doubt or _PIECEWISE.match(statement.remark):
                raise Unreadable(statement.doubt or "it holds only under a condition")
        except Unreadable as error:
            if (varies and near) or (self._is_adjacent(candidate) and not re.match(r"[\s~]*[\d.]", right)):
                self.sheet.definitions.append(gap(name, str(error), str(statement.place), quoted(statement)))
                return True
            return False
        if not names(node) or self._is_circular(name, node) or _rates_in(node):
            return False
        if not self._is_definition(candidate, node, near):
            if set(names(node)) & self.states or (
                near and not isinstance(node, Name) and not right[0].isdigit()
            ):
                self.sheet.warnings.append(
                    f"{statement.place} has {quoted(statement)}, which was not taken as a definition of {name}."
                )
            return False
        self._adopt(node, remarks)
        self.definitions[name] = node
        self.sheet.definitions.append(Entry(name, to_infix(node), str(statement.place)))
        return True

    def _is_definition(self, candidate: Assignment, node: Expression, near: bool) -> bool:
        """As against a special case, a condition for equilibrium, or another use of the letter."""
        name, used = candidate.name, set(names(node))
        if any(each.endswith("_star") or re.fullmatch("R_?0", each) for each in used):
            return False
        if is_total(node, self.states) or (
            name in self.called and candidate.arguments == self.vocabulary.functions[name]
        ):
            return True
        if candidate.arguments and not set(candidate.arguments) <= self.states | {TIME, *self.seen}:
            return False
        if used & self.states:
            expected = name in self.timed or name.startswith(("lambda", "N"))
            return (
                self._is_adjacent(candidate)
                or (near and not self._is_tabled(name))
                or (
                    expected
                    and not self._is_tabled(name)
                    and candidate.statement.block.start < self.system.end + _BEFORE
                )
            )
        if name in self.timed and near:
            return not isinstance(node, Name)
        if isinstance(node, Name) or self._is_tabled(name):
            return False
        only = len({each.rights for each in self.survey.assignments[name]}) == 1
        return self._is_adjacent(candidate) or (near and only and isinstance(node, Sum) and name[0] != "N")

    def _is_tabled(self, name: str) -> bool:
        return any(
            row.name == name and re.match(r"\$?[\d.]", row.cells.get("value", "")) for row in self.survey.rows
        )

    def _is_adjacent(self, candidate: Assignment) -> bool:
        """In the system's display, or in the "where" that follows it."""
        first, last = self.system.equations[0], self.system.equations[-1]
        if candidate.index <= last.index:
            return candidate.statement.block.end > first.statement.block.start
        between = self.survey.statements[last.index + 1 : candidate.index + 1]
        lead = self.survey.document.text[self.system.end : candidate.statement.block.start]
        supposed = re.search(r"\b(?:if|when|case|suppos\w+|equilibri\w+|steady)\b", lead, re.I)
        return not supposed and len(lead) < 1500 and all(each.words <= _ADJACENT_WORDS for each in between)

    def _is_circular(self, name: str, node: Expression) -> bool:
        return name in self.needs(names(node))

    def needs(self, wanted: Iterable[str]) -> set[str]:
        """These names, and all that their definitions use."""
        found, waiting = set(), list(wanted)
        while waiting:
            if (name := waiting.pop()) not in found:
                found.add(name)
                waiting += names(self.definitions[name]) if name in self.definitions else ()
        return found

    def _point_out_time(self, name: str) -> None:
        around = self.survey.document.text[max(0, self.system.start - 600) : self.system.end + 800]
        if _NOISE.search(around):
            self.sheet.definitions.append(gap(name, f"{name}(t) may be noise; noise {OUT_OF_REACH}", ""))
        else:
            self.sheet.warnings.append(
                f"{name} is written as a function of time, {name}(t), and was read as a constant parameter."
            )


def _rates_in(node: Expression) -> bool:
    return any(isinstance(each, Call) and each.function == "ddt" for each in walk(node))
