"""The numbers behind the pictures that go with a refutation. They are floats, and decide nothing."""

import cmath
from collections.abc import Iterator
from contextlib import suppress

import sympy

from verify.decide.expressions import Expr, Symbol, nodes, symbol, symbols_of
from verify.decide.limits import TooLarge
from verify.decide.point import Point
from verify.dynamics.reach import OutOfReach
from verify.dynamics.setting import Setting
from verify.dynamics.stability import spectrum_at
from verify.notation import read_expression
from verify.paper.model import Claim, Paper
from verify.results import ClaimResult, Figure, Verdict


def figures_for(paper: Paper, claim: Claim, result: ClaimResult) -> tuple[Figure, ...]:
    return ()


def claimed_bifurcations(paper: Paper) -> Iterator[Figure]:
    yield from ()
