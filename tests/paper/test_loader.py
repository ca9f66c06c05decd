import hashlib
import pickle
import subprocess
import sys
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from verify.errors import InputError
from verify.notation import read_expression, to_infix
from verify.paper import load, loads
from verify.paper.model import Range

WHOLE = """\
format: 1
paper: {title: NO, authors: [Müller, Peña], year: 2020, provenance: model-labelled}
model:
  equations:
    S: Lambda - beta*S*I/N - mu*S
    I: beta*S*I/N - (mu + gamma)*I
  definitions: {N: S + I}
  infected: [I]
  new_infections: {I: beta*S*I/N}
  states: {S: {range: [-inf, inf]}}
  parameters:
    beta: 0.50
    mu: {value: 2*gamma, meaning: deaths, unit: 1/day}
    gamma: {value: 1, range: [0, 1], closed: high}
    extra:
  assume: [gamma < mu]
points:
  E0: {S: Lambda/mu, I: 0}
readings:
  fixed: {constant: [N], parameters: {N: 10}}
claims:
  - id: first
    kind: value
    where: Eq. (5), (6)
    of: x
    printed: 1.50
    let: {x: beta + extra}
    values: {extra: 1}
    tolerance: 1e-3
    transcription: uncertain
    conclusion: true
    expect: refuted
  - {id: j, kind: jacobian, at: E0, matrix: [[-mu, -beta], [0, beta]], uses: [first], reading: fixed}
  - {id: s, kind: sensitivity, of: beta/mu, table: {beta: +ve, mu: -1.0}, given: [mu > 1]}
  - {id: run, kind: simulation, start: {S: 1, I: 2}, time: 3, printed: {I: 4}, values: {Lambda: 1}}
"""


def test_every_part_of_a_file_is_read(tmp_path):
    path = tmp_path / "sis.yaml"
    path.write_bytes(WHOLE.encode())
    paper = load(path)
    assert (paper.id, paper.title, paper.authors, paper.year) == ("sis", "NO", ("Müller", "Peña"), "2020")
    assert paper.sha256 == hashlib.sha256(WHOLE.encode()).hexdigest()
    parameters = paper.model.parameters
    assert list(parameters) == ["beta", "mu", "gamma", "extra", "Lambda"]
    assert parameters["beta"].value.digits == "0.50"
    assert parameters["gamma"].range == Range(0, 1, False, True)
    assert (parameters["mu"].meaning, parameters["mu"].unit) == ("deaths", "1/day")
    assert paper.model.state_ranges == {"S": Range(None, None)}
    first, jacobian, table, run = paper.claims
    assert (first.line, first.where, first.expect) == (22, "Eq. (5), (6)", "refuted")
    assert (first.tolerance, first.uncertain, first.conclusion) == (Fraction(1, 1000), True, True)
    assert first.keys["printed"].unit == Fraction(1, 100)
    assert [list(map(to_infix, row)) for row in jacobian.keys["matrix"]] == [["-mu", "-beta"], ["0", "beta"]]
    assert (table.keys["table"]["beta"].sign, table.keys["table"]["mu"].value) == (1, -1)
    assert run.keys["printed"]["I"].whole
    assert pickle.loads(pickle.dumps(paper)) == paper


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("utf-16-be"),
        lambda text: text.encode("utf-32"),
        lambda text: text.replace("mu*", "µ*").replace("2*", "2×").encode("cp1252"),
        lambda text: text.encode("mac_roman"),
        lambda text: text.replace("\n", "\r\n").encode(),
        lambda text: text.replace("\n", "\r").encode(),
        lambda text: text.replace(" ", "\u00a0").encode(),
        lambda text: text.replace(": ", ":\t").replace("\n", "\t\n").encode(),
        lambda text: text.replace("beta*S*I", "βS·I").replace("-mu", "−μ").replace("0.50", "0,50").encode(),
        lambda text: text.replace("beta*S*I/N -", "beta S(t) I(t)/N -").encode(),
    ],
)
def test_a_file_as_people_save_it_gives_the_clean_result(tmp_path, saved):
    (tmp_path / "paper.yaml").write_bytes(saved(WHOLE))
    paper, clean = load(tmp_path / "paper.yaml"), loads(WHOLE)
    assert (paper.model, paper.claims, paper.authors) == (clean.model, clean.claims, clean.authors)


