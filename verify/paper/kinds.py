"""The keys of each claim kind. Validation and the JSON Schema both read this table."""

from dataclasses import dataclass
from enum import Enum, auto


class Shape(Enum):
    """What a key holds in the file, and so in `Claim.keys`."""

    EXPRESSION = auto()  # Expression
    CONDITION = auto()  # Condition
    CONDITIONS = auto()  # tuple[Condition, ...]
    LIST = auto()  # tuple[Expression, ...]
    MATRIX = auto()  # tuple[tuple[Expression, ...], ...]
    POINT = auto()  # str: a name in Paper.points, DISEASE_FREE or ENDEMIC
    VARIABLE = auto()  # str: a name that the claim itself introduces
    PARAMETER = auto()  # str
    PARAMETERS = auto()  # tuple[str, ...]
    STATES = auto()  # tuple[str, ...]
    CHOICE = auto()  # str
    FLAG = auto()  # bool
    COUNT = auto()  # int
    PRINTED = auto()  # Printed
    TABLE = auto()  # dict[str, TableEntry], by parameter
    STATE_VALUES = auto()  # dict[str, Expression], for every state
    STATE_NUMBERS = auto()  # dict[str, Printed], for some states


@dataclass(frozen=True)
class Key:
    shape: Shape
    required: bool = True
    choices: tuple[str, ...] = ()


def _optional(shape: Shape, *choices: str) -> Key:
    return Key(shape, False, choices)


def _choice(*choices: str) -> Key:
    return Key(Shape.CHOICE, True, choices)


_AT = Key(Shape.POINT)
_MAYBE_AT = _optional(Shape.POINT)
_FORMULA = Key(Shape.EXPRESSION)
_REGION = _optional(Shape.CONDITIONS)
_MAYBE_MATRIX = _optional(Shape.MATRIX)

KINDS: dict[str, dict[str, Key]] = {
    "identity": {"lhs": _FORMULA, "rhs": _FORMULA, "at": _MAYBE_AT},
    "inequality": {"holds": Key(Shape.CONDITION), "at": _MAYBE_AT},
    "value": {"of": _FORMULA, "printed": Key(Shape.PRINTED), "at": _MAYBE_AT},
    "equilibrium": {"at": _AT},
    "endemic_count": {"count": Key(Shape.COUNT)},
    "jacobian": {"matrix": Key(Shape.MATRIX), "at": _MAYBE_AT},
    "eigenvalues": {"at": _AT, "are": Key(Shape.LIST)},
    "characteristic_polynomial": {"at": _AT, "variable": Key(Shape.VARIABLE), "polynomial": _FORMULA},
    "eigenvector": {
        "at": _AT,
        "side": _choice("left", "right"),
        "eigenvalue": _FORMULA,
        "vector": Key(Shape.LIST),
    },
    "next_generation": {
        "at": _AT,
        "F": _MAYBE_MATRIX,
        "V": _MAYBE_MATRIX,
        "V_inverse": _MAYBE_MATRIX,
        "K": _MAYBE_MATRIX,
        "infected": _optional(Shape.STATES),
    },
    "r0": {"at": _AT, "formula": _FORMULA, "infected": _optional(Shape.STATES)},
    "stability": {"at": _AT, "is": _choice("stable", "unstable"), "iff": _optional(Shape.CONDITION)},
    "global_stability": {"at": _AT, "region": _REGION},
    "invariant_region": {"region": Key(Shape.CONDITIONS)},
    "lyapunov": {"at": _AT, "function": _FORMULA, "region": _REGION},
    "castillo_chavez": {"at": _AT, "region": _REGION, "A": _MAYBE_MATRIX, "G_hat": _optional(Shape.LIST)},
    "bifurcation": {
        "at": _AT,
        "parameter": Key(Shape.PARAMETER),
        "direction": _choice("forward", "backward"),
        "a": _optional(Shape.EXPRESSION),
        "b": _optional(Shape.EXPRESSION),
        "v": _optional(Shape.LIST),
        "w": _optional(Shape.LIST),
    },
    "hopf": {"at": _AT, "parameter": Key(Shape.PARAMETER), "threshold": _FORMULA},
    "bellman_cooke": {
        "at": _AT,
        "variable": _optional(Shape.VARIABLE),
        "F": _optional(Shape.EXPRESSION),
        "G": _optional(Shape.EXPRESSION),
        "tested": _optional(Shape.CHOICE, "interlacing", "at_zero"),
    },
    "row_reduction": {
        "at": _AT,
        "matrix": Key(Shape.MATRIX),
        "operations": _optional(Shape.CHOICE, "any", "elimination"),
        "diagonal_is_spectrum": _optional(Shape.FLAG),
    },
    "sensitivity": {
        "of": _FORMULA,
        "table": _optional(Shape.TABLE),
        "most_sensitive": _optional(Shape.PARAMETERS),
        "at": _MAYBE_AT,
    },
    "simulation": {"start": Key(Shape.STATE_VALUES), "time": _FORMULA, "printed": Key(Shape.STATE_NUMBERS)},
}

# A claim of these kinds says nothing without at least one of the keys.
AT_LEAST_ONE: dict[str, tuple[str, ...]] = {
    "next_generation": ("F", "V", "V_inverse", "K"),
    "sensitivity": ("table", "most_sensitive"),
}
