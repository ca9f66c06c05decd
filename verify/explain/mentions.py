"""What the study of a model needs to know of the paper's claims. It does no algebra."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from verify.notation import tree
from verify.paper.kinds import KINDS, Shape
from verify.paper.model import Claim, Model, Paper

_KEPT_KEYS = ("at", "parameter")


def without_details(paper: Paper) -> Paper:
    """All that `survey_model` and `derive_step` look at, so that most edits of a claim leave their cache valid.

    Of a claim there remain its point and its bifurcation parameter. Parameters that only claims use are gone.
    """
    only_claimed = names_in_claims(paper) - names_in_models(paper)

    def trimmed(model: Model) -> Model:
        return replace(model, parameters={p: x for p, x in model.parameters.items() if p not in only_claimed})

    stubs = (
        Claim("", c.kind, {key: c.keys[key] for key in _KEPT_KEYS if key in c.keys}, reading=c.reading)
        for c in paper.claims
        if c.skip is None and c.kind in ("r0", "next_generation", "bifurcation", "stability")
    )
    readings = {name: trimmed(model) for name, model in paper.readings.items()}
    claims = tuple({repr(each): each for each in stubs}.values())
    return Paper("paper", trimmed(paper.model), paper.points, readings, claims)


def names_in_models(paper: Paper) -> set[str]:
    found = set(_names(paper.points))
    for model in (paper.model, *paper.readings.values()):
        values = [each.value for each in model.parameters.values()]
        found.update(_names([model.equations, model.definitions, model.new_infections, model.assume, values]))
        found.update(model.constant)
    return found


def names_in_claims(paper: Paper) -> set[str]:
    found: set[str] = set()
    for claim in paper.claims:
        found.update(_names([claim.keys, claim.given, claim.let, claim.values]))
        for key, held in claim.keys.items():
            shape = KINDS[claim.kind][key].shape
            if shape in (Shape.TABLE, Shape.PARAMETERS, Shape.PARAMETER):
                found.update([held] if shape is Shape.PARAMETER else held)
    return found


def _names(held: object) -> Iterator[str]:
    if isinstance(held, tree.Expression | tree.Condition):
        yield from tree.names(held)
    elif isinstance(held, Mapping | list | tuple):
        for each in held.values() if isinstance(held, Mapping) else held:
            yield from _names(each)
