import json
import math
from fractions import Fraction

import pytest

from verify.results import ClaimResult, Display, Figure, Finding, ModelOutline, PaperResult, Part, Verdict
from verify.run.codec import from_data, to_data


def test_a_result_survives_json():
    shown = Display("R0", "beta/mu", r"\beta/\mu")
    claim = ClaimResult(
        "table",
        "sensitivity",
        Verdict.REFUTED,
        "No.",
        witness={"mu": "1/50", "beta": "1/2"},
        facts={"rows": [1, [2]]},
        parts=(Part("sigma", Verdict.REFUTED, derived="1/11", derived_number=1 / 11),),
        figures=(Figure("spectrum", "Roots", {"true": [[-1.5, 0]]}),),
        workings=(shown,),
    )
    paper = PaperResult("p", (claim,), (Finding("f", "Odd."),), model=ModelOutline(readings={"r": (shown,)}))
    again = from_data(PaperResult, json.loads(json.dumps(to_data(paper))))
    assert repr(again) == repr(paper)


def test_infinity_and_nan_become_null():
    assert to_data({"x": (math.inf, math.nan, 0.5)}) == {"x": [None, None, 0.5]}


def test_other_objects_are_refused():
    with pytest.raises(TypeError, match="Fraction"):
        to_data({"x": Fraction(1, 2)})


@pytest.mark.parametrize("damage", [{"summary": 3}, {"parts": "abc"}, {"witness": []}, {"verdict": "maybe"}])
def test_data_of_another_shape_are_refused(damage):
    data = {"id": "a", "kind": "r0", "verdict": "proved", "summary": "", "a later key": 1}
    assert from_data(ClaimResult, data).verdict is Verdict.PROVED
    with pytest.raises((TypeError, ValueError)):
        from_data(ClaimResult, data | damage)
