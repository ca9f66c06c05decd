"""Every claim of claims/ and tests/cases/ against its `expect`, which a separate calculation set."""

import pytest

from tests.corpus import EXAMPLES, MODELS, PAPERS, claims_of, paper, result
from verify.results import Verdict

RIGHT = {
    "holds": {Verdict.PROVED, Verdict.SUPPORTED},
    "refuted": {Verdict.REFUTED},
    "undecided": {Verdict.UNDECIDED},
}


def checkable(names):
    return [(name, claim) for name, claim in claims_of(names) if claim.skip is None]


def each_claim(names):
    cases = [pytest.param(name, claim, id=f"{name}:{claim.id}") for name, claim in checkable(names)]
    return pytest.mark.parametrize(("name", "claim"), cases)


@each_claim(PAPERS + EXAMPLES)
def test_a_claim_of_a_paper_or_an_example_gets_its_verdict(name, claim):
    found = result(name, claim.id)
    assert found.verdict in RIGHT[claim.expect], found.summary


@each_claim(MODELS)
def test_a_claim_of_another_model_gets_no_wrong_verdict(name, claim):
    found = result(name, claim.id)
    assert found.verdict in RIGHT[claim.expect] | {Verdict.UNDECIDED}, found.summary


def test_at_most_5_percent_of_the_other_models_claims_are_undecided():
    claims = [(name, claim.id) for name, claim in checkable(MODELS)]
    undecided = [each for each in claims if result(*each).verdict is Verdict.UNDECIDED]
    assert len(undecided) <= 0.05 * len(claims), undecided


def test_at_least_92_percent_of_true_claims_are_proved():
    true = [(name, claim.id) for name, claim in checkable(PAPERS + EXAMPLES) if claim.expect == "holds"]
    unproved = [each for each in true if result(*each).verdict is not Verdict.PROVED]
    assert len(unproved) <= 0.08 * len(true), unproved


@pytest.mark.parametrize("name", MODELS)
def test_each_true_claim_of_a_model_has_a_false_twin(name):
    claims = paper(name).claims
    true = {(f"{claim.id}-b", claim.kind) for claim in claims if claim.expect == "holds"}
    assert true == {(claim.id, claim.kind) for claim in claims if claim.expect == "refuted"}


@pytest.mark.parametrize("name", PAPERS)
def test_a_paper_says_how_it_was_transcribed_and_where_each_claim_stands(name):
    assert "model-labelled" in paper(name).provenance
    assert "machine-extracted" in paper(name).provenance
    assert [claim.id for claim in paper(name).claims if not claim.where] == []
