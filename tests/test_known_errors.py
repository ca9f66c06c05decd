"""What the five papers get wrong and right, entry by entry. The lists come from a separate calculation."""

import pytest

from tests.corpus import claim, paper, path_of, result
from verify.checks import judge
from verify.paper import loads
from verify.results import Verdict

BAWA = "bawa-2013"
ENAGI = "enagi-muhammed-2020"
ELI = "eli-abanum-2022"
ONUORAH = "onuorah-2016"
QUARANTINE = "lassa-quarantine"

WRONG_ENTRIES = [
    (BAWA, "dfe-summed-total", {"S_H"}),
    (BAWA, "subsystem-point", {"A_R"}),
    (BAWA, "jacobian", {"4,4"}),
    (BAWA, "eigenvalues", {"2", "4"}),
    (ENAGI, "jacobian", {"8,8"}),
    (ENAGI, "eigenvalues", {"2", "3", "4", "5"}),
    (ENAGI, "castillo-chavez", {"A 1,2", "A 1,3", "A 1,4", "A 1,5", "A 5,5", "G_hat 1", "G_hat 5"}),
    (ENAGI, "table-2", {"alpha", "delta", "eta", "gamma", "kappa", "mu_1", "phi", "rho"}),
    (ENAGI, "table-3", {"mu_2"}),
    (ELI, "dfe-summed-total", {"S_M", "S_F"}),
    (ELI, "partial-derivatives", {"3,3", "4,3"}),
    (ELI, "eigenvalues", {"2", "4", "6"}),
    (ONUORAH, "dfe-summed-total", {"S_1", "S_2"}),
    (ONUORAH, "jacobian", {"1,4", "1,6", "3,2", "3,4", "3,6"}),
    (ONUORAH, "f-matrix", {"F 1,4", "F 2,4"}),
    (ONUORAH, "k-matrix", {"K 1,3", "K 1,4", "K 2,3", "K 2,4"}),
    (QUARANTINE, "dfe-vector-death", {"S_V"}),
    (QUARANTINE, "eigenvalues", {"2", "6"}),
]

WRONG = {
    BAWA: "rodent-total row-reduction theorem-2 lyapunov theorem-3",
    ENAGI: "fifth-pivot local-rodents-only stable-at-table-1 most-sensitive-human most-sensitive-rodent",
    ELI: "j42-first-form row-reduction always-stable",
    ONUORAH: "rodent-total theorem-1 force-female force-male r0 r0-expanded k4 k6 k7 quadratic k11-above"
    " right-eigenvector left-eigenvector bifurcation",
    QUARANTINE: "determinant dfe-stable bellman-cooke",
}

RIGHT = {
    BAWA: "dfe f-and-v r0",
    ENAGI: "dfe v-human r0-human r0-rodent human-solution rodent-solution local-both theorem-3-1",
    ELI: "dfe jacobian endemic-s-m endemic-s-m-balance endemic-i-m endemic-s-f endemic-s-f-balance"
    " endemic-i-f endemic-d-v endemic-a-v",
    ONUORAH: "human-total dfe v-matrix endemic-s-1 endemic-i-1 endemic-s-2 endemic-i-2 endemic-r-1"
    " endemic-r-2 endemic-stable",
    QUARANTINE: "dfe endemic-stable endemic-stable-vector-death",
}

PERHAPS_OUR_COPY = {
    BAWA: "jacobian",
    ENAGI: "jacobian fifth-pivot",
    ELI: "j42-first-form",
    ONUORAH: "rodent-total r0-expanded right-eigenvector left-eigenvector",
}

BAWA_STABLE = "kind: stability, reading: constant-N_H, at: E_f, is: stable"
ELI_STABLE = (
    "kind: stability, reading: constant-N_H, at: E_0, is: stable, let: {Rodents: beta_V/(mu_2 + delta_2),"
    " Humans: p*q*beta_H^2*theta*(1 - theta)/(mu_1*A_1)^2}"
)
ONUORAH_R0 = "kind: r0, reading: constant-N_H, at: E_0"
FORWARD = "kind: bifurcation, reading: free-p, at: E_0, parameter: p, direction"
THRESHOLD = "kind: stability, at: E_0, is: stable, let: {k: mu + mu_1 + delta + gamma}, iff"

