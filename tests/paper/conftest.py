import pytest

from verify.errors import InputError
from verify.paper import loads

MODEL = """\
model:
  equations:
    S: Lambda - beta*S*I/N - mu*S
    I: beta*S*I/N - k*I
    R: gamma*I - mu*R
  definitions: {N: S + I + R, k: gamma + mu, R0: beta/k}
  infected: [I]
  parameters: {beta: 0.50, mu: 1/50, gamma: {value: 0.1, range: [0, 1]}}
points:
  E0: {S: Lambda/mu, I: 0, R: 0}
"""


@pytest.fixture
def sir():
    """Ten lines of model and points, followed by the given claims from line 12 on."""
    return lambda *claims: MODEL + "claims:\n" + "".join(f"  - {claim}\n" for claim in claims)


@pytest.fixture
def problems():
    def of(text, folder=None):
        with pytest.raises(InputError) as caught:
            loads(text, folder=folder)
        assert all(problem.cause and problem.mend for problem in caught.value.problems)
        return caught.value.problems

    return of


@pytest.fixture
def problem(problems):
    """The one problem of a text, as it is printed."""

    def of(text, folder=None):
        (only,) = problems(text, folder)
        return str(only)

    return of
