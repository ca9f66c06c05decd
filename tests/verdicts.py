"""One claim about a small model, from YAML text to its result."""

from verify.checks import judge
from verify.paper import loads

SEIR = """
model:
  equations:
    S: Lambda - beta*S*I/N - mu*S
    E: beta*S*I/N - k1*E
    I: sigma*E - k2*I
    R: gamma*I - mu*R
  definitions: {N: S + E + I + R, k1: sigma + mu, k2: gamma + mu, R0: beta*sigma/(k1*k2)}
  infected: [E, I]
  new_infections: {E: beta*S*I/N}
  parameters: {beta: 0.5, mu: 0.02, sigma: 1/5, gamma: 0.1, Lambda: 20}
points:
  E0: {S: Lambda/mu, E: 0, I: 0, R: 0}
"""

# x may be zero, z is any real, p lies in (0, 1), q in [0, 1], and the rest are positive.
SYMBOLS = """
model:
  equations: {x: -x}
  parameters:
    a: {}
    b: {}
    c: {}
    z: {range: [-inf, inf]}
    p: {range: [0, 1]}
    q: {range: [0, 1], closed: both}
"""


def judged(model, claim, seconds=60):
    """`claim` is the inside of a YAML mapping, without its id."""
    paper = loads(f"format: 1\n{model}\nclaims:\n  - {{id: it, {claim}}}\n")
    return judge(paper, paper.claims[0], seconds)


def verdict(model, claim):
    return judged(model, claim).verdict


def wrong_parts(result):
    return [part.id for part in result.parts if part.verdict == "refuted"]
