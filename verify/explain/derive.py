"""The steps of `odeaudit derive`. Each stands alone, so that it can run in a worker of its own."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from verify.checks.r0 import closed_form
from verify.checks.ruling import typesetter
from verify.decide.expressions import Expr, symbols_of
from verify.decide.formula import FALSE, TRUE, conjuncts, every
from verify.decide.ladder import example, prove
from verify.decide.limits import OutOfTime, TooLarge, time_limit
from verify.dynamics.generation import new_infections, split_by
from verify.dynamics.indices import index_of
from verify.dynamics.matrices import Matrix
from verify.dynamics.reach import OutOfReach
from verify.dynamics.setting import Setting
from verify.dynamics.stability import stability_condition
from verify.dynamics.typeset import condition_of, decimal, is_printable, text_of, tidied
from verify.explain.derivation import Step
from verify.explain.findings.threshold import no_threshold
from verify.explain.flows import shortest
from verify.explain.study import anywhere, disease_free_point, model_of
from verify.notation import to_infix
from verify.paper.model import Paper
from verify.results import Display


def derive_step(paper: Paper, step: str, reading: str | None, seconds: float) -> Step:
    try:
        with time_limit(seconds):
            return replace(_STEPS[step](paper, reading), name=step)
    except OutOfReach as reason:
        return Step(step, missing=f"{reason}.")
    except (TooLarge, RecursionError):
        return Step(step, missing="The algebra grew too large.")
    except OutOfTime:
        return Step(step, missing="This step ran out of time; a longer --timeout may finish it.", timed_out=True)
