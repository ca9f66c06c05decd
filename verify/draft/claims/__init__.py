"""Propose the claims that can be recognised.

A claim that misreads the paper accuses its author, so one whose meaning is in doubt is left as a comment.
"""

from verify.draft.claims.analysis import Analysis
from verify.draft.claims.matrices import propose_jacobians, propose_next_generation
from verify.draft.claims.point import propose_disease_free_point
from verify.draft.claims.reproduction import propose_reproduction_number
from verify.draft.claims.sensitivity import propose_sensitivities
from verify.draft.model import ModelReader


def propose_claims(model: ModelReader) -> None:
    analysis = Analysis(model)
    propose_disease_free_point(analysis)
    reproduction = propose_reproduction_number(analysis)
    propose_jacobians(analysis)
    propose_next_generation(analysis)
    propose_sensitivities(analysis, reproduction)
    analysis.finish()
