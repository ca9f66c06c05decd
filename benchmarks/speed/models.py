"""Claim files of any size, whose true claims are known from how they are built."""

from typing import Any

ClaimFile = dict[str, Any]


def _threshold(equations: dict[str, str], r0: str, infected: list[str], new: dict[str, str]) -> ClaimFile:
    return {
        "format": 1,
        "model": {
            "equations": equations,
            "definitions": {"R0": r0},
            "infected": infected,
            "new_infections": new,
        },
        "claims": [
            {"id": "r0", "kind": "r0", "at": "disease_free", "formula": "R0"},
            {"id": "threshold", "kind": "stability", "at": "disease_free", "is": "stable", "iff": "R0 < 1"},
        ],
    }


def chain(states: int) -> ClaimFile:
    """Susceptibles, then stages with distinct rates, of which the last infects.

    R0 is beta*S0, times the chance to live through each earlier stage, times the stay in the last.
    """
    last = states - 1
    infection = f"beta*S*I_{last}"
    equations = {"S": f"Lambda - {infection} - mu*S"}
    for stage in range(1, states):
        inflow = infection if stage == 1 else f"g_{stage - 1}*I_{stage - 1}"
        equations[f"I_{stage}"] = f"{inflow} - (g_{stage} + mu)*I_{stage}"
    passed = "*".join(f"g_{stage}" for stage in range(1, last))
    left = "*".join(f"(g_{stage} + mu)" for stage in range(1, states))
    return _threshold(equations, f"beta*Lambda*{passed}/(mu*{left})", list(equations)[1:], {"I_1": infection})


def patches(count: int) -> ClaimFile:
    """Like SEIR patches on a ring, each infected by itself and by its two neighbours.

    Each row of the contact matrix sums to beta + 2*c, which is therefore its spectral radius.
    """
    equations, new = {}, {}
    for here in range(count):
        neighbours = f"I_{(here - 1) % count} + I_{(here + 1) % count}"
        infection = new[f"E_{here}"] = f"S_{here}*(beta*I_{here} + c*({neighbours}))"
        equations[f"S_{here}"] = f"Lambda - {infection} - mu*S_{here}"
        equations[f"E_{here}"] = f"{infection} - (sigma + mu)*E_{here}"
        equations[f"I_{here}"] = f"sigma*E_{here} - (gamma + mu)*I_{here}"
        equations[f"R_{here}"] = f"gamma*I_{here} - mu*R_{here}"
    infected = [state for state in equations if state[0] in "EI"]
    return _threshold(equations, "(beta + 2*c)*Lambda*sigma/(mu*(sigma + mu)*(gamma + mu))", infected, new)


def small_paper(number: int) -> ClaimFile:
    """An SEIR model with two true claims and a false one. Its names are its own, so no work is shared."""
    beta, mu = f"beta_{number}", f"mu_{number}"
    equations = {
        "S": f"Lambda - {beta}*S*I - {mu}*S",
        "E": f"{beta}*S*I - (sigma + {mu})*E",
        "I": f"sigma*E - (gamma + {mu})*I",
        "R": f"gamma*I - {mu}*R",
    }
    r0 = f"{beta}*Lambda*sigma/({mu}*(sigma + {mu})*(gamma + {mu}))"
    paper = _threshold(equations, r0, ["E", "I"], {"E": f"{beta}*S*I"})
    wrong = {"id": "wrong", "kind": "r0", "at": "disease_free", "formula": "R0/sigma", "expect": "refuted"}
    paper["claims"].append(wrong)
    return paper
