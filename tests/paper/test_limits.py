import os

import pytest

from verify.errors import InputError
from verify.paper import limits, load, loads


def model(rate="-x", definitions=(), parameters=()):
    sections = (("equations", [f"x: {rate}"]), ("definitions", definitions), ("parameters", parameters))
    return "model:\n" + "".join(
        f"  {key}:\n" + "".join(f"    {line}\n" for line in lines) for key, lines in sections
    )


BOMBS = {
    "tower": model("9^9^9^9"),
    "tower of definitions": model("c", ["a: 9^9", "b: 9^a", "c: 9^b"]),
    "tower of values": model(parameters=["a: 9^9", "b: 9^a", "c: 9^b"]),
    "tower in a range": model(parameters=["a: {range: [0, 9^9^9^9]}"]),
    "tower at the values": model(parameters=["a: 9"])
    + "claims: [{id: a, kind: value, of: a^a^a^a, printed: 1}]",
    "tower of exp": model("exp(exp(exp(exp(9))))"),
    "nested powers": model("((x^999)^999)^999"),
    "doubling": model("d60", ["d0: x", *(f"d{n + 1}: d{n} + a*d{n}" for n in range(60))]),
    "squaring": model("d60", ["d0: 7", *(f"d{n + 1}: d{n}^2" for n in range(60))]),
    "brackets": model("(" * 5000 + "x" + ")" * 5000),
    "lists": "claims: " + "[" * 5000,
    "aliases": "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(12)),
    "alias in itself": "a: &a [*a]",
    "values": "a: [" + "0," * (limits.YAML_VALUES + 1) + "]",
    "claims": "claims:\n" + "- {kind: r0}\n" * (limits.CLAIMS + 1),
    "bytes": "#" * (limits.FILE_BYTES + 1),
    "states": "model:\n  equations:\n" + "".join(f"    x{n}: 0\n" for n in range(limits.STATES + 1)),
}


@pytest.mark.parametrize("name", BOMBS)
def test_a_bomb_is_refused_with_its_limit(problem, name):
    assert "limit of" in problem(BOMBS[name])


def test_a_large_model_with_many_claims_is_read():
    states = [f"x{n}" for n in range(500)]
    text = "model:\n  equations:\n" + "".join(f"    {state}: a*{state}/N - d1500\n" for state in states)
    text += f"  definitions:\n    N: {' + '.join(states)}\n    d0: a\n"
    text += "".join(f"    d{n + 1}: d{n} + 1\n" for n in range(1500))
    text += "claims:\n" + "".join(f"- {{id: c{n}, kind: inequality, holds: N > {n}}}\n" for n in range(2000))
    paper = loads(text)
    assert (len(paper.model.equations), len(paper.claims)) == (500, 2000)


@pytest.mark.parametrize(
    ("make", "words"), [(os.mkfifo, "regular file"), (os.mkdir, "regular file"), (str, "No such")]
)
def test_what_is_no_file_is_refused_without_waiting(tmp_path, make, words):
    make(tmp_path / "paper.yaml")
    with pytest.raises(InputError, match=words):
        load(tmp_path / "paper.yaml")