# What the papers should have said: (paper, keys in common, a true ending, a false ending).
CORRECTIONS = {
    "rodent total": (
        BAWA,
        "kind: identity, lhs: ddt(N_R), rhs:",
        "b_R*A_R - (mu_R + delta_R)*N_R",
        "b_R*I_R - (mu_R + delta_R)*N_R",
    ),
    "births must equal deaths": (
        BAWA,
        "kind: equilibrium, reading: summed-N_H, at: E_f_star, given:",
        "[b_H = mu_H]",
        "[b_H > mu_H]",
    ),
    "rodents must die out": (
        BAWA,
        f"{BAWA_STABLE}, given:",
        "[R_0 < 1, sigma*b_R < K_2*K_3]",
        "[R_0 < 1, sigma*b_R < 2*K_2*K_3]",
    ),
    "human number": (ENAGI, "kind: value, of: R_0H, printed:", "104979.35", "104979.53"),
    "rodent number": (ENAGI, "kind: value, of: R_0R, printed:", "1200", "120"),
    "sign of kappa's index": (
        ENAGI,
        "kind: inequality, holds:",
        '"diff(R_0H, kappa) < 0"',
        '"diff(R_0H, kappa) > 0"',
    ),
    "size of mu_1's index": (
        ENAGI,
        "kind: inequality, holds:",
        '"mu_1*diff(R_0H, mu_1)/R_0H < -1"',
        '"mu_1*diff(R_0H, mu_1)/R_0H < -1.001"',
    ),
    "most sensitive for humans": (ENAGI, "kind: sensitivity, of: R_0H, most_sensitive:", "[mu_1]", "[eta]"),
    "most sensitive for rodents": (ENAGI, "kind: sensitivity, of: R_0R, most_sensitive:", "[mu_2]", "[nu]"),
    "both numbers, not the human one": (
        ELI,
        f"{ELI_STABLE}, given:",
        "[Humans < 1, Rodents < 1]",
        "[Humans < 1]",
    ),
    "both numbers, not the rodent one": (
        ELI,
        f"{ELI_STABLE}, iff:",
        '"max(Humans, Rodents) < 1"',
        "Rodents < 1",
    ),
    "frozen vectors": (ELI, "kind: equilibrium, at: E_0, reading:", "constant-N_H", "constant-totals"),
    "frozen reservoir": (ONUORAH, "kind: equilibrium, at: E_0, reading:", "constant-N_H", "constant-totals"),
    "reservoir's eigenvalue": (ONUORAH, f"{ONUORAH_R0}, formula:", '"max(R_0, beta_R/A_3)"', "beta_R/A_3"),
    "forward": (ONUORAH, f"{FORWARD}:", "forward", "backward"),
    "lost threshold": (
        QUARANTINE,
        f"{THRESHOLD}:",
        "beta_H*beta_V*A_H*A_V < mu^2*mu_V*k",
        "beta_H*beta_V*A_H*A_V < mu*mu_V^2*k",
    ),
}


def each_of(table):
    cases = [(name, claim_id) for name, ids in table.items() for claim_id in ids.split()]
    return pytest.mark.parametrize(("name", "claim_id"), cases)


def judge_added(name, keys):
    """The result of one more claim, written at the end of a paper's file."""
    extended = loads(path_of(name).read_text(encoding="utf-8") + f"  - {{id: added, {keys}}}\n")
    return judge(extended, extended.claims[-1])


def refuted_parts(found):
    return {part.id for part in found.parts if part.verdict is Verdict.REFUTED}


@pytest.mark.parametrize(("name", "claim_id", "wrong"), WRONG_ENTRIES)
def test_exactly_the_wrong_entries_are_flagged(name, claim_id, wrong):
    found = result(name, claim_id)
    assert found.verdict is Verdict.REFUTED
    assert refuted_parts(found) == wrong
    assert all(part.verdict.holds for part in found.parts if part.id not in wrong)


@each_of(WRONG)
def test_a_known_error_is_refuted(name, claim_id):
    assert result(name, claim_id).verdict is Verdict.REFUTED


@each_of(RIGHT)
def test_what_is_right_is_not_flagged(name, claim_id):
    found = result(name, claim_id)
    assert found.verdict.holds, found.summary
    assert refuted_parts(found) == set()


@each_of(PERHAPS_OUR_COPY)
def test_what_may_be_damage_in_our_copy_is_marked(name, claim_id):
    assert claim(name, claim_id).uncertain


@pytest.mark.parametrize("name", [BAWA, ELI, ONUORAH])
def test_the_constant_total_is_reported_once(name):
    assert [each.id for each in paper(name).claims if each.reading == "summed-N_H"] == ["dfe-summed-total"]


@pytest.mark.parametrize(("name", "keys", "true", "false"), CORRECTIONS.values(), ids=CORRECTIONS)
def test_the_correction_holds_and_its_twin_does_not(name, keys, true, false):
    assert judge_added(name, f"{keys} {true}").verdict.holds
    assert judge_added(name, f"{keys} {false}").verdict is Verdict.REFUTED


def test_bawa_has_a_positive_eigenvalue_where_r0_is_two_thirds():
    rates = "b_H mu_H mu_R delta_H delta_R beta_1 beta_2 beta_3 gamma sigma e_I e_A phi N_H"
    values = ", ".join(f"{rate}: 1" for rate in rates.split())
    there = f"reading: constant-N_H, at: E_f, at_values: true, values: {{b_R: 12, {values}}}"
    assert judge_added(BAWA, f"kind: identity, {there}, lhs: R_0, rhs: 2/3").verdict is Verdict.PROVED
    assert judge_added(BAWA, f"kind: eigenvalues, {there}, are: [1]").verdict is Verdict.PROVED
    assert judge_added(BAWA, f"kind: eigenvalues, {there}, are: [2]").verdict is Verdict.REFUTED


def test_six_wrong_indices_of_table_2_are_right_for_another_death_rate():
    text = path_of(ENAGI).read_text(encoding="utf-8").replace("value: 0.000047", "value: 0.02")
    other = loads(text)
    table = next(each for each in other.claims if each.id == "table-2")
    assert refuted_parts(judge(other, table)) == {"kappa", "mu_1"}


@pytest.mark.parametrize(
    ("claim_id", "parameter", "index"),
    [("table-2", "kappa", -0.1163340106), ("table-2", "mu_1", -1.0010331968), ("table-3", "mu_2", -1.6)],
)
def test_the_right_index_stands_beside_the_wrong_one(claim_id, parameter, index):
    parts = {part.id: part for part in result(ENAGI, claim_id).parts}
    assert parts[parameter].derived_number == pytest.approx(index)


def test_the_quarantine_paper_is_given_no_title_author_or_year():
    lost = paper(QUARANTINE)
    assert (lost.authors, lost.year) == ((), "")
    assert lost.title in ("", QUARANTINE)