def test_greek_in_its_code_page_is_recognised(tmp_path):
    (tmp_path / "paper.yaml").write_bytes("model: {equations: {S: Λ - β*S - μ*S}}".encode("cp1253"))
    assert list(load(tmp_path / "paper.yaml").model.parameters) == ["Lambda", "beta", "mu"]


@pytest.mark.parametrize("title", ["ÉPIDÉMIE à São Tomé", "A host–vector model’s “R0” ©", "Größe"])
def test_western_prose_survives_its_code_page(tmp_path, title):
    (tmp_path / "paper.yaml").write_bytes(WHOLE.replace("NO", title).encode("cp1252"))
    assert load(tmp_path / "paper.yaml").title == title


@pytest.mark.parametrize(
    ("title", "words"),
    [
        ("传染病模型".encode("gbk"), "code page"),
        ("Модель".encode("cp1251"), "code page"),
        ("Modèle épidémique".encode() + b"\xe9", "some bytes"),
    ],
)
def test_text_that_would_be_garbled_is_refused(tmp_path, title, words):
    (tmp_path / "paper.yaml").write_bytes(b"model: {equations: {x: 1}}\npaper:\n  title: " + title)
    with pytest.raises(InputError, match=f":3: .*{words}"):
        load(tmp_path / "paper.yaml")


def test_a_minus_sign_may_stand_alone_in_a_table(sir):
    (claim,) = loads(
        sir("id: a\n    kind: sensitivity\n    of: R0\n    table:\n      mu: -\n      beta: +")
    ).claims
    assert {name: entry.sign for name, entry in claim.keys["table"].items()} == {"mu": -1, "beta": 1}


def test_a_reading_can_remove_what_the_model_has():
    model = loads(
        WHOLE.replace("constant: [N],", "constant: [N], assume: null, new_infections: {},")
    ).readings["fixed"]
    assert (model.assume, model.new_infections) == ((), None)


def test_names_in_infix_settle_latex_elsewhere():
    model = loads("model:\n  equations:\n    S: $SinD - c(1-S)$\n    X: Sin*D - c*X").model
    assert model.equations["S"] == read_expression("Sin*D - c*(1 - S)")


