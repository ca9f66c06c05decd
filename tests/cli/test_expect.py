from pathlib import Path

import pytest

import verify
from tests.run.support import MODEL, claim_file
from verify.run.expectations import write_expectations

# «…» is only in the file before the command, and ‹…› only after it.
CLAIMS = """claims:
  # Résumé of the claims
  - {id: fine,   kind: identity, lhs: mu, rhs: 0.50}   # stays
  - {id: false-flow, kind: identity, lhs: &same mu, rhs: 'mu'‹, expect: refuted› }  # a comment
  - id: false-block
    kind: jacobian
    matrix:
      - [1, 2]
      - - 3
        - 4   # the last cell‹
    expect: refuted›

  # About the next one
  -   id: false-note
      kind: identity
      lhs: mu
      rhs: mu
      note: >
        Two
        lines.‹
      expect: refuted›

  - id: false-alias
    kind: identity
    lhs: mu‹
    expect: refuted›
    rhs: *same
  - {id: mended, kind: identity, expect: «"refuted"»‹holds›, lhs: mu, rhs: mu}
  - {id: false-known, kind: identity, lhs: mu, rhs: mu, expect: refuted}
  - id: open
    kind: identity
    lhs: mu
    rhs: mu‹
    expect: undecided›"""


def without(text, drop, keep):
    while drop[0] in text:
        text = text[: text.index(drop[0])] + text[text.index(drop[1]) + 1 :]
    return text.replace(keep[0], "").replace(keep[1], "")


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.encode(),
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: ("\ufeff" + text).encode("utf-16-be"),
        lambda text: text.encode("cp1252"),
        lambda text: text.replace("id: ", "id:\u00a0\u200b").encode(),
    ],
)
def test_only_expect_changes_and_then_the_gate_passes(odeaudit, steps, saved):
    before, after = (saved(MODEL + without(CLAIMS, *marks)) for marks in [("‹›", "«»"), ("«»", "‹›")])
    path = Path("p.yaml")
    path.write_bytes(before)
    assert "Would change 6 claims." in odeaudit("expect", path, "--dry-run").stdout
    assert path.read_bytes() == before
    assert odeaudit("expect", path).returncode == 0
    assert path.read_bytes() == after
    assert odeaudit("check", path).returncode == 0
    assert odeaudit("expect", path).stdout == "Changed 0 claims.\n"


def test_a_crash_is_not_written_and_selection_holds(odeaudit, steps):
    path = claim_file(Path("p.yaml"), "die, expect: refuted", "false-a", "false-b")
    ran = odeaudit("expect", path, "--claim", "die", "--claim", "false-b")
    assert ran.returncode == 1
    assert "p.yaml:8: die: Left as it is." in ran.stderr
    assert [claim.expect for claim in verify.load(path).claims] == ["refuted", "holds", "refuted"]


def test_an_edit_that_would_reach_another_claim_is_refused(odeaudit, steps):
    path = Path("p.yaml")
    text = (
        MODEL
        + "claims:\n  - &first {id: false, kind: identity, lhs: mu, rhs: mu}\n  - {<<: *first, id: fine}\n"
    )
    path.write_text(text)
    ran = odeaudit("expect", path)
    assert ran.returncode == 2
    assert "by hand (false: refuted)" in ran.stderr
    assert path.read_text() == text


def test_a_file_edited_during_the_run_is_left_alone(steps):
    path = claim_file(Path("p.yaml"), "false")
    [paper] = verify.check(path).papers
    claim_file(path, "false, note: Newer.")
    with pytest.raises(verify.InputError, match="changed while it was checked"):
        write_expectations(paper, {"false": "refuted"})
    assert "expect" not in path.read_text()
