"""Propose the claims that can be recognised: a disease-free point, R0, a Jacobian, F and V, sensitivity."""

import re
from collections.abc import Iterator
from itertools import groupby

from verify.draft.algebra import is_total, substitute
from verify.draft.maths.statements import Statement, matrix_of, split_outside
from verify.draft.maths.symbols import compact, name_of
from verify.draft.maths.vocabulary import Unreadable
from verify.draft.model import ModelReader, quoted
from verify.draft.sheet import Entry, Value
from verify.draft.tables import Row, number, prose
from verify.notation import to_infix
from verify.notation.tree import TIME, Expression, Name, names

_DISEASE_FREE = re.compile(r"(?:disease|infection|virus)[\s-]*free|\bDFE\b|uninfected (?:steady|equil)", re.I)
_REPRODUCTION = ("R_0", "R0", "R_o", "R_e", "R_eff", "R_c", "R_E", "R_C")
_MATRICES = {"F": "F", "V": "V", "V^{-1}": "V_inverse", "FV^{-1}": "K", "F*V^{-1}": "K"}
_POINT, _READING = "DFE", "constant-totals"


class ClaimReader:
    """Looks from the system to where the document turns to another model."""

    def __init__(self, model: ModelReader) -> None:
        self.model, self.sheet, self.end = model, model.sheet, model.end
        self.states = model.system.states
        self.statements = [
            each for each in model.survey.statements if model.system.start <= each.block.start < self.end
        ]
        self.totals = [name for name, node in model.definitions.items() if is_total(node, model.states)]
        self.at: dict[str, Value] = {"at": "disease_free"}
        self.aliases: dict[str, str] = {}  # from `E_0 = (x, y) = ...`
        self.point_names = {"0", "DFE", "dfe"}

    def propose(self) -> None:
        self._disease_free_point()
        reproduction = self._reproduction_number()
        self._jacobians()
        self._next_generation()
        self._sensitivities(reproduction)
        self._drop_unused_shorthands()

    def _drop_unused_shorthands(self) -> None:
        """Those that were read for a claim that was then left out."""
        written = " ".join(str(each.value) for each in (*self.sheet.claims, *self.sheet.points))
        used = self.model.needs({*self.model.seen, *re.findall(r"\w+", written)})
        self.sheet.definitions = [each for each in self.sheet.definitions if each.key in used or each.is_gap]

    def _read(self, text: str, statement: Statement, depth: int = 0) -> Expression:
        """An expression in the model's names. Shorthands that the document defines are added."""
        node = self.model.formula(text, statement)
        at_point: dict[Expression, Expression] = {}
        for name in names(node):
            if (
                name in self.model.seen
                or name in self.model.states
                or name in self.model.definitions
                or name == TIME
            ):
                continue
            plain = self.aliases.get(name) or re.sub(r"_?(?:star|0)$", "", name)
            if plain in self.model.states or plain in self.totals:
                at_point[Name(name)] = Name(plain)
            else:
                self._define(name, statement, depth)
        return substitute(node, at_point)

    def _define(self, name: str, user: Statement, depth: int) -> None:
        def distance(other: Statement) -> int:
            return abs(other.block.start - user.block.start)

        candidates = [
            each for each in self.model.survey.assignments.get(name, ()) if each.statement in self.statements
        ]
        candidates = [each for each in candidates if not name_of(each.rights[-1]) and not each.arguments]
        if not candidates or depth > 5 or len(self.model.definitions) > 200:
            raise Unreadable(f"{name} is not in the model")
        nearest = min(candidates, key=lambda each: distance(each.statement))
        node = self._read(nearest.rights[-1], nearest.statement, depth + 1)
        if not names(node):
            raise Unreadable(f"{name} is not in the model")
        self._add_definition(name, node, nearest.statement)

    def _add_definition(self, name: str, node: Expression, statement: Statement) -> None:
        self.model.definitions[name] = node
        self.sheet.definitions.append(Entry(name, to_infix(node), str(statement.place)))

    def _claim(self, key: str, kind: str, place: str, keys: dict[str, Value], left_out: str = "") -> None:
        if keys.get("at") == "disease_free" and not self.sheet.infected:
            left_out = left_out or "the infected states are not known"
        self.sheet.claims.append(Entry(key, {"kind": kind, "where": place, **keys}, left_out=left_out))

    def _unread(self, key: str, statement: Statement, error: Unreadable) -> None:
        self.sheet.claims.append(Entry(key, quoted(statement), str(statement.place), str(error)))

    def _disease_free_point(self) -> None:
        unread = None
        for statement in self.statements:
            cells = self._tuple(statement.sides[-1])
            if not cells or "0" not in map(compact, cells) or not self._is_disease_free(statement):
                continue
            try:
                self._add_point(cells, statement)
            except Unreadable as error:
                unread = unread or (statement, error)
            else:
                return
        if unread:
            self._unread("disease-free-point", *unread)

    def _tuple(self, side: str) -> list[str]:
        side = side.strip()
        if side[:1] not in ("(", "[") or side[-1:] not in (")", "]"):
            return []
        cells = split_outside(side[1:-1], "[,;]", brackets="()[]{}")
        return cells if len(cells) == len(self.states) else []

    def _is_disease_free(self, statement: Statement) -> bool:
        start = statement.block.start
        lead = self.model.survey.document.text[max(0, start - 400) : start]
        if "(0)" in statement.sides[0] or re.search("initial", lead[-100:], re.I):
            return False
        return bool(_DISEASE_FREE.search(lead)) or name_of(statement.sides[0]) in (
            "E_0",
            "E0",
            "P_0",
            "E_f",
            "DFE",
        )

    def _add_point(self, cells: list[str], statement: Statement) -> None:
        order = self.states
        for side in statement.sides[:-1]:
            listed = [re.sub(r"_?(?:star|0|bar)$", "", name_of(cell) or "") for cell in self._tuple(side)]
            if sorted(listed) == sorted(self.states):
                order = listed
            elif all(listed) and not set(listed) & {*self.states, *self.model.seen}:
                self.aliases = dict(zip(listed, order, strict=False))
        coordinates = {state: self._read(cell, statement) for state, cell in zip(order, cells, strict=True)}
        used = {name for node in coordinates.values() for name in names(node)}
        held = [name for name in self.totals if name in used]
        if self.model.needs(used - set(held)) & self.model.states:
            raise Unreadable("a coordinate is given by a state")
        place = str(statement.place)
        self.sheet.points.append(
            Entry(_POINT, {state: to_infix(coordinates[state]) for state in self.states}, place)
        )
        self.at = {"at": _POINT}
        if held:
            self.sheet.readings.append(
                Entry(_READING, {"constant": held}, f"{place} treats it as a constant")
            )
            self.at["reading"] = _READING
        self.point_names.add(compact(statement.sides[0]))
        self._claim("disease-free-point", "equilibrium", place, self.at)

    def _reproduction_number(self) -> str | None:
        unread = None
        for name in _REPRODUCTION:
            for each in self.model.survey.assignments.get(name, ()):
                right = each.rights[-1]
                if each.statement not in self.statements or not re.search(r"\\frac|/|sqrt|max", right):
                    continue
                try:
                    node = self._read(right, each.statement)
                except Unreadable as error:
                    unread = unread or (each.statement, error)
                    continue
                if names(node) and name not in self.model.needs(names(node)):
                    return self._add_reproduction_number(name, node, each.statement)
        if unread:
            self._unread("r0", *unread)
        return None

    def _add_reproduction_number(self, name: str, node: Expression, statement: Statement) -> str | None:
        taken = name in self.model.seen or name in self.model.states
        if not taken and name not in self.model.definitions:
            self._add_definition(name, node, statement)
        keys = self.at | {"formula": to_infix(node) if taken else name}
        self._claim(
            "r0", "r0", str(statement.place), keys, "" if self.sheet.infected else "no infected states"
        )
        return None if taken else name

    def _matrix(self, statement: Statement, size: int) -> list[list[str]]:
        cells = matrix_of(statement.sides[-1]) or []
        if len(cells) != size or any(len(row) != size for row in cells):
            raise Unreadable(f"it is not {size} by {size}")
        return [[to_infix(self._read(cell, statement)) for cell in row] for row in cells]

    def _matrices(self) -> Iterator[tuple[str, Statement]]:
        for statement in self.statements:
            if len(statement.equal_sides) > 1 and matrix_of(statement.sides[-1]):
                yield compact(statement.sides[0]), statement

    def _jacobians(self) -> None:
        """Only the first at each point: a later one has often been row-reduced."""
        done = set()
        for left, statement in self._matrices():
            if not re.match(r"J(?![a-z]{2})|Df|DF\(", left):
                continue
            where = left[1:]
            has_states = any(state in self._names_in(statement) for state in self.states)
            if "star" in statement.text and not any(name in where for name in self.point_names):
                continue
            general = has_states and not any(name in where for name in self.point_names)
            if (
                not general
                and not any(name in where for name in self.point_names)
                and not self._is_disease_free(statement)
            ):
                continue
            key = "jacobian" if general else "jacobian-disease-free"
            if key not in done:
                done.add(key)
                try:
                    keys = ({} if general else self.at) | {
                        "matrix": self._matrix(statement, len(self.states))
                    }
                    self._claim(key, "jacobian", str(statement.place), keys)
                except Unreadable as error:
                    self._unread(key, statement, error)

    def _names_in(self, statement: Statement) -> set[str]:
        found: set[str] = set()
        for row in matrix_of(statement.sides[-1]) or []:
            for cell in row:
                try:
                    found |= self.model.needs(names(self.model.formula(cell, statement)))
                except Unreadable:
                    continue
        return found

    def _next_generation(self) -> None:
        size = len(self.sheet.infected[0].value) if self.sheet.infected else 0
        found: dict[str, Value] = {}
        places, seen = [], set()
        for left, statement in self._matrices():
            key = _MATRICES.get(re.sub(r"\(.*\)$", "", left))
            if key is None or key in seen or not size or len((matrix_of(statement.sides[-1]) or [[]])[0]) < 2:
                continue
            seen.add(key)
            try:
                found[key] = self._matrix(statement, size)
                places.append(str(statement.place))
            except Unreadable as error:
                self._unread(f"next-generation-{key}", statement, error)
        if found:
            self._claim(
                "next-generation", "next_generation", "; ".join(dict.fromkeys(places)), self.at | found
            )

    def _sensitivities(self, reproduction: str | None) -> None:
        rows = [
            row
            for row in self.model.survey.rows
            if "index" in row.cells and self.model.system.start < row.table < self.end
        ]
        valued = {each.key for each in self.sheet.parameters if not each.left_out and "value" in each.value}
        for count, (offset, group) in enumerate(groupby(rows, lambda row: row.table), 1):
            table = list(group)
            of = self._subject(offset) or reproduction
            entries = {row.name: _index(row) for row in table}
            missing = sorted(self.model.needs([of] if of else []) - self.model.definitions.keys() - valued)
            unread = [name for name, index in entries.items() if index is None or name not in self.model.seen]
            reason = (
                "the quantity that it is about was not read"
                if of not in self.model.definitions
                else f"the row of {unread[0]} cannot be read"
                if unread
                else f"{', '.join(missing)} must have a value" * bool(missing)
            )
            keys: dict[str, Value] = {
                "of": of or "R0",
                "table": {name: index or "?" for name, index in entries.items()},
            }
            self._claim(f"sensitivity-{count}", "sensitivity", str(table[0].place), keys, reason)

    def _subject(self, offset: int) -> str | None:
        """The reproduction number named last before a table."""
        lead = self.model.survey.document.text[max(0, offset - 250) : offset]
        written = re.findall(r"R\}?_(?:\{[^{}]*\}|\w)", lead)
        name = name_of(re.sub(r"_(\w)", r"_{\1}", written[-1].replace("R}", "R"))) if written else None
        if name and name not in self.model.definitions and self.statements:
            try:
                self._define(name, self.statements[-1], 0)
            except Unreadable:
                return name
        return name


def _index(row: Row) -> str | None:
    found, sign = number(row.cells["index"]), prose(row.cells.get("sign", "")).lower()
    if found is None or found[0].startswith("-"):
        return found and found[0]
    return "-" + found[0] if sign.startswith(("-", "−", "–", "neg")) else found[0]