def test_aliases_and_merges_are_written_out(sir):
    claims = loads(sir("&a {id: a, kind: equilibrium, at: E0}", "{<<: *a, id: b}")).claims
    assert [(claim.id, claim.keys) for claim in claims] == [("a", {"at": "E0"}), ("b", {"at": "E0"})]


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("format: 1", "format: 2\nfuture: key", 1, "newer than format 1"),
        ("format: 1", "format: one", 1, "format: 1"),
        ("  infected:", "  infectd:", 8, "Did you mean `infected`?"),
        ("    extra:", "    β: 1\n    extra:", 15, "duplicate of the name on line 12"),
        ("    extra:", "    beta: 1\n    extra:", 15, "duplicate of that on line 12"),
        ("    extra:", "\textra:", 15, "tab indents"),
        ("    extra:", "    t: 1\n    extra:", 15, "time"),
        ("    extra:", "    S: 1\n    extra:", 15, "both a state and a parameter"),
        ("{N: S + I}", "{N: max(S, I)}", 7, "Put it in quotes: 'max(S, I)'"),
        ("[0, beta]]", "[0, max(beta, mu)]]", 33, "Put it in quotes: 'max(beta, mu)'"),
        ("{N: 10}", "{N: 1,000}", 20, "comma in `1,000` is ambiguous"),
        ("beta: 0.50", "beta: 1,000", 12, "comma in `1,000` is ambiguous"),
        ("of: x", r'of: "$\beta$"', 25, "double quotes"),
        ("of: x", r'of: "$\mu$"', 25, "double quotes"),
        ("of: x", r'of: "\nu"', 25, "double quotes"),
        ("of: x", "of: !!python/name:os.system x", 25, "tag"),
        ("of: x", "of: 'GAP: an integral'", 25, "gap here: an integral."),
        ("of: x", "of: - x", 25, "no space after it"),
        ("[[-mu,", "[[- mu,", 33, "no space after it"),
        ("format: 1", "```yaml", 1, "Markdown fence"),
        ("of: x", "of: 'x", 25, "never closed"),
        ("{N: S + I}", "{N: S + I", 7, "Close each"),
        ("{N: S + I}", "{N: M, M: S + N}", 7, "N → M → N"),
        ("{N: S + I}", "{N: S + ddt(I)}", 5, "uses `ddt`"),
        ("{N: S + I}", "{N: S + I, I: 1}", 7, "both a state and a definition"),
        ("infected: [I]", "infected: [I, i]", 8, "Did you mean `I`?"),
        ("{I: beta*S*I/N}", "{S: beta}", 9, "not among the infected"),
        ("[0, 1], closed", "[1, 0], closed", 14, "is empty"),
        ("[0, 1], closed", "[0, mu], closed", 14, "`assume`"),
        (", closed: high", "", 14, "add `closed: high`"),
        ("beta: 0.50", "beta: -1", 12, "outside its range (0, inf)"),
        ("beta: 0.50", "beta: 1/(1 - 1)", 12, "undefined"),
        ("beta: 0.50", "beta: N", 12, "state `S` through `N`"),
        ("value: 1,", "value: mu,", 13, "mu → gamma → mu"),
        ("I: 0}", "}", 18, "no coordinate for `I`"),
        ("  E0:", "  endemic: {S: 1, I: 1}\n  E0:", 18, "built in"),
        ("    S: Lambda", "    dX/dt: 1\n    S: Lambda", 5, "Write `X` alone"),
        ("claims:", "---\nclaims:", 21, "more than one YAML document"),
    ],
)
def test_a_fault_is_named_at_its_line(problems, old, new, line, words):
    assert old in WHOLE
    first = problems(WHOLE.replace(old, new, 1))[0]
    assert words in str(first)
    assert first.line == line


def test_all_problems_come_at_once_and_none_echoes(problems):
    text = (
        WHOLE.replace("Lambda - beta", "Lambda - * beta")
        .replace("of: x", "of: betta")
        .replace("at: E0", "at: E9")
    )
    assert [problem.line for problem in problems(text)] == [5, 25, 33]


@pytest.mark.parametrize(
    "text", ["", "# nothing", "words", "[1]", "paper: {}", "model: {equations: {}}", "a\0b"]
)
def test_what_is_no_claim_file_is_refused(problems, text):
    assert problems(text)[0].line == 1


SCRAPS = [
    "",
    "[",
    "{a: b}",
    "[]",
    "[[1], 2]",
    "null",
    "*x",
    "&x 1",
    "S",
    "x",
    "-",
    "1,0",
    "'",
    "$",
    "t",
    ":",
    "E0",
]


@settings(derandomize=True, database=None, deadline=None, max_examples=150)
@given(st.data())
def test_any_damage_gives_a_paper_or_a_placed_error(data):
    words = WHOLE.replace("\n", " \n ").split(" ")
    place = data.draw(st.sampled_from([index for index, word in enumerate(words) if word.strip()]))
    words[place] = data.draw(st.sampled_from(SCRAPS) | st.text(max_size=5))
    try:
        assert loads(" ".join(words).replace(" \n ", "\n")).model.equations
    except InputError as error:
        assert all(problem.line and problem.mend for problem in error.problems)


def test_loading_imports_no_heavy_library():
    code = "import sys, verify.paper as p; p.loads('model: {equations: {x: -a*x}}'); print(*sys.modules)"
    modules = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    ).stdout.split()
    assert "lark" in modules
    assert not {"sympy", "pandas", "numpy"} & set(modules)
